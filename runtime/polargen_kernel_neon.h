/* Lanes for AArch64. */

#include <arm_neon.h>

#if LLR_INTEGER_BITS == 8
typedef int8x16_t lanes;
#define NEON(operation) operation##_s8
#elif LLR_INTEGER_BITS == 16
typedef int16x8_t lanes;
#define NEON(operation) operation##_s16
#elif LLR_INTEGER_BITS == 32
typedef int32x4_t lanes;
#define NEON(operation) operation##_s32
#else
typedef float32x4_t lanes;
#define NEON(operation) operation##_f32
#endif

#define lanes_load NEON(vld1q)
#define lanes_store NEON(vst1q)
#define lanes_splat NEON(vdupq_n)

#if LLR_INTEGER_BITS == 0
#define lanes_add vaddq_f32
#define lanes_subtract vsubq_f32
#define lanes_xor(a, b)                                                                            \
    vreinterpretq_f32_s32(veorq_s32(vreinterpretq_s32_f32(a), vreinterpretq_s32_f32(b)))
#define lanes_negative(a) vcltzq_s32(vreinterpretq_s32_f32(a))
#else
#define lanes_add NEON(vqaddq)
#define lanes_subtract NEON(vqsubq)
#define lanes_xor NEON(veorq)
#define lanes_negative NEON(vcltzq)
#endif

PRIMITIVE lanes lanes_f(lanes a, lanes b)
{
    return NEON(vmaxq)(NEON(vminq)(a, b), lanes_subtract(lanes_splat(0), NEON(vmaxq)(a, b)));
}

PRIMITIVE lanes lanes_g(lanes lo, lanes hi, lanes left)
{
    return NEON(vbslq)(lanes_negative(left), lanes_subtract(hi, lo), lanes_add(hi, lo));
}

PRIMITIVE uint32_t lanes_bits(lanes a)
{
#if LLR_INTEGER_BITS == 8
    static const uint8_t weights[] = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    const uint8x16_t bits = vandq_u8(lanes_negative(a), vld1q_u8(weights));
    return vaddv_u8(vget_low_u8(bits)) | (uint32_t)vaddv_u8(vget_high_u8(bits)) << 8;
#elif LLR_INTEGER_BITS == 16
    static const uint16_t weights[] = {1, 2, 4, 8, 16, 32, 64, 128};
    return vaddvq_u16(vandq_u16(lanes_negative(a), vld1q_u16(weights)));
#else
    static const uint32_t weights[] = {1, 2, 4, 8};
    return vaddvq_u32(vandq_u32(lanes_negative(a), vld1q_u32(weights)));
#endif
}
