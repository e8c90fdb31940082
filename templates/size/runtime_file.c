/* The kernels of --optimize size for $type, in whatever vectors the compiler's flags offer. */

#include "polargen_kernels.h"

/* At -Os a compiler would make calls of these, in the innermost loops. */
#ifdef __GNUC__
#define POLARGEN_INLINE static inline __attribute__((always_inline, unused))
#else
#define POLARGEN_INLINE static inline
#endif

$variants
