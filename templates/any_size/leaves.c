/* Turns the LLRs of any SR node into its bits, as signs in `node`, with the kernels of size builds. */
static void decide_in_place(${name}_decoder *d, const ${name}_leaf *leaf, const ${name}_llr *llrs, ${name}_llr *node)
{
    ${name}_llr *const work = $work;
    const size_t size = (size_t)1 << leaf->level;
    const polargen_source source = POLARGEN_SOURCE((uint32_t)1 << leaf->source_level, leaf->frozen);
    if (llrs != node)
        polargen_copy_$llr(node, llrs, size);
//$if has_paths
    if (leaf->repetitions > 0) {
        const polargen_paths paths = {source, (uint16_t)size, leaf->repetitions};
        polargen_paths_$llr(work, node, &paths, d->scratch.single.levels, polargen_score_${metric}_$wide);
        return;
    }
//$end
    polargen_sr_$llr(work, node, size, source);
}

//$if is_uci
/* A parity-check bit is the sum of the message bits a multiple of five before it. So each bit of
 * `cells` sums those at one remainder, here from the `size` bits of u at `first`. */
static void track_parity(${name}_decoder *d, const $word *u, size_t first, size_t size)
{
    for (size_t at = 0; at < size; at += 32) {
        const uint32_t bits = (uint32_t)(u[at / $word_bits] >> at % $word_bits) & low_ones(size);
        uint32_t sums = (bits ^ bits >> 20) & UINT32_C(0xfffff);
        sums ^= sums >> 10;
        sums = ((sums ^ sums >> 5) & 31) << (first + at) % 5;
        d->cells = (uint8_t)(d->cells ^ ((sums | sums >> 5) & 31));
    }
}

//$end
//$if is_small
static void decide(${name}_decoder *d, const ${name}_leaf *leaf, const ${name}_llr *llrs, ${name}_llr *node)
{
//$if is_uci
    const size_t size = (size_t)1 << leaf->level;
    uint32_t *const words = d->scratch.single.words;
    if (leaf->routine == ROUTINE_PARITY_CHECK) {
        *node = (${name}_llr)(d->cells >> leaf->first % 5 & 1 ? -1 : 0);
        return;
    }
//$end
    decide_in_place(d, leaf, llrs, node);
//$if is_uci
    if (leaf->first < d->plan->last_check) {
        polargen_pack_$llr(words, node, size);
        polargen_transform(words, size);
        track_parity(d, words, leaf->first, size);
    }
//$end
}

static void g_after_zeros(const ${name}_llr *llrs, ${name}_llr *node, size_t size)
{
    if (llrs != node)
        polargen_copy_$llr(node, llrs, size);
    polargen_fold_$llr(node, size, size / 2);
}

//$else
/* A leaf that has no codelet. Its bits fill a register at least, as those of a codelet do. */
POLARGEN_NOINLINE void decide_in_loops(${name}_decoder *d, const ${name}_leaf *leaf, const ${name}_llr *llrs, $bit *out)
{
    const size_t size = (size_t)1 << leaf->level;
    ${name}_llr *const node = $work + size;
    uint32_t signs[SET_WORDS];
//$if is_float
    /* F can give -0 here, which the kernels would take for a 1. */
    for (size_t i = 0; i < size; i++)
        node[i] = llrs[i] < 0 || llrs[i] > 0 ? llrs[i] : 0;
    llrs = node;
//$end
    decide_in_place(d, leaf, llrs, node);
    polargen_pack_$llr(signs, node, size);
    for (size_t i = 0; i < size || i < $least_lanes; i++)
        out[i] = ($bit)-set_has(signs, i & (size - 1));
}

//$end
