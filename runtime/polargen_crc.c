/* CRCs over any number of bits: by table everywhere, and by carry-less multiplication on x86.
 * polargen_crc_tables.h says what P, Q and the tables are. */

#include "polargen.h"

/* A section each lets the linker drop what is not used, whatever the compiler's flags. */
#if defined(__GNUC__) && defined(__ELF__)
#define OWN_SECTION(name) __attribute__((section(".rodata." #name)))
#else
#define OWN_SECTION(name)
#endif

#define NAMED_CRC(name, width, polynomial)                                                         \
    POLARGEN_CRC_POWERS(name, width, polynomial);                                                  \
    OWN_SECTION(name) const polargen_crc name = POLARGEN_CRC_TABLES(name, width)

NAMED_CRC(polargen_crc6, 6, 0x61);
NAMED_CRC(polargen_crc11, 11, 0xE21);
NAMED_CRC(polargen_crc16, 16, 0x11021);
NAMED_CRC(polargen_crc24c, 24, 0x1B2B117);

static inline uint32_t load_32(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

/* The bytes that hold 1 to 32 bits, at the top of a word. Overlapping loads save a loop. */
static inline uint32_t load_up_to_32(const uint8_t *bytes, size_t bit_count)
{
    const size_t last = (bit_count - 1) / 8;
    const size_t low = last / 2;
    const size_t high = last - low;
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[low] << (24 - 8 * low) |
           (uint32_t)bytes[high] << (24 - 8 * high) | (uint32_t)bytes[last] << (24 - 8 * last);
}

/* value * x^32 mod P. The eight look-ups do not wait for each other. */
static inline uint32_t times_x32(const polargen_crc *crc, uint32_t value)
{
    const uint32_t(*const t)[16] = crc->nibbles;
    return t[0][value & 15] ^ t[1][value >> 4 & 15] ^ t[2][value >> 8 & 15] ^
           t[3][value >> 12 & 15] ^ t[4][value >> 16 & 15] ^ t[5][value >> 20 & 15] ^
           t[6][value >> 24 & 15] ^ t[7][value >> 28];
}

uint32_t polargen_crc_compute(const polargen_crc *crc, uint32_t start, const uint8_t *bits,
                              size_t bit_count)
{
    uint32_t remainder = start << (32 - crc->width);
    for (; bit_count >= 32; bit_count -= 32, bits += 4) {
        remainder = times_x32(crc, remainder ^ load_32(bits));
    }
    if (bit_count > 0) {
        const uint32_t leaving = (remainder ^ load_up_to_32(bits, bit_count)) >> (32 - bit_count);
        remainder = remainder << bit_count ^ times_x32(crc, leaving);
    }
    return remainder >> (32 - crc->width);
}

#ifdef POLARGEN_HAS_CLMUL

#include <immintrin.h>

#define WITH_CLMUL __attribute__((target("pclmul,avx")))

/* Eight bytes at a time, as decoders store them: a wider load would wait for the stores. */
WITH_CLMUL static inline __m128i load_64(const uint8_t *bytes)
{
    const __m128i reversed = _mm_set_epi8(-1, -1, -1, -1, -1, -1, -1, -1, 0, 1, 2, 3, 4, 5, 6, 7);
    return _mm_shuffle_epi8(_mm_loadl_epi64((const __m128i *)(const void *)bytes), reversed);
}

/* 1 to 63 bits at the top of a word, and zeros below them. */
static inline uint64_t load_up_to_63(const uint8_t *bytes, size_t bit_count)
{
    const size_t last = (bit_count - 1) / 8;
    const uint64_t word = last < 3 ? (uint64_t)load_up_to_32(bytes, bit_count) << 32
                                   : (uint64_t)load_32(bytes) << 32 |
                                         (uint64_t)load_32(bytes + last - 3) << (56 - 8 * last);
    return word & ~(UINT64_MAX >> bit_count);
}

WITH_CLMUL static inline __m128i low_half(uint64_t value)
{
    return _mm_set_epi64x(0, (long long)value);
}

/* value mod Q, in the low half, by Barrett's method. */
WITH_CLMUL static inline __m128i reduce(const polargen_crc *crc, __m128i value)
{
    const __m128i barrett = _mm_loadu_si128((const __m128i *)(const void *)crc->barrett);
    const __m128i quotient = _mm_xor_si128(value, _mm_clmulepi64_si128(value, barrett, 0x01));
    return _mm_xor_si128(value, _mm_clmulepi64_si128(quotient, barrett, 0x11));
}

/* Takes in one or more whole words, keeping 128 bits that are congruent to the remainder. */
WITH_CLMUL static inline __m128i fold(const polargen_crc *crc, __m128i remainder,
                                      const uint8_t *bytes, size_t words)
{
    const __m128i folds = _mm_loadu_si128((const __m128i *)(const void *)crc->folds);
    if (words % 2 == 1) {
        remainder = _mm_slli_si128(_mm_xor_si128(remainder, load_64(bytes)), 8);
    }
    for (size_t i = words % 2; i < words; i += 2) {
        const __m128i sum = _mm_xor_si128(remainder, load_64(bytes + 8 * i));
        const __m128i next = _mm_slli_si128(load_64(bytes + 8 * i + 8), 8);
        remainder = _mm_xor_si128(_mm_xor_si128(next, _mm_clmulepi64_si128(remainder, folds, 0x11)),
                                  _mm_clmulepi64_si128(sum, folds, 0x00));
    }
    return remainder;
}

WITH_CLMUL uint32_t polargen_crc_compute_clmul(const polargen_crc *crc, uint32_t start,
                                               const uint8_t *bits, size_t bit_count)
{
    const size_t words = bit_count / 64;
    const size_t rest = bit_count % 64;
    __m128i remainder = low_half((uint64_t)start << (64 - crc->width));
    if (words > 0) {
        remainder = reduce(crc, fold(crc, remainder, bits, words));
    }
    if (rest > 0) {
        const __m128i sum =
            _mm_xor_si128(remainder, low_half(load_up_to_63(bits + 8 * words, rest)));
        remainder = reduce(crc, _mm_clmulepi64_si128(sum, low_half((uint64_t)1 << rest), 0x00));
    }
    return (uint32_t)_mm_extract_epi32(remainder, 1) >> (32 - crc->width);
}

#endif
