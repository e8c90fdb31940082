/* POLARGEN_DECODER_KERNELS, written once for all LLR types. */

#include "polargen_kernel_tree.h"

/* G below a path's first REP, which takes its LLRs into the wide type. */
static void widen(wide level[], const llr llrs[], size_t half, wide sign)
{
    const llr *const end = llrs + half;
    do {
        *level++ = llrs[half] + sign * *llrs;
    } while (++llrs != end);
}

/* The largest power of two in `value`, given one that is no smaller. */
PRIMITIVE size_t top_bit(size_t value, size_t bound)
{
    while (bound > value) {
        bound /= 2;
    }
    return bound;
}

/* Counts through the paths, so that neighbours share their upper levels and a tie goes to the
 * first. The best bits so far wait in `work`. */
void KERNEL(paths)(llr work[], llr node[], const polargen_paths *paths, wide levels[],
                   WIDE_KERNEL(scorer) score)
{
    const size_t size = paths->size, rest = POLARGEN_SOURCE_SIZE(paths->source);
    const size_t all = paths->repetitions, top = top_bit(all, size);
    KERNEL(fold)(node, size, 2 * top);

    wide best_metric = 0;
    size_t path = 0, best_path = 0, changed = top;
    do {
        if (changed == top) {
            widen(levels + top, node + size - 2 * top, top, path & top ? -1 : 1);
            changed /= 2;
        }
        WIDE_KERNEL(follow)(levels, changed, rest, path);
        const wide metric = score(levels, levels + rest, paths->source);
        if (path == 0 || metric > best_metric) {
            best_metric = metric;
            best_path = path;
            for (size_t i = 0; i < rest; i++) {
#if LLR_INTEGER_BITS == 0
                work[i] = levels[rest + i];
#else
                work[i] = (llr)(levels[rest + i] < 0 ? -1 : 0);
#endif
            }
        }
        path = (path - all) & all;
        changed = path & (0 - path);
    } while (path != 0);

    KERNEL(copy)(node + size - rest, work, rest);
    KERNEL(unfold)(node, size, rest, best_path);
}

void KERNEL(pc)(const llr work[], llr node[], const uint16_t *places, size_t count)
{
    llr bit = 0;
    for (size_t i = 0; i < count; i++) {
        bit = scalar_xor(bit, work[places[i]]);
    }
    *node = bit;
}

/* A magnitude is above t if one of t - a and t + a is negative. Saturation keeps both signs. */
int KERNEL(above)(const llr llrs[], size_t size, llr threshold)
{
    const llr *const end = llrs + size;
    if (fills_lanes(size)) {
        const lanes t = lanes_splat(threshold);
        do {
            const lanes a = lanes_load(llrs);
            if (lanes_bits(lanes_xor(lanes_subtract(t, a), lanes_add(t, a))) + 1 != 1ul << LANES) {
                return 0;
            }
        } while ((llrs += LANES) != end);
    } else {
        do {
            if (*llrs <= threshold && *llrs >= -threshold) {
                return 0;
            }
        } while (++llrs != end);
    }
    return 1;
}

void KERNEL(pack)(uint32_t *words, const llr node[], size_t size)
{
    const size_t count = size < 32 ? size : 32;
    for (const llr *const end = node + size; node != end; node += count) {
        const llr *last = node + count;
        uint32_t word = 0;
        if (fills_lanes(count)) {
            do {
                last -= LANES;
                word = word << LANES | lanes_bits(lanes_load(last));
            } while (last != node);
        } else {
            do {
                word = word << 1 | scalar_bit(*--last);
            } while (last != node);
        }
        *words++ = word;
    }
}
