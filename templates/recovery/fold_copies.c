/* Adds up the copies of each bit, in loops that compilers turn into vector code. */
static const ${name}_llr *fold_copies(${name}_decoder *d, const ${name}_llr *llr)
{
    for (size_t first = 0; first < $n; first += 32) {
        $sum_type sums[32];
        size_t at = first + $n;
        for (size_t i = 0; i < 32; i++)
            sums[i] = llr[first + i];
        for (; at + 32 <= $block_llrs; at += $n)
            for (size_t i = 0; i < 32; i++)
                sums[i] = ($sum_type)(sums[i] + llr[at + i]);
//$if has_tail
        if (at < $block_llrs)
            for (size_t i = 0; i < $block_llrs % 32; i++)
                sums[i] = ($sum_type)(sums[i] + llr[at + i]);
//$end
        for (size_t i = 0; i < 32; i++) {
//$if shifts
            $sum_type sum = ($sum_type)((($sum_type)(sums[i] >> ($shift - 1)) + 1) >> 1);
//$else
            $sum_type sum = sums[i];
//$end
            sum = sum < -$largest - 1 ? ($sum_type)(-$largest - 1) : sum;
            d->folded[first + i] = (${name}_llr)(sum > $largest ? ($sum_type)$largest : sum);
        }
    }
    return d->folded;
}

