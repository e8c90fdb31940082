/* A yardstick for `polargen bench --against`: the textbook's recursive min-sum SC decoder in float,
 * for any plain code. It knows no special nodes and uses no vectors. */

#include "polargen_peer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST = 32768 };

typedef struct {
    size_t n;
    size_t payload_bits;
    uint8_t frozen[LONGEST];
    uint8_t sums[LONGEST];
    float llrs[LONGEST]; /* those of a node of n leaves start at n */
    uint8_t *next_bit;
} decoder;

/* Arithmetic stands in for every choice, so that noise causes no missed branch. */
static void decode_node(decoder *d, size_t first, size_t size, const float *llrs)
{
    uint8_t *sums = &d->sums[first];
    if (size == 1) {
        *sums = !d->frozen[first] && *llrs < 0;
        if (!d->frozen[first]) {
            *d->next_bit++ = *sums;
        }
        return;
    }
    const size_t half = size / 2;
    const float *low = llrs;
    const float *high = llrs + half;
    float *child = &d->llrs[half];
    for (size_t i = 0; i < half; i++) {
        const float weaker = fabsf(low[i]) < fabsf(high[i]) ? fabsf(low[i]) : fabsf(high[i]);
        child[i] = copysignf(weaker, low[i] * high[i]);
    }
    decode_node(d, first, half, child);
    for (size_t i = 0; i < half; i++) {
        child[i] = high[i] + low[i] * (float)(1 - 2 * sums[i]);
    }
    decode_node(d, first + half, half, child);
    for (size_t i = 0; i < half; i++) {
        sums[i] ^= sums[half + i];
    }
}

const char *polargen_peer_open(const polargen_peer_code *code, polargen_peer *peer)
{
    if (code->nr_channel != NULL || code->bit_reversed || code->n > LONGEST) {
        return "it takes only plain codes in 5G order";
    }
    decoder *d = malloc(sizeof *d);
    if (d == NULL) {
        return "there is not enough memory";
    }
    d->n = code->n;
    d->payload_bits = code->payload_bits;
    memcpy(d->frozen, code->frozen, code->n);
    peer->version = POLARGEN_PEER_VERSION;
    peer->name = "plain SC";
    peer->llr = POLARGEN_PEER_FLOAT;
    peer->llr_scale = 1;
    peer->frames_per_call = 1;
    peer->output_bytes = code->k;
    peer->state = d;
    return NULL;
}

void polargen_peer_decode(void *state, const void *llrs, void *output)
{
    decoder *d = state;
    d->next_bit = output;
    decode_node(d, 0, d->n, llrs);
}

void polargen_peer_payload(void *state, const void *output, uint8_t *payload)
{
    const decoder *d = state;
    const uint8_t *bits = output;
    for (size_t i = 0; i < d->payload_bits; i++) {
        payload[i / 8] |= (uint8_t)(bits[i] << (7 - i % 8));
    }
}

void polargen_peer_close(void *state)
{
    free(state);
}
