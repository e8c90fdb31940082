/* The simulator's noise is Gaussian, far into its tails. */

#include "noise.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

enum { BATCH = 4096 };

static const double pi = 3.14159265358979324;

/* Counts stay within 4.5 standard deviations of their expectation. */
static void expect_count(double count, double trials, double probability, const char *what,
                         double at)
{
    const double expected = trials * probability;
    cr_expect_leq(fabs(count - expected), 4.5 * sqrt(expected * (1 - probability)),
                  "%s %g: %.0f, expected %.1f", what, at, count, expected);
}

/* Sampling cannot reach the far tails, so the transform is held to libm over all of its range. */
Test(noise, the_transform_is_box_muller_out_to_nine_deviations)
{
    noise_source source;
    noise_seed(&source, 1, 0);
    for (unsigned trial = 0; trial < 62000; trial++) {
        uint64_t words[2];
        noise_bytes(&source, (uint8_t *)words, sizeof words);
        const uint64_t uniform = words[0] >> 3 >> trial % 62;
        const uint32_t angle = (uint32_t)words[1];
        const noise_pair pair =
            noise_transform((uint32_t)(uniform >> 30) << 1, (uint32_t)uniform & 0x3FFFFFFF, angle);
        const double x = pair.x;
        const double y = pair.y;
        const double radius_squared = -2 * log(ldexp((double)uniform + 0.5, -61));
        const double turn = pi / 4 * (1 - ldexp((int32_t)angle, -31));
        if (fabs(pow(hypot(x, y), 2) - radius_squared) > 2e-6 * radius_squared + 3e-7 ||
            fabs(atan2(y, x) - turn) > 1e-6) {
            cr_assert_fail("(%g, %g) is not at radius %g and angle %g", pair.x, pair.y,
                           sqrt(radius_squared), turn);
        }
    }
    cr_expect_gt(noise_transform(0, 0, INT32_MAX).x, 9.2);
}

Test(noise, both_tails_hold_their_share_of_a_hundred_million_samples)
{
    enum { BATCHES = 25000, STEPS = 11 };
    static float samples[BATCH];
    uint64_t counts[2][STEPS] = {{0}}; /* by sign, and by half deviations */
    for (uint64_t batch = 0; batch < BATCHES; batch++) {
        noise_source source;
        noise_seed(&source, 7, batch);
        noise_gaussian(&source, samples, BATCH, 2);
        for (size_t i = 0; i < BATCH; i++) {
            const size_t step = (size_t)fabsf(samples[i]);
            counts[samples[i] < 0][step < STEPS ? step : STEPS - 1]++;
        }
    }
    for (int negative = 0; negative <= 1; negative++) {
        double beyond = 0;
        for (int step = STEPS - 1; step >= 0; step--) {
            beyond += (double)counts[negative][step];
            expect_count(beyond, (double)BATCHES * BATCH, erfc(step / 2.0 / sqrt(2)) / 2,
                         negative ? "below minus" : "above", step / 2.0);
        }
    }
}

/* Lag 1 is the next lane, 16 the other half of a pair, and 32 the same lane again. */
Test(noise, samples_are_independent_in_sign_and_in_size)
{
    enum { COUNT = 1 << 20, LAGS = 64 };
    static float samples[COUNT + LAGS];
    noise_source source;
    noise_seed(&source, 3, 0);
    noise_gaussian(&source, samples, COUNT + LAGS, 1);
    const float median = 0.67448975F;
    for (size_t lag = 1; lag <= LAGS; lag *= 2) {
        double same_sign = 0;
        double same_size = 0;
        for (size_t i = 0; i < COUNT; i++) {
            same_sign += (samples[i] < 0) == (samples[i + lag] < 0);
            same_size += (fabsf(samples[i]) < median) == (fabsf(samples[i + lag]) < median);
        }
        expect_count(same_sign, COUNT, 0.5, "same sign at lag", (double)lag);
        expect_count(same_size, COUNT, 0.5, "same size at lag", (double)lag);
    }
}

Test(noise, every_seed_and_stream_has_its_own_noise)
{
    enum { SIDE = 8 };
    uint64_t starts[SIDE * SIDE];
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        noise_source source;
        float samples[NOISE_BLOCK];
        noise_seed(&source, i / SIDE, i % SIDE);
        noise_gaussian(&source, samples, NOISE_BLOCK, 1);
        memcpy(&starts[i], samples, sizeof *starts);
        for (size_t earlier = 0; earlier < i; earlier++) {
            cr_assert_neq(starts[i], starts[earlier]);
        }
    }
}
