/* How well a codeword fits the LLRs, in bits.
 *
 * If t |LLR| is the log2 of the odds of each sign, the codeword is 2^fit times as likely as a
 * random word, where each bit adds 1 - log2(1 + 2^(-t |LLR|)), and pays t |LLR| if it disagrees.
 * The best t is taken, so the LLRs' scale does not matter. That is Chernoff's bound: a random word
 * fits as well with a probability of at most 2^-fit.
 *
 * Magnitudes and t are counted in steps of a quarter of an octave, so their product is a sum. */

#include "polargen.h"

enum { INT8_STEPS = 4 * 7 + 1, INT16_STEPS = 4 * 15 + 1, FLOAT_STEPS = 4 * 32 + 1 };
enum { LAST_GAIN = 44, LAST_COST = 79 };

/* In units of 2^-16 bits: t |LLR| in its first octave, and what a bit adds at each step of it. */
static const uint16_t costs[4] = {512, 609, 724, 861};
static const uint16_t gains[LAST_GAIN + 1] = {
    255,   304,   361,   429,   510,   607,   721,   857,   1018,  1210,  1436,  1706,
    2025,  2404,  2851,  3381,  4007,  4746,  5614,  6637,  7837,  9242,  10876, 12775,
    14971, 17493, 20357, 23593, 27199, 31160, 35409, 39880, 44438, 48909, 53079, 56767,
    59804, 62104, 63679, 64647, 65167, 65406, 65498, 65527, 65534};

/* The LLRs of one magnitude. */
typedef struct {
    uint16_t all, disagreeing;
} tally;

static void add(tally *to, int is_negative, const uint8_t *codeword, size_t at)
{
    to->all++;
    if (is_negative != (codeword[at / 8] >> (7 - at % 8) & 1)) {
        to->disagreeing++;
    }
}

/* Zero speaks for neither bit, and is left out. */
static void add_integer(tally *tallies, int32_t llr, const uint8_t *codeword, size_t at)
{
    uint32_t quarters = 4 * (uint32_t)(llr < 0 ? -llr : llr);
    size_t octave = 0;
    for (; quarters >= 8; quarters >>= 1) {
        octave++;
    }
    if (llr != 0) {
        add(&tallies[4 * octave + quarters % 4], llr < 0, codeword, at);
    }
}

static int32_t best_fit(const tally *tallies, int steps)
{
    int64_t best = 0;
    int lowest = 0;
    while (steps > 0 && tallies[steps - 1].all == 0) {
        steps--;
    }
    while (lowest < steps && tallies[lowest].all == 0) {
        lowest++;
    }
    for (int t = 1 - steps; t <= LAST_GAIN - lowest; t++) {
        int64_t fit = 0;
        for (int step = -t > lowest ? -t : lowest; step < steps; step++) {
            const int product = step + t < LAST_COST ? step + t : LAST_COST;
            const uint32_t gain = gains[product < LAST_GAIN ? product : LAST_GAIN];
            const uint32_t cost = (uint32_t)costs[product % 4] << product / 4;
            fit += (int64_t)(gain * tallies[step].all) - (int64_t)cost * tallies[step].disagreeing;
        }
        best = fit > best ? fit : best;
    }
    return (int32_t)(best >> 16);
}

/* Volatile, so that the compiler does not call memset. */
static void clear(volatile tally *tallies, size_t steps)
{
    for (size_t step = 0; step < steps; step++) {
        tallies[step].all = 0;
        tallies[step].disagreeing = 0;
    }
}

int32_t polargen_fit_int8(const int8_t *llrs, const uint8_t *codeword, size_t first, size_t count)
{
    tally tallies[INT8_STEPS];
    clear(tallies, INT8_STEPS);
    for (size_t at = first; at < first + count; at++) {
        add_integer(tallies, llrs[at], codeword, at);
    }
    return best_fit(tallies, INT8_STEPS);
}

int32_t polargen_fit_int16(const int16_t *llrs, const uint8_t *codeword, size_t first, size_t count)
{
    tally tallies[INT16_STEPS];
    clear(tallies, INT16_STEPS);
    for (size_t at = first; at < first + count; at++) {
        add_integer(tallies, llrs[at], codeword, at);
    }
    return best_fit(tallies, INT16_STEPS);
}

/* A float's exponent and the next two bits are its step, so this needs no floating point either.
 * Magnitudes are clamped to 2^16, as in a decoder. NaN and those below 2^-16 are left out. */
int32_t polargen_fit_float(const float *llrs, const uint8_t *codeword, size_t first, size_t count)
{
    const uint32_t least = 0x37800000U, infinity = 0x7F800000U;
    tally tallies[FLOAT_STEPS];
    clear(tallies, FLOAT_STEPS);
    for (size_t at = first; at < first + count; at++) {
        const union {
            float value;
            uint32_t bits;
        } llr = {llrs[at]};
        const uint32_t magnitude = llr.bits & 0x7FFFFFFFU;
        if (magnitude >= least && magnitude <= infinity) {
            const uint32_t step = (magnitude - least) >> 21;
            add(&tallies[step < FLOAT_STEPS ? step : FLOAT_STEPS - 1], llr.bits != magnitude,
                codeword, at);
        }
    }
    return best_fit(tallies, FLOAT_STEPS);
}
