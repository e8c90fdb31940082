/* Lanes for Arm's DSP instructions (Cortex-M4, M7, M33): four int8 or two int16 LLRs in a word. */

#include <arm_acle.h>

typedef int32_t lanes;

#if LLR_INTEGER_BITS == 8
#define lanes_splat(value) ((lanes)((uint8_t)(value)*0x01010101u))
#define lanes_add __qadd8
#define lanes_subtract __qsub8
#define lanes_compare __ssub8
/* The product moves bits 7, 15, 23 and 31 to the top four. */
#define lanes_bits(a) ((0x80808080u & (uint32_t)(a)) * 0x00204081u >> 28)
#else
#define lanes_splat(value) ((lanes)((uint16_t)(value)*0x00010001u))
#define lanes_add __qadd16
#define lanes_subtract __qsub16
#define lanes_compare __ssub16
#define lanes_bits(a) ((0x80008000u & (uint32_t)(a)) * 0x00008001u >> 30)
#endif

#define lanes_xor(a, b) ((a) ^ (b))

PRIMITIVE lanes lanes_load(const llr *from)
{
    lanes value;
    __builtin_memcpy(&value, from, sizeof value);
    return value;
}

PRIMITIVE void lanes_store(llr *to, lanes value)
{
    __builtin_memcpy(to, &value, sizeof value);
}

/* Picks by the flags that the last lanes_compare(a, b) left. */
PRIMITIVE lanes lanes_pick(lanes if_a_is_at_least_b, lanes otherwise)
{
    return (lanes)__sel((uint32_t)if_a_is_at_least_b, (uint32_t)otherwise);
}

PRIMITIVE lanes lanes_f(lanes a, lanes b)
{
    (void)lanes_compare(a, b);
    const lanes least = lanes_pick(b, a);
    const lanes negated = lanes_subtract(0, lanes_pick(a, b));
    (void)lanes_compare(least, negated);
    return lanes_pick(least, negated);
}

PRIMITIVE lanes lanes_g(lanes lo, lanes hi, lanes left)
{
    (void)lanes_compare(left, 0);
    return lanes_pick(lanes_add(hi, lo), lanes_subtract(hi, lo));
}
