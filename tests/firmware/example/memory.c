/* All of the C library that a decoder may need. Leave this file out if you link a real one. */

#include <stddef.h>

/* Volatile, or the compiler would turn each loop into a call to its own function. */

void *memcpy(void *destination, const void *source, size_t count)
{
    volatile unsigned char *to = destination;
    const unsigned char *from = source;
    while (count-- > 0) {
        *to++ = *from++;
    }
    return destination;
}

void *memset(void *destination, int value, size_t count)
{
    volatile unsigned char *to = destination;
    while (count-- > 0) {
        *to++ = (unsigned char)value;
    }
    return destination;
}

#if defined(__clang__) && defined(__ARM_EABI__)
/* For Arm, clang calls the same two by the names of Arm's run-time ABI. A suffix promises
 * alignment. */
#define ARM_NAMES(suffix)                                                                          \
    void __aeabi_memcpy##suffix(void *destination, const void *source, size_t count)               \
    {                                                                                              \
        memcpy(destination, source, count);                                                        \
    }                                                                                              \
    void __aeabi_memset##suffix(void *destination, size_t count, int value)                        \
    {                                                                                              \
        memset(destination, value, count);                                                         \
    }                                                                                              \
    void __aeabi_memclr##suffix(void *destination, size_t count)                                   \
    {                                                                                              \
        memset(destination, 0, count);                                                             \
    }

ARM_NAMES()
ARM_NAMES(4)
ARM_NAMES(8)
#endif
