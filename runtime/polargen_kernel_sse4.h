/* Lanes for x86. They stay at 128 bits under AVX, since most nodes are too narrow for more. */

#include <smmintrin.h>

#if LLR_INTEGER_BITS == 0

typedef __m128 lanes;
#define lanes_load _mm_loadu_ps
#define lanes_store _mm_storeu_ps
#define lanes_splat _mm_set1_ps
#define lanes_add _mm_add_ps
#define lanes_subtract _mm_sub_ps
#define lanes_xor _mm_xor_ps
#define lanes_min _mm_min_ps
#define lanes_max _mm_max_ps
#define lanes_by_sign _mm_blendv_ps
#define lanes_bits(a) ((uint32_t)_mm_movemask_ps(a))

#else

typedef __m128i lanes;
#define lanes_load(from) _mm_loadu_si128((const __m128i *)(const void *)(from))
#define lanes_store(to, value) _mm_storeu_si128((__m128i *)(void *)(to), value)
#define lanes_xor _mm_xor_si128

#if LLR_INTEGER_BITS == 8
#define lanes_splat(value) _mm_set1_epi8((char)(value))
#define lanes_add _mm_adds_epi8
#define lanes_subtract _mm_subs_epi8
#define lanes_min _mm_min_epi8
#define lanes_max _mm_max_epi8
#define lanes_by_sign _mm_blendv_epi8
#define lanes_bits(a) ((uint32_t)_mm_movemask_epi8(a))
#elif LLR_INTEGER_BITS == 16
#define lanes_splat _mm_set1_epi16
#define lanes_add _mm_adds_epi16
#define lanes_subtract _mm_subs_epi16
#define lanes_min _mm_min_epi16
#define lanes_max _mm_max_epi16
#define lanes_by_sign(plus, minus, signs) _mm_blendv_epi8(plus, minus, _mm_srai_epi16(signs, 15))
#define lanes_bits(a) ((uint32_t)_mm_movemask_epi8(_mm_packs_epi16(a, _mm_setzero_si128())))
#else
#define lanes_splat _mm_set1_epi32
#define lanes_add _mm_add_epi32
#define lanes_subtract _mm_sub_epi32
#define lanes_min _mm_min_epi32
#define lanes_max _mm_max_epi32
#define lanes_by_sign(plus, minus, signs) _mm_blendv_epi8(plus, minus, _mm_srai_epi32(signs, 31))
#define lanes_bits(a) ((uint32_t)_mm_movemask_ps(_mm_castsi128_ps(a)))
#endif

#endif

PRIMITIVE lanes lanes_f(lanes a, lanes b)
{
    return lanes_max(lanes_min(a, b), lanes_subtract(lanes_splat(0), lanes_max(a, b)));
}

PRIMITIVE lanes lanes_g(lanes lo, lanes hi, lanes left)
{
    return lanes_by_sign(lanes_add(hi, lo), lanes_subtract(hi, lo), left);
}
