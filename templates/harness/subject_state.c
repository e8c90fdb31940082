/* Tells Lua how much memory a decoder needs, and holds an any-size one to one size. */

#include "subject.h"

size_t subject_state_size(void);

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
