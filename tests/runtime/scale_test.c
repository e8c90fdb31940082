/* Scaling from the frame alone, against its rule solved by bisection in double precision. */

#include "polargen.h"

#include <criterion/criterion.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST = 40000 };
typedef enum { INT8, INT16, FLOAT } kind;

static const size_t sizes[] = {sizeof(int8_t), sizeof(int16_t), sizeof(float)};
static const double certain[] = {32, 512, 8}, largest[] = {127, 32767, FLT_MAX};
static double values[LONGEST], llrs[LONGEST];

static double uniform(void)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return ((double)(state >> 11) + 0.5) / 0x1p53;
}

/* Magnitudes of this mean: even ones, or exponential ones as in fading. */
static void draw_frame(size_t count, double mean, bool fades)
{
    for (size_t i = 0; i < count; i++) {
        values[i] = (uniform() < 0.5 ? -mean : mean) * (fades ? -log(uniform()) : 2 * uniform());
    }
}

static double read_at(const void *buffer, kind type, size_t i)
{
    return type == INT8    ? (double)((const int8_t *)buffer)[i]
           : type == INT16 ? (double)((const int16_t *)buffer)[i]
                           : (double)((const float *)buffer)[i];
}

#define CALL(to, from) polargen_##to##_scaled_from_##from(output, input, count, level)
#define CALL_FROM(from)                                                                            \
    (to == INT8 ? CALL(int8, from) : to == INT16 ? CALL(int16, from) : CALL(float, from))

/* Rounds `values` to their type, and fills `llrs`. Buffers are exact, and one if the types agree.
 */
static void scale(kind to, kind from, size_t count, unsigned level)
{
    void *input = malloc(count * sizes[from]);
    void *output = to == from ? input : malloc(count * sizes[to]);
    for (size_t i = 0; i < count; i++) {
        const double whole = fmax(-largest[from] - 1, fmin(largest[from], round(values[i])));
        if (from == INT8) {
            ((int8_t *)input)[i] = (int8_t)whole;
        } else if (from == INT16) {
            ((int16_t *)input)[i] = (int16_t)whole;
        } else {
            ((float *)input)[i] = (float)values[i];
        }
        values[i] = read_at(input, from, i);
    }
    from == INT8 ? CALL_FROM(int8) : from == INT16 ? CALL_FROM(int16) : CALL_FROM(float);
    for (size_t i = 0; i < count; i++) {
        llrs[i] = read_at(output, to, i);
    }
    free(input);
    if (to != from) {
        free(output);
    }
}

static double gain_by_the_rule(kind to, size_t count, unsigned level)
{
    double low = 1e-45, high = 1e45;
    for (int step = 0; step < 16; step++) {
        const double gain = sqrt(low * high);
        double surplus = 0;
        for (size_t i = 0; i < count; i++) {
            const bool counts = values[i] != 0 && isfinite(values[i]);
            surplus += counts ? fmin(128, 128 * gain * fabs(values[i]) / certain[to]) - level : 0;
        }
        *(surplus < 0 ? &low : &high) = gain;
    }
    return low;
}

/* One gain must explain every LLR, and lie near the rule's. Newton's method stops below that. */
static void check(kind to, kind from, size_t count, unsigned level)
{
    scale(to, from, count, level);
    const double rule = gain_by_the_rule(to, count, level);
    double least = 0.5 * rule, most = 1.25 * rule;
    for (size_t i = 0; i < count; i++) {
        const double value = fabs(values[i]), llr = fabs(llrs[i]);
        const double rounding = to == FLOAT ? 1e-6 * llr : 0.54;
        if (llrs[i] * values[i] < 0 || !(llr <= largest[to]) || (!(value > 0) && llr != 0)) {
            cr_assert_fail("%g became %g", values[i], llrs[i]);
        }
        if (value > 0) {
            const bool saturated = llr >= largest[to] - (to == INT8);
            least = fmax(least, (llr - rounding) / value);
            most = saturated ? most : fmin(most, (llr + rounding) / value);
        }
    }
    cr_assert_leq(least, most, "type %d from %d, %zu values, level %u: gain %g to %g, not %g", to,
                  from, count, level, least, most, rule);
}

static double some_mean(kind from)
{
    return from == INT8    ? 40 + 40 * uniform()
           : from == INT16 ? 300 * pow(60, uniform())
                           : pow(10, 72 * uniform() - 36);
}

Test(scale, follows_the_rule_between_all_types)
{
    for (unsigned trial = 0; trial < 900; trial++) {
        const kind to = trial % 3, from = trial / 3 % 3;
        const size_t count = 100 + trial / 2;
        draw_frame(count, some_mean(from), uniform() < 0.5);
        check(to, from, count, 12 + (unsigned)(uniform() * (from == INT8 ? 60 : 100)));
    }
}

Test(scale, takes_frames_of_any_length)
{
    for (unsigned trial = 0; trial < 9 * 41; trial++) {
        const size_t count = trial / 9 < 40 ? 1 + trial / 9 : LONGEST;
        for (size_t i = 0; i < count; i++) {
            values[i] = i % 3 ? -32768 : 32767;
        }
        check(trial % 3, trial / 3 % 3, count, 32);
    }
}

Test(scale, is_not_led_by_outliers_or_zeros)
{
    static const double outliers[] = {1e5, -1e9, 1e20, -FLT_MAX, INFINITY, -INFINITY, NAN};
    for (unsigned trial = 0; trial < 60; trial++) {
        const kind from = trial % 2 ? INT16 : FLOAT;
        draw_frame(432, from == INT16 ? 50 : pow(10, -0.5 * trial), false);
        for (size_t i = 0; i < 432; i++) {
            values[i] = i < 7 ? outliers[i] : trial % 5 == 0 && i > 60 ? 0 : values[i];
        }
        check(trial / 2 % 3, from, 432, 47);
    }
}

Test(scale, keeps_small_whole_numbers_apart)
{
    for (unsigned level = 12; level <= 127; level++) {
        for (size_t i = 0; i < 432; i++) {
            values[i] = (double)(i % 7) - 3;
        }
        scale(INT8, level % 2 ? INT8 : INT16, 432, level);
        for (size_t i = 1; i < 7; i++) {
            cr_assert(llrs[i] > llrs[i - 1] && llrs[i] == -llrs[6 - i], "level %u", level);
        }
    }
}

Test(scale, leaves_silence_silent_at_any_level)
{
    static const unsigned levels[] = {0, 1, 47, 127, 128, 65535};
    for (unsigned trial = 0; trial < 9 * 6; trial++) {
        memset(values, 0, sizeof values);
        values[0] = trial % 2 ? -100 : 0;
        scale(trial % 3, trial / 3 % 3, 100, levels[trial / 9]);
        cr_assert(llrs[0] <= 0 && llrs[1] == 0 && llrs[99] == 0);
    }
}
