/* What the module of `polargen python` calls: any number of frames at once. Each call has its own
 * decoder, so threads may share the module's objects. */

#include "subject.h"

#include <stdlib.h>
#include <string.h>

/* The module repeats these two. */
typedef enum { FLOAT32, FLOAT64, INT8, INT16, INT32, INT64 } python_type;

typedef struct {
    size_t a, e;
    const uint16_t *rntis;
    size_t rnti_count;
    int32_t ebn0; /* in hundredths of a dB; INT32_MIN leaves the thresholds off */
    uint32_t is_scrambled, c_init, offset;
} python_settings;

static const size_t type_sizes[] = {4, 8, 1, 2, 4, 8};

#ifdef __GNUC__
/* The address may lie beyond the array, where no pointer may be formed by addition. */
#define PREFETCH(start, offset) __builtin_prefetch((const void *)((uintptr_t)(start) + (offset)))
#else
#define PREFETCH(start, offset)
#endif

#ifdef SUBJECT_HAS_BATCH
enum { AT_ONCE = SUBJECT_BATCH_FRAMES };
#else
enum { AT_ONCE = 1 };
#endif

#ifdef SUBJECT_MAX_LLR_COUNT
enum { MOST_LLRS = SUBJECT_MAX_LLR_COUNT, MOST_BYTES = SUBJECT_MAX_PAYLOAD_BYTES };
#define WITH_PLAN(work) &(work)->decoder, &(work)->plan
#else
enum { MOST_LLRS = SUBJECT_LLR_COUNT, MOST_BYTES = SUBJECT_PAYLOAD_BYTES };
#define WITH_PLAN(work) &(work)->decoder
#endif

/* clang-format off */
#define OF_LLR_TYPE(job) _Generic((subject_llr)0, \
    int8_t: polargen_int8_##job, int16_t: polargen_int16_##job, float: polargen_float_##job)
#define OWN_TYPE _Generic((subject_llr)0, int8_t: INT8, int16_t: INT16, float: FLOAT32)
/* clang-format on */

typedef struct {
    _Alignas(64) float values[MOST_LLRS];
    _Alignas(64) subject_llr llrs[AT_ONCE * MOST_LLRS];
    _Alignas(64) subject_decoder decoder;
#ifdef SUBJECT_MAX_LLR_COUNT
    subject_plan plan;
#endif
    uint8_t payloads[AT_ONCE * MOST_BYTES], codeword[(MOST_LLRS + 7) / 8];
    uint8_t rnti_table[POLARGEN_RNTI_TABLE_BYTES];
    unsigned level;
} workspace;

/* 0 if the decoder lacks this size. */
double python_llr_scale(size_t a, size_t e)
{
#ifdef SUBJECT_MAX_LLR_COUNT
    subject_plan plan;
    return subject_prepare(&plan, a, e) == POLARGEN_OK ? (double)subject_llr_scale(&plan) : 0;
#else
    return a == SUBJECT_PAYLOAD_BITS && e == SUBJECT_LLR_COUNT ? SUBJECT_LLR_SCALE : 0;
#endif
}

/* NULL if memory is short, or the size is not the decoder's. */
static workspace *new_workspace(const python_settings *settings)
{
    workspace *work = aligned_alloc(_Alignof(workspace), sizeof *work);
#ifdef SUBJECT_MAX_LLR_COUNT
    if (work == NULL || subject_prepare(&work->plan, settings->a, settings->e) != POLARGEN_OK) {
        free(work);
        return NULL;
    }
    work->level = subject_llr_level(&work->plan);
#else
    if (work == NULL || python_llr_scale(settings->a, settings->e) == 0) {
        free(work);
        return NULL;
    }
    work->level = SUBJECT_LLR_LEVEL;
#endif
    subject_init(&work->decoder);
#ifdef SUBJECT_HAS_RNTI
    if (subject_set_rntis(&work->decoder, settings->rntis, settings->rnti_count) <
        settings->rnti_count) {
        memset(work->rnti_table, 0, sizeof work->rnti_table);
        for (size_t i = 0; i < settings->rnti_count; i++) {
            polargen_rnti_table_set(work->rnti_table, settings->rntis[i], 1);
        }
        subject_set_rnti_table(&work->decoder, work->rnti_table);
    }
#endif
#ifdef SUBJECT_HAS_EBN0
    if (settings->ebn0 != INT32_MIN) {
        subject_set_ebn0(&work->decoder, settings->ebn0);
    }
#endif
    return work;
}

#define CONVERT(type)                                                                              \
    for (size_t i = 0; i < count; i++) {                                                           \
        floats[i] = (float)((const type *)values)[i];                                              \
    }                                                                                              \
    return floats

static const float *as_floats(float *restrict floats, const void *restrict values, python_type type,
                              size_t count)
{
    switch (type) {
    case FLOAT64:
        CONVERT(double);
    case INT8:
        CONVERT(int8_t);
    case INT16:
        CONVERT(int16_t);
    case INT32:
        CONVERT(int32_t);
    case INT64:
        CONVERT(int64_t);
    default:
        return values;
    }
}

/* A large array comes from memory more slowly than it is converted, so the two overlap piecewise.
 */
static void convert(workspace *work, subject_llr *llrs, const char *values, python_type type,
                    size_t count, float gain)
{
    const size_t piece = 256, line = 64, ahead = 4096, size = type_sizes[type];
    for (size_t first = 0; first < count; first += piece, values += piece * size) {
        const size_t length = count - first < piece ? count - first : piece;
        for (size_t byte = 0; byte < piece * size; byte += line) {
            PREFETCH(values, ahead + byte); /* NOLINT(performance-no-int-to-ptr) */
        }
        const float *floats = as_floats(work->values, values, type, length);
        OF_LLR_TYPE(from_float)(llrs + first, floats, length, gain);
    }
}

/* A gain of 0 takes the scale from the frame. */
static void load(workspace *work, subject_llr *llrs, const void *values, python_type type,
                 size_t count, float gain)
{
    if (gain == 1 && type == OWN_TYPE) {
        memcpy(llrs, values, count * sizeof *llrs);
    } else if (gain != 0) {
        convert(work, llrs, values, type, count, gain);
    } else if (type == INT8) {
        OF_LLR_TYPE(scaled_from_int8)(llrs, values, count, work->level);
    } else if (type == INT16) {
        OF_LLR_TYPE(scaled_from_int16)(llrs, values, count, work->level);
    } else {
        const float *floats = as_floats(work->values, values, type, count);
        OF_LLR_TYPE(scaled_from_float)(llrs, floats, count, work->level);
    }
}

static void decode(workspace *work, polargen_result *results, size_t frames)
{
#ifdef SUBJECT_HAS_BATCH
    subject_decode_batch_results(&work->decoder, work->llrs, work->payloads, results, frames);
#else
    (void)frames;
    results->status = subject_decode(WITH_PLAN(work), work->llrs, work->payloads);
    results->stage = subject_stage(&work->decoder);
#ifdef SUBJECT_HAS_RNTI
    results->rnti = subject_rnti(&work->decoder);
#else
    results->rnti = -1;
#endif
#endif
}

/* `outcomes` is three rows of `frames`: the statuses, the stages and the RNTIs. */
bool python_decode(const python_settings *settings, size_t frames, const char *values,
                   python_type type, float gain, uint8_t *bits, int32_t *outcomes)
{
    const size_t a = settings->a, e = settings->e;
    workspace *work = new_workspace(settings);
    if (work == NULL) {
        return false;
    }
    for (size_t first = 0; first < frames; first += AT_ONCE) {
        const size_t count = frames - first < AT_ONCE ? frames - first : AT_ONCE;
        polargen_result results[AT_ONCE];
        for (size_t i = 0; i < count; i++) {
            subject_llr *llrs = work->llrs + i * e;
            load(work, llrs, values + (first + i) * e * type_sizes[type], type, e, gain);
            if (settings->is_scrambled) {
                OF_LLR_TYPE(descramble)(llrs, e, settings->c_init, settings->offset);
            }
        }
        decode(work, results, count);
        for (size_t i = 0; i < count; i++) {
            polargen_unpack_bits(bits + (first + i) * a, work->payloads + i * ((a + 7) / 8), a);
            outcomes[first + i] = (int32_t)results[i].status;
            outcomes[frames + first + i] = (int32_t)results[i].stage;
            outcomes[2 * frames + first + i] = results[i].rnti;
        }
    }
    free(work);
    return true;
}

bool python_encode(const python_settings *settings, size_t frames, const uint8_t *bits,
                   uint8_t *codewords)
{
    workspace *work = new_workspace(settings);
    if (work == NULL) {
        return false;
    }
    for (size_t frame = 0; frame < frames; frame++) {
        polargen_pack_bits(work->payloads, bits + frame * settings->a, settings->a);
        subject_encode(WITH_PLAN(work), work->payloads, work->codeword);
        if (settings->is_scrambled) {
            polargen_scramble(work->codeword, settings->e, settings->c_init, settings->offset);
        }
        polargen_unpack_bits(codewords + frame * settings->e, work->codeword, settings->e);
    }
    free(work);
    return true;
}
