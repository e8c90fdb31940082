/* Puts a generated decoder behind polargen_peer.h, so that bench calls it as it calls any other. */

#include "polargen_peer.h"
#include "subject.h"
#include "subject_settings.h"

#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 64, BATCH_FRAMES = 64 };

const char *polargen_peer_open(const polargen_peer_code *code, polargen_peer *peer)
{
    if (code->llr_count != SUBJECT_LLR_COUNT || code->payload_bits != SUBJECT_PAYLOAD_BITS) {
        return "it was generated for another code";
    }
    subject_decoder *decoder =
        aligned_alloc(ALIGNMENT, (sizeof *decoder + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT);
    if (decoder == NULL) {
        return "there is not enough memory";
    }
    subject_init(decoder);
#ifdef SUBJECT_MAX_LLR_COUNT
    subject_prepare(&subject_pinned_plan, SUBJECT_PAYLOAD_BITS, SUBJECT_LLR_COUNT);
#endif
#ifdef SUBJECT_HAS_EBN0
    subject_set_ebn0(decoder, SUBJECT_EBN0);
#endif
    peer->version = POLARGEN_PEER_VERSION;
    peer->llr = sizeof(subject_llr) == 1   ? POLARGEN_PEER_INT8
                : sizeof(subject_llr) == 2 ? POLARGEN_PEER_INT16
                                           : POLARGEN_PEER_FLOAT;
    peer->llr_scale = (float)SUBJECT_LLR_SCALE;
    peer->systematic = SUBJECT_SYSTEMATIC;
#ifdef SUBJECT_HAS_BATCH
    peer->frames_per_call = BATCH_FRAMES;
#else
    peer->frames_per_call = 1;
#endif
    peer->output_bytes = SUBJECT_PAYLOAD_BYTES;
    peer->state = decoder;
    return NULL;
}

void polargen_peer_decode(void *state, const void *llrs, void *output)
{
#ifdef SUBJECT_HAS_BATCH
    polargen_status statuses[BATCH_FRAMES];
    subject_decode_batch(state, llrs, output, statuses, BATCH_FRAMES);
#else
    subject_decode(state, llrs, output);
#endif
}

void polargen_peer_payload(void *state, const void *output, uint8_t *payload)
{
    (void)state;
    memcpy(payload, output, SUBJECT_PAYLOAD_BYTES);
}

void polargen_peer_close(void *state)
{
    free(state);
}
