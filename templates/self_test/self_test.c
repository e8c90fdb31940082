/* Checks the decoder `$name` against the reference model's results. Written by
 * `polargen verify --self-test`. Link it with $name.c, ${name}_encode.c and the runtime. */

#include "${name}_self_test.h"

//$if any_size
#ifndef ${NAME}_LLR_COUNT
#define ${NAME}_LLR_COUNT $llr_count
#define ${NAME}_PAYLOAD_BITS $payload_bits
$pinned
${name}_plan ${name}_pinned_plan;
#endif

//$end
#if ${NAME}_LLR_COUNT != $llr_count || ${NAME}_PAYLOAD_BITS != $payload_bits
#error "this self-test was written for another code"
#endif

enum {
    FRAMES = ${NAME}_SELF_TEST_FRAMES,
    PAYLOAD_BYTES = ${NAME}_PAYLOAD_BYTES,
    CODEWORD_BYTES = (${NAME}_LLR_COUNT + 7) / 8,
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
    $groups
};

static const frame_result results[FRAMES] = {
    $results
};

/* Only on request, since it needs polargen_fit.c, which a build may leave out. */
#ifdef POLARGEN_TEST_CONFIDENCE
/* Of the first few frames. */
static const int32_t confidences[] = {
    $confidences
};
#endif

//$if has_rnti
/* The RNTIs of the last group that sets any. */
enum { TABLE_GROUP = $table_group };
static const uint8_t rnti_table[POLARGEN_RNTI_TABLE_BYTES] = {
    $rnti_table
};

//$end
static const uint8_t payloads[FRAMES * PAYLOAD_BYTES] = {
    $payloads
};

static const uint8_t codewords[FRAMES * CODEWORD_BYTES] = {
    $codewords
};

//$if is_float
/* As bits, since not every compiler has constants for infinity and for NaN of either sign. */
static const union {
    uint32_t bits[FRAMES * ${NAME}_LLR_COUNT];
    float values[FRAMES * ${NAME}_LLR_COUNT];
} floats = {{
    $llrs
}};
static const float *const llrs = floats.values;
//$else
static const ${name}_llr llrs[FRAMES * ${NAME}_LLR_COUNT] = {
    $llrs
};
//$end

typedef struct {
    size_t count;
    ${name}_self_test_fault *first;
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

static void set_up(${name}_decoder *d, const frame_group *group)
{
    (void)group;
    ${name}_init(d);
    //$if has_ebn0
    if (group->has_ebn0)
        ${name}_set_ebn0(d, group->ebn0);
    //$end
    //$if has_rnti
    if (group->rnti_count == 1)
        ${name}_set_rnti(d, group->rntis[0]);
    else if (group->rnti_count > 1)
        ${name}_set_rntis(d, group->rntis, group->rnti_count);
    //$end
}

static void check_decoding(faults *found, ${name}_decoder *d, size_t frame)
{
    const frame_result *result = &results[frame];
    uint8_t payload[PAYLOAD_BYTES];
    spoil(payload, sizeof payload);
#ifdef POLARGEN_COUNT
    d->steps = d->comparisons = 0;
#endif
    polargen_status status = ${name}_decode(d, &llrs[frame * ${NAME}_LLR_COUNT], payload);
    expect(found, equal(payload, &payloads[frame * PAYLOAD_BYTES], PAYLOAD_BYTES), frame, "payload");
    expect(found, (int)status == result->status, frame, "status");
    expect(found, (int)${name}_stage(d) == result->stage, frame, "stage");
    //$if has_rnti
    expect(found, ${name}_rnti(d) == result->rnti, frame, "RNTI");
    //$end
#ifdef POLARGEN_COUNT
    expect(found, d->steps == result->steps, frame, "count of steps");
    expect(found, d->comparisons == result->comparisons, frame, "count of comparisons");
#endif
}

static void check_encoding(faults *found, const ${name}_decoder *d, size_t frame)
{
    uint8_t codeword[CODEWORD_BYTES];
    spoil(codeword, sizeof codeword);
    ${name}_encode(d, &payloads[frame * PAYLOAD_BYTES], codeword);
    expect(found, equal(codeword, &codewords[frame * CODEWORD_BYTES], CODEWORD_BYTES), frame, "codeword");
}

#ifdef POLARGEN_TEST_CONFIDENCE
static void check_confidence(faults *found, size_t frame)
{
    const ${name}_llr *llr = &llrs[frame * ${NAME}_LLR_COUNT];
    //$if has_rnti
    const int32_t confidence = ${name}_confidence(llr, &payloads[frame * PAYLOAD_BYTES], groups[0].rntis[0]);
    //$else
    const int32_t confidence = ${name}_confidence(llr, &payloads[frame * PAYLOAD_BYTES]);
    //$end
    expect(found, confidence == confidences[frame], frame, "confidence");
}
#endif

//$if batch
static void check_results(faults *found, ${name}_decoder *d, const frame_group *group)
{
    static uint8_t decoded[$group_size * PAYLOAD_BYTES];
    static polargen_result told[$group_size];
    spoil(decoded, sizeof decoded);
    ${name}_decode_batch_results(d, &llrs[group->first * ${NAME}_LLR_COUNT], decoded, told, group->count);
    for (size_t i = 0, frame = group->first; i < group->count; i++, frame++) {
        const uint8_t *payload = &payloads[frame * PAYLOAD_BYTES];
        expect(found, equal(&decoded[i * PAYLOAD_BYTES], payload, PAYLOAD_BYTES), frame, "payload with results");
        expect(found, (int)told[i].status == results[frame].status, frame, "status in a result");
        expect(found, (int)told[i].stage == results[frame].stage, frame, "stage in a result");
        expect(found, told[i].rnti == results[frame].rnti, frame, "RNTI in a result");
    }
}

static void check_batch(faults *found, ${name}_decoder *d, size_t first, size_t count)
{
    static uint8_t decoded[$group_size * PAYLOAD_BYTES];
    static polargen_status statuses[$group_size];
    spoil(decoded, sizeof decoded);
    ${name}_decode_batch(d, &llrs[first * ${NAME}_LLR_COUNT], decoded, statuses, count);
    for (size_t i = 0, frame = first; i < count; i++, frame++) {
        const uint8_t *payload = &payloads[frame * PAYLOAD_BYTES];
        expect(found, equal(&decoded[i * PAYLOAD_BYTES], payload, PAYLOAD_BYTES), frame, "payload in a batch");
        expect(found, (int)statuses[i] == results[frame].status, frame, "status in a batch");
    }
}

/* The whole group, and counts on either side of every number of lanes. */
static void check_batches(faults *found, ${name}_decoder *d, const frame_group *group)
{
    check_results(found, d, group);
    check_batch(found, d, group->first, group->count);
    for (size_t lanes = 1; lanes < group->count; lanes *= 2)
        for (size_t count = lanes - 1; count <= lanes + 1; count++)
            check_batch(found, d, group->first + group->count - count, count);
}

//$end
size_t ${name}_self_test(${name}_decoder *d, ${name}_self_test_fault *first)
{
    faults found = {0, first};
    //$if any_size
    const polargen_status prepared = ${name}_prepare(&${name}_pinned_plan, $payload_bits, $llr_count);
    expect(&found, prepared == POLARGEN_OK, 0, "plan");
    expect(&found, ${name}_llr_scale(&${name}_pinned_plan) == $llr_scale, 0, "LLR scale");
    //$end
    for (size_t g = 0; g < sizeof groups / sizeof *groups; g++) {
        const frame_group *group = &groups[g];
        set_up(d, group);
        for (size_t frame = group->first; frame < group->first + group->count; frame++) {
            check_decoding(&found, d, frame);
            check_encoding(&found, d, frame);
        }
        //$if batch
        check_batches(&found, d, group);
        //$end
    }
#ifdef POLARGEN_TEST_CONFIDENCE
    for (size_t frame = 0; frame < sizeof confidences / sizeof *confidences; frame++)
        check_confidence(&found, frame);
#endif
    //$if has_rnti
    set_up(d, &groups[TABLE_GROUP]);
    ${name}_set_rnti(d, 0);
    ${name}_set_rnti_table(d, rnti_table);
    for (size_t i = 0; i < groups[TABLE_GROUP].count; i++)
        check_decoding(&found, d, groups[TABLE_GROUP].first + i);
    //$end
    return found.count;
}
