/* Private to the runtime: include it first in a file whose plain loops should become vector code.
 */

#ifndef POLARGEN_VECTORIZE_H
#define POLARGEN_VECTORIZE_H

/* At -O2, gcc by itself gives up on any loop that leaves a remainder. */
#if defined(__GNUC__) && __GNUC__ >= 12 && !defined(__clang__) && defined(__OPTIMIZE__) &&         \
    !defined(__OPTIMIZE_SIZE__)
#pragma GCC optimize("vect-cost-model=dynamic")
#endif

/* Goes before a loop. clang would take 64 or more values a round, and the rest one by one. */
#if defined(__clang__) && defined(__AVX2__) && !defined(__OPTIMIZE_SIZE__)
#pragma clang diagnostic ignored "-Wpass-failed"
#define IN_SIXTEENS _Pragma("clang loop vectorize_width(16) interleave_count(1)")
#else
#define IN_SIXTEENS
#endif

/* Keeps a function's 16-bit arguments 16-bit: inlined, they are widened, and so are the lanes. */
#ifdef __GNUC__
#define APART __attribute__((noinline))
#else
#define APART
#endif

#endif
