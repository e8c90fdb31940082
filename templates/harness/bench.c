/* The C side of `polargen bench`: makes a decoder's LLRs, and times its calls. */

#define _POSIX_C_SOURCE 200809L

#include "noise.h"
#include "polargen.h"
#include "polargen_peer.h"

#include <time.h>

typedef void decode_function(void *state, const void *llrs, void *output);

/* Sends a codeword of `count` bytes, each 0 or 1, as BPSK; or nothing, if it is NULL. The noise
 * depends only on `seed` and `frame`, so every decoder meets the same. `samples` has room for
 * count + NOISE_BLOCK. */
void bench_receive(const polargen_peer *peer, void *llrs, float *samples, const uint8_t *codeword,
                   size_t count, float deviation, uint64_t seed, uint64_t frame)
{
    const float gain = polargen_bpsk_gain(deviation * deviation, 1) * peer->llr_scale;
    const float limit = peer->llr_limit;
    noise_source noise;
    noise_seed(&noise, seed, frame);
    noise_gaussian(&noise, samples, count, deviation);
    for (size_t i = 0; i < count; i++) {
        const float signal = codeword ? 1 - 2 * (float)codeword[i] : 0;
        samples[i] = gain * (samples[i] + signal);
        if (limit > 0 && (samples[i] > limit || samples[i] < -limit)) {
            samples[i] = samples[i] > 0 ? limit : -limit;
        }
    }
    if (peer->llr == POLARGEN_PEER_INT8) {
        polargen_int8_from_float(llrs, samples, count, 1);
    } else if (peer->llr == POLARGEN_PEER_INT16) {
        polargen_int16_from_float(llrs, samples, count, 1);
    } else {
        polargen_float_from_float(llrs, samples, count, 1);
    }
}

static int64_t now_ns(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (int64_t)time.tv_sec * 1000000000 + time.tv_nsec;
}

/* Makes `laps` times `calls` calls on consecutive buffers, and notes each lap's nanoseconds. */
void bench_time(decode_function *decode, void *state, const uint8_t *llrs, size_t llr_stride,
                uint8_t *output, size_t output_stride, size_t calls, size_t laps, double *times)
{
    int64_t start = now_ns();
    for (size_t lap = 0; lap < laps; lap++) {
        for (size_t call = 0; call < calls; call++) {
            decode(state, llrs, output);
            llrs += llr_stride;
            output += output_stride;
        }
        const int64_t end = now_ns();
        times[lap] = (double)(end - start);
        start = end;
    }
}
