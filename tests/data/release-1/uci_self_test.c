/* Checks the decoder `uci` against the reference model's results. Written by
 * `polargen verify --self-test`. Link it with uci.c, uci_encode.c and the runtime. */

#include "uci_self_test.h"

#if UCI_LLR_COUNT != 64 || UCI_PAYLOAD_BITS != 12
#error "this self-test was written for another code"
#endif

enum {
    FRAMES = UCI_SELF_TEST_FRAMES,
    PAYLOAD_BYTES = UCI_PAYLOAD_BYTES,
    CODEWORD_BYTES = (UCI_LLR_COUNT + 7) / 8,
    UNWRITTEN = 0xA5
};

/* Frames that are decoded under the same settings. */
typedef struct {
    size_t first, count;
    int has_ebn0;
    int32_t ebn0;
    size_t rnti_count;
    uint16_t rntis[POLARGEN_MAX_RNTIS];
} frame_group;

typedef struct {
    const char *kind;
    uint8_t status, stage;
    int32_t rnti;
    uint32_t steps, comparisons;
} frame_result;

static const frame_group groups[] = {
    {0, 2, 1, 681, 0, {0}},
    {2, 2, 1, 481, 0, {0}},
    {4, 2, 0, 0, 0, {0}},
};

static const frame_result results[FRAMES] = {
    {"noisy at 3 dB", 0, 2, -1, 35, 0},
    {"tied", 0, 2, -1, 35, 0},
    {"all zero", 2, 0, -1, 0, 0},
    {"overdriven", 0, 2, -1, 35, 0},
    {"extreme", 1, 2, -1, 35, 0},
    {"noisy at 6 dB", 0, 2, -1, 35, 0},
};

static const uint8_t payloads[FRAMES * PAYLOAD_BYTES] = {
    0x61, 0x30,
    0x38, 0x60,
    0x00, 0x00,
    0xa4, 0x90,
    0x23, 0xb0,
    0x9f, 0xc0,
};

static const uint8_t codewords[FRAMES * CODEWORD_BYTES] = {
    0x6c, 0x9d, 0x59, 0x7c, 0x84, 0xe2, 0x9c, 0x53,
    0x75, 0x05, 0x7d, 0x33, 0x77, 0xc4, 0x93, 0x11,
    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x86, 0x1f, 0x80, 0x6a, 0x5f, 0xcc, 0xe5, 0xa9,
    0x47, 0xb1, 0xd0, 0xa9, 0xba, 0x4b, 0xd5, 0x25,
    0x2b, 0x90, 0xa0, 0x80, 0x27, 0x6d, 0x13, 0x91,
};

static const uci_llr llrs[FRAMES * UCI_LLR_COUNT] = {
    /* noisy at 3 dB */
    31, -13, -21, 22, -22, -15, 0, -4, -18, 6, -14, 3, -12, 3, 0, -7, 14, -12, 23, -1, -12, 16, 28,
    -2, 4, -8, -22, -4, -9, -25, 12, 1, -11, 22, 5, 7, -3, -17, 14, 20, 16, -6, -7, 13, 1, 8, -6,
    22, -8, 16, 16, -7, 3, 2, 26, 10, 10, -8, -15, -26, 3, 18, -15, -17,
    /* tied */
    11, -11, -11, -11, 11, 11, 11, -11, 11, 11, 11, 11, 11, -11, 11, 11, 11, -11, -11, -11, -11,
    -11, -11, -11, 11, 11, -11, -11, 11, 11, -11, -11, 11, -11, -11, -11, 11, -11, -11, -11, -11,
    -11, 11, 11, 11, -11, 11, -11, -11, 11, 11, -11, 11, 11, -11, -11, 11, 11, 11, -11, 11, 11, 11,
    -11,
    /* all zero */
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    /* overdriven */
    -128, -4, 127, -128, 96, 127, -103, -47, -3, 13, 69, -66, -128, -128, -128, -77, -128, 26, -18,
    84, 19, 127, 127, 127, 59, -128, 38, 127, 31, 89, -128, 127, 105, -128, 127, -128, -103, -44,
    -128, -39, -1, 19, -128, -93, 17, -43, 127, -128, -128, -128, 17, 127, 127, -34, -128, 60,
    -128, 127, -128, 127, -128, 127, 127, -128,
    /* extreme */
    -127, 1, -128, -1, 0, -1, 127, -128, 126, -127, -127, 126, -1, -128, -128, 127, 126, -128,
    -127, 126, 126, -1, -128, 126, -128, 1, -1, -128, 126, -127, -127, -127, 127, 127, 126, 0, 127,
    0, -128, -128, -127, -1, 0, 127, 1, -128, 127, 0, 1, 0, 1, -128, -128, 0, 126, 127, -127, 1, 1,
    126, 126, -128, 1, 127,
    /* noisy at 6 dB */
    -2, 24, -51, 53, -44, 37, 11, -22, -8, 23, 42, 5, 22, 11, 14, 41, -21, 23, -7, 6, -24, 25, 30,
    10, -12, 9, 12, 0, 31, 22, 3, 33, 44, 13, -8, 15, 1, -8, -25, -5, 45, 2, -2, -7, -23, -14, 12,
    -25, 20, 14, 12, -30, -1, -5, -19, -32, -39, 17, 11, -12, 41, 7, 5, -9,
};

typedef struct {
    size_t count;
    uci_self_test_fault *first;
} faults;

static void expect(faults *found, int holds, size_t frame, const char *what)
{
    if (!holds && found->count++ == 0 && found->first) {
        found->first->frame = frame;
        found->first->kind = results[frame].kind;
        found->first->what = what;
    }
}

/* Volatile, so that the compiler does not call memset. */
static void spoil(volatile uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        bytes[i] = UNWRITTEN;
}

static int equal(const uint8_t *a, const uint8_t *b, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (a[i] != b[i])
            return 0;
    return 1;
}

static void set_up(uci_decoder *d, const frame_group *group)
{
    (void)group;
    uci_init(d);
    if (group->has_ebn0)
        uci_set_ebn0(d, group->ebn0);
}

static void check_decoding(faults *found, uci_decoder *d, size_t frame)
{
    const frame_result *result = &results[frame];
    uint8_t payload[PAYLOAD_BYTES];
    spoil(payload, sizeof payload);
#ifdef POLARGEN_COUNT
    d->steps = d->comparisons = 0;
#endif
    polargen_status status = uci_decode(d, &llrs[frame * UCI_LLR_COUNT], payload);
    expect(found, equal(payload, &payloads[frame * PAYLOAD_BYTES], PAYLOAD_BYTES), frame, "payload");
    expect(found, (int)status == result->status, frame, "status");
    expect(found, (int)uci_stage(d) == result->stage, frame, "stage");
#ifdef POLARGEN_COUNT
    expect(found, d->steps == result->steps, frame, "count of steps");
    expect(found, d->comparisons == result->comparisons, frame, "count of comparisons");
#endif
}

static void check_encoding(faults *found, const uci_decoder *d, size_t frame)
{
    uint8_t codeword[CODEWORD_BYTES];
    spoil(codeword, sizeof codeword);
    uci_encode(d, &payloads[frame * PAYLOAD_BYTES], codeword);
    expect(found, equal(codeword, &codewords[frame * CODEWORD_BYTES], CODEWORD_BYTES), frame, "codeword");
}

size_t uci_self_test(uci_decoder *d, uci_self_test_fault *first)
{
    faults found = {0, first};
    for (size_t g = 0; g < sizeof groups / sizeof *groups; g++) {
        const frame_group *group = &groups[g];
        set_up(d, group);
        for (size_t frame = group->first; frame < group->first + group->count; frame++) {
            check_decoding(&found, d, frame);
            check_encoding(&found, d, frame);
        }
    }
    return found.count;
}
