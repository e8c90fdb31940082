/* Stands in for a radio: the samples that an equalizer would deliver. */

#ifndef RADIO_H
#define RADIO_H

#include <stddef.h>
#include <stdint.h>

uint32_t radio_random(void);

/* One sample for each bit: +level for 0 or -level for 1, and noise of the given deviation. */
void radio_receive(int16_t *samples, const uint8_t *codeword, size_t count, int32_t level,
                   int32_t deviation);

#endif
