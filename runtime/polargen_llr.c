/* LLRs wherever floating point is involved. polargen_llr_fixed.c has those that need none. */

#include "polargen_vectorize.h"

#include "polargen.h"

#include <float.h>

/* Limits are applied to a float's bits, which vectorizes and still finds NaN under -ffast-math. */
typedef union {
    float value;
    int32_t bits;
    uint32_t unsigned_bits;
} float_bits;

#define INFINITY_BITS 0x7F800000

/* As signed numbers the positive floats are the large ones, and as unsigned ones the negative. */
static inline float saturate(float value, float limit)
{
    const float_bits most = {limit}, least = {-limit};
    float_bits number = {value};
    const int32_t unless_nan = -(int32_t)((number.bits & INT32_MAX) <= INFINITY_BITS);
    number.bits = number.bits < most.bits ? number.bits : most.bits;
    number.unsigned_bits =
        number.unsigned_bits < least.unsigned_bits ? number.unsigned_bits : least.unsigned_bits;
    number.bits &= unless_nan;
    return number.value;
}

/* Exact, where adding a half would round 0.49999997 up. */
static inline int32_t round_half_away(float value)
{
    return (int32_t)(value + value) - (int32_t)value;
}

float polargen_bpsk_gain(float noise_variance, float llr_scale)
{
    return 2.0F * llr_scale / noise_variance;
}

float polargen_qpsk_gain(float noise_variance, float llr_scale)
{
    const float root_of_8 = 2.82842712F;
    return root_of_8 * llr_scale / noise_variance;
}

void polargen_int8_from_float(int8_t *llrs, const float *samples, size_t count, float gain)
{
    for (size_t i = 0; i < count; i++) {
        const float llr = saturate(samples[i] * gain, INT8_MAX);
        const int16_t halves = (int16_t)(llr + llr); /* rounds alike, in narrower lanes */
        llrs[i] = (int8_t)((uint16_t)(halves + (halves > 0)) >> 1);
    }
}

void polargen_int16_from_float(int16_t *llrs, const float *samples, size_t count, float gain)
{
    for (size_t i = 0; i < count; i++) {
        llrs[i] = (int16_t)round_half_away(saturate(samples[i] * gain, INT16_MAX));
    }
}

void polargen_float_from_float(float *llrs, const float *samples, size_t count, float gain)
{
    for (size_t i = 0; i < count; i++) {
        llrs[i] = saturate(samples[i] * gain, FLT_MAX);
    }
}

void polargen_float_from_fixed(float *llrs, const int16_t *samples, size_t count,
                               polargen_fixed_gain gain)
{
    const float factor = (float)gain.multiplier / (float)((uint32_t)1 << gain.shift);
    for (size_t i = 0; i < count; i++) {
        llrs[i] = (float)samples[i] * factor;
    }
}
