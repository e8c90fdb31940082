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

/* G uses up the node's lower half, so the left child's bits move there. A Rate-1 right child has
 * nothing to decode, and `combines` finishes its parent in the same pass. */
PRIMITIVE void g_pass(const llr work[], llr node[], const llr llrs[], size_t half, int combines)
{
    const llr *const end = llrs + half;
    const llr *left = work + half;
    if (fills_lanes(half)) {
        do {
            const lanes bits = lanes_load(left);
            const lanes right = lanes_g(lanes_load(llrs), lanes_load(llrs + half), bits);
            lanes_store(node + half, right);
            lanes_store(node, combines ? lanes_xor(bits, right) : bits);
            left += LANES;
            node += LANES;
        } while ((llrs += LANES) != end);
    } else {
        do {
            const llr bit = *left++;
            node[half] = scalar_g(*llrs, llrs[half], bit);
            *node = (llr)(combines ? scalar_xor(bit, node[half]) : bit);
            node++;
        } while (++llrs != end);
    }
}

void KERNEL(g)(const llr work[], llr node[], const llr llrs[], size_t half)
{
    g_pass(work, node, llrs, half, 0);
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

/* A node whose left halves are all frozen, down to `rest` bits that are free. */
static void decode_repeated(llr node[], size_t size, size_t rest)
{
    KERNEL(fold)(node, size, rest);
    KERNEL(unfold)(node, size, rest, 0);
}

/* Plain SC down the left edge, where every right child is Rate-1. That is Wagner decoding. */
static void decode_parity_checks(llr work[], llr node[], size_t size, size_t frozen)
{
    /* The descent stops at a REP, or at the parent of a Rate-0. */
    llr *lowest = node;
    size_t half = size;
    while (half > 2 * frozen) {
        half /= 2;
        KERNEL(f)(work, lowest, half);
        lowest = work + half;
    }
    decode_repeated(lowest, half, half - frozen);
    for (; half < size; half *= 2) {
        llr *const parent = 2 * half == size ? node : work + 2 * half;
        g_pass(work, parent, parent, half, 1);
    }
}

PRIMITIVE void decode_source(llr work[], llr node[], size_t size, size_t frozen)
{
    if (frozen == size) {
        node[size - 1] = 0;
        KERNEL(unfold)(node, size, 1, 0);
    } else if (frozen > 0) {
        decode_parity_checks(work, node, size, frozen);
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
    decode_parity_checks(work, node + half, half, 1);
}

#endif
