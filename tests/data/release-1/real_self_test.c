/* Checks the decoder `real` against the reference model's results. Written by
 * `polargen verify --self-test`. Link it with real.c, real_encode.c and the runtime. */

#include "real_self_test.h"

#if REAL_LLR_COUNT != 64 || REAL_PAYLOAD_BITS != 16
#error "this self-test was written for another code"
#endif

#ifdef __GNUC__
#define INF __builtin_inff()
#define QNAN __builtin_nanf("")
#else
#include <math.h>
#define INF INFINITY
#define QNAN NAN
#endif

enum {
    FRAMES = REAL_SELF_TEST_FRAMES,
    PAYLOAD_BYTES = REAL_PAYLOAD_BYTES,
    CODEWORD_BYTES = (REAL_LLR_COUNT + 7) / 8,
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
    {"noisy at 3 dB", 1, 2, -1, 12, 0},
    {"tied", 0, 2, -1, 12, 0},
    {"all zero", 2, 0, -1, 0, 0},
    {"overdriven", 0, 2, -1, 12, 0},
    {"extreme", 1, 2, -1, 12, 0},
    {"noisy at 6 dB", 0, 2, -1, 12, 0},
};

static const uint8_t payloads[FRAMES * PAYLOAD_BYTES] = {
    0x20, 0x99,
    0xc3, 0x60,
    0x00, 0x00,
    0x60, 0x30,
    0xa4, 0xa3,
    0xcb, 0x3a,
};

static const uint8_t codewords[FRAMES * CODEWORD_BYTES] = {
    0xb2, 0xd4, 0x18, 0x7e, 0x7e, 0x18, 0xd4, 0xb2,
    0x11, 0x1e, 0xd2, 0xdd, 0x1e, 0xee, 0xdd, 0x2d,
    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    0xd2, 0xee, 0xd2, 0xee, 0xee, 0xd2, 0xee, 0xd2,
    0xe5, 0x15, 0xb0, 0xbf, 0xd6, 0xd9, 0x83, 0x73,
    0x2f, 0x46, 0x13, 0x7a, 0xdf, 0x49, 0xe3, 0x75,
};

static const real_llr llrs[FRAMES * REAL_LLR_COUNT] = {
    /* noisy at 3 dB */
    2.89705491f, 0.389813423f, -4.01775265f, -0.538476229f, -0.164515749f, 0.661711454f,
    -0.5305354f, -1.3012898f, -3.3275435f, -1.99123228f, -0.973746598f, 0.188928857f,
    -0.376620203f, -0.0374243744f, -1.14919376f, 1.56722713f, 1.83552492f, 2.97316957f,
    5.66771555f, -3.59293747f, -0.0554141589f, 3.35549641f, 0.494516969f, 1.9403652f, 1.28679657f,
    -0.367473155f, -5.71087456f, -2.05940557f, -2.16875315f, -2.99271941f, 0.638663888f,
    1.96687138f, -3.76341248f, 1.52741706f, 0.468960315f, -1.20077085f, 1.23937631f, -4.75944376f,
    -0.407194108f, 4.93999529f, 1.98320937f, 2.92535782f, -2.62795997f, -4.24431562f, 1.70647192f,
    2.86569834f, 3.50707603f, 5.1796298f, 2.182796f, -1.97947431f, -0.180810943f, -0.782255828f,
    0.31196925f, 0.676551223f, 2.15916181f, 4.83699179f, -0.245401293f, 3.52227974f, -4.68639469f,
    -3.72482157f, -2.51490211f, 1.55974555f, -1.06385171f, -0.721782446f,
    /* tied */
    5.f, 5.f, 5.f, -5.f, 5.f, 5.f, 5.f, -5.f, -5.f, 5.f, 5.f, -5.f, -5.f, -5.f, -5.f, -5.f, -5.f,
    -5.f, 5.f, -5.f, 5.f, 5.f, -5.f, 5.f, -5.f, -5.f, 5.f, -5.f, -5.f, -5.f, 5.f, -5.f, 5.f, 5.f,
    5.f, -5.f, -5.f, -5.f, -5.f, 5.f, 5.f, -5.f, -5.f, 5.f, -5.f, -5.f, -5.f, 5.f, -5.f, -5.f, 5.f,
    -5.f, -5.f, -5.f, 5.f, -5.f, 5.f, 5.f, -5.f, 5.f, -5.f, -5.f, 5.f, -5.f,
    /* all zero */
    -0.f, 0.f, -QNAN, QNAN, -QNAN, QNAN, -0.f, -0.f, -0.f, 0.f, -QNAN, QNAN, -0.f, -0.f, 0.f, QNAN,
    0.f, 0.f, -0.f, QNAN, -QNAN, -0.f, -0.f, 0.f, -0.f, -0.f, -0.f, QNAN, 0.f, QNAN, -0.f, -0.f,
    0.f, 0.f, -0.f, QNAN, 0.f, 0.f, 0.f, -0.f, -QNAN, QNAN, 0.f, -0.f, -0.f, QNAN, -0.f, 0.f,
    -QNAN, QNAN, 0.f, QNAN, -QNAN, 0.f, -0.f, -0.f, -QNAN, -0.f, -0.f, -0.f, -0.f, -0.f, 0.f, QNAN,
    /* overdriven */
    -91937.7344f, -37929.6523f, -29431.2871f, -28457.6719f, 198805.672f, -12495.6797f,
    -93624.9688f, 30296.1387f, -133144.703f, -69955.1484f, -59374.3906f, 51121.4336f, -79017.0859f,
    -245245.469f, 5664.47607f, 41353.832f, -136155.781f, -116058.492f, 57756.3398f, -91831.25f,
    97195.5469f, 94897.6953f, -54642.4844f, 74298.8125f, -96986.3984f, -57180.4297f, 49723.5938f,
    110793.039f, -110621.25f, -131197.609f, -10963.4033f, 26346.7012f, -103258.68f, -73961.7891f,
    -173948.891f, 130266.25f, -72844.7891f, -45224.2969f, -11787.7793f, 106204.125f, -36696.7656f,
    -186280.172f, -36577.4961f, 20481.834f, 116241.961f, 72370.5313f, -234671.594f, 83590.9922f,
    -138651.953f, -76549.1953f, 2657.59033f, 165764.75f, 34048.9531f, -189416.453f, -72159.4688f,
    41940.0898f, 4332.28857f, -63757.418f, 75969.0859f, -26929.4219f, 190298.469f, 182718.016f,
    -52615.5313f, 161990.297f,
    /* extreme */
    -0.f, -0.f, 3.40282347e+38f, 1.40129846e-45f, INF, QNAN, 0.f, -3.40282347e+38f, INF, QNAN,
    -3.40282347e+38f, -3.40282347e+38f, 1.40129846e-45f, QNAN, -3.40282347e+38f, -INF, -1.f,
    1.40129846e-45f, -QNAN, -3.40282347e+38f, -0.f, QNAN, -0.f, 0.f, 3.40282347e+38f,
    -3.40282347e+38f, 1.f, 0.f, 1.f, INF, INF, -0.f, 1.40129846e-45f, -1.40129846e-45f, 0.f, 1.f,
    INF, 3.40282347e+38f, -1.40129846e-45f, -1.f, 1.f, 1.f, -QNAN, -INF, -1.40129846e-45f,
    -3.40282347e+38f, 0.f, -0.f, -1.f, -1.f, -3.40282347e+38f, 3.40282347e+38f, -QNAN, -1.f,
    3.40282347e+38f, -3.40282347e+38f, -0.f, 1.40129846e-45f, 1.f, 1.40129846e-45f,
    3.40282347e+38f, 0.f, 3.40282347e+38f, -INF,
    /* noisy at 6 dB */
    -4.503335f, 10.5629377f, -7.45894957f, 7.32336617f, 2.3997581f, -5.14534903f, -0.488274664f,
    -5.34422398f, 9.26238537f, -1.03654587f, 6.54948378f, 1.30767238f, 6.16364002f, -4.1503129f,
    -3.68048787f, 4.92678261f, 6.30351114f, 2.61937523f, -1.71748888f, -4.2422843f, 7.88609457f,
    -0.675284147f, -1.49463844f, -5.90616083f, 2.97352123f, -7.36323547f, -3.54573536f,
    -2.44189835f, -6.97362995f, 8.85802364f, 0.662892878f, 2.90885377f, -2.71298242f, -4.89420509f,
    1.40394759f, -2.9259851f, -5.44228458f, -0.416341722f, 0.235689551f, 0.490203917f, 6.10697556f,
    -6.71374702f, 2.35605788f, 5.2852149f, -3.24101448f, -0.490281463f, 5.09668446f, -4.25876951f,
    -3.32777047f, -6.31333828f, -10.1237736f, -0.0580035262f, 3.15157104f, 0.941728711f,
    -6.17626143f, -6.61326027f, 4.54163456f, -3.49482322f, -1.36145604f, -2.089782f, 0.270208299f,
    -3.41109776f, 2.33036184f, -1.99113214f,
};

typedef struct {
    size_t count;
    real_self_test_fault *first;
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

static void set_up(real_decoder *d, const frame_group *group)
{
    (void)group;
    real_init(d);
}

static void check_decoding(faults *found, real_decoder *d, size_t frame)
{
    const frame_result *result = &results[frame];
    uint8_t payload[PAYLOAD_BYTES];
    spoil(payload, sizeof payload);
#ifdef POLARGEN_COUNT
    d->steps = d->comparisons = 0;
#endif
    polargen_status status = real_decode(d, &llrs[frame * REAL_LLR_COUNT], payload);
    expect(found, equal(payload, &payloads[frame * PAYLOAD_BYTES], PAYLOAD_BYTES), frame, "payload");
    expect(found, (int)status == result->status, frame, "status");
    expect(found, (int)real_stage(d) == result->stage, frame, "stage");
#ifdef POLARGEN_COUNT
    expect(found, d->steps == result->steps, frame, "count of steps");
    expect(found, d->comparisons == result->comparisons, frame, "count of comparisons");
#endif
}

static void check_encoding(faults *found, const real_decoder *d, size_t frame)
{
    uint8_t codeword[CODEWORD_BYTES];
    spoil(codeword, sizeof codeword);
    real_encode(d, &payloads[frame * PAYLOAD_BYTES], codeword);
    expect(found, equal(codeword, &codewords[frame * CODEWORD_BYTES], CODEWORD_BYTES), frame, "codeword");
}

size_t real_self_test(real_decoder *d, real_self_test_fault *first)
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
