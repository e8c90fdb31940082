/* Checks the decoder `ranked` against the reference model's results. Written by
 * `polargen verify --self-test`. Link it with ranked.c, ranked_encode.c and the runtime. */

#include "ranked_self_test.h"

#if RANKED_LLR_COUNT != 64 || RANKED_PAYLOAD_BITS != 24
#error "this self-test was written for another code"
#endif

enum {
    FRAMES = RANKED_SELF_TEST_FRAMES,
    PAYLOAD_BYTES = RANKED_PAYLOAD_BYTES,
    CODEWORD_BYTES = (RANKED_LLR_COUNT + 7) / 8,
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
    {0, 6, 0, 0, 0, {0}},
};

static const frame_result results[FRAMES] = {
    {"noisy at 3 dB", 0, 2, -1, 9, 0},
    {"tied", 0, 2, -1, 9, 0},
    {"all zero", 0, 2, -1, 9, 0},
    {"overdriven", 0, 2, -1, 9, 0},
    {"extreme", 0, 2, -1, 9, 0},
    {"noisy at 6 dB", 0, 2, -1, 9, 0},
};

static const uint8_t payloads[FRAMES * PAYLOAD_BYTES] = {
    0x30, 0x9b, 0xdb,
    0x60, 0x7d, 0x36,
    0x00, 0x00, 0x00,
    0x1e, 0x29, 0x02,
    0xca, 0x38, 0xae,
    0x48, 0x77, 0x4f,
};

static const uint8_t codewords[FRAMES * CODEWORD_BYTES] = {
    0xb0, 0x9d, 0x7c, 0x51, 0x8c, 0xa1, 0x40, 0x6d,
    0x27, 0x93, 0x72, 0xc6, 0x28, 0x63, 0x7d, 0x36,
    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x44, 0xcc, 0x44, 0x33, 0xdd, 0x55, 0xdd, 0xaa,
    0x1c, 0x64, 0xe3, 0x64, 0xb6, 0x31, 0xb6, 0xce,
    0xb8, 0x2e, 0xed, 0x7b, 0xed, 0x84, 0xb8, 0xd1,
};

static const ranked_llr llrs[FRAMES * RANKED_LLR_COUNT] = {
    /* noisy at 3 dB */
    -291, 126, 1, -481, 137, 92, 17, -30, -263, -28, 359, -233, -147, -249, 189, -164, 237, 17,
    -131, -173, -31, -32, 380, 13, 279, -345, 200, -145, -95, 181, 96, -131, -102, 224, 55, 112,
    -303, -156, 333, 660, -299, 302, -112, -24, 201, 301, 317, -113, 269, -79, 180, 377, 331, 460,
    186, 342, 57, -453, -534, 85, 82, -410, 190, -438,
    /* tied */
    160, 160, -160, 160, 160, -160, -160, -160, -160, 160, 160, -160, 160, 160, -160, -160, 160,
    -160, -160, -160, 160, 160, -160, 160, 160, -160, 160, 160, 160, -160, -160, 160, 160, 160,
    -160, 160, -160, 160, 160, 160, 160, -160, -160, 160, 160, 160, -160, -160, 160, -160, -160,
    -160, -160, 160, 160, -160, -160, 160, -160, -160, 160, -160, -160, 160,
    /* all zero */
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    /* overdriven */
    32767, 1817, 32767, 19788, -8990, -32768, 10235, 32767, -17179, -32768, -19583, 16434, -20643,
    -32768, 32767, 2186, 1941, 23569, 22115, 32767, 27473, -32768, 32767, 32767, 32767, 18824,
    -32768, -32768, 26672, 19347, -32768, -32768, -26682, -28383, 32767, -15099, -25834, -27566,
    10471, -32768, 32767, 12507, 16801, -32768, 27058, -32768, 32767, -30750, 14925, -13976, 2105,
    -32768, -32768, -9803, 8553, 16227, -32768, 32767, 2822, 32767, 19501, 25635, -32768, 6885,
    /* extreme */
    32767, 32767, 32767, -256, -256, -1, 128, -256, 128, -32768, -32768, 32767, -1, 1, 32766, 128,
    -32768, -256, 1, 255, 128, 128, -32767, -32768, 1, -128, -256, 32767, 128, 255, -128, -128,
    -32767, 255, -256, -1, 32767, 0, 128, -1, -256, 32766, -256, -32768, -1, -32768, -128, 0,
    -32768, -1, 128, 128, 32766, -128, -32768, 32767, -32767, -32768, -256, 128, 255, -32767, 1,
    255,
    /* noisy at 6 dB */
    118, 291, -108, -489, 32, 613, 584, 173, 553, 369, -359, 456, -200, -489, -829, 362, -76, -747,
    -187, 231, -461, -647, 416, -262, 148, 0, -18, -466, -283, 311, -584, -299, -497, -103, -52,
    733, -216, -596, 255, -280, -324, 32, 470, 360, 433, -565, -99, 66, -447, 144, -554, -589,
    -338, 420, 588, 530, -673, -338, 253, -226, 188, 488, 216, -112,
};

typedef struct {
    size_t count;
    ranked_self_test_fault *first;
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

static void set_up(ranked_decoder *d, const frame_group *group)
{
    (void)group;
    ranked_init(d);
}

static void check_decoding(faults *found, ranked_decoder *d, size_t frame)
{
    const frame_result *result = &results[frame];
    uint8_t payload[PAYLOAD_BYTES];
    spoil(payload, sizeof payload);
#ifdef POLARGEN_COUNT
    d->steps = d->comparisons = 0;
#endif
    polargen_status status = ranked_decode(d, &llrs[frame * RANKED_LLR_COUNT], payload);
    expect(found, equal(payload, &payloads[frame * PAYLOAD_BYTES], PAYLOAD_BYTES), frame, "payload");
    expect(found, (int)status == result->status, frame, "status");
    expect(found, (int)ranked_stage(d) == result->stage, frame, "stage");
#ifdef POLARGEN_COUNT
    expect(found, d->steps == result->steps, frame, "count of steps");
    expect(found, d->comparisons == result->comparisons, frame, "count of comparisons");
#endif
}

static void check_encoding(faults *found, const ranked_decoder *d, size_t frame)
{
    uint8_t codeword[CODEWORD_BYTES];
    spoil(codeword, sizeof codeword);
    ranked_encode(d, &payloads[frame * PAYLOAD_BYTES], codeword);
    expect(found, equal(codeword, &codewords[frame * CODEWORD_BYTES], CODEWORD_BYTES), frame, "codeword");
}

size_t ranked_self_test(ranked_decoder *d, ranked_self_test_fault *first)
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
