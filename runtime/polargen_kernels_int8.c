/* The kernels of --optimize size for int8 LLRs. */

#include "polargen_kernels.h"

typedef int8_t llr;
typedef int32_t wide;
#define KERNEL(name) polargen_##name##_int8
#define WIDE_KERNEL(name) polargen_##name##_int32
#define LLR_INTEGER_BITS 8

#include "polargen_kernel_decoder.h"
