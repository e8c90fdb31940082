/* Scales frames of integers by the rule of polargen_scale.h, with no floating point. */

#include "polargen_vectorize.h"

#include "polargen_scale.h"

/* The larger of two needs, both fitted to measured losses. At a low rate R the sums at the bottom
 * of the tree must fit, which asks for 120 sqrt(R). At a high rate what counts is the share of weak
 * values that the code can bear, but the gain must rest on three values at least. */
unsigned polargen_llr_level(uint32_t message_bits, uint32_t llr_count, unsigned shift)
{
    if (message_bits == 0 || message_bits > llr_count) {
        return TOP_SCORE - 1;
    }
    const uint32_t spare = 256 * (llr_count - message_bits) / llr_count; /* 1 - R, in 256ths */
    const uint32_t share = 45 * spare + 83 * spare * spare * spare / 65536;
    const uint32_t weak = (share + 102400 / llr_count + 128) / 256;
    const uint32_t energy = (message_bits * 120 * 120 << 2 * shift) / llr_count;
    uint32_t level = 1;
    while (level * level < energy || level + weak < TOP_SCORE) {
        level++;
    }
    return (unsigned)valid_level((unsigned)level);
}

typedef struct {
    uint32_t sum;
    uint16_t largest;
} whole_frame;

typedef struct {
    uint32_t sum;     /* of the magnitudes up to a limit */
    uint16_t certain; /* how many are above it */
    uint16_t nonzero;
} weak_part;

static inline uint16_t magnitude_of(int32_t value)
{
    const int32_t magnitude = value < 0 ? -value : value;
    return (uint16_t)magnitude;
}

static inline whole_frame whole_of_int8(const int8_t *values, size_t count)
{
    const size_t longest_run = 480; /* whose sum fits 16 bits, and so twice as many lanes */
    uint32_t sum = 0;
    uint8_t largest = 0;
    for (size_t length = 0; count > 0; count -= length, values += length) {
        uint16_t run_sum = 0;
        length = count < longest_run ? count : longest_run;
        IN_SIXTEENS
        for (size_t i = 0; i < length; i++) {
            const uint8_t magnitude = (uint8_t)magnitude_of(values[i]);
            run_sum = (uint16_t)(run_sum + magnitude);
            largest = magnitude > largest ? magnitude : largest;
        }
        sum += run_sum;
    }
    const whole_frame whole = {sum, largest};
    return whole;
}

static inline whole_frame whole_of_int16(const int16_t *values, size_t count)
{
    whole_frame whole = {0, 0};
    IN_SIXTEENS
    for (size_t i = 0; i < count; i++) {
        const uint16_t magnitude = magnitude_of(values[i]);
        whole.sum += magnitude;
        whole.largest = magnitude > whole.largest ? magnitude : whole.largest;
    }
    return whole;
}

static inline void add_to_part(weak_part *part, uint16_t magnitude, uint16_t limit)
{
    part->sum += (uint16_t)(magnitude > limit ? 0 : magnitude);
    part->certain = (uint16_t)(part->certain + (magnitude > limit));
    part->nonzero = (uint16_t)(part->nonzero + (magnitude != 0));
}

static weak_part weak_of_int8(const void *values, size_t count, uint16_t limit)
{
    weak_part part = {0, 0, 0};
    IN_SIXTEENS
    for (size_t i = 0; i < count; i++) {
        add_to_part(&part, magnitude_of(((const int8_t *)values)[i]), limit);
    }
    return part;
}

static weak_part weak_of_int16(const void *values, size_t count, uint16_t limit)
{
    weak_part part = {0, 0, 0};
    IN_SIXTEENS
    for (size_t i = 0; i < count; i++) {
        add_to_part(&part, magnitude_of(((const int16_t *)values)[i]), limit);
    }
    return part;
}

/* The certain magnitude, in quarters and rounded up, at which this sum has the wanted score. */
static inline uint32_t certain_for(uint32_t sum, uint32_t wanted)
{
    for (; sum >> 22 != 0; sum /= 2) {
        wanted -= wanted / 2;
    }
    return (sum * 4 * TOP_SCORE + wanted - 1) / wanted;
}

static inline uint32_t find_certain(const void *values, size_t count, uint32_t level,
                                    whole_frame whole,
                                    weak_part weak_of(const void *, size_t, uint16_t))
{
    if (whole.sum == 0) {
        return 4 * CERTAIN_INT8;
    }
    if (level <= MOST_PLAIN_LEVEL &&
        whole.largest * (uint32_t)count / MOST_PLAIN_MEANS <= whole.sum) {
        return certain_for(whole.sum, level * (uint32_t)count);
    }
    /* Whole numbers lose nothing once the gain is 1, and then more of it can only saturate them.
     * Low levels may go further, for the decoders that halve the sum of a bit's copies. */
    const uint32_t least = level <= MOST_PLAIN_LEVEL ? CERTAIN_INT8 : 4 * CERTAIN_INT8;
    weak_part weak = weak_of(values, count, UINT16_MAX);
    uint32_t certain = certain_for(weak.sum, wanted_score(level, weak.nonzero, 0));
    for (uint32_t last = UINT32_MAX; certain > least && certain < last - last / 8;) {
        const uint32_t limit = certain / 4 < UINT16_MAX ? certain / 4 : UINT16_MAX;
        weak = weak_of(values, count, (uint16_t)limit);
        const uint32_t wanted = wanted_score(level, weak.nonzero, weak.certain);
        if (wanted == 0 || weak.sum == 0) {
            break;
        }
        last = certain;
        certain = certain_for(weak.sum, wanted);
        certain = certain > least ? certain : least;
    }
    return certain;
}

uint32_t polargen_certain_of_int8(const int8_t *values, size_t count, unsigned level)
{
    count = measured(count);
    return find_certain(values, count, valid_level(level), whole_of_int8(values, count),
                        weak_of_int8);
}

uint32_t polargen_certain_of_int16(const int16_t *values, size_t count, unsigned level)
{
    count = measured(count);
    return find_certain(values, count, valid_level(level), whole_of_int16(values, count),
                        weak_of_int16);
}

/* To int8, four times the certain magnitude becomes 127, and is the bound. All steps fit 16 bits.
 * With an odd multiplier no product lies half-way, so both signs round alike. */

APART static void narrow_int8(int8_t *llrs, const int8_t *values, size_t count, int8_t least,
                              int8_t most, int16_t multiplier)
{
    IN_SIXTEENS
    for (size_t i = 0; i < count; i++) {
        const int8_t below = (int8_t)(values[i] < most ? values[i] : most);
        const int8_t within = (int8_t)(below > least ? below : least);
        llrs[i] = (int8_t)((uint16_t)(within * multiplier + 128) >> 8);
    }
}

APART static void narrow_int16(int8_t *llrs, const int16_t *values, size_t count, int16_t least,
                               int16_t most, int16_t widen, int16_t multiplier)
{
    IN_SIXTEENS
    for (size_t i = 0; i < count; i++) {
        const int16_t below = (int16_t)(values[i] < most ? values[i] : most);
        const int16_t wide = (int16_t)((below > least ? below : least) * widen);
        const int16_t fine = (int16_t)((int32_t)wide * multiplier >> 16);
        llrs[i] = (int8_t)((uint16_t)(fine + 16) >> 5);
    }
}

void polargen_int8_scaled_from_int8(int8_t *llrs, const int8_t *values, size_t count,
                                    unsigned level)
{
    const uint32_t bound = polargen_certain_of_int8(values, count, level);
    const int8_t most = (int8_t)(bound < INT8_MAX ? bound : INT8_MAX);
    narrow_int8(llrs, values, count, (int8_t)-most, most, (int16_t)(INT8_MAX * 256 / bound | 1));
}

void polargen_int8_scaled_from_int16(int8_t *llrs, const int16_t *values, size_t count,
                                     unsigned level)
{
    const uint32_t bound = polargen_certain_of_int16(values, count, level);
    const int16_t most = (int16_t)(bound < INT16_MAX ? bound : INT16_MAX);
    uint32_t widen = 1;
    while (bound * widen < 0x4000) {
        widen *= 2;
    }
    narrow_int16(llrs, values, count, (int16_t)-most, most, (int16_t)widen,
                 (int16_t)(((uint32_t)INT8_MAX << 21) / (bound * widen) | 1));
}

static polargen_fixed_gain wide_gain_for(uint32_t certain)
{
    uint32_t multiplier = ((uint32_t)4 * CERTAIN_INT16 << 20) / certain;
    uint8_t shift = 20;
    for (; multiplier > UINT16_MAX; multiplier >>= 1) {
        shift--;
    }
    const polargen_fixed_gain gain = {(uint16_t)multiplier, shift};
    return gain;
}

void polargen_int16_scaled_from_int8(int16_t *llrs, const int8_t *values, size_t count,
                                     unsigned level)
{
    for (size_t i = 0; i < count; i++) {
        llrs[i] = values[i];
    }
    polargen_int16_scaled_from_int16(llrs, llrs, count, level);
}

void polargen_int16_scaled_from_int16(int16_t *llrs, const int16_t *values, size_t count,
                                      unsigned level)
{
    const uint32_t certain = polargen_certain_of_int16(values, count, level);
    polargen_int16_from_fixed(llrs, values, count, wide_gain_for(certain));
}
