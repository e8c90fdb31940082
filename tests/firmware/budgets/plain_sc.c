/* The yardstick: textbook recursive SC in int8, with no special nodes and no vectors. It works on
 * the stack. Compile it with OPEN_POSITIONS, the words of a mask of the message's positions. */

#include "subject.h"

enum { N = SUBJECT_LLR_COUNT };

static const uint32_t open_positions[N / 32] = {OPEN_POSITIONS};

typedef struct {
    uint8_t *payload;
    size_t position, written;
} progress;

static int8_t saturate(int value)
{
    return (int8_t)(value > INT8_MAX ? INT8_MAX : value < INT8_MIN ? INT8_MIN : value);
}

static uint8_t decide(progress *p, int8_t llr)
{
    const size_t position = p->position++;
    if (!(open_positions[position / 32] >> position % 32 & 1)) {
        return 0;
    }
    uint8_t *byte = &p->payload[p->written++ / 8];
    *byte = (uint8_t)(*byte << 1 | (llr < 0));
    return llr < 0;
}

static void decode_node(progress *p, const int8_t *llrs, int8_t *child, uint8_t *bits, size_t size)
{
    if (size == 1) {
        bits[0] = decide(p, llrs[0]);
        return;
    }
    const size_t half = size / 2;
    for (size_t i = 0; i < half; i++) {
        const int a = llrs[i], b = llrs[half + i];
        const int least = a < b ? a : b, negated = a < b ? -b : -a;
        child[i] = saturate(least > negated ? least : negated);
    }
    decode_node(p, child, child + half, bits, half);
    for (size_t i = 0; i < half; i++) {
        child[i] = saturate(bits[i] ? llrs[half + i] - llrs[i] : llrs[half + i] + llrs[i]);
    }
    decode_node(p, child, child + half, bits + half, half);
    for (size_t i = 0; i < half; i++) {
        bits[i] ^= bits[half + i];
    }
}

polargen_status plain_sc_decode(subject_decoder *d, const subject_llr *llr, uint8_t *payload)
{
    int8_t children[N];
    uint8_t bits[N];
    progress p = {0};
    p.payload = payload;
    (void)d;
    decode_node(&p, llr, children, bits, N);
    return POLARGEN_OK;
}
