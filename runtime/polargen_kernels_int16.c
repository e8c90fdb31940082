/* The kernels of --optimize size for int16 LLRs. */

#include "polargen_kernels.h"

typedef int16_t llr;
typedef int32_t wide;
#define KERNEL(name) polargen_##name##_int16
#define WIDE_KERNEL(name) polargen_##name##_int32
#define LLR_INTEGER_BITS 16

#include "polargen_kernel_decoder.h"
