#include "$name.h"

$compiler_checks
//$if is_float
#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "$name needs IEEE arithmetic to give the same bits everywhere: add -fno-fast-math"
#endif
//$end
$includes

#ifdef __GNUC__
/* Without optimization, each inlined call would keep its own room on the stack. */
#ifdef __OPTIMIZE__
#define POLARGEN_INLINE static inline __attribute__((always_inline, unused))
#else
#define POLARGEN_INLINE static inline __attribute__((unused))
#endif
#define POLARGEN_NOINLINE static __attribute__((noinline))
#define POLARGEN_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define POLARGEN_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#else
#define POLARGEN_INLINE static inline
#define POLARGEN_NOINLINE static
#define POLARGEN_LIKELY(condition) (condition)
#define POLARGEN_UNLIKELY(condition) (condition)
#endif

//$if aligns
/* Scratch arrays have room to spare, so that the decoder itself needs no special alignment. */
#define POLARGEN_ALIGNED(array) ((array) + (0 - (uintptr_t)(array)) % $alignment / sizeof *(array))
//$else
#define POLARGEN_ALIGNED(array) (array)
//$end

#ifdef POLARGEN_COUNT
#define POLARGEN_TALLY(d, more_steps, more_comparisons) \
    ((d)->steps += (uint64_t)(more_steps), (d)->comparisons += (uint64_t)(more_comparisons))
#else
#define POLARGEN_TALLY(d, more_steps, more_comparisons) ((void)0)
#endif

