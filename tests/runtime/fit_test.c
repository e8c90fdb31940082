/* The fit of a codeword, against its formula in double precision and against counting words. */

#include "polargen.h"

#include <criterion/criterion.h>
#include <math.h>

enum { COUNT = 1000 };

static uint32_t next(uint32_t *state)
{
    *state = *state * 1664525U + 1013904223U;
    return *state >> 8;
}

/* Of the word of zeros. */
static double exact_fit(const int16_t *llrs, size_t count)
{
    double best = 0;
    for (int step = -300; step < 0; step++) {
        double fit = 0;
        for (size_t i = 0; i < count; i++) {
            fit += 1 - log2(1 + exp2(-exp2(step / 20.0) * llrs[i]));
        }
        best = fmax(best, fit);
    }
    return best;
}

Test(fit, follows_its_formula)
{
    static const uint8_t zeros[COUNT / 8];
    int16_t llrs[COUNT];
    uint32_t state = 1;
    for (int mean = -200; mean <= 1200; mean += 100) {
        for (size_t i = 0; i < COUNT; i++) {
            llrs[i] = (int16_t)(mean + (int)(next(&state) % 1000) - (int)(next(&state) % 1000));
        }
        const double exact = exact_fit(llrs, COUNT);
        const int32_t fit = polargen_fit_int16(llrs, zeros, 0, COUNT);
        cr_expect_leq(fabs(fit - exact), 2 + exact / 50, "%d, not %g", fit, exact);
    }
}

Test(fit, is_reached_by_few_enough_words)
{
    static const int8_t patterns[][16] = {
        {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1},
        {3, -9, 27, 1, -5, 14, 60, -2, 8, 11, -19, 4, 33, -7, 6, 22},
        {-128, 127, 0, 0, 1, -1, 2, 0, 0, 1, 1, 100, -3, 0, 1, 0},
    };
    static const int best_fits[] = {12, 12, 7}; /* a bit for each LLR but zeros, rounded down */
    for (size_t p = 0; p < sizeof patterns / sizeof *patterns; p++) {
        uint32_t words[17] = {0}, as_good = 0;
        for (uint32_t word = 0; word < 1U << 13; word++) {
            const uint8_t codeword[2] = {(uint8_t)(word >> 8), (uint8_t)word};
            words[polargen_fit_int8(patterns[p], codeword, 3, 13)]++;
        }
        for (int fit = 16; fit >= 0; fit--) {
            as_good += words[fit];
            cr_expect_leq(as_good, (1U << 13) >> fit);
        }
        cr_expect_gt(words[best_fits[p]], 0);
    }
}

Test(fit, is_the_same_in_every_type_and_octave)
{
    int8_t narrow[COUNT];
    int16_t wide[COUNT];
    float floats[COUNT];
    uint8_t codeword[COUNT / 8] = {0};
    uint32_t state = 2;
    for (size_t i = 0; i < COUNT; i++) {
        narrow[i] = (int8_t)((int)(next(&state) % 256) - 128);
        wide[i] = (int16_t)(narrow[i] * 256);
        floats[i] = narrow[i] ? (float)narrow[i] / 4096 : NAN;
        const int bit = (narrow[i] < 0) != (next(&state) % 8 == 0);
        codeword[i / 8] |= (uint8_t)(bit << (7 - i % 8));
    }
    const int32_t fit = polargen_fit_int8(narrow, codeword, 0, COUNT);
    cr_expect_gt(fit, COUNT / 4);
    cr_expect_eq(polargen_fit_int16(wide, codeword, 0, COUNT), fit);
    cr_expect_eq(polargen_fit_float(floats, codeword, 0, COUNT), fit);
}

Test(rnti_table, holds_each_rnti_apart)
{
    static uint8_t table[POLARGEN_RNTI_TABLE_BYTES];
    for (uint32_t rnti = 0; rnti <= UINT16_MAX; rnti++) {
        polargen_rnti_table_set(table, (uint16_t)rnti, 1);
    }
    for (uint32_t rnti = 0; rnti <= UINT16_MAX; rnti += 3) {
        polargen_rnti_table_set(table, (uint16_t)rnti, 0);
    }
    uint32_t wrong = 0;
    for (uint32_t rnti = 0; rnti <= UINT16_MAX; rnti++) {
        wrong += polargen_rnti_table_has(table, (uint16_t)rnti) != (rnti % 3 != 0);
    }
    cr_expect_eq(wrong, 0);
    cr_expect_eq(table[0], 0x6D);
}
