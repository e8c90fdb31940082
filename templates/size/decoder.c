/* What needs the decoder's own LLR type. */

//$kernel polargen_paths_$type
/* Counts through the paths, so that neighbours share their upper levels and a tie goes to the
 * first. The best bits so far wait in `work`. */
POLARGEN_KERNEL(void polargen_paths_$type($llr work[], $llr node[], const polargen_paths *paths,
                                          $wide levels[], polargen_scorer_$wide_type score))
{
    const size_t size = paths->size, rest = POLARGEN_SOURCE_SIZE(paths->source);
    const size_t all = paths->repetitions;
    size_t top = size;
    while (top > all) {
        top /= 2;
    }
    polargen_fold_$type(node, size, 2 * top);

    $wide best_metric = 0;
    size_t path = 0, best_path = 0, changed = top;
    do {
        if (changed == top) { /* G below the first REP takes the LLRs into the wide type */
            const $llr *llrs = node + size - 2 * top, *const end = llrs + top;
            const $wide sign = path & top ? -1 : 1;
            $wide *level = levels + top;
            do {
                *level++ = llrs[top] + sign * *llrs;
            } while (++llrs != end);
            changed /= 2;
        }
        polargen_follow_$wide_type(levels, changed, rest, path);
        const $wide metric = score(levels, levels + rest, paths->source);
        if (path == 0 || metric > best_metric) {
            best_metric = metric;
            best_path = path;
            for (size_t i = 0; i < rest; i++) {
//$if is_float
                work[i] = levels[rest + i];
//$else
                work[i] = ($llr)(levels[rest + i] < 0 ? -1 : 0);
//$end
            }
        }
        path = (path - all) & all;
        changed = path & (0 - path);
    } while (path != 0);

    polargen_copy_$type(node + size - rest, work, rest);
    polargen_unfold_$type(node, size, rest, best_path);
}

//$if not is_float
//$kernel polargen_ml_paths_$type
/* Integers add exactly, so one Hadamard transform gives every path's source. Path 0 ends up last. */
POLARGEN_KERNEL(void polargen_ml_paths_$type($llr work[], $llr node[], const polargen_paths *paths, $wide sums[]))
{
    const size_t size = paths->size, rest = POLARGEN_SOURCE_SIZE(paths->source);
    const size_t span = paths->repetitions + rest, top = span / 2;
    const int is_spc = POLARGEN_SOURCE_FROZEN(paths->source) > 0;
    polargen_fold_$type(node, size, span);
    const $llr *llrs = node + size - span;
    $wide *sum = sums;
    do {
        const $wide lo = llrs[0], hi = llrs[top];
        sum[top] = hi + lo;
        *sum++ = hi - lo;
    } while (++llrs != node + size - top);
    polargen_hadamard_$wide_type(sums, span, top / 2, rest);
    const $wide *const best = polargen_best_source_$wide_type(sums, span, rest, is_spc ? -1 : 0);

    /* Its decisions depend only on the signs, and on which magnitudes are the least. */
    $wide least = INT32_MAX;
    for (size_t i = 0; i < rest; i++) {
        const $wide magnitude = best[i] < 0 ? -best[i] : best[i];
        least = magnitude < least ? magnitude : least;
    }
    $llr *const source = node + size - rest;
    for (size_t i = 0; i < rest; i++) {
        const $wide llr = best[i];
        source[i] = ($llr)(llr > least ? 2 : llr < -least ? -2 : (llr > 0) - (llr < 0));
    }
    if (is_spc) {
        polargen_wagner_$type(work, source, rest, 1);
    }
    polargen_unfold_$type(node, size, rest, (size_t)(sums + span - best) - rest);
}

//$end
//$kernel polargen_pc_$type
POLARGEN_KERNEL(void polargen_pc_$type(const $llr work[], $llr node[], const uint16_t *places, size_t count))
{
    ${scalar.type} bit = 0;
    for (size_t i = 0; i < count; i++) {
        bit = ${scalar.xor_signs}(bit, work[places[i]]);
    }
    ${scalar.store}(node, bit);
}

//$kernel polargen_above_$type
POLARGEN_KERNEL(int polargen_above_$type(const $llr llrs[], size_t size, $llr threshold))
{
    return $PASS(above, size, (llrs, size, threshold));
}

//$kernel polargen_pack_$type
POLARGEN_KERNEL(void polargen_pack_$type(uint32_t *words, const $llr node[], size_t size))
{
    const size_t count = size < 32 ? size : 32;
    for (const $llr *const end = node + size; node != end; node += count) {
        *words++ = $PASS(pack, count, (node, count));
    }
}
