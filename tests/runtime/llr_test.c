/* LLRs from samples, against the definition of an LLR and double-precision arithmetic. */

#include "polargen.h"

#include <criterion/criterion.h>
#include <float.h>
#include <math.h>

enum { ALL_SAMPLES = 65536 };

static double rounded(double value, double limit)
{
    return isnan(value) ? 0 : fmax(-limit, fmin(limit, round(value)));
}

/* ln(P0/P1) of one real sample, from the two Gaussian densities. */
static double true_llr(double sample, double amplitude, double variance)
{
    return (pow(sample + amplitude, 2) - pow(sample - amplitude, 2)) / (2 * variance);
}

static double value_of(polargen_fixed_gain gain)
{
    return ldexp(gain.multiplier, -gain.shift);
}

static void check_floats(const float *samples, size_t count, float gain)
{
    static int8_t narrow[ALL_SAMPLES];
    static int16_t wide[ALL_SAMPLES];
    static float real[ALL_SAMPLES];
    polargen_int8_from_float(narrow, samples, count, gain);
    polargen_int16_from_float(wide, samples, count, gain);
    polargen_float_from_float(real, samples, count, gain);
    for (size_t i = 0; i < count; i++) {
        const float llr = samples[i] * gain;
        if (narrow[i] != rounded(llr, 127) || wide[i] != rounded(llr, 32767) ||
            real[i] != (isnan(llr) ? 0 : fmaxf(-FLT_MAX, fminf(FLT_MAX, llr)))) {
            cr_assert_fail("%a * %a gave %d, %d and %a", samples[i], gain, narrow[i], wide[i],
                           real[i]);
        }
    }
}

Test(llr, float_gains_give_true_llrs)
{
    cr_expect_float_eq(0.3 * polargen_bpsk_gain(0.7F, 4), 4 * true_llr(0.3, 1, 0.7), 1e-5);
    cr_expect_float_eq(0.3 * polargen_qpsk_gain(0.7F, 4), 4 * true_llr(0.3, sqrt(0.5), 0.35), 1e-5);
}

Test(llr, floats_round_at_and_beside_every_half)
{
    static float samples[ALL_SAMPLES];
    for (int side = -1; side <= 1; side++) {
        for (size_t i = 0; i < ALL_SAMPLES; i++) {
            const float half = (float)i / 2;
            samples[i] = nextafterf(half, half + (float)side);
        }
        check_floats(samples, ALL_SAMPLES, 1);
        check_floats(samples, ALL_SAMPLES, -1);
        check_floats(samples, ALL_SAMPLES, 1.37F);
    }
}

Test(llr, floats_take_any_value)
{
    const float odd[] = {NAN,  -NAN, INFINITY, -INFINITY, FLT_MAX, -FLT_MAX,
                         3e9F, 0,    -0.0F,    1e-42F,    1};
    const size_t count = sizeof odd / sizeof *odd;
    for (size_t i = 0; i < count; i++) {
        check_floats(odd, count, odd[i]);
    }
}

static void check_fixed_gain(polargen_fixed_gain gain, double exact)
{
    const double expected = fmin(exact, UINT16_MAX);
    if (gain.shift > 31 || fabs(value_of(gain) - expected) > expected * 0x1p-14 + 0x1p-31) {
        cr_assert_fail("%u / 2^%u, not %g", gain.multiplier, gain.shift, exact);
    }
}

Test(llr, fixed_gains_give_true_llrs)
{
    const uint16_t sizes[] = {0, 1, 3, 64, 1000, 8192, 23170, UINT16_MAX};
    const uint32_t variances[] = {1, 2, 77, 65536, 12345678, 0x80000000, UINT32_MAX};
    for (size_t a = 0; a < sizeof sizes / sizeof *sizes; a++) {
        for (size_t s = 0; s < sizeof sizes / sizeof *sizes; s++) {
            for (size_t v = 0; v < sizeof variances / sizeof *variances; v++) {
                check_fixed_gain(polargen_bpsk_fixed_gain(sizes[a], variances[v], sizes[s]),
                                 sizes[s] * true_llr(1, sizes[a], variances[v]));
                check_fixed_gain(polargen_qpsk_fixed_gain(sizes[a], variances[v], sizes[s]),
                                 sizes[s] * true_llr(1, sizes[a] * sqrt(0.5), variances[v] / 2.0));
            }
        }
    }
}

Test(llr, no_noise_gives_the_largest_fixed_gain)
{
    cr_expect_eq(value_of(polargen_bpsk_fixed_gain(8192, 0, 4)), UINT16_MAX);
}

static void check_every_fixed_sample(polargen_fixed_gain gain)
{
    static int16_t samples[ALL_SAMPLES];
    static int8_t narrow[ALL_SAMPLES];
    static int16_t wide[ALL_SAMPLES];
    static float real[ALL_SAMPLES];
    for (int i = 0; i < ALL_SAMPLES; i++) {
        samples[i] = (int16_t)(i + INT16_MIN);
    }
    polargen_int8_from_fixed(narrow, samples, ALL_SAMPLES, gain);
    polargen_int16_from_fixed(wide, samples, ALL_SAMPLES, gain);
    polargen_float_from_fixed(real, samples, ALL_SAMPLES, gain);
    for (size_t i = 0; i < ALL_SAMPLES; i++) {
        const double llr = samples[i] * value_of(gain);
        if (narrow[i] != rounded(llr, 127) || wide[i] != rounded(llr, 32767) ||
            real[i] != (float)llr) {
            cr_assert_fail("%d * %g gave %d, %d and %g", samples[i], value_of(gain), narrow[i],
                           wide[i], real[i]);
        }
    }
}

Test(llr, fixed_samples_round_and_saturate)
{
    const polargen_fixed_gain gains[] = {{0, 0},      {1, 0},      {1, 1},     {65535, 0},
                                         {46341, 16}, {32768, 23}, {65535, 31}};
    for (size_t i = 0; i < sizeof gains / sizeof *gains; i++) {
        check_every_fixed_sample(gains[i]);
    }
}
