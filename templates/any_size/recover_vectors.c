//$if not is_float
/* Adds up three or more copies of each bit, in loops that compilers turn into vector code. */
static void fold_copies(${name}_llr *circle, const ${name}_plan *plan, const ${name}_llr *llr)
{
    const size_t n = plan->n, e = plan->block_llrs, shift = plan->shift & 7;
    const $sum_type half = ($sum_type)(1 << shift >> 1);
    ${name}_llr last[32] = {0};
    __builtin_memcpy(last, llr + e / 32 * 32, e % 32 * sizeof *llr);
    for (size_t first = 0; first < n; first += 32) {
        $sum_type sums[32];
        ${name}_llr fitted[32];
        size_t at = first + n;
        for (size_t i = 0; i < 32; i++)
            sums[i] = ($sum_type)(half + llr[first + i]);
        for (; at + 32 <= e; at += n)
            for (size_t i = 0; i < 32; i++)
                sums[i] = ($sum_type)(sums[i] + llr[at + i]);
        if (at < e)
            for (size_t i = 0; i < 32; i++)
                sums[i] = ($sum_type)(sums[i] + last[i]);
        for (size_t i = 0; i < 32; i++) {
            $sum_type sum = ($sum_type)(sums[i] >> shift);
            sum = sum < -$largest - 1 ? ($sum_type)(-$largest - 1) : sum;
            fitted[i] = (${name}_llr)(sum > $largest ? ($sum_type)$largest : sum);
        }
        __builtin_memcpy(circle + first, fitted, sizeof fitted);
    }
}

//$end
POLARGEN_INLINE ${wide.type} load_llrs(const ${name}_llr *llr)
{
//$if is_float
    return ${wide.clean}(${wide.load}(llr));
//$else
    return ${wide.load}(llr);
//$end
}

/* Lays the LLRs out as the circle of interleaved sub-blocks. One saturating addition is exact. */
static void fill_circle(${name}_llr *circle, const ${name}_plan *plan, const ${name}_llr *llr)
{
    const size_t n = plan->n, e = plan->block_llrs, once = e < n ? e : n;
    ${name}_llr *const sent = circle + plan->punctured;
//$if not is_float
    if (e > 2 * n) {
        fold_copies(circle, plan, llr);
        return;
    }
//$end
    const ${wide.type} gap = ${wide.splat}(plan->is_shortened ? $largest : 0);
    for (size_t at = 0; at < plan->punctured; at += ${wide.lanes})
        ${wide.store}(circle + at, gap);
//$if is_float
    for (size_t at = 0; at + ${wide.lanes} < once; at += ${wide.lanes})
        ${wide.store}(sent + at, load_llrs(llr + at));
    ${wide.store}(sent + once - ${wide.lanes}, load_llrs(llr + once - ${wide.lanes}));
//$else
    __builtin_memcpy(sent, llr, once * sizeof *llr);
//$end
    for (size_t at = plan->punctured + e; at < n; at += ${wide.lanes})
        ${wide.store}(circle + at, gap);

    size_t at = n;
    for (; at + ${wide.lanes} <= e; at += ${wide.lanes}) {
        ${name}_llr *const sum = circle + (at & (n - 1));
        ${wide.store}(sum, ${wide.add}(${wide.load}(sum), load_llrs(llr + at)));
    }
    if (at < e) {
        ${name}_llr *const sum = circle + (at & (n - 1)), last[${wide.lanes}] = {0};
        __builtin_memcpy(last, llr + at, (e - at) * sizeof *llr);
        ${wide.store}(sum, ${wide.add}(${wide.load}(sum), load_llrs(last)));
    }
}

POLARGEN_INLINE void place_subblocks(${name}_llr *channel, const ${name}_llr *circle, size_t size)
{
#pragma GCC unroll 32
    for (size_t subblock = 0; subblock < 32; subblock++)
        __builtin_memcpy(channel + subblocks[subblock] * size, circle + subblock * size, size * sizeof *circle);
}

/* Makes the LLRs at the root of the tree from those that were received. */
static void recover(${name}_decoder *d, const ${name}_llr *llr, ${name}_llr *channel)
{
    ${name}_llr *const circle = POLARGEN_ALIGNED(d->scratch.recovery.circle);
//$if is_uci
    llr = deinterleave(d, llr);
//$end
    fill_circle(circle, d->plan, llr);
    switch (d->plan->level) {
    $placements
    }
}

