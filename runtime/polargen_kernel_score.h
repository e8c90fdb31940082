/* POLARGEN_SCORE_KERNELS, written once for int32 and float. */

#include "polargen_kernel_tree.h"

llr KERNEL(magnitude)(llr work[], const llr llrs[], size_t size)
{
#if LLR_INTEGER_BITS == 0
    /* Floats must be added in the order of a fold. */
    for (size_t i = 0; i < size; i++) {
        work[i] = llrs[i] < 0 ? -llrs[i] : llrs[i];
    }
    KERNEL(fold)(work, size, 1);
    return work[size - 1];
#else
    const llr *const end = llrs + size;
    llr sum = 0;
    (void)work;
    do {
        sum += *llrs < 0 ? -*llrs : *llrs;
    } while (++llrs != end);
    return sum;
#endif
}

/* The correlation of a node's bits with its LLRs is that of its rightmost leaf, whose LLRs G has
 * turned by all the bits before it. */
llr KERNEL(score_ml)(llr work[], llr node[], polargen_source source)
{
    const size_t size = POLARGEN_SOURCE_SIZE(source), frozen = POLARGEN_SOURCE_FROZEN(source);
    if (frozen == size) {
        KERNEL(fold)(node, size, 1);
        const llr sum = node[size - 1];
        decode_repetition(node, size, frozen);
        return sum;
    }
    decode_source(work, node, size, frozen);
    const size_t leaf = frozen == 0 ? size : size / 2;
    return KERNEL(magnitude)(work, node + size - leaf, leaf);
}

llr KERNEL(score_magnitude)(llr work[], llr node[], polargen_source source)
{
    const size_t size = POLARGEN_SOURCE_SIZE(source);
    const llr sum = KERNEL(magnitude)(work, node, size);
    decode_source(work, node, size, POLARGEN_SOURCE_FROZEN(source));
    return sum;
}
