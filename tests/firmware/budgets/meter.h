/* Counts the instructions and the stack of one call, on a Cortex-M under QEMU. */

#ifndef METER_H
#define METER_H

#include <stdint.h>

typedef struct {
    uint32_t instructions; /* to the nearest 40 */
    uint32_t stack;        /* bytes */
} reading;

reading meter_read(void (*call)(void));

/* Whether a loop of known length and depth reads as it should. */
int meter_is_true(void);

#endif
