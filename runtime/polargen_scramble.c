/* The Gold sequence of 3GPP TS 38.211, section 5.2.1, 64 bits at a time.
 *
 * It is the XOR of two shift registers' sequences. A register's polynomial P says that x(n + 31) is
 * the XOR of x(n + i) over its low terms i. More generally, x(n + d) is that XOR over the terms of
 * D^d mod P, which is how we reach any place without passing those before it. */

#include "polargen_vectorize.h"

#include "polargen.h"

enum { X1, X2 };

#define LOW_31 UINT32_C(0x7FFFFFFF)
#define X1_AT_1600 UINT32_C(0x5E485840) /* x1(1600) to x1(1630) */

/* 64 bits of each register's sequence, the next in the lowest place. */
typedef struct {
    uint64_t x1, x2;
} sequence;

/* 64 bits of the sequence from the first 31. Bit n of the feedback is x(n + 31). */
static inline uint64_t feedback(int which, uint64_t x)
{
    return x ^ x >> 3 ^ (which == X1 ? 0 : x >> 1 ^ x >> 2);
}

static inline uint64_t extended(int which, uint32_t state)
{
    const uint64_t x = state | (feedback(which, state) & 0xFFFFFFF) << 31;
    return x | feedback(which, x) >> 28 << 59;
}

/* The 64 bits that lie d places on, where `power` is D^d mod P. */
static inline uint64_t jumped(int which, uint64_t x, uint32_t power)
{
    uint64_t state = 0;
    for (; power != 0; power >>= 1, x >>= 1) {
        state ^= x & (0 - (uint64_t)(power & 1));
    }
    return extended(which, (uint32_t)state & LOW_31);
}

/* The square of a polynomial has the same terms at twice their degrees. */
static inline uint64_t squared(uint64_t x)
{
    x = (x | x << 16) & UINT64_C(0x0000FFFF0000FFFF);
    x = (x | x << 8) & UINT64_C(0x00FF00FF00FF00FF);
    x = (x | x << 4) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    x = (x | x << 2) & UINT64_C(0x3333333333333333);
    return (x | x << 1) & UINT64_C(0x5555555555555555);
}

/* Replaces D^31 by P's low terms. Twice is enough for any product. */
static inline uint64_t folded(int which, uint64_t x)
{
    const uint64_t high = x >> 31;
    return (x & LOW_31) ^ high ^ high << 3 ^ (which == X1 ? 0 : high << 1 ^ high << 2);
}

/* D^distance mod P, by squaring. */
static inline uint32_t power_of(int which, uint32_t distance)
{
    unsigned place = 0;
    while (distance >> place > 30) {
        place++;
    }
    uint64_t power = (uint64_t)1 << (distance >> place);
    while (place-- > 0) {
        power = folded(which, folded(which, squared(power) << (distance >> place & 1)));
    }
    return (uint32_t)power;
}

static inline sequence start(uint32_t c_init)
{
    const uint64_t x = extended(X2, c_init & LOW_31);
    const uint64_t at_1600 = x >> 1 ^ x >> 2 ^ x >> 3 ^ x >> 8 ^ x >> 12 ^ x >> 16 ^ x >> 19 ^
                             x >> 20 ^ x >> 23; /* the terms of D^1600 mod P */
    const sequence c = {extended(X1, X1_AT_1600), extended(X2, (uint32_t)at_1600 & LOW_31)};
    return c;
}

static sequence start_at(uint32_t c_init, uint32_t offset)
{
    sequence c = start(c_init);
    if (offset != 0) {
        c.x1 = jumped(X1, c.x1, power_of(X1, offset));
        c.x2 = jumped(X2, c.x2, power_of(X2, offset));
    }
    return c;
}

/* By the square of P, x(n + 64) is x(n + 2) ^ x(n + 8), and for x2 also x(n + 4) ^ x(n + 6). The
 * top eight new bits thus need the lowest eight. */
static inline uint64_t next_word(sequence *c)
{
    const uint64_t word = c->x1 ^ c->x2;
    const uint64_t x1 = c->x1 >> 2 ^ c->x1 >> 8;
    const uint64_t old_pairs = c->x2 >> 2 ^ c->x2 >> 4;
    const uint64_t x2 = old_pairs ^ old_pairs >> 4;
    const uint64_t new_pairs = x2 << 56 ^ x2 << 58;
    c->x1 = x1 ^ x1 << 56 ^ x1 << 62;
    c->x2 = x2 ^ new_pairs ^ new_pairs << 4;
    return word;
}

/* Each of these negates up to 16 LLRs. A table stands for 1 << i, which few vectors can shift. */
static const uint16_t places[16] = {0x1,   0x2,   0x4,   0x8,   0x10,   0x20,   0x40,   0x80,
                                    0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000, 0x4000, 0x8000};

static inline void flip_int8(int8_t *llrs, size_t count, uint16_t bits)
{
    for (size_t i = 0; i < count; i++) {
        const int8_t llr = (int8_t)(llrs[i] < -INT8_MAX ? -INT8_MAX : llrs[i]);
        llrs[i] = (int8_t)(bits & places[i] ? -llr : llr);
    }
}

static inline void flip_int16(int16_t *llrs, size_t count, uint16_t bits)
{
    for (size_t i = 0; i < count; i++) {
        const int16_t llr = (int16_t)(llrs[i] < -INT16_MAX ? -INT16_MAX : llrs[i]);
        llrs[i] = (int16_t)(bits & places[i] ? -llr : llr);
    }
}

static inline void flip_float(float *llrs, size_t count, uint16_t bits)
{
    for (size_t i = 0; i < count; i++) {
        llrs[i] = bits & places[i] ? -llrs[i] : llrs[i];
    }
}

/* No plain loop makes a compiler spread 32 bits over 32 bytes by one shuffle. */
#if defined(__AVX2__) && (defined(__clang__) || __GNUC__ >= 12)

typedef int8_t int8_vector __attribute__((vector_size(32), aligned(1), may_alias));
typedef uint32_t word_vector __attribute__((vector_size(32)));

#define EIGHT(byte) byte, byte, byte, byte, byte, byte, byte, byte
#define PLACES 1, 2, 4, 8, 16, 32, 64, INT8_MIN

static inline void flip_32_int8(int8_t *llrs, uint32_t bits)
{
    const int8_vector lane_places = {PLACES, PLACES, PLACES, PLACES};
    const word_vector words = {EIGHT(bits)};
    const int8_vector bytes = __builtin_shufflevector((int8_vector)words, (int8_vector)words,
                                                      EIGHT(0), EIGHT(1), EIGHT(18), EIGHT(19));
    const int8_vector flips = (bytes & lane_places) == lane_places;
    const int8_vector llr = *(int8_vector *)llrs - (*(int8_vector *)llrs == INT8_MIN);
    *(int8_vector *)llrs = (llr ^ flips) - flips;
}

#else
#define flip_32_int8(llrs, bits) FLIP_32(flip_int8, llrs, bits)
#endif

#define FLIP_32(flip, llrs, bits)                                                                  \
    (flip(llrs, 16, (uint16_t)(bits)), flip((llrs) + 16, 16, (uint16_t)((bits) >> 16)))
#define flip_32_int16(llrs, bits) FLIP_32(flip_int16, llrs, bits)
#define flip_32_float(llrs, bits) FLIP_32(flip_float, llrs, bits)

#define DEFINE_DESCRAMBLE(kind, type)                                                              \
    void polargen_##kind##_descramble(type llrs[], size_t count, uint32_t c_init, uint32_t offset) \
    {                                                                                              \
        sequence c = start_at(c_init, offset);                                                     \
        uint64_t word = next_word(&c);                                                             \
        for (; count >= 64; count -= 64, llrs += 64, word = next_word(&c)) {                       \
            flip_32_##kind(llrs, (uint32_t)word);                                                  \
            flip_32_##kind(llrs + 32, (uint32_t)(word >> 32));                                     \
        }                                                                                          \
        for (; count >= 16; count -= 16, llrs += 16, word >>= 16) {                                \
            flip_##kind(llrs, 16, (uint16_t)word);                                                 \
        }                                                                                          \
        flip_##kind(llrs, count, (uint16_t)word);                                                  \
    }

DEFINE_DESCRAMBLE(int8, int8_t)
DEFINE_DESCRAMBLE(int16, int16_t)
DEFINE_DESCRAMBLE(float, float)

void polargen_scramble(uint8_t *bits, size_t bit_count, uint32_t c_init, uint32_t offset)
{
    sequence c = start_at(c_init, offset);
    uint64_t word = 0;
    for (size_t i = 0; i < bit_count; i++, word >>= 1) {
        word = i % 64 == 0 ? next_word(&c) : word;
        bits[i / 8] ^= (uint8_t)((word & 1) << (7 - i % 8));
    }
}
