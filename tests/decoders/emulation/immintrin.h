/* Stands in for the compiler's <immintrin.h> on a processor that lacks a target's instructions.
 *
 * The command line defines the target's feature macros, to get past the decoder's check. SIMDe does
 * nearly all the work in plain C; the rest of this file is what it lacks or gets wrong. */

#ifndef EMULATED_IMMINTRIN_H
#define EMULATED_IMMINTRIN_H

#define SIMDE_NO_NATIVE
#define SIMDE_ENABLE_NATIVE_ALIASES

#include <simde/simde-common.h>

/* Forced inlining would make every compile many times longer, and SIMDe lets signed lanes wrap. */
#undef SIMDE_FUNCTION_ATTRIBUTES
#undef SIMDE_HUGE_FUNCTION_ATTRIBUTES
#define SIMDE_HUGE_FUNCTION_ATTRIBUTES SIMDE_FUNCTION_ATTRIBUTES
#define SIMDE_FUNCTION_ATTRIBUTES static inline __attribute__((no_sanitize("undefined")))

#include <simde/x86/avx512.h>
#include <simde/x86/gfni.h>
#include <stdint.h>

typedef union {
    __m512i whole;
    __m128i quarters[4];
    __m256i halves[2];
} emulated_parts;

static inline __m512i _mm512_shuffle_i64x2(__m512i a, __m512i b, int order)
{
    const emulated_parts sources[2] = {{a}, {b}};
    emulated_parts result;
    for (int i = 0; i < 4; i++) {
        result.quarters[i] = sources[i / 2].quarters[order >> 2 * i & 3];
    }
    return result.whole;
}

static inline __m512i _mm512_srai_epi32(__m512i a, int shift)
{
    emulated_parts parts = {a};
    for (int i = 0; i < 2; i++) {
        parts.halves[i] = _mm256_sra_epi32(parts.halves[i], _mm_cvtsi32_si128(shift));
    }
    return parts.whole;
}

static inline __m512i _mm512_cvtepi16_epi32(__m256i a)
{
    emulated_parts result;
    result.halves[0] = _mm256_cvtepi16_epi32(_mm256_castsi256_si128(a));
    result.halves[1] = _mm256_cvtepi16_epi32(_mm256_extracti128_si256(a, 1));
    return result.whole;
}

static inline uint32_t _mm512_cmpgt_epi16_mask(__m512i a, __m512i b)
{
    return _mm512_movepi16_mask(_mm512_subs_epi16(b, a));
}

static inline __m512i _mm512_mask_subs_epi16(__m512i others, uint32_t mask, __m512i a, __m512i b)
{
    return _mm512_mask_blend_epi16(mask, others, _mm512_subs_epi16(a, b));
}

/* SIMDe 0.7.4 answers 1 if either half is clear. */
#undef _mm_testz_si128
#undef _mm256_testz_si256

static inline int _mm_testz_si128(__m128i a, __m128i b)
{
    return _mm_movemask_epi8(_mm_cmpeq_epi8(a & b, _mm_setzero_si128())) == 0xFFFF;
}

static inline int _mm256_testz_si256(__m256i a, __m256i b)
{
    return _mm256_movemask_epi8(_mm256_cmpeq_epi8(a & b, _mm256_setzero_si256())) == -1;
}

/* SIMDe has these, as 256 cases each, which take longer to compile than most decoders. */
#define EMULATED_TERNARY_LOGIC(name, type)                                                         \
    static inline type name(type a, type b, type c, int table)                                     \
    {                                                                                              \
        type result = a ^ a;                                                                       \
        for (int row = 0; row < 8; row++) {                                                        \
            if (table >> row & 1) {                                                                \
                result |= (row & 4 ? a : ~a) & (row & 2 ? b : ~b) & (row & 1 ? c : ~c);            \
            }                                                                                      \
        }                                                                                          \
        return result;                                                                             \
    }

#undef _mm_ternarylogic_epi32
#undef _mm256_ternarylogic_epi32
#undef _mm512_ternarylogic_epi32
EMULATED_TERNARY_LOGIC(_mm_ternarylogic_epi32, __m128i)
EMULATED_TERNARY_LOGIC(_mm256_ternarylogic_epi32, __m256i)
EMULATED_TERNARY_LOGIC(_mm512_ternarylogic_epi32, __m512i)

static inline uint64_t _pext_u64(uint64_t value, uint64_t mask)
{
    uint64_t packed = 0;
    for (int bit = 63; bit >= 0; bit--) {
        if (mask >> bit & 1) {
            packed = packed << 1 | (value >> bit & 1);
        }
    }
    return packed;
}

static inline uint64_t _pdep_u64(uint64_t packed, uint64_t mask)
{
    uint64_t value = 0;
    for (int bit = 0; bit < 64; bit++) {
        if (mask >> bit & 1) {
            value |= (packed & 1) << bit;
            packed >>= 1;
        }
    }
    return value;
}

#endif
