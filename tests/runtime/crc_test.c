/* Both CRC routines against a shift register and against published check values. */

#include "polargen.h"

#include <criterion/criterion.h>
#include <stdlib.h>

POLARGEN_DEFINE_CRC(parity, 1, 0x1);
POLARGEN_DEFINE_CRC(crc3_gsm, 3, 0x3);
POLARGEN_DEFINE_CRC(crc8_lte, 8, 0x9B);
POLARGEN_DEFINE_CRC(crc8_lte_with_top_term, 8, 0x19B);
POLARGEN_DEFINE_CRC(even_polynomial, 13, 0x1F4);
POLARGEN_DEFINE_CRC(crc24a, 24, 0x864CFB);
POLARGEN_DEFINE_CRC(crc31, 31, 0x04C11DB7);
POLARGEN_DEFINE_CRC(crc32_mpeg2, 32, 0x104C11DB7);
POLARGEN_DEFINE_CRC(all_terms, 32, 0xFFFFFFFF);

#define D(exponent) ((uint32_t)1 << (exponent))

typedef struct {
    const polargen_crc *crc;
    unsigned width;
    uint32_t lower_terms;
} crc_case;

/* The first four are as TS 38.212 writes them. */
static const crc_case cases[] = {
    {&polargen_crc6, 6, D(5) | 1},
    {&polargen_crc11, 11, D(10) | D(9) | D(5) | 1},
    {&polargen_crc16, 16, D(12) | D(5) | 1},
    {&polargen_crc24c, 24,
     D(23) | D(21) | D(20) | D(17) | D(15) | D(13) | D(12) | D(8) | D(4) | D(2) | D(1) | 1},
    {&parity, 1, 0x1},
    {&crc3_gsm, 3, 0x3},
    {&crc8_lte, 8, 0x9B},
    {&crc8_lte_with_top_term, 8, 0x9B},
    {&even_polynomial, 13, 0x1F4},
    {&crc24a, 24, 0x864CFB},
    {&crc31, 31, 0x04C11DB7},
    {&crc32_mpeg2, 32, 0x04C11DB7},
    {&all_terms, 32, 0xFFFFFFFF},
};

typedef uint32_t crc_routine(const polargen_crc *, uint32_t, const uint8_t *, size_t);

static uint32_t shift_register(const crc_case *check, uint32_t state, const uint8_t *bits,
                               size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const uint32_t bit = (uint32_t)bits[i / 8] >> (7 - i % 8);
        const uint32_t feedback = (state >> (check->width - 1) ^ bit) & 1;
        state =
            (state << 1 ^ (feedback ? check->lower_terms : 0)) & UINT32_MAX >> (32 - check->width);
    }
    return state;
}

static uint32_t next_random(uint64_t *state)
{
    *state = *state * 6364136223846793005U + 1;
    return (uint32_t)(*state >> 32);
}

/* The buffer has its exact size, for AddressSanitizer, and its spare bits are random. */
static void check_length(crc_routine *routine, const crc_case *check, size_t count,
                         uint64_t *random)
{
    const size_t size = (count + 7) / 8;
    uint8_t *bits = size > 0 ? malloc(size) : NULL;
    for (size_t i = 0; i < size; i++) {
        bits[i] = (uint8_t)next_random(random);
    }
    const uint32_t start = next_random(random) >> (32 - check->width);
    const uint32_t expected = shift_register(check, start, bits, count);
    const uint32_t found = routine(check->crc, start, bits, count);
    free(bits);
    if (found != expected) {
        cr_assert_fail("polynomial %#x, %zu bits: %#x, not %#x", check->lower_terms, count, found,
                       expected);
    }
}

static void check_routine(crc_routine *routine)
{
    uint64_t random = 1;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        for (size_t count = 0; count <= 600; count++) {
            check_length(routine, &cases[i], count, &random);
        }
        check_length(routine, &cases[i], 32768 - 11, &random);
    }

    /* The check values of CRC-16/XMODEM, CRC-24/LTE-A and CRC-32/MPEG-2. */
    const uint8_t *digits = (const uint8_t *)"123456789";
    cr_expect_eq(routine(&polargen_crc16, 0, digits, 72), 0x31C3);
    cr_expect_eq(routine(&crc24a, 0, digits, 72), 0xCDE703);
    cr_expect_eq(routine(&crc32_mpeg2, 0xFFFFFFFF, digits, 72), 0x0376E6E7);
}

Test(crc, by_table)
{
    check_routine(polargen_crc_compute);
}

Test(crc, by_carry_less_multiplication)
{
#ifdef POLARGEN_HAS_CLMUL
    if (__builtin_cpu_supports("pclmul") && __builtin_cpu_supports("avx")) {
        check_routine(polargen_crc_compute_clmul);
        return;
    }
#endif
    cr_skip_test("this processor has no PCLMULQDQ with AVX");
}

Test(crc, tables_fit_in_a_kilobyte)
{
    cr_expect_leq(sizeof(polargen_crc), 1024);
}
