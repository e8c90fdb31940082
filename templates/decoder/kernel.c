//$if is_shared
/* Decoders with the same kernels give them the same names, and the linker keeps one copy. */
#if defined(__GNUC__) && defined(__ELF__)
#define POLARGEN_KERNEL(head) __attribute__((weak, noinline, visibility("hidden"))) head; head
#else
#define POLARGEN_KERNEL(head) POLARGEN_NOINLINE head
#endif
//$else
#define POLARGEN_KERNEL(head) head; head
//$end
