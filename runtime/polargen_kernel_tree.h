/* POLARGEN_TREE_KERNELS, written once for all LLR types. */

#ifndef POLARGEN_KERNEL_TREE_H
#define POLARGEN_KERNEL_TREE_H

#include "polargen_kernel_lanes.h"

/* Loops test at the bottom: no size is 0, and at -Os a compiler would add a jump to every turn. */

void KERNEL(f)(llr work[], const llr llrs[], size_t half)
{
    const llr *const end = llrs + half;
    llr *left = work + half;
    if (fills_lanes(half)) {
        do {
            lanes_store(left, lanes_f(lanes_load(llrs), lanes_load(llrs + half)));
            left += LANES;
        } while ((llrs += LANES) != end);
    } else {
        do {
            *left++ = scalar_f(*llrs, llrs[half]);
        } while (++llrs != end);
    }
}

/* Also moves the left child's bits into the node's lower half, which G has just used up. */
void KERNEL(g)(llr work[], llr node[], const llr llrs[], size_t half)
{
    const llr *const end = llrs + half;
    const llr *left = work + half;
    if (fills_lanes(half)) {
        do {
            const lanes bits = lanes_load(left);
            lanes_store(node + half, lanes_g(lanes_load(llrs), lanes_load(llrs + half), bits));
            lanes_store(node, bits);
            left += LANES;
            node += LANES;
        } while ((llrs += LANES) != end);
    } else {
        do {
            const llr bit = *left++;
            node[half] = scalar_g(*llrs, llrs[half], bit);
            *node++ = bit;
        } while (++llrs != end);
    }
}

void KERNEL(combine)(llr node[], size_t half)
{
    const llr *const end = node + half;
    if (fills_lanes(half)) {
        do {
            lanes_store(node, lanes_xor(lanes_load(node), lanes_load(node + half)));
        } while ((node += LANES) != end);
    } else {
        do {
            *node = scalar_xor(*node, node[half]);
        } while (++node != end);
    }
}

void KERNEL(copy)(llr node[], const llr llrs[], size_t size)
{
    for (size_t i = 0; i < size; i++) {
        node[i] = llrs[i];
    }
}

void KERNEL(fold)(llr node[], size_t size, size_t rest)
{
    for (size_t half = size / 2; half >= rest; half /= 2) {
        const llr *const end = node + half;
        if (fills_lanes(half)) {
            do {
                lanes_store(node + half, lanes_add(lanes_load(node + half), lanes_load(node)));
            } while ((node += LANES) != end);
        } else {
            do {
                node[half] = scalar_add(node[half], *node);
            } while (++node != end);
        }
    }
}

/* `ones` is the sum of the sizes of the left halves whose bits are all 1. */
void KERNEL(unfold)(llr node[], size_t size, size_t rest, size_t ones)
{
    for (size_t half = rest; half < size; half *= 2) {
        const llr bit = (llr)(ones & half ? -1 : 0);
        llr *left = node + size - 2 * half;
        const llr *const end = left + half;
        if (fills_lanes(half)) {
            const lanes bits = lanes_splat(bit);
            do {
                lanes_store(left, lanes_xor(bits, lanes_load(left + half)));
            } while ((left += LANES) != end);
        } else {
            do {
                *left = scalar_xor(bit, left[half]);
            } while (++left != end);
        }
    }
}

/* A node in which all bits are frozen, or all but the last. */
static void decode_repetition(llr node[], size_t size, size_t frozen)
{
    if (frozen == size) {
        node[size - 1] = 0;
    } else {
        KERNEL(fold)(node, size, 1);
    }
    KERNEL(unfold)(node, size, 1, 0);
}

/* Plain SC down the left edge, where every right child is Rate-1. That is Wagner decoding. */
static void decode_source(llr work[], llr node[], size_t size, size_t frozen)
{
    if (frozen == 0) {
        return;
    }
    llr *leftmost = node;
    size_t half = size;
    while (half / 2 >= frozen) {
        half /= 2;
        KERNEL(f)(work, leftmost, half);
        leftmost = work + half;
    }
    decode_repetition(leftmost, half, frozen);
    for (; half < size; half *= 2) {
        llr *const parent = 2 * half == size ? node : work + 2 * half;
        KERNEL(g)(work, parent, parent, half);
        KERNEL(combine)(parent, half);
    }
}

void KERNEL(sr)(llr work[], llr node[], size_t size, polargen_source source)
{
    const size_t rest = POLARGEN_SOURCE_SIZE(source);
    KERNEL(fold)(node, size, rest);
    decode_source(work, node + size - rest, rest, POLARGEN_SOURCE_FROZEN(source));
    KERNEL(unfold)(node, size, rest, 0);
}

/* A merged operation saves a call in each decoder, and shares the loops above. */

void KERNEL(f2)(llr work[], const llr llrs[], size_t half)
{
    KERNEL(f)(work, llrs, half);
    KERNEL(f)(work, work + half, half / 2);
}

void KERNEL(g_f)(llr work[], llr node[], const llr llrs[], size_t half)
{
    KERNEL(g)(work, node, llrs, half);
    KERNEL(f)(work, node + half, half / 2);
}

void KERNEL(g_spc)(llr work[], llr node[], const llr llrs[], size_t half)
{
    KERNEL(g)(work, node, llrs, half);
    decode_source(work, node + half, half, 1);
}

#endif
