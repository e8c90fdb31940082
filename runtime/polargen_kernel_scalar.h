/* The kernels' arithmetic on one LLR. Each polargen_kernels_TYPE.c names the type first. */

#ifndef POLARGEN_KERNEL_SCALAR_H
#define POLARGEN_KERNEL_SCALAR_H

/* At -Os a compiler would make calls of these, in the innermost loops. */
#ifdef __GNUC__
#define PRIMITIVE static inline __attribute__((always_inline, unused))
#else
#define PRIMITIVE static inline
#endif

#if LLR_INTEGER_BITS == 0

typedef float exact;

typedef union {
    float value;
    uint32_t bits;
} float_bits;

/* A node's bits are signs on arbitrary patterns, -0 and NaN among them, so `<` would not do. */
PRIMITIVE uint32_t scalar_bit(llr a)
{
    const float_bits pattern = {a};
    return pattern.bits >> 31;
}

PRIMITIVE llr scalar_xor(llr a, llr b)
{
    return scalar_bit(a) != scalar_bit(b) ? -1.0f : 0.0f;
}

#else

typedef int32_t exact;

PRIMITIVE uint32_t scalar_bit(llr a)
{
    return a < 0;
}

PRIMITIVE llr scalar_xor(llr a, llr b)
{
    return (llr)(a ^ b);
}

#endif

PRIMITIVE llr saturate(exact value)
{
#if (LLR_INTEGER_BITS == 8 || LLR_INTEGER_BITS == 16) && defined(__ARM_FEATURE_SAT) &&             \
    defined(__GNUC__)
    value = (exact)__builtin_arm_ssat(value, LLR_INTEGER_BITS);
#elif LLR_INTEGER_BITS == 8 || LLR_INTEGER_BITS == 16
    const exact top = ((exact)1 << (LLR_INTEGER_BITS - 1)) - 1;
    value = value > top ? top : value;
    value = value < -top - 1 ? -top - 1 : value;
#endif
    return (llr)value;
}

PRIMITIVE llr scalar_add(llr a, llr b)
{
    return saturate((exact)a + b);
}

PRIMITIVE llr scalar_subtract(llr a, llr b)
{
    return saturate((exact)a - b);
}

PRIMITIVE llr scalar_f(llr a, llr b)
{
    const exact least = a < b ? a : b;
    const exact negated = 0 - (exact)(a < b ? b : a);
    return saturate(least > negated ? least : negated);
}

PRIMITIVE llr scalar_g(llr lo, llr hi, llr left)
{
    return saturate(scalar_bit(left) ? (exact)hi - lo : (exact)hi + lo);
}

#endif
