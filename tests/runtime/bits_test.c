/* Scrambling, BCH's fields and packing, against the standard's text followed one bit at a time. */

#include "polargen.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST = 300, FURTHEST = 70000 };

static uint32_t draw(void)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(state >> 32);
}

/* TS 38.211, 5.2.1: c(0) to c(count - 1). */
static const uint8_t *gold(uint32_t c_init, size_t count)
{
    static uint8_t x1[1600 + FURTHEST + LONGEST + 31], x2[sizeof x1], c[sizeof x1];
    for (size_t n = 0; n < 31; n++) {
        x1[n] = n == 0;
        x2[n] = c_init >> n & 1;
    }
    for (size_t n = 0; n < 1600 + count; n++) {
        x1[n + 31] = x1[n + 3] ^ x1[n];
        x2[n + 31] = x2[n + 3] ^ x2[n + 2] ^ x2[n + 1] ^ x2[n];
    }
    for (size_t n = 0; n < count; n++) {
        c[n] = x1[n + 1600] ^ x2[n + 1600];
    }
    return c;
}

static uint8_t bit_of(const uint8_t *packed, size_t index)
{
    return packed[index / 8] >> (7 - index % 8) & 1;
}

/* Buffers have their exact sizes, so that the sanitizer sees a step outside. */
static void check_scrambling(const uint8_t *c, size_t count, uint32_t c_init, uint32_t offset)
{
    const size_t bytes = (count + 7) / 8;
    int8_t *narrow = malloc(count);
    int16_t *wide = malloc(count * sizeof *wide), values[LONGEST];
    float *real = malloc(count * sizeof *real);
    uint8_t *packed = malloc(bytes);
    memset(packed, 0xA5, bytes);
    for (size_t i = 0; i < count; i++) {
        values[i] = (int16_t)(draw() % 8 == 0 ? -128 : (int32_t)(draw() % 255) - 127);
        narrow[i] = (int8_t)values[i];
        wide[i] = (int16_t)(256 * values[i]);
        real[i] = values[i];
    }
    polargen_int8_descramble(narrow, count, c_init, offset);
    polargen_int16_descramble(wide, count, c_init, offset);
    polargen_float_descramble(real, count, c_init, offset);
    polargen_scramble(packed, count, c_init, offset);
    bool right = true;
    for (size_t i = 0; i < count; i++) {
        const int sign = c[i] ? -1 : 1, is_least = values[i] == -128;
        right = right && narrow[i] == sign * (values[i] + is_least) &&
                wide[i] == sign * (256 * values[i] + is_least) &&
                real[i] == (float)(sign * values[i]);
    }
    for (size_t i = 0; i < 8 * bytes; i++) {
        right = right && bit_of(packed, i) == ((0xA5 >> (7 - i % 8) & 1) ^ (i < count && c[i]));
    }
    free(narrow), free(wide), free(real), free(packed);
    cr_assert(right, "%zu values, c_init %u, offset %u", count, c_init, offset);
}

Test(scrambling, follows_the_sequence_at_every_length)
{
    for (size_t count = 1; count <= LONGEST; count++) {
        const uint32_t c_init = count < 32 ? 1U << count >> 1 : draw();
        check_scrambling(gold(c_init, count), count, c_init, 0);
    }
}

Test(scrambling, starts_anywhere)
{
    const uint32_t period = 0x7FFFFFFF, c_init = 0x46010123;
    const uint8_t *c = gold(c_init, FURTHEST + LONGEST);
    for (uint32_t offset = 0; offset < FURTHEST; offset += 1 + offset / 100) {
        check_scrambling(c + offset, 100, c_init, offset);
        check_scrambling(c + offset, 100, c_init, offset + period);
    }
    check_scrambling(c + 1, LONGEST, c_init, UINT32_MAX);
}

Test(scrambling, gives_pbch_the_part_of_its_ssb)
{
    cr_assert_eq(polargen_pbch_offset(3, 4), 3 * 864);
    cr_assert_eq(polargen_pbch_offset(7, 4), 3 * 864);
    cr_assert_eq(polargen_pbch_offset(7, 8), 7 * 864);
    cr_assert_eq(polargen_pbch_offset(61, 64), 5 * 864);
}

/* TS 38.212, 7.1.1 and 7.1.2. */
static void bch_payload(uint8_t *sent, const polargen_bch_fields *fields, unsigned cell_id,
                        unsigned ssb_max)
{
    static const uint8_t g[32] = {16, 23, 18, 17, 8,  30, 10, 6,  24, 7,  0,  5,  3,  2,  1,  4,
                                  9,  11, 12, 13, 14, 15, 19, 20, 21, 22, 25, 26, 27, 28, 29, 31};
    const int last =
        ssb_max == 64 ? fields->ssb_index_high : 4 * fields->k_ssb_high + fields->reserved;
    for (int j = 0; j < 10; j++) {
        sent[g[j]] = fields->sfn >> (9 - j) & 1;
    }
    sent[g[10]] = fields->half_frame;
    for (int j = 0; j < 3; j++) {
        sent[g[11 + j]] = last >> (2 - j) & 1;
    }
    for (size_t j = 0; j < 18; j++) {
        sent[g[14 + j]] = bit_of(fields->mib, j == 0 ? 0 : j + 6);
    }
    const int m = ssb_max == 64 ? 26 : 29;
    const uint8_t *c = gold(cell_id, 128) + m * (2 * sent[g[7]] + sent[g[8]]);
    for (int i = 0; i < 32; i++) {
        const bool is_ssb = ssb_max == 64 && (i == g[11] || i == g[12] || i == g[13]);
        sent[i] ^= is_ssb || i == g[7] || i == g[8] || i == g[10] ? 0 : *c++;
    }
}

Test(bch, goes_both_ways_as_the_standard_says)
{
    for (unsigned trial = 0; trial < 3 * 1008; trial++) {
        const unsigned cell_id = trial / 3, ssb_max = trial % 3 == 2 ? 64 : 4U << trial % 3;
        const uint32_t word = draw();
        uint8_t payload[4], again[4], expected[32], bits[32];
        memcpy(payload, &word, 4);
        polargen_bch_fields fields;
        cr_assert(polargen_bch_unpack(&fields, payload, cell_id, ssb_max));
        bch_payload(expected, &fields, cell_id, ssb_max);
        polargen_unpack_bits(bits, payload, 32);
        cr_assert_arr_eq(bits, expected, 32);
        cr_assert_eq(fields.mib[0] >> 1 & 63, fields.sfn >> 4);

        fields.mib[0] ^= (uint8_t)(draw() & 0x7E); /* `sfn` is what is sent */
        cr_assert(polargen_bch_pack(again, &fields, cell_id, ssb_max));
        cr_assert_arr_eq(again, payload, 4);
    }
}

Test(bch, refuses_what_is_out_of_range)
{
    static const struct {
        polargen_bch_fields fields;
        unsigned cell_id, ssb_max;
    } cases[] = {
        {{.sfn = 0}, 1008, 8},         {{.sfn = 0}, 0, 16},        {{.sfn = 1024}, 0, 8},
        {{.half_frame = 2}, 0, 8},     {{.k_ssb_high = 2}, 0, 4},  {{.reserved = 4}, 0, 8},
        {{.ssb_index_high = 1}, 0, 8}, {{.k_ssb_high = 1}, 0, 64}, {{.ssb_index_high = 8}, 0, 64},
    };
    uint8_t payload[4] = {0};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cr_assert_not(
            polargen_bch_pack(payload, &cases[i].fields, cases[i].cell_id, cases[i].ssb_max));
        cr_assert_eq(payload[0] | payload[1] | payload[2] | payload[3], 0);
    }
    polargen_bch_fields fields;
    cr_assert_not(polargen_bch_unpack(&fields, payload, 1008, 8));
    cr_assert_not(polargen_bch_unpack(&fields, payload, 0, 0));
}

Test(bits, pack_and_unpack_at_every_length)
{
    for (size_t count = 1; count <= 70; count++) {
        uint8_t *bits = malloc(count), *packed = malloc((count + 7) / 8), *again = malloc(count);
        for (size_t i = 0; i < count; i++) {
            bits[i] = (uint8_t)(draw() % 2 * draw());
        }
        polargen_pack_bits(packed, bits, count);
        polargen_unpack_bits(again, packed, count);
        bool right = true;
        for (size_t i = 0; i < (count + 7) / 8 * 8; i++) {
            const uint8_t bit = i < count && bits[i] != 0;
            right = right && bit_of(packed, i) == bit && (i >= count || again[i] == bit);
        }
        free(bits), free(packed), free(again);
        cr_assert(right, "%zu bits", count);
    }
}
