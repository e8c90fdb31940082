/* What vector extensions cannot say, for AArch64. */

/* The byte of `table` that each index names. */
POLARGEN_INLINE list_bytes16 list_lookup16(list_bytes16 table, list_bytes16 index)
{
    return (list_bytes16)vqtbl1q_u8((uint8x16_t)table, (uint8x16_t)index);
}

/* An index of 16 or more looks up zero as it is. */
POLARGEN_INLINE list_bytes16 list_guard16(list_bytes16 index)
{
    return index;
}

POLARGEN_INLINE list_bytes16 list_twice16(list_bytes16 a)
{
    return a;
}

POLARGEN_INLINE list_bytes16 list_negative16(const list_llr *llrs, size_t count)
{
    (void)count;
//$if int8
    return (list_bytes16)vcltzq_s8(vld1q_s8(llrs));
//$else
    uint16x8_t signs[2];
    LIST_EVERY (i, 2) {
//$if float
        signs[i] = vcombine_u16(vmovn_u32(vcltzq_f32(vld1q_f32(llrs + 8 * i))),
                                vmovn_u32(vcltzq_f32(vld1q_f32(llrs + 8 * i + 4))));
//$else
        signs[i] = vcltzq_s16(vld1q_s16(llrs + 8 * i));
//$end
    }
    return (list_bytes16)vcombine_u8(vmovn_u16(signs[0]), vmovn_u16(signs[1]));
//$end
}

/* LLRs, one to a word. */
POLARGEN_INLINE list_chunk list_widen(const list_llr *llrs)
{
//$if float
    return (list_chunk)vld1q_f32(llrs);
//$else
    return (list_chunk)vmovl_s$llr_bits(vld1_s$llr_bits(llrs));
//$end
}

POLARGEN_INLINE list_chunk list_abs(list_chunk a)
{
    return (list_chunk)vabsq_s$word_bits((int$word_vector)a);
}

POLARGEN_INLINE list_chunk list_min(list_chunk a, list_chunk b)
{
    return (list_chunk)vminq_u$word_bits((uint$word_vector)a, (uint$word_vector)b);
}

POLARGEN_INLINE list_chunk list_max(list_chunk a, list_chunk b)
{
    return (list_chunk)vmaxq_u$word_bits((uint$word_vector)a, (uint$word_vector)b);
}

POLARGEN_INLINE list_chunk list_select(list_chunk mask, list_chunk clear, list_chunk set)
{
    return (list_chunk)vbslq_u8((uint8x16_t)mask, (uint8x16_t)set, (uint8x16_t)clear);
}

POLARGEN_INLINE int list_any(list_chunk a)
{
    return vmaxvq_u32((uint32x4_t)a) != 0;
}
