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
