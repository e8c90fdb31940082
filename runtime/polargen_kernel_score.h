/* POLARGEN_SCORE_KERNELS, written once for int32 and float. */

#include "polargen_kernel_tree.h"

void KERNEL(follow)(llr levels[], size_t half, size_t rest, size_t path)
{
    for (; half >= rest; half /= 2) {
        const llr bit = path & half ? -1 : 0;
        llr *level = levels + half;
        const llr *const end = level + half;
        if (fills_lanes(half)) {
            do {
                const lanes lo = lanes_load(level + half), hi = lanes_load(level + 2 * half);
                lanes_store(level, lanes_g(lo, hi, lanes_splat(bit)));
            } while ((level += LANES) != end);
        } else {
            do {
                *level = scalar_g(level[half], level[2 * half], bit);
            } while (++level != end);
        }
    }
}

/* NOLINTNEXTLINE(readability-non-const-parameter): floats write to `work` */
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
        decode_source(work, node, size, frozen);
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
