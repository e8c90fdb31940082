/* Scales frames by the rule of polargen_scale.h, wherever floating point is involved. */

#include "polargen_vectorize.h"

#include "polargen_scale.h"

#include <float.h>

/* Magnitudes are compared as bits, which vectorizes and still finds NaN under -ffast-math. */
typedef union {
    float value;
    int32_t bits;
} float_bits;

#define INFINITY_BITS 0x7F800000
#define SAFE_TO_ADD 1e30F /* no frame of smaller magnitudes has a sum that overflows */

enum { LANES = 16 };

static inline int32_t magnitude_bits(float value)
{
    const float_bits number = {value};
    return number.bits & INT32_MAX;
}

static inline float from_bits(int32_t bits)
{
    float_bits number;
    number.bits = bits;
    return number.value;
}

static inline float bounded(float gain)
{
    return magnitude_bits(gain) < INFINITY_BITS ? gain : FLT_MAX;
}

typedef struct {
    float sum;
    int32_t largest;
} survey;

/* The sum of the magnitudes up to `limit`, each times `unit`, and the largest of all. The order is
 * fixed, in lanes, so that vector code gives the same bits as any other. */
static inline survey survey_up_to(const float *values, size_t count, int32_t limit, float unit)
{
    float sums[LANES] = {0};
    int32_t largest[LANES] = {0};
    size_t first = 0;
    for (; first + LANES <= count; first += LANES) {
        IN_SIXTEENS
        for (size_t i = 0; i < LANES; i++) {
            const int32_t bits = magnitude_bits(values[first + i]);
            sums[i] += unit * from_bits(bits > limit ? 0 : bits);
            largest[i] = bits > largest[i] ? bits : largest[i];
        }
    }
    survey found = {0, 0};
    for (size_t i = 0; i < LANES / 4; i++) {
        found.sum += (sums[i] + sums[i + 8]) + (sums[i + 4] + sums[i + 12]);
    }
    for (size_t i = 0; i < LANES; i++) {
        found.largest = largest[i] > found.largest ? largest[i] : found.largest;
    }
    for (; first < count; first++) {
        const int32_t bits = magnitude_bits(values[first]);
        found.sum += unit * from_bits(bits > limit ? 0 : bits);
        found.largest = bits > found.largest ? bits : found.largest;
    }
    return found;
}

/* How many finite magnitudes are above `limit`. */
static inline uint32_t count_above(const float *values, size_t count, int32_t limit)
{
    uint32_t above = 0;
    IN_SIXTEENS
    for (size_t i = 0; i < count; i++) {
        const int32_t bits = magnitude_bits(values[i]);
        above += bits > limit && bits < INFINITY_BITS;
    }
    return above;
}

/* The gain to int8 at which magnitudes of this sum have the wanted score. */
static inline float gain_for(float sum, uint32_t wanted, float unit)
{
    return bounded((float)wanted * ((float)CERTAIN_INT8 / TOP_SCORE) * unit / sum);
}

/* Newton's method from the start, for any frame. Infinities and NaN count as little as zeros do. */
static float careful_gain(const float *values, size_t count, uint32_t level)
{
    const uint32_t nonzero = count_above(values, count, 0);
    float gain = 1;
    for (float limit = FLT_MAX, last = 0;; last = gain) {
        const float unit = limit > SAFE_TO_ADD ? 1.0F / MOST_MEASURED / 2 : 1;
        const float sum = survey_up_to(values, count, magnitude_bits(limit), unit).sum;
        const uint32_t certain = count_above(values, count, magnitude_bits(limit));
        const uint32_t wanted = wanted_score(level, nonzero, certain);
        if (wanted == 0 || magnitude_bits(sum) == 0) {
            return gain;
        }
        gain = gain_for(sum, wanted, unit);
        if (gain - gain / 8 <= last) {
            return gain;
        }
        limit = bounded(CERTAIN_INT8 / gain);
    }
}

typedef struct {
    float gain;     /* to int8 */
    bool is_within; /* no value is NaN, or saturates */
} measurement;

/* At low rates most frames need only the first step, which is quicker when nothing can overflow. */
static measurement measure(const float *values, size_t count, uint32_t level)
{
    if (level <= MOST_PLAIN_LEVEL && count <= MOST_MEASURED) {
        const survey all = survey_up_to(values, count, INT32_MAX, 1);
        if (all.largest > magnitude_bits(1 / SAFE_TO_ADD) &&
            all.largest < magnitude_bits(SAFE_TO_ADD) &&
            from_bits(all.largest) * (float)count <= MOST_PLAIN_MEANS * all.sum) {
            const measurement first = {gain_for(all.sum, level * (uint32_t)count, 1), true};
            return first;
        }
    }
    const measurement any = {careful_gain(values, measured(count), level), false};
    return any;
}

void polargen_int8_scaled_from_float(int8_t *llrs, const float *values, size_t count,
                                     unsigned level)
{
    const measurement found = measure(values, count, valid_level(level));
    if (!found.is_within) {
        polargen_int8_from_float(llrs, values, count, found.gain);
        return;
    }
    const float twice = 2 * found.gain;
    IN_SIXTEENS
    for (size_t i = 0; i < count; i++) {
        const int16_t halves = (int16_t)(values[i] * twice);
        llrs[i] = (int8_t)((uint16_t)(halves + (halves > 0)) >> 1); /* rounds as the other does */
    }
}

void polargen_int16_scaled_from_float(int16_t *llrs, const float *values, size_t count,
                                      unsigned level)
{
    const float gain = measure(values, count, valid_level(level)).gain;
    polargen_int16_from_float(llrs, values, count,
                              bounded(gain * ((float)CERTAIN_INT16 / CERTAIN_INT8)));
}

void polargen_float_scaled_from_float(float *llrs, const float *values, size_t count,
                                      unsigned level)
{
    const float gain = measure(values, count, valid_level(level)).gain;
    polargen_float_from_float(llrs, values, count, gain * ((float)CERTAIN_FLOAT / CERTAIN_INT8));
}

void polargen_float_scaled_from_int8(float *llrs, const int8_t *values, size_t count,
                                     unsigned level)
{
    const float gain = 4 * CERTAIN_FLOAT / (float)polargen_certain_of_int8(values, count, level);
    for (size_t i = 0; i < count; i++) {
        llrs[i] = (float)values[i] * gain;
    }
}

void polargen_float_scaled_from_int16(float *llrs, const int16_t *values, size_t count,
                                      unsigned level)
{
    const float gain = 4 * CERTAIN_FLOAT / (float)polargen_certain_of_int16(values, count, level);
    for (size_t i = 0; i < count; i++) {
        llrs[i] = (float)values[i] * gain;
    }
}
