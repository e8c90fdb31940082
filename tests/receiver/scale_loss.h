/* Counts what scaling from the frame alone costs. scale_loss.lua gives this file to the FFI. */

#ifndef SCALE_LOSS_H
#define SCALE_LOSS_H

#include <stddef.h>
#include <stdint.h>

typedef enum { AWGN, FAST_FADING, BLOCK_FADING, OUTLIERS } loss_channel;
typedef enum { INT8, INT16, FLOAT } loss_type;

/* One demodulator's output, and the frames that were lost from it. */
typedef struct {
    loss_type type;
    float mean; /* of its magnitudes, over all frames and without outliers */
    uint32_t errors, float_errors;
    uint32_t disagreements; /* frames that only one of the two lost */
} loss_input;

typedef struct {
    loss_channel channel;
    float deviation;
    uint32_t frames;
    unsigned level; /* 0 runs the float decoder alone */
    void *float_decoder;
    int (*float_decode)(void *d, const void *llr, uint8_t *payload);
} loss_job;

void loss_count(const loss_job *job, loss_input *inputs, size_t input_count);

#endif
