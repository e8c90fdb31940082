/* The paths of an SR node, in the type in which they are compared. No int32 sum can overflow: the
 * largest is of 32768 int16 LLRs. */

//$kernel polargen_follow_$type
POLARGEN_KERNEL(void polargen_follow_$type($llr levels[], size_t half, size_t rest, size_t path))
{
    for (; half >= rest; half /= 2) {
        const $llr bit = path & half ? -1 : 0;
        $PASS(g_of_bit, half, (levels + half, half, bit));
    }
}

//$kernel polargen_magnitude_$type
POLARGEN_KERNEL($llr polargen_magnitude_$type($llr work[], const $llr llrs[], size_t size))
{
//$if is_float
    /* Floats must be added in the order of a fold. */
    for (size_t i = 0; i < size; i++) {
        work[i] = llrs[i] < 0 ? -llrs[i] : llrs[i];
    }
    polargen_fold_$type(work, size, 1);
    return work[size - 1];
//$else
    const $llr *const end = llrs + size;
    $llr sum = 0;
    (void)work;
    do {
        sum += *llrs < 0 ? -*llrs : *llrs;
    } while (++llrs != end);
    return sum;
//$end
}

//$kernel polargen_score_ml_$type
/* The correlation of a node's bits with its LLRs is that of its rightmost leaf, whose LLRs G has
 * turned by all the bits before it. */
POLARGEN_KERNEL($llr polargen_score_ml_$type($llr work[], $llr node[], polargen_source source))
{
    const size_t size = POLARGEN_SOURCE_SIZE(source), frozen = POLARGEN_SOURCE_FROZEN(source);
    if (frozen == size) {
        polargen_fold_$type(node, size, 1);
        const $llr sum = node[size - 1];
        decode_source_$type(work, node, size, frozen);
        return sum;
    }
    decode_source_$type(work, node, size, frozen);
    const size_t leaf = frozen == 0 ? size : size / 2;
    return polargen_magnitude_$type(work, node + size - leaf, leaf);
}

//$kernel polargen_score_magnitude_$type
POLARGEN_KERNEL($llr polargen_score_magnitude_$type($llr work[], $llr node[], polargen_source source))
{
    const size_t size = POLARGEN_SOURCE_SIZE(source);
    const $llr sum = polargen_magnitude_$type(work, node, size);
    decode_source_$type(work, node, size, POLARGEN_SOURCE_FROZEN(source));
    return sum;
}
//$if not is_float

//$kernel polargen_hadamard_$type
POLARGEN_KERNEL(void polargen_hadamard_$type($llr sums[], size_t count, size_t half, size_t rest))
{
    for (; half >= rest; half /= 2) {
        $llr *lower = sums;
        do {
            $llr *const middle = lower + half, *upper = middle;
            do {
                const $llr lo = *lower, hi = *upper;
                *lower++ = hi - lo;
                *upper++ = hi + lo;
            } while (lower != middle);
            lower = upper;
        } while (lower != sums + count);
    }
}

//$kernel polargen_best_source_$type
/* A Rate-1 source correlates by the sum of its magnitudes. An SPC source whose signs are odd loses twice
 * the least of them. */
POLARGEN_KERNEL(const $llr *polargen_best_source_$type(const $llr sums[], size_t count, size_t rest, $llr spc_mask))
{
    const $llr *at = sums, *const end = sums + count, *best = sums;
    $llr best_metric = 0;
    do {
        const $llr *const source = at;
        $llr metric = 0, odd = 0, least = INT32_MAX;
        do {
            const $llr sign = *at < 0 ? -1 : 0, magnitude = (*at ^ sign) - sign;
            metric += magnitude;
            odd ^= sign;
            least = magnitude < least ? magnitude : least;
        } while (++at != source + rest);
        metric -= 2 * (least & odd & spc_mask);
        if (metric >= best_metric) {
            best = source;
            best_metric = metric;
        }
    } while (at != end);
    return best;
}
//$end
