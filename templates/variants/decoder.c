#include "$name.h"

/* A variant for each target follows, under names that end in the target's. The interface comes last. */
#ifdef __GNUC__
#define POLARGEN_VARIANT static __attribute__((noinline))
#else
#define POLARGEN_VARIANT static
#endif

$sections

/* ==== The interface ==== */

static uint8_t fastest_variant(void)
{
$choice
}

$dispatchers
