/* Whether no LLR is NaN or out of range, so that they need not be copied. */
static int is_clean(const ${name}_llr *llr)
{
    const ${bits.type} largest = ${llrs.magnitude_bits}(${llrs.splat}(${largest}.0f));
    ${bits.type} first = largest, second = largest;
#pragma GCC unroll 4
    for (size_t i = 0; i < $n; i += 2 * ${llrs.lanes}) {
        first = ${bits.max}(first, ${llrs.magnitude_bits}(${llrs.load}(llr + i)));
        second = ${bits.max}(second, ${llrs.magnitude_bits}(${llrs.load}(llr + i + ${llrs.lanes})));
    }
    return !${bits.signs}(${bits.less}(largest, ${bits.max}(first, second)));
}

