/* The kernels' arithmetic on LANES LLRs at once, in whatever vectors the compiler's flags offer.
 *
 * Each file below defines `lanes` and, on it: load, store, splat, add, subtract, xor, f, g, and
 * `lanes_bits`, which packs the signs with the first lane lowest. No pointer need be aligned. */

#ifndef POLARGEN_KERNEL_LANES_H
#define POLARGEN_KERNEL_LANES_H

#include "polargen_kernel_scalar.h"

#if defined(__SSE4_1__)
#include "polargen_kernel_sse4.h"
#elif defined(__aarch64__) && defined(__ARM_NEON)
#include "polargen_kernel_neon.h"
#elif defined(__ARM_FEATURE_SIMD32) && !defined(__ARM_BIG_ENDIAN) && defined(__GNUC__) &&          \
    (LLR_INTEGER_BITS == 8 || LLR_INTEGER_BITS == 16)
#include "polargen_kernel_dsp.h"
#else
typedef llr lanes;
#define lanes_load(from) (*(from))
#define lanes_store(to, value) (*(to) = (value))
#define lanes_splat(value) (value)
#define lanes_add scalar_add
#define lanes_subtract scalar_subtract
#define lanes_xor scalar_xor
#define lanes_f scalar_f
#define lanes_g scalar_g
#define lanes_bits scalar_bit
#endif

enum { LLR_BYTES = sizeof(llr), LANES = sizeof(lanes) / LLR_BYTES };

/* Sizes are powers of two, so a loop is either all vectors or all scalars. */
PRIMITIVE int fills_lanes(size_t count)
{
    return LANES == 1 || count >= LANES;
}

#endif
