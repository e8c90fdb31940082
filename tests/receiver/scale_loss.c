/* Gives the same noisy values to the runtime's scaling with `subject`, and to a float decoder. */

#include "scale_loss.h"

#include "noise.h"
#include "subject.h"

#include <math.h>
#include <string.h>

enum { COUNT = SUBJECT_LLR_COUNT, PADDED = COUNT + NOISE_BLOCK };
enum { BLOCKS = 8, OUTLIER_COUNT = 4, WARM_UP_FRAMES = 64 };

/* clang-format off */
#define SCALED_FROM(type) _Generic((subject_llr)0, \
    int8_t: polargen_int8_scaled_from_##type, \
    int16_t: polargen_int16_scaled_from_##type, \
    float: polargen_float_scaled_from_##type)
/* clang-format on */

static subject_decoder decoder;
static noise_source noise;
static uint8_t sent[SUBJECT_PAYLOAD_BYTES], decoded[SUBJECT_PAYLOAD_BYTES];
static float received[PADDED]; /* in proportion to the true LLRs */
static int8_t narrow[COUNT];
static int16_t wide[COUNT];
static float real[COUNT];

/* Rayleigh amplitudes: a new one for each QPSK symbol, or for each eighth of the frame. */
static void fade(loss_channel channel, float *amplitudes)
{
    static float fades[PADDED];
    const size_t span = channel == FAST_FADING ? 2 : (COUNT + BLOCKS - 1) / BLOCKS;
    noise_rayleigh(&noise, fades, COUNT / span + 1);
    for (size_t first = 0, fade = 0; first < COUNT; first += span, fade++) {
        for (size_t i = first; i < first + span && i < COUNT; i++) {
            amplitudes[i] = fades[fade];
        }
    }
}

/* From 100 to 100,000 times the signal, and of the right sign: no decoder survives a wrong one. */
static void add_outliers(const float *symbols, float deviation)
{
    for (size_t outlier = 0; outlier < OUTLIER_COUNT; outlier++) {
        uint32_t random[2];
        noise_bytes(&noise, (uint8_t *)random, sizeof random);
        const size_t at = random[0] % COUNT;
        received[at] = symbols[at] * (1 + deviation) * (float)(100 << random[1] % 11);
    }
}

static void send(loss_channel channel, float deviation)
{
    static uint8_t codeword[(COUNT + 7) / 8], bits[COUNT];
    static float symbols[COUNT], amplitudes[COUNT];
    noise_bytes(&noise, sent, sizeof sent);
    sent[sizeof sent - 1] &= (uint8_t)(0xFF00 >> ((SUBJECT_PAYLOAD_BITS - 1) % 8 + 1));
    subject_encode(&decoder, sent, codeword);
    polargen_unpack_bits(bits, codeword, COUNT);
    noise_gaussian(&noise, received, COUNT, deviation);
    const int fades = channel == FAST_FADING || channel == BLOCK_FADING;
    if (fades) {
        fade(channel, amplitudes);
    }
    for (size_t i = 0; i < COUNT; i++) {
        const float amplitude = fades ? amplitudes[i] : 1;
        symbols[i] = (float)(1 - 2 * bits[i]);
        received[i] = amplitude * (amplitude * symbols[i] + received[i]);
    }
    if (channel == OUTLIERS) {
        add_outliers(symbols, deviation);
    }
}

static float mean_magnitude(const loss_job *job)
{
    double sum = 0;
    for (int frame = 0; frame < WARM_UP_FRAMES; frame++) {
        send(job->channel == OUTLIERS ? AWGN : job->channel, job->deviation);
        for (size_t i = 0; i < COUNT; i++) {
            sum += fabsf(received[i]);
        }
    }
    return (float)(sum / WARM_UP_FRAMES / COUNT);
}

static uint32_t is_lost(int status)
{
    return status != POLARGEN_OK || memcmp(decoded, sent, sizeof sent) != 0;
}

static uint32_t float_loses(const loss_job *job, const float *llrs)
{
    return is_lost(job->float_decode(job->float_decoder, llrs, decoded));
}

static uint32_t scaling_loses(loss_type type, unsigned level)
{
    static subject_llr llrs[COUNT];
    if (type == INT8) {
        SCALED_FROM(int8)(llrs, narrow, COUNT, level);
    } else if (type == INT16) {
        SCALED_FROM(int16)(llrs, wide, COUNT, level);
    } else {
        SCALED_FROM(float)(llrs, real, COUNT, level);
    }
    return is_lost((int)subject_decode(&decoder, llrs, decoded));
}

/* `float_lost` is float_loses of `received`. Where integers round that, the float decoder gets
 * them. */
static void receive(const loss_job *job, loss_input *input, float gain, uint32_t float_lost)
{
    if (input->type == INT8) {
        polargen_int8_from_float(narrow, received, COUNT, gain);
        for (size_t i = 0; i < COUNT; i++) {
            real[i] = narrow[i];
        }
    } else if (input->type == INT16) {
        polargen_int16_from_float(wide, received, COUNT, gain);
        for (size_t i = 0; i < COUNT; i++) {
            real[i] = wide[i];
        }
    } else {
        polargen_float_from_float(real, received, COUNT, gain);
    }
    float_lost = input->type == FLOAT ? float_lost : float_loses(job, real);
    const uint32_t lost = job->level == 0 ? 0 : scaling_loses(input->type, job->level);
    input->errors += lost;
    input->float_errors += float_lost;
    input->disagreements += lost != float_lost;
}

void loss_count(const loss_job *job, loss_input *inputs, size_t input_count)
{
    subject_init(&decoder);
    noise_seed(&noise, 1, 0);
    const float mean = mean_magnitude(job);
    for (uint32_t frame = 0; frame < job->frames; frame++) {
        send(job->channel, job->deviation);
        const uint32_t float_lost = float_loses(job, received);
        for (size_t i = 0; i < input_count; i++) {
            receive(job, &inputs[i], inputs[i].mean / mean, float_lost);
        }
    }
}
