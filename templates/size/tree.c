/* The walk down the tree, for $type. */

//$if has_vectors
/* Counts are powers of two, so a pass is either all vectors or all scalars. */
#define $PASS(name, count, arguments) \
    ((count) >= ${vector.lanes} ? pass_##name##_${vector.id} arguments : pass_##name##_${scalar.id} arguments)
//$else
#define $PASS(name, count, arguments) pass_##name##_${scalar.id} arguments
//$end

//$kernel polargen_f_$type
POLARGEN_KERNEL(void polargen_f_$type($llr work[], const $llr llrs[], size_t half))
{
    $PASS(f, half, (work + half, llrs, half));
}

//$kernel polargen_g_$type
POLARGEN_KERNEL(void polargen_g_$type(const $llr work[], $llr node[], const $llr llrs[], size_t half))
{
    $PASS(g, half, (work + half, node, llrs, half, 0));
}

//$kernel polargen_combine_$type
POLARGEN_KERNEL(void polargen_combine_$type($llr node[], size_t half))
{
    $PASS(combine, half, (node, half));
}

//$kernel polargen_copy_$type
POLARGEN_KERNEL(void polargen_copy_$type($llr node[], const $llr llrs[], size_t size))
{
    for (size_t i = 0; i < size; i++) {
        node[i] = llrs[i];
    }
}

//$kernel polargen_fold_$type
POLARGEN_KERNEL(void polargen_fold_$type($llr node[], size_t size, size_t rest))
{
    for (size_t half = size / 2; half >= rest; half /= 2) {
        node = $PASS(fold, half, (node, half));
    }
}

//$kernel polargen_unfold_$type
/* `ones` is the sum of the sizes of the left halves whose bits are all 1. */
POLARGEN_KERNEL(void polargen_unfold_$type($llr node[], size_t size, size_t rest, size_t ones))
{
    for (size_t half = rest; half < size; half *= 2) {
        const $llr bit = ($llr)(ones & half ? -1 : 0);
        $llr *const left = node + size - 2 * half;
        $PASS(unfold, half, (left, half, bit));
    }
}

//$kernel polargen_wagner_$type
/* Plain SC down the left edge, where every right child is Rate-1. That is Wagner decoding. */
POLARGEN_KERNEL(void polargen_wagner_$type($llr work[], $llr node[], size_t size, size_t frozen))
{
    /* The descent stops at a REP, or at the parent of a Rate-0. */
    $llr *lowest = node;
    size_t half = size;
    while (half > 2 * frozen) {
        half /= 2;
        polargen_f_$type(work, lowest, half);
        lowest = work + half;
    }
    if (half == 2) { /* the commonest end, without two calls */
        lowest[0] = lowest[1] = ($llr)${scalar.add}(lowest[1], lowest[0]);
    } else {
        polargen_fold_$type(lowest, half, half - frozen);
        polargen_unfold_$type(lowest, half, half - frozen, 0);
    }
    for (; half < size; half *= 2) {
        $llr *const parent = 2 * half == size ? node : work + 2 * half;
        $PASS(g, half, (work + half, parent, parent, half, 1));
    }
}

//$define decode_source_$type
POLARGEN_INLINE void decode_source_$type($llr work[], $llr node[], size_t size, size_t frozen)
{
    if (frozen == size) {
        node[size - 1] = 0;
        polargen_unfold_$type(node, size, 1, 0);
    } else if (frozen > 0) {
        polargen_wagner_$type(work, node, size, frozen);
    }
}

//$kernel polargen_sr_$type
POLARGEN_KERNEL(void polargen_sr_$type($llr work[], $llr node[], size_t size, polargen_source source))
{
    const size_t rest = POLARGEN_SOURCE_SIZE(source);
    polargen_fold_$type(node, size, rest);
    decode_source_$type(work, node + size - rest, rest, POLARGEN_SOURCE_FROZEN(source));
    polargen_unfold_$type(node, size, rest, 0);
}

//$kernel polargen_f2_$type
/* A merged operation saves a call in each decoder, and shares the loops above. */
POLARGEN_KERNEL(void polargen_f2_$type($llr work[], const $llr llrs[], size_t half))
{
    polargen_f_$type(work, llrs, half);
    polargen_f_$type(work, work + half, half / 2);
}

//$kernel polargen_g_f_$type
POLARGEN_KERNEL(void polargen_g_f_$type($llr work[], $llr node[], const $llr llrs[], size_t half))
{
    polargen_g_$type(work, node, llrs, half);
    polargen_f_$type(work, node + half, half / 2);
}

//$kernel polargen_g_spc_$type
POLARGEN_KERNEL(void polargen_g_spc_$type($llr work[], $llr node[], const $llr llrs[], size_t half))
{
    polargen_g_$type(work, node, llrs, half);
    polargen_wagner_$type(work, node + half, half, 1);
}
