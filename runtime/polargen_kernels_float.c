/* The kernels of --optimize size for float LLRs. */

#include "polargen_kernels.h"

typedef float llr;
typedef float wide;
#define KERNEL(name) polargen_##name##_float
#define WIDE_KERNEL(name) polargen_##name##_float
#define LLR_INTEGER_BITS 0

#include "polargen_kernel_decoder.h"
#include "polargen_kernel_score.h"
