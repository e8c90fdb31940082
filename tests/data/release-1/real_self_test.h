/* A self-test for the decoder `real`, written by `polargen verify --self-test`.
 * It needs no C library and no heap. */

#ifndef REAL_SELF_TEST_H
#define REAL_SELF_TEST_H

#include "real.h"

#ifdef __cplusplus
extern "C" {
#endif

#define REAL_SELF_TEST_FRAMES 6

typedef struct {
    size_t frame;     /* from 0 */
    const char *kind; /* of the frame, such as "saturated" */
    const char *what; /* the result that differs, such as "payload" */
} real_self_test_fault;

/* Decodes and encodes the test's frames with `d`, which it initializes. Returns how many checks
 * differ from the reference model: 0 if all is well. Describes the first in `first`, unless that is
 * NULL. Initialize `d` again before using it. */
size_t real_self_test(real_decoder *d, real_self_test_fault *first);

#ifdef __cplusplus
}
#endif

#endif
