/* The kernels of --optimize size in which integer decoders compare paths. No sum can overflow: the
 * largest is 32768 int16 LLRs. */

#include "polargen_kernels.h"

typedef int32_t llr;
#define KERNEL(name) polargen_##name##_int32
#define LLR_INTEGER_BITS 32

#include "polargen_kernel_score.h"
