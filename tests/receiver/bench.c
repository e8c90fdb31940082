/* Times the scaling and descrambling of noisy frames, beside their decoding by `subject`. */

#define _POSIX_C_SOURCE 200809L

#include "noise.h"
#include "subject.h"

#include <stdio.h>
#include <time.h>

enum { COUNT = SUBJECT_LLR_COUNT, FRAMES = 16, PASSES = 20, ROUNDS = 300 };
enum { DECODE, DESCRAMBLE, DESCRAMBLE_AT_OFFSET, FROM_INT8, FROM_INT16, FROM_FLOAT, TASKS };

static const char *const task_names[TASKS] = {
    "decode",
    "descramble",
    "descramble from offset 6048",
    "scale from int8, and descramble",
    "scale from int16, and descramble",
    "scale from float, and descramble",
};

static subject_decoder decoder;
static int8_t narrow[FRAMES][COUNT], llrs[FRAMES][COUNT], scratch[COUNT];
static int16_t wide[FRAMES][COUNT];
static float real[FRAMES][COUNT + NOISE_BLOCK];

/* At an Es/N0 of -3 dB for each bit, where nearly every frame decodes. */
static void make_frames(void)
{
    noise_source noise;
    noise_seed(&noise, 1, 0);
    for (size_t frame = 0; frame < FRAMES; frame++) {
        uint8_t payload[SUBJECT_PAYLOAD_BYTES], codeword[(COUNT + 7) / 8], bits[COUNT];
        noise_bytes(&noise, payload, sizeof payload);
        subject_encode(&decoder, payload, codeword);
        polargen_unpack_bits(bits, codeword, COUNT);
        noise_gaussian(&noise, real[frame], COUNT, 1);
        for (size_t i = 0; i < COUNT; i++) {
            real[frame][i] += bits[i] ? -1.0F : 1.0F;
        }
        polargen_int8_from_float(narrow[frame], real[frame], COUNT, 25);
        polargen_int16_from_float(wide[frame], real[frame], COUNT, 2000);
        polargen_int8_scaled_from_float(llrs[frame], real[frame], COUNT, SUBJECT_LLR_LEVEL);
    }
}

static void run(int task, uint32_t frame)
{
    uint8_t payload[SUBJECT_PAYLOAD_BYTES];
    if (task == DECODE) {
        subject_decode(&decoder, llrs[frame], payload);
        return;
    }
    if (task == FROM_INT8) {
        polargen_int8_scaled_from_int8(scratch, narrow[frame], COUNT, SUBJECT_LLR_LEVEL);
    } else if (task == FROM_INT16) {
        polargen_int8_scaled_from_int16(scratch, wide[frame], COUNT, SUBJECT_LLR_LEVEL);
    } else if (task == FROM_FLOAT) {
        polargen_int8_scaled_from_float(scratch, real[frame], COUNT, SUBJECT_LLR_LEVEL);
    }
    polargen_int8_descramble(scratch, COUNT, 0x46010000 + 61 * frame,
                             task == DESCRAMBLE_AT_OFFSET ? 6048 : 0);
}

static double nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

int main(void)
{
    double least[TASKS];
    subject_init(&decoder);
    make_frames();
    for (int round = 0; round < ROUNDS; round++) {
        for (int task = 0; task < TASKS; task++) {
            const double start = nanoseconds();
            for (uint32_t call = 0; call < PASSES * FRAMES; call++) {
                run(task, call % FRAMES);
            }
            const double time = (nanoseconds() - start) / (PASSES * FRAMES);
            least[task] = round == 0 || time < least[task] ? time : least[task];
        }
    }
    for (int task = 0; task < TASKS; task++) {
        printf("%6.0f ns %5.2f  %s\n", least[task], least[task] / least[DECODE], task_names[task]);
    }
    return 0;
}
