/* See guard.h. */

#define _POSIX_C_SOURCE 200809L

#include "guard.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

enum { WIDEST_VECTOR = 64, RUBBISH = 0xFF /* as floats, NaNs */ };

guarded guard_copy(const void *original, size_t size, size_t alignment)
{
    /* Every third copy starts its block, where a read just before it is caught too. */
    static size_t calls;
    calls++;
    const size_t offset = calls % 3 == 0 ? 0 : calls * alignment % WIDEST_VECTOR;
    guarded copy = {NULL, NULL, size};
    if (posix_memalign(&copy.block, WIDEST_VECTOR, offset + size) != 0) {
        abort();
    }
    copy.bytes = (char *)copy.block + offset;
    if (original != NULL) {
        memcpy(copy.bytes, original, size);
    } else {
        memset(copy.bytes, RUBBISH, size);
    }
    return copy;
}

void guard_return(guarded copy, void *original)
{
    if (original != NULL) {
        memcpy(original, copy.bytes, copy.size);
    }
    free(copy.block);
}

void guard_expect_unchanged(guarded copy, const void *original)
{
    const int changed = memcmp(copy.bytes, original, copy.size) != 0;
    free(copy.block);
    if (changed) {
        cr_assert_fail("an input was written to");
    }
}

void guard_pack(uint8_t *bytes, const char *bits)
{
    const size_t count = strlen(bits);
    memset(bytes, 0, (count + 7) / 8);
    for (size_t i = 0; i < count; i++) {
        bytes[i / 8] |= (uint8_t)((bits[i] - '0') << (7 - i % 8));
    }
}

void guard_expect_bits(const uint8_t *bytes, const char *bits, const char *what)
{
    const guarded expected = guard_copy(NULL, (strlen(bits) + 7) / 8, 1);
    guard_pack(expected.bytes, bits);
    cr_expect_arr_eq(bytes, expected.bytes, expected.size, "the %s differs from the vector's",
                     what);
    guard_return(expected, NULL);
}

void guard_fail(const char *what, size_t frame, const char *kind, const char *command)
{
    cr_expect_fail("the %s of frame %zu (%s) is wrong; see: %s", what, frame, kind, command);
}
