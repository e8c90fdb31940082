/* One thread's share of a simulation: sends random payloads through a channel; counts errors. */

#define _POSIX_C_SOURCE 200809L

#include "noise.h"
#include "simulate.h"
#include "subject.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    CODEWORD_BYTES = (SUBJECT_LLR_COUNT + 7) / 8,
    /* Whole batches, and enough work to hide the clock and the lock. */
    CHUNK_FRAMES = 64 * (SUBJECT_LLR_COUNT < 128 ? 16 : 1 + 1024 / SUBJECT_LLR_COUNT),
    ALIGNMENT = 64
};

/* clang-format off */
#define LLRS_FROM_FLOAT _Generic((subject_llr)0, \
    int8_t: polargen_int8_from_float, \
    int16_t: polargen_int16_from_float, \
    float: polargen_float_from_float)
/* clang-format on */

typedef uint8_t payload[SUBJECT_PAYLOAD_BYTES];
typedef float eight_floats __attribute__((vector_size(8 * sizeof(float)), may_alias));

struct simulate_worker {
    _Alignas(ALIGNMENT) subject_llr llrs[CHUNK_FRAMES * SUBJECT_LLR_COUNT];
    eight_floats samples[CODEWORD_BYTES + NOISE_BLOCK / 8];
    eight_floats symbols[256]; /* +-1 for each bit of a byte */
    float fades[SUBJECT_LLR_COUNT + NOISE_LANES];
    noise_source noise;
    noise_source scene; /* fades and decoys, apart so that they leave a seed's noise as it is */
    payload sent[CHUNK_FRAMES];
    payload decoded[CHUNK_FRAMES];
    polargen_result results[CHUNK_FRAMES];
    size_t count;
    simulate_job job;
    subject_decoder *decoder;
    void *plain_decoder;
};

static void *allocate(size_t size)
{
    return aligned_alloc(ALIGNMENT, (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT);
}

size_t simulate_chunk_frames(void)
{
    return CHUNK_FRAMES;
}

void *simulate_new_decoder(uint16_t rnti, const uint8_t *rnti_table)
{
    subject_decoder *decoder = allocate(sizeof *decoder);
    if (decoder == NULL) {
        return NULL;
    }
    subject_init(decoder);
#ifdef SUBJECT_HAS_RNTI
    subject_set_rnti(decoder, rnti);
    subject_set_rnti_table(decoder, rnti_table);
#else
    (void)rnti;
    (void)rnti_table;
#endif
    return decoder;
}

void simulate_free_worker(simulate_worker *worker)
{
    free(worker->decoder);
    free(worker->plain_decoder);
    free(worker);
}

simulate_worker *simulate_new_worker(const simulate_job *job)
{
    simulate_worker *worker = allocate(sizeof *worker);
    if (worker == NULL) {
        return NULL;
    }
    worker->job = *job;
    worker->decoder = simulate_new_decoder(job->rnti, job->rnti_table);
    worker->plain_decoder =
        job->recount ? job->new_plain_decoder(job->rnti, job->rnti_table) : NULL;
    if (worker->decoder == NULL || (job->recount && worker->plain_decoder == NULL)) {
        simulate_free_worker(worker);
        return NULL;
    }
#ifdef SUBJECT_HAS_EBN0
    subject_set_ebn0(worker->decoder, job->ebn0);
#endif
    for (unsigned byte = 0; byte < 256; byte++) {
        for (unsigned bit = 0; bit < 8; bit++) {
            worker->symbols[byte][bit] = (byte << bit & 0x80) ? -1.0F : 1.0F;
        }
    }
    return worker;
}

/* Returns `bits`, or NULL if nothing is sent. */
static const uint8_t *transmit(simulate_worker *worker, uint8_t *sent, uint8_t *bits)
{
    if (worker->job.traffic == SIMULATE_NOTHING) {
        return NULL;
    }
    if (worker->job.traffic == SIMULATE_DECOYS) {
        noise_bytes(&worker->scene, bits, CODEWORD_BYTES);
        return bits;
    }
    sent[SUBJECT_PAYLOAD_BYTES - 1] &= (uint8_t)(0xFF00 >> ((SUBJECT_PAYLOAD_BITS - 1) % 8 + 1));
    subject_encode(worker->decoder, sent, bits);
    return bits;
}

static void add_signal(simulate_worker *worker, const uint8_t *bits)
{
    for (size_t byte = 0; byte < CODEWORD_BYTES; byte++) {
        worker->samples[byte] += worker->symbols[bits[byte]];
    }
}

/* A receiver that knows the gain h multiplies h x + n by its conjugate. Turning the noise changes
 * nothing about it, so each real part is |h| (|h| x + n). */
static void fade(simulate_worker *worker, const uint8_t *bits)
{
    const size_t shift = worker->job.bits_per_fade - 1;
    float *samples = (float *)worker->samples;
    noise_rayleigh(&worker->scene, worker->fades, (SUBJECT_LLR_COUNT + shift) >> shift);
    for (size_t i = 0; i < SUBJECT_LLR_COUNT; i++) {
        const float amplitude = worker->fades[i >> shift];
        const float signal = bits ? worker->symbols[bits[i / 8]][i % 8] : 0;
        samples[i] = amplitude * (amplitude * signal + samples[i]);
    }
}

/* The LLRs come from the runtime, as a receiver's would. */
static void send(simulate_worker *worker)
{
    const float deviation = worker->job.deviation;
    const float gain = polargen_bpsk_gain(deviation * deviation, (float)SUBJECT_LLR_SCALE);
    float *samples = (float *)worker->samples;
    for (size_t frame = 0; frame < worker->count; frame++) {
        subject_llr *llrs = worker->llrs + frame * SUBJECT_LLR_COUNT;
        noise_gaussian(&worker->noise, samples, SUBJECT_LLR_COUNT, deviation);
        noise_bytes(&worker->noise, worker->sent[frame], SUBJECT_PAYLOAD_BYTES);
        uint8_t codeword[CODEWORD_BYTES];
        const uint8_t *bits = transmit(worker, worker->sent[frame], codeword);
        if (worker->job.bits_per_fade > 0) {
            fade(worker, bits);
        } else if (bits) {
            add_signal(worker, bits);
        }
        LLRS_FROM_FLOAT(llrs, samples, SUBJECT_LLR_COUNT, gain);
    }
}

static polargen_result decode_frame(subject_decoder *decoder, const subject_llr *llrs,
                                    uint8_t *decoded)
{
    polargen_result result = {subject_decode(decoder, llrs, decoded), POLARGEN_STAGE_NONE, -1};
    result.stage = subject_stage(decoder);
#ifdef SUBJECT_HAS_RNTI
    result.rnti = subject_rnti(decoder);
#endif
    return result;
}

/* Batches are used only for decoders whose steps do not vary. */
static void decode(simulate_worker *worker, simulate_tally *tally)
{
    subject_decoder *decoder = worker->decoder;
#ifdef SUBJECT_HAS_BATCH
    subject_decode_batch_results(decoder, worker->llrs, (uint8_t *)worker->decoded, worker->results,
                                 worker->count);
#else
    for (size_t frame = 0; frame < worker->count; frame++) {
        worker->results[frame] =
            decode_frame(decoder, worker->llrs + frame * SUBJECT_LLR_COUNT, worker->decoded[frame]);
    }
#endif
#ifdef POLARGEN_COUNT
    tally->steps = decoder->steps;
    tally->comparisons = decoder->comparisons;
    decoder->steps = decoder->comparisons = 0;
#else
    (void)tally;
#endif
}

static bool is_accepted(const simulate_worker *worker, size_t frame, const uint8_t *decoded,
                        polargen_result result)
{
    const subject_llr *llrs = worker->llrs + frame * SUBJECT_LLR_COUNT;
    if (result.status != POLARGEN_OK || worker->job.min_confidence == INT32_MIN) {
        return result.status == POLARGEN_OK;
    }
#ifdef SUBJECT_HAS_RNTI
    return subject_confidence(llrs, decoded, result.rnti) >= worker->job.min_confidence;
#else
    return subject_confidence(llrs, decoded) >= worker->job.min_confidence;
#endif
}

static bool has_wrong_rnti(const simulate_worker *worker, polargen_result result)
{
    return result.rnti >= 0 && result.rnti != worker->job.rnti;
}

static void count_stage(polargen_result result, simulate_tally *tally)
{
    const polargen_stage stage =
        result.status == POLARGEN_NO_SIGNAL ? POLARGEN_STAGE_NONE : result.stage;
    tally->threshold_frames += stage == POLARGEN_STAGE_THRESHOLD;
    tally->sc_frames += stage == POLARGEN_STAGE_SC;
    tally->list_frames += stage == POLARGEN_STAGE_LIST;
    tally->rejected_frames += stage == POLARGEN_STAGE_REJECTED;
}

static uint64_t differing_bits(const payload a, const payload b)
{
    uint64_t count = 0;
    if (memcmp(a, b, SUBJECT_PAYLOAD_BYTES) != 0) {
        for (size_t i = 0; i < SUBJECT_PAYLOAD_BYTES; i++) {
            count += (uint64_t)__builtin_popcount((unsigned)(a[i] ^ b[i]));
        }
    }
    return count;
}

static void count_errors(const simulate_worker *worker, simulate_tally *tally)
{
    for (size_t frame = 0; frame < worker->count; frame++) {
        const polargen_result result = worker->results[frame];
        const bool accepted = is_accepted(worker, frame, worker->decoded[frame], result);
        count_stage(result, tally);
        if (worker->job.traffic != SIMULATE_PAYLOADS) {
            tally->errors += accepted;
            tally->undetected += accepted;
            continue;
        }
        const uint64_t wrong = differing_bits(worker->sent[frame], worker->decoded[frame]);
        const bool is_wrong = wrong > 0 || has_wrong_rnti(worker, result);
        tally->errors += is_wrong || !accepted;
        tally->undetected += is_wrong && accepted;
        tally->bit_errors += wrong;
        tally->bit_error_squares += wrong * wrong;
    }
}

uint64_t simulate_recount(const simulate_worker *frames, void *plain_decoder)
{
    uint64_t errors = 0;
    for (size_t frame = 0; frame < frames->count; frame++) {
        const subject_llr *llrs = frames->llrs + frame * SUBJECT_LLR_COUNT;
        payload decoded;
        const polargen_result result = decode_frame(plain_decoder, llrs, decoded);
        errors += !is_accepted(frames, frame, decoded, result) || has_wrong_rnti(frames, result) ||
                  memcmp(decoded, frames->sent[frame], sizeof decoded) != 0;
    }
    return errors;
}

/* The thread's own time, which other programs do not add to. */
static uint64_t nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (uint64_t)now.tv_sec * 1000000000U + (uint64_t)now.tv_nsec;
}

simulate_tally simulate_chunk(simulate_worker *worker, uint64_t chunk, size_t count)
{
    simulate_tally tally = {.frames = count};
    worker->count = count;
    noise_seed(&worker->noise, worker->job.seed, chunk);
    noise_seed(&worker->scene, worker->job.seed, ~chunk);
    send(worker);
    const uint64_t start = nanoseconds();
    decode(worker, &tally);
    tally.decode_ns = nanoseconds() - start;
    count_errors(worker, &tally);
    if (worker->job.recount) {
        tally.errors_without_thresholds = worker->job.recount(worker, worker->plain_decoder);
    }
    return tally;
}
