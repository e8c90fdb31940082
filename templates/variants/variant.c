/* ==== The variant for $target ==== */

//$if guard
#if $guard
//$end
//$if required
#if !($required)
#error "this decoder has no variant for this processor and compiler: add portable to its --target"
#include "add portable to --target" /* stops here, before a flood of other errors */
#endif
//$end
$includes
//$if attribute
#ifdef __clang__
#pragma clang attribute push(__attribute__((target("$attribute"))), apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target("$attribute")
#endif
//$end

$renames

$prototypes

$source

$undefines
//$if attribute

#ifdef __clang__
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif
//$end
//$if guard
#endif
//$end
