/* Runs the self-test of one decoder, with a guarded copy of every buffer that it passes. */

#include "$name.h"
#include "guard.h"

enum { LLR_COUNT = ${NAME}_LLR_COUNT, BYTES = ${NAME}_PAYLOAD_BYTES };

static polargen_status guarded_decode(${name}_decoder *d, const ${name}_llr *llr, uint8_t *payload)
{
    guarded in = guard_copy(llr, LLR_COUNT * sizeof *llr, sizeof *llr);
    guarded out = guard_copy(NULL, BYTES, 1);
    polargen_status status = ${name}_decode(d, in.bytes, out.bytes);
    guard_expect_unchanged(in, llr);
    guard_return(out, payload);
    return status;
}

static void guarded_encode(const ${name}_decoder *d, const uint8_t *payload, uint8_t *codeword)
{
    guarded in = guard_copy(payload, BYTES, 1);
    guarded out = guard_copy(NULL, (LLR_COUNT + 7) / 8, 1);
    ${name}_encode(d, in.bytes, out.bytes);
    guard_expect_unchanged(in, payload);
    guard_return(out, codeword);
}

//$if batch
static void guarded_decode_batch(${name}_decoder *d, const ${name}_llr *llrs, uint8_t *payloads,
                                 polargen_status *statuses, size_t count)
{
    guarded in = guard_copy(llrs, count * LLR_COUNT * sizeof *llrs, sizeof *llrs);
    guarded out = guard_copy(NULL, count * BYTES, 1);
    guarded verdicts = guard_copy(NULL, count * sizeof *statuses, sizeof *statuses);
    ${name}_decode_batch(d, in.bytes, out.bytes, verdicts.bytes, count);
    guard_expect_unchanged(in, llrs);
    guard_return(out, payloads);
    guard_return(verdicts, statuses);
}

static void guarded_results(${name}_decoder *d, const ${name}_llr *llrs, uint8_t *payloads,
                            polargen_result *results, size_t count)
{
    guarded told = guard_copy(NULL, count * sizeof *results, _Alignof(polargen_result));
    ${name}_decode_batch_results(d, llrs, payloads, told.bytes, count);
    guard_return(told, results);
}

//$end
#define ${name}_decode guarded_decode
#define ${name}_encode guarded_encode
#define ${name}_decode_batch guarded_decode_batch
#define ${name}_decode_batch_results guarded_results
#include "${name}_self_test.c"

//$if has_vector
/* A payload and its codeword from other implementations of the standard. */
static void check_vector(${name}_decoder *d)
{
    static const char payload_bits[] = {$payload 0};
    static const char codeword_bits[] = {$codeword 0};
    uint8_t payload[BYTES], codeword[(LLR_COUNT + 7) / 8];
    ${name}_llr received[LLR_COUNT];

    ${name}_init(d);
    //$if rnti
    ${name}_set_rnti(d, $rnti);
    //$end
    guard_pack(payload, payload_bits);
    guarded_encode(d, payload, codeword);
    guard_expect_bits(codeword, codeword_bits, "codeword");

    for (size_t i = 0; i < LLR_COUNT; i++)
        received[i] = codeword_bits[i] == '1' ? -20 : 20;
    if (guarded_decode(d, received, payload) != POLARGEN_OK)
        guard_fail("status", 0, "the vector", "$command");
    guard_expect_bits(payload, payload_bits, "payload");
}

//$end
void check_$name(void)
{
    guarded state = guard_copy(NULL, sizeof(${name}_decoder), _Alignof(${name}_decoder));
    ${name}_self_test_fault fault;
    if (${name}_self_test(state.bytes, &fault) > 0)
        guard_fail(fault.what, fault.frame, fault.kind, "$command");
    //$if has_vector
    check_vector(state.bytes);
    //$end
    guard_return(state, NULL);
}
