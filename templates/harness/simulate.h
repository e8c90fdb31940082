/* Simulates one noise level on many threads. run/simulation.lua gives this file to the FFI, less
 * its preprocessor lines.
 *
 * Frames come in chunks. Each chunk has its own random stream, and chunks are counted in order, so
 * the result does not depend on which thread took which. */

#ifndef SIMULATE_H
#define SIMULATE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t frames;
    uint64_t errors;     /* wrong or rejected frames; with no payloads sent, accepted ones */
    uint64_t undetected; /* wrong, yet accepted */
    uint64_t bit_errors;
    uint64_t bit_error_squares; /* the sum over frames of their bit errors squared */
    uint64_t errors_without_thresholds;
    uint64_t steps, comparisons;
    uint64_t threshold_frames, sc_frames, list_frames, rejected_frames; /* by the last stage */
    uint64_t decode_ns;
} simulate_tally;

typedef struct simulate_worker simulate_worker;

typedef enum { SIMULATE_PAYLOADS, SIMULATE_DECOYS, SIMULATE_NOTHING } simulate_traffic;

typedef struct {
    uint64_t seed;
    uint64_t most_frames, most_errors;
    float deviation; /* of the noise on a bit sent as +-1 */
    int32_t ebn0;    /* for the thresholds, in hundredths of a dB */
    simulate_traffic traffic;
    size_t bits_per_fade; /* a symbol's 1 or 2 in Rayleigh fading, or 0 for none */
    uint16_t rnti;        /* the one that is sent */
    const uint8_t *rnti_table;
    int32_t min_confidence; /* or INT32_MIN */
    /* simulate_recount of a library whose thresholds are off, or NULL. */
    uint64_t (*recount)(const simulate_worker *frames, void *plain_decoder);
    void *(*new_plain_decoder)(uint16_t rnti, const uint8_t *rnti_table);
} simulate_job;

/* ---- simulate_frames.c: the work of one thread ---- */

size_t simulate_chunk_frames(void);

/* NULL if memory is short. */
simulate_worker *simulate_new_worker(const simulate_job *job);
void simulate_free_worker(simulate_worker *worker);

/* Sends and decodes the first `count` frames of a chunk. */
simulate_tally simulate_chunk(simulate_worker *worker, uint64_t chunk, size_t count);

/* A decoder whose noise level is not set, to be freed with free(); and its errors on the frames
 * that a worker has just decoded. The worker may be of another library for the same code. */
void *simulate_new_decoder(uint16_t rnti, const uint8_t *rnti_table);
uint64_t simulate_recount(const simulate_worker *frames, void *plain_decoder);

/* ---- simulate_threads.c ---- */

typedef struct simulate_run simulate_run;

size_t simulate_cores(void);

/* NULL if no thread could start. */
simulate_run *simulate_start(const simulate_job *job, size_t threads);

/* Waits for the end, but no longer than `milliseconds`. True if the tally is final. */
bool simulate_wait(simulate_run *run, unsigned milliseconds, simulate_tally *so_far);

void simulate_end(simulate_run *run);

/* While caught, SIGINT and SIGTERM are only noted. Returns the one noted last, or 0. */
void simulate_catch_signals(bool caught);
int simulate_signal(void);

#endif
