/* What vector extensions cannot say, for x86. */

/* The byte of `table` that each index names, within each 16 bytes. */
POLARGEN_INLINE list_bytes16 list_lookup16(list_bytes16 table, list_bytes16 index)
{
    return (list_bytes16)_mm_shuffle_epi8((__m128i)table, (__m128i)index);
}

/* Makes an index of 16 or more look up zero. */
POLARGEN_INLINE list_bytes16 list_guard16(list_bytes16 index)
{
    return (list_bytes16)_mm_adds_epu8((__m128i)index, _mm_set1_epi8(0x70));
}

POLARGEN_INLINE list_bytes16 list_twice16(list_bytes16 a)
{
    return a;
}

POLARGEN_INLINE list_bytes16 list_negative16(const list_llr *llrs, size_t count)
{
    (void)count;
//$if float
    __m128i signs[4];
    LIST_EVERY (i, 4) {
        signs[i] = _mm_castps_si128(_mm_cmplt_ps(_mm_loadu_ps(llrs + 4 * i), _mm_setzero_ps()));
    }
    return (list_bytes16)_mm_packs_epi16(_mm_packs_epi32(signs[0], signs[1]),
                                         _mm_packs_epi32(signs[2], signs[3]));
//$else
    const __m128i *from = (const __m128i *)(const void *)llrs;
//$if int8
    const __m128i signs = _mm_loadu_si128(from);
//$else
    const __m128i signs = _mm_packs_epi16(_mm_loadu_si128(from), _mm_loadu_si128(from + 1));
//$end
    return (list_bytes16)_mm_cmpgt_epi8(_mm_setzero_si128(), signs);
//$end
}
//$if has_32

POLARGEN_INLINE list_bytes32 list_lookup32(list_bytes32 table, list_bytes32 index)
{
    return (list_bytes32)_mm256_shuffle_epi8((__m256i)table, (__m256i)index);
}

POLARGEN_INLINE list_bytes32 list_guard32(list_bytes32 index)
{
    return (list_bytes32)_mm256_adds_epu8((__m256i)index, _mm256_set1_epi8(0x70));
}

POLARGEN_INLINE list_bytes32 list_twice32(list_bytes16 a)
{
    return (list_bytes32)_mm256_broadcastsi128_si256((__m128i)a);
}

POLARGEN_INLINE list_bytes32 list_negative32(const list_llr *llrs, size_t count)
{
    if (count < 32) {
        return list_twice32(list_negative16(llrs, count));
    }
//$if int8
    const __m256i signs = _mm256_loadu_si256((const __m256i *)(const void *)llrs);
    return (list_bytes32)_mm256_cmpgt_epi8(_mm256_setzero_si256(), signs);
//$else
    const __m256i low = _mm256_castsi128_si256((__m128i)list_negative16(llrs, 16));
    return (list_bytes32)_mm256_inserti128_si256(low, (__m128i)list_negative16(llrs + 16, 16), 1);
//$end
}
//$end

/* LLRs, one to a word. */
POLARGEN_INLINE list_chunk list_widen(const list_llr *llrs)
{
//$if float
    return (list_chunk)${mm}_loadu_ps(llrs);
//$else
    return (list_chunk)${mm}_cvtepi${llr_bits}_epi$word_bits(
        _mm_load${half_load}((const __m128i *)(const void *)llrs));
//$end
}

POLARGEN_INLINE list_chunk list_abs(list_chunk a)
{
    return (list_chunk)${mm}_abs_epi$word_bits(($M)a);
}

POLARGEN_INLINE list_chunk list_min(list_chunk a, list_chunk b)
{
    return (list_chunk)${mm}_min_epu$word_bits(($M)a, ($M)b);
}

POLARGEN_INLINE list_chunk list_max(list_chunk a, list_chunk b)
{
    return (list_chunk)${mm}_max_epu$word_bits(($M)a, ($M)b);
}

POLARGEN_INLINE list_chunk list_select(list_chunk mask, list_chunk clear, list_chunk set)
{
    return (list_chunk)${mm}_blendv_epi8(($M)clear, ($M)set, ($M)mask);
}

POLARGEN_INLINE int list_any(list_chunk a)
{
    return !${mm}_testz_si$chunk_bits(($M)a, ($M)a);
}
//$if wide_chunks

POLARGEN_INLINE list_chunk list_swap_halves(list_chunk a)
{
    return (list_chunk)_mm256_permute2x128_si256((__m256i)a, (__m256i)a, 1);
}
//$end
//$if row_in_register

/* Gives each of eight 32-bit lanes the value of the lane that `from` names. */
POLARGEN_INLINE list_bytes32 list_permute(list_bytes32 row, list_bytes32 from)
{
    return (list_bytes32)_mm256_permutevar8x32_epi32((__m256i)row, (__m256i)from);
}
//$end
