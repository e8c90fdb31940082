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
