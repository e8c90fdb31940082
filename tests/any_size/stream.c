/* Times an any-size decoder named `any` on a stream of mixed sizes, in which a processor cannot
 * learn the branches of one plan. Its argument is the largest A. */

#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier): for clock_gettime */

#include "any.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { FRAMES = 2048, ROUNDS = 25, LEAST_A = 12, MOST_E = 4080 };

typedef struct {
    size_t a, e;
    any_llr *llrs;
    any_plan *plan;
} frame;

/* Returns whether the frame passed its CRC. */
typedef int contender(const frame *received);

static any_decoder decoder;
static frame frames[FRAMES];

static double uniform(void)
{
    static uint64_t state = 1;
    state = state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return ((double)(state >> 11) + 0.5) / 9007199254740992.0;
}

/* UCI has a whole number of PUCCH format 2's resource blocks, at a rate from 0.08 to 0.8. DCI has
 * any aggregation level that gives a rate below 0.8. */
static size_t draw_e(size_t a)
{
#ifdef IS_UCI
    const size_t blocks = (size_t)ceil((double)(a + 11) / (0.08 * pow(10, uniform())) / 16);
    return 16 * blocks < MOST_E ? 16 * (blocks < 3 ? 3 : blocks) : MOST_E;
#else
    size_t e = 0;
    while (4 * e < 5 * (a + 24)) {
        e = (size_t)108 << (size_t)(5 * uniform());
    }
    return e;
#endif
}

/* At Eb/N0 = 7 dB, counting the CRC's bits as data, nearly every frame decodes. */
static void receive(frame *next)
{
    uint8_t payload[ANY_MAX_PAYLOAD_BYTES];
    uint8_t codeword[MOST_E / 8];
    for (size_t i = 0; i < sizeof payload; i++) {
        payload[i] = (uint8_t)(256 * uniform());
    }
    next->llrs = malloc(next->e * sizeof *next->llrs);
    next->plan = malloc(sizeof *next->plan);
    if (next->llrs == NULL || next->plan == NULL ||
        any_prepare(next->plan, next->a, next->e) != POLARGEN_OK) {
        abort();
    }
    any_encode(&decoder, next->plan, payload, codeword);
    const double variance = (double)next->e / (2 * 5.0 * next->plan->k * next->plan->blocks);
    for (size_t i = 0; i < next->e; i++) {
        const double noise = sqrt(-2 * variance * log(uniform())) * cos(6.283185307 * uniform());
        const double sample = (codeword[i / 8] >> (7 - i % 8) & 1 ? -1 : 1) + noise;
        const double llr = 2 * sample / variance * any_llr_scale(next->plan);
        next->llrs[i] = (any_llr)lround(fmax(-120, fmin(120, llr)));
    }
}

static int prepare_only(const frame *received)
{
    static any_plan plan;
    return any_prepare(&plan, received->a, received->e) == POLARGEN_OK;
}

static int decode_only(const frame *received)
{
    static uint8_t payload[ANY_MAX_PAYLOAD_BYTES];
    return any_decode(&decoder, received->plan, received->llrs, payload) == POLARGEN_OK;
}

static int prepare_and_decode(const frame *received)
{
    static any_plan plan;
    const frame planned = {received->a, received->e, received->llrs, &plan};
    return any_prepare(&plan, received->a, received->e) == POLARGEN_OK && decode_only(&planned);
}

static double nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

static void report(const char *name, contender *run)
{
    double least = INFINITY;
    int passed = 0;
    for (int round = 0; round < ROUNDS; round++) {
        const double start = nanoseconds();
        passed = 0;
        for (size_t i = 0; i < FRAMES; i++) {
            passed += run(&frames[i]);
        }
        least = fmin(least, (nanoseconds() - start) / FRAMES);
    }
    printf("%-20s %6.0f ns, %d of %d passed\n", name, least, passed, FRAMES);
}

int main(int argc, char **argv)
{
    const size_t most_a = argc > 1 ? strtoul(argv[1], NULL, 10) : ANY_MAX_PAYLOAD_BITS;
    any_init(&decoder);
    for (size_t i = 0; i < FRAMES; i++) {
        frames[i].a = LEAST_A + (size_t)(uniform() * (double)(most_a + 1 - LEAST_A));
        frames[i].e = draw_e(frames[i].a);
        receive(&frames[i]);
    }
    report("prepare", prepare_only);
    report("decode", decode_only);
    report("prepare and decode", prepare_and_decode);
    return 0;
}
