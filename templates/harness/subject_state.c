/* Gives Lua what only the header has: a decoder's size and confidence. It also holds an any-size
 * decoder to one size. */

#include "subject.h"

size_t subject_state_size(void);
int32_t subject_last_confidence(const subject_decoder *d, const subject_llr *llr,
                                const uint8_t *payload);

size_t subject_state_size(void)
{
    return sizeof(subject_decoder);
}

#ifdef SUBJECT_MAX_LLR_COUNT
subject_plan subject_pinned_plan;

void subject_pin(void);
polargen_status subject_decode_pinned(subject_decoder *d, const subject_llr *llr, uint8_t *payload);
void subject_encode_pinned(const subject_decoder *d, const uint8_t *payload, uint8_t *codeword);

void subject_pin(void)
{
    subject_prepare(&subject_pinned_plan, SUBJECT_PAYLOAD_BITS, SUBJECT_LLR_COUNT);
}

polargen_status subject_decode_pinned(subject_decoder *d, const subject_llr *llr, uint8_t *payload)
{
    return subject_decode(d, llr, payload);
}

void subject_encode_pinned(const subject_decoder *d, const uint8_t *payload, uint8_t *codeword)
{
    subject_encode(d, payload, codeword);
}
#endif

int32_t subject_last_confidence(const subject_decoder *d, const subject_llr *llr,
                                const uint8_t *payload)
{
#ifdef SUBJECT_HAS_RNTI
    return subject_confidence(llr, payload, subject_rnti(d));
#else
    (void)d;
    return subject_confidence(llr, payload);
#endif
}
