/* Decodes noisy frames with the decoder `subject`, and prints what that cost. Compile it with
 *   LEVEL, DEVIATION  the samples' signal and noise
 *   EBN0              optional: what to tell the decoder, in hundredths of a dB
 *   DECOYS            optional: send random bits in the place of codewords
 *   DECODE            optional: another function to measure in the place of subject_decode */

#include "board.h"
#include "meter.h"
#include "radio.h"
#include "subject.h"

#ifdef DECODE
polargen_status DECODE(subject_decoder *d, const subject_llr *llr, uint8_t *payload);
#else
#define DECODE subject_decode
#endif

enum { FRAMES = 200 };

static subject_decoder decoder;
static subject_llr llrs[SUBJECT_LLR_COUNT];
static uint8_t sent[SUBJECT_PAYLOAD_BYTES], payload[SUBJECT_PAYLOAD_BYTES];

#ifdef SUBJECT_MAX_LLR_COUNT
subject_plan subject_pinned_plan;
#define STATE_BYTES (sizeof decoder + sizeof subject_pinned_plan)

static void prepare(void)
{
    subject_prepare(&subject_pinned_plan, SUBJECT_PAYLOAD_BITS, SUBJECT_LLR_COUNT);
}
#else
#define STATE_BYTES sizeof decoder
#endif

static void decode(void)
{
    DECODE(&decoder, llrs, payload);
}

/* The receiver believes in LEVEL even when it gets noise alone. */
static void receive(int32_t level)
{
    uint8_t codeword[(SUBJECT_LLR_COUNT + 7) / 8];
    static int16_t samples[SUBJECT_LLR_COUNT];
    for (size_t i = 0; i < sizeof sent; i++) {
        sent[i] = (uint8_t)radio_random();
    }
    sent[sizeof sent - 1] &= (uint8_t)(0xFFu << (8 * sizeof sent - SUBJECT_PAYLOAD_BITS));
    subject_encode(&decoder, sent, codeword);
#ifdef DECOYS
    for (size_t i = 0; i < sizeof codeword; i++) {
        codeword[i] = (uint8_t)(radio_random() >> 24);
    }
#endif
    radio_receive(samples, codeword, SUBJECT_LLR_COUNT, level, DEVIATION);
    polargen_int8_from_fixed(
        llrs, samples, SUBJECT_LLR_COUNT,
        polargen_bpsk_fixed_gain(LEVEL, DEVIATION * DEVIATION, SUBJECT_LLR_SCALE));
}

static int is_right(void)
{
    for (size_t i = 0; i < sizeof sent; i++) {
        if (payload[i] != sent[i]) {
            return 0;
        }
    }
    return 1;
}

static reading worst;

static uint32_t measure(void)
{
    const reading cost = meter_read(decode);
    worst.instructions =
        cost.instructions > worst.instructions ? cost.instructions : worst.instructions;
    worst.stack = cost.stack > worst.stack ? cost.stack : worst.stack;
    return cost.instructions;
}

/* Weaker and weaker signals fail checks late, and take every slow branch. Saturated and zero LLRs
 * take the rest. */
static void measure_bad_frames(void)
{
    for (int32_t frame = 0; frame < FRAMES; frame++) {
        receive(LEVEL * frame / FRAMES);
        measure();
    }
    for (int32_t frame = 0; frame < FRAMES / 10; frame++) {
        for (size_t i = 0; i < SUBJECT_LLR_COUNT; i++) {
            llrs[i] = (subject_llr)(frame == 0 ? 0 : radio_random() >> 31 ? INT8_MIN : INT8_MAX);
        }
        measure();
    }
}

static void report(const char *name, uint32_t value)
{
    board_print(name);
    board_print_number(value, 10, 1);
}

int main(void)
{
    uint32_t total = 0, right = 0;
    if (!meter_is_true()) {
        board_print("the meter is wrong: check MEGAHERTZ, and give QEMU -icount shift=0\n");
        return 1;
    }
    subject_init(&decoder);
#ifdef SUBJECT_MAX_LLR_COUNT
    worst = meter_read(prepare);
#endif
#ifdef EBN0
    subject_set_ebn0(&decoder, EBN0);
#endif
    for (int frame = 0; frame < FRAMES; frame++) {
        receive(LEVEL);
        total += measure();
        right += (uint32_t)is_right();
    }
    measure_bad_frames();
    report("frames=", FRAMES);
    report(" right=", right);
    report(" mean=", total / FRAMES);
    report(" worst=", worst.instructions);
    report(" stack=", worst.stack);
    report(" state=", STATE_BYTES);
    board_print("\n");
    return 0;
}
