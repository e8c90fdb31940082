/* Rate recovery. A place is where a position of x stands in the circle of interleaved sub-blocks. */
static void recover(${name}_decoder *d, const ${name}_llr *llr, ${name}_llr *channel)
{
    const ${name}_plan *const plan = d->plan;
    const size_t n = plan->n, e = plan->block_llrs, size = n / 32, punctured = plan->punctured;
    const ${name}_llr gap = plan->is_shortened ? $largest : 0;
//$if is_uci
    /* The channel interleaver: a triangle that was written by rows and read by columns. */
    $sum_type *const sums = d->scratch.recovery.sums;
    const size_t side = plan->triangle_side;
    for (size_t place = 0; place < n; place++)
        sums[place] = 0;
    for (size_t column = 0; column < side; column++)
        for (size_t at = column, length = side; length > column && at < e; at += length--, llr++)
            sums[at & (n - 1)] = ($sum_type)(sums[at & (n - 1)] + $cleaned);
//$end
    for (size_t subblock = 0, place = 0; subblock < 32; subblock++) {
        ${name}_llr *out = channel + subblocks[subblock] * size;
        for (const size_t end = place + size; place < end; place++) {
            const size_t sent = place - punctured; /* wraps around, if it was not */
            if (sent >= e) {
                *out++ = gap;
                continue;
            }
//$if is_uci
            const $sum_type sum = sums[sent];
//$else
            $sum_type sum = 0;
            for (size_t at = sent; at < e; at += n)
                sum = ($sum_type)(sum + $cleaned_copy);
//$end
            *out++ = $fitted;
        }
    }
}

