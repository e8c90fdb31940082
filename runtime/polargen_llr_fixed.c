/* Integer LLRs from fixed-point samples, with no floating point and no division. */

#include "polargen_vectorize.h"

#include "polargen.h"

#define MOST_SHIFT 31
#define TWO_Q14 32768U
#define ROOT_OF_8_Q14 46341U

/* factor / 2^14 * amplitude * llr_scale / noise_variance to 16 bits, by long division. */
static polargen_fixed_gain fixed_gain(uint32_t factor, uint16_t amplitude, uint32_t noise_variance,
                                      uint16_t llr_scale)
{
    uint64_t remainder = (uint64_t)(factor * amplitude) * llr_scale;
    const uint64_t divisor = (uint64_t)noise_variance << (14 + 16);
    polargen_fixed_gain gain = {UINT16_MAX, 0};
    if (remainder >= divisor) {
        return gain; /* every sample but 0 saturates */
    }
    uint32_t quotient = 0;
    int shift = -16;
    for (; quotient <= INT16_MAX && shift < MOST_SHIFT; shift++) {
        remainder *= 2;
        quotient *= 2;
        if (remainder >= divisor) {
            remainder -= divisor;
            quotient++;
        }
    }
    gain.multiplier = (uint16_t)quotient;
    gain.shift = (uint8_t)shift;
    return gain;
}

polargen_fixed_gain polargen_bpsk_fixed_gain(uint16_t amplitude, uint32_t noise_variance,
                                             uint16_t llr_scale)
{
    return fixed_gain(TWO_Q14, amplitude, noise_variance, llr_scale);
}

polargen_fixed_gain polargen_qpsk_fixed_gain(uint16_t amplitude, uint32_t noise_variance,
                                             uint16_t llr_scale)
{
    return fixed_gain(ROOT_OF_8_Q14, amplitude, noise_variance, llr_scale);
}

/* The product is below 2^31, so the half that rounds it cannot overflow. */
static inline int32_t scaled(int32_t sample, polargen_fixed_gain gain, uint32_t limit)
{
    const uint32_t half = (uint32_t)1 << gain.shift >> 1;
    const uint32_t magnitude = (uint32_t)(sample < 0 ? -sample : sample);
    const uint32_t rounded = (magnitude * gain.multiplier + half) >> gain.shift;
    const int32_t limited = (int32_t)(rounded < limit ? rounded : limit);
    return sample < 0 ? -limited : limited;
}

void polargen_int8_from_fixed(int8_t *llrs, const int16_t *samples, size_t count,
                              polargen_fixed_gain gain)
{
    for (size_t i = 0; i < count; i++) {
        llrs[i] = (int8_t)scaled(samples[i], gain, INT8_MAX);
    }
}

void polargen_int16_from_fixed(int16_t *llrs, const int16_t *samples, size_t count,
                               polargen_fixed_gain gain)
{
    for (size_t i = 0; i < count; i++) {
        llrs[i] = (int16_t)scaled(samples[i], gain, INT16_MAX);
    }
}
