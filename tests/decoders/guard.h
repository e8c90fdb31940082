/* Buffers that catch a decoder that strays, and checks that do not depend on its name. */

#ifndef GUARD_H
#define GUARD_H

#include <stddef.h>
#include <stdint.h>

/* A heap copy of exactly `size` bytes, for AddressSanitizer to watch. Its address is a multiple of
 * `alignment`, and from call to call takes every offset that this allows. */
typedef struct {
    void *bytes;
    void *block;
    size_t size;
} guarded;

/* Without an `original`, the copy holds rubbish. */
guarded guard_copy(const void *original, size_t size, size_t alignment);

/* Frees a copy, after writing it to `original` unless that is NULL. */
void guard_return(guarded copy, void *original);

/* Frees a copy, and fails the test if it no longer equals `original`. */
void guard_expect_unchanged(guarded copy, const void *original);

/* Fails the test unless `bytes` pack `bits`, a string of 0 and 1, with zeros after them. */
void guard_expect_bits(const uint8_t *bytes, const char *bits, const char *what);

void guard_pack(uint8_t *bytes, const char *bits);

void guard_fail(const char *what, size_t frame, const char *kind, const char *command);

#endif
