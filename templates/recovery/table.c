/* Rate recovery: takes each received LLR to its position in the mother code. */
static void recover(${name}_decoder *d, const ${name}_llr *llr, ${name}_llr *channel)
{
//$if repeats
    $sum_type *const sums = d->sums;
    for (size_t i = 0; i < $n; i++)
        sums[i] = 0;
    for (size_t i = 0; i < $block_llrs; i++)
        sums[$positions[i]] = ($sum_type)(sums[$positions[i]] + $cleaned);
    for (size_t i = 0; i < $n; i++)
        channel[i] = $fitted;
//$else
    (void)d;
//$if has_gaps
    for (size_t i = 0; i < $n; i++)
        channel[i] = $gap_value;
//$end
//$if unrolls
#pragma GCC unroll 8
//$end
    for (size_t i = 0; i < $block_llrs; i++)
        channel[$positions[i]] = $cleaned;
//$end
}

