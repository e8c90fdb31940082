/* Has the compiler work out a CRC's tables from its polynomial. Include polargen.h, not this.
 *
 * The register sits at the top of 32 bits, so every width is the same arithmetic modulo
 * P = polynomial * x^(32 - width). All that the tables need is the powers x^32 .. x^160 mod P. Each
 * is an enumerator, because a macro that named its predecessor twice would double at every step. */

#ifndef POLARGEN_CRC_TABLES_H
#define POLARGEN_CRC_TABLES_H

#include <stdint.h>

typedef struct {
    uint32_t nibbles[8][16]; /* [i][v] is v * x^(32 + 4i) mod P */
    /* For carry-less multiplication, which works modulo Q = P * x^32. Top terms are left out. */
    uint64_t folds[2];   /* x^128 and x^192 mod Q */
    uint64_t barrett[2]; /* x^128 / Q, and Q */
    uint32_t width;
} polargen_crc;

/* An enumerator is an int, which may have only 16 bits. So a power is two, each a half less 2^15.
 */
#define POLARGEN_CRC_PUT_HALF(value) (int)((int32_t)(uint16_t)(value) + INT16_MIN)
#define POLARGEN_CRC_GET_HALF(half) ((uint32_t)((int32_t)(half)-INT16_MIN))
#define POLARGEN_CRC_PUT(power, value)                                                             \
    power##_high = POLARGEN_CRC_PUT_HALF((uint32_t)(value) >> 16),                                 \
    power##_low = POLARGEN_CRC_PUT_HALF((value)&0xFFFFU)
#define POLARGEN_CRC_GET(power)                                                                    \
    (POLARGEN_CRC_GET_HALF(power##_high) << 16 | POLARGEN_CRC_GET_HALF(power##_low))
#define POLARGEN_CRC_TOP(power) ((uint64_t)(power##_high >= 0))
#define POLARGEN_CRC_NEXT(p, power, last)                                                          \
    POLARGEN_CRC_PUT(power, (uint64_t)POLARGEN_CRC_GET(last) << 1 ^                                \
                                POLARGEN_CRC_TOP(last) * POLARGEN_CRC_GET(p))

/* Four powers in a row, n0 .. n3, after `last`; then 32 of them, n00 .. n73. */
#define POLARGEN_CRC_POWERS_4(p, n, last)                                                          \
    POLARGEN_CRC_NEXT(p, n##0, last), POLARGEN_CRC_NEXT(p, n##1, n##0),                            \
        POLARGEN_CRC_NEXT(p, n##2, n##1), POLARGEN_CRC_NEXT(p, n##3, n##2)
#define POLARGEN_CRC_POWERS_32(p, n, last)                                                         \
    POLARGEN_CRC_POWERS_4(p, n##0, last), POLARGEN_CRC_POWERS_4(p, n##1, n##03),                   \
        POLARGEN_CRC_POWERS_4(p, n##2, n##13), POLARGEN_CRC_POWERS_4(p, n##3, n##23),              \
        POLARGEN_CRC_POWERS_4(p, n##4, n##33), POLARGEN_CRC_POWERS_4(p, n##5, n##43),              \
        POLARGEN_CRC_POWERS_4(p, n##6, n##53), POLARGEN_CRC_POWERS_4(p, n##7, n##63)

/* Declares the powers: name_x96_21, for one, is x^(96 + 4 * 2 + 1) mod P. */
#define POLARGEN_CRC_POWERS(name, width, polynomial)                                               \
    enum {                                                                                         \
        name##_width_must_be_1_to_32 = sizeof(char[(width) >= 1 && (width) <= 32 ? 1 : -1]),       \
        POLARGEN_CRC_PUT(name##_p, (uint64_t)(polynomial) << (32 - (width))),                      \
        POLARGEN_CRC_PUT(name##_x31, 0x80000000U),                                                 \
        POLARGEN_CRC_POWERS_32(name##_p, name##_x32_, name##_x31),                                 \
        POLARGEN_CRC_POWERS_32(name##_p, name##_x64_, name##_x32_73),                              \
        POLARGEN_CRC_POWERS_32(name##_p, name##_x96_, name##_x64_73),                              \
        POLARGEN_CRC_POWERS_32(name##_p, name##_x128_, name##_x96_73),                             \
        POLARGEN_CRC_NEXT(name##_p, name##_x160, name##_x128_73)                                   \
    }

/* The 16 sums of n0 .. n3. */
#define POLARGEN_CRC_SUMS_2(n, sum) (sum), (sum) ^ POLARGEN_CRC_GET(n##0)
#define POLARGEN_CRC_SUMS_4(n, sum)                                                                \
    POLARGEN_CRC_SUMS_2(n, sum), POLARGEN_CRC_SUMS_2(n, (sum) ^ POLARGEN_CRC_GET(n##1))
#define POLARGEN_CRC_SUMS_8(n, sum)                                                                \
    POLARGEN_CRC_SUMS_4(n, sum), POLARGEN_CRC_SUMS_4(n, (sum) ^ POLARGEN_CRC_GET(n##2))
#define POLARGEN_CRC_SUMS(n)                                                                       \
    {                                                                                              \
        POLARGEN_CRC_SUMS_8(n, 0U), POLARGEN_CRC_SUMS_8(n, POLARGEN_CRC_GET(n##3))                 \
    }

/* In long division, the quotient's bits are the top bits of the remainders along the way. */
#define POLARGEN_CRC_TOPS_4(n)                                                                     \
    (POLARGEN_CRC_TOP(n##0) << 3 | POLARGEN_CRC_TOP(n##1) << 2 | POLARGEN_CRC_TOP(n##2) << 1 |     \
     POLARGEN_CRC_TOP(n##3))
#define POLARGEN_CRC_TOPS_32(n)                                                                    \
    (POLARGEN_CRC_TOPS_4(n##0) << 28 | POLARGEN_CRC_TOPS_4(n##1) << 24 |                           \
     POLARGEN_CRC_TOPS_4(n##2) << 20 | POLARGEN_CRC_TOPS_4(n##3) << 16 |                           \
     POLARGEN_CRC_TOPS_4(n##4) << 12 | POLARGEN_CRC_TOPS_4(n##5) << 8 |                            \
     POLARGEN_CRC_TOPS_4(n##6) << 4 | POLARGEN_CRC_TOPS_4(n##7))

#define POLARGEN_CRC_WIDE(power) ((uint64_t)POLARGEN_CRC_GET(power) << 32)

/* The initializer of a polargen_crc, once its powers are declared. */
#define POLARGEN_CRC_TABLES(name, width)                                                           \
    {                                                                                              \
        {POLARGEN_CRC_SUMS(name##_x32_0), POLARGEN_CRC_SUMS(name##_x32_1),                         \
         POLARGEN_CRC_SUMS(name##_x32_2), POLARGEN_CRC_SUMS(name##_x32_3),                         \
         POLARGEN_CRC_SUMS(name##_x32_4), POLARGEN_CRC_SUMS(name##_x32_5),                         \
         POLARGEN_CRC_SUMS(name##_x32_6), POLARGEN_CRC_SUMS(name##_x32_7)},                        \
            {POLARGEN_CRC_WIDE(name##_x96_00), POLARGEN_CRC_WIDE(name##_x160)},                    \
            {POLARGEN_CRC_TOPS_32(name##_x32_) << 32 | POLARGEN_CRC_TOPS_32(name##_x64_),          \
             POLARGEN_CRC_WIDE(name##_p)},                                                         \
            (width)                                                                                \
    }

#endif
