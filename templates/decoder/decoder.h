#ifndef ${NAME}_H
#define ${NAME}_H

#include "polargen.h"

#if POLARGEN_RUNTIME_VERSION < 2
#error "$name needs a newer runtime: run `polargen runtime` again"
#endif

#ifdef __cplusplus
extern "C" {
#endif

//$if any_size
#define ${NAME}_MAX_LLR_COUNT $max_llr_count
#define ${NAME}_MAX_PAYLOAD_BITS $max_payload_bits
#define ${NAME}_MAX_PAYLOAD_BYTES $max_payload_bytes

/* ln(P0 / P1) * ${name}_llr_scale(plan): positive means 0. */
typedef $llr_type ${name}_llr;

$plan_types
//$else
#define ${NAME}_LLR_COUNT $llr_count
#define ${NAME}_LLR_SCALE $llr_scale
#define ${NAME}_LLR_LEVEL $llr_level /* for values of unknown scale: see polargen_receiver.h */
#define ${NAME}_PAYLOAD_BITS $payload_bits
#define ${NAME}_PAYLOAD_BYTES $payload_bytes
//$if batch
#define ${NAME}_BATCH_FRAMES $batch_frames /* batches run fastest in multiples of this */
//$end

/* ln(P0 / P1) * ${NAME}_LLR_SCALE: positive means 0. */
typedef $llr_type ${name}_llr;
//$end

/* All settings and scratch memory; the members are private. Give each thread its own. */
typedef struct {
    polargen_stage stage;
//$if has_rnti
    uint32_t syndrome;
    size_t rnti_count;
    uint16_t rntis[POLARGEN_MAX_RNTIS];
    const uint8_t *rnti_table;
//$end
//$if has_epsilon
    const ${name}_llr *level;
    const ${name}_llr *thresholds;
    int hard_decided;
//$end
//$if any_size
    const ${name}_plan *plan; /* only while it decodes */
    uint8_t cells;
//$end
    $members
#ifdef POLARGEN_COUNT
    uint64_t steps, comparisons; /* running totals, as the paper counts them */
#endif
} ${name}_decoder;

void ${name}_init(${name}_decoder *d);

//$if has_rnti
/* The RNTI that masks the CRC; 0 until set. */
void ${name}_set_rnti(${name}_decoder *d, uint16_t rnti);

/* A frame passes under any of these. Returns how many were taken: at most POLARGEN_MAX_RNTIS. */
size_t ${name}_set_rntis(${name}_decoder *d, const uint16_t *rntis, size_t count);

/* A frame passes under any RNTI in this table of POLARGEN_RNTI_TABLE_BYTES instead. It is not copied,
 * and may change between frames. NULL, or either call above, ends its use. */
void ${name}_set_rnti_table(${name}_decoder *d, const uint8_t *table);

/* The RNTI under which the last frame's CRC holds, whether it was set or not; -1 if there is none. */
int32_t ${name}_rnti(const ${name}_decoder *d);

//$end
//$if has_set_ebn0
/* The least Eb/N0 to expect, in hundredths of a dB. Threshold checks are off until it is set. */
void ${name}_set_ebn0(${name}_decoder *d, int32_t hundredths_db);

//$end
//$if any_size
/* Plans for `a` payload bits that are sent as `e`. Any other size than the standard's, up to the
 * limits above, gives POLARGEN_BAD_SIZE; so do decoding and encoding with that plan. */
polargen_status ${name}_prepare(${name}_plan *plan, size_t a, size_t e);

/* The scale of the LLRs at this size; 0 if it was refused. */
$scale_type ${name}_llr_scale(const ${name}_plan *plan);

/* For values of unknown scale: see polargen_receiver.h. Ask once for each plan. */
static inline unsigned ${name}_llr_level(const ${name}_plan *plan)
{
    return plan->n == 0 ? 0 : polargen_llr_level(plan->k, plan->block_llrs, plan->shift);
}

/* e LLRs in, (a + 7) / 8 bytes out, first bit in the top bit. */
//$else
/* ${NAME}_LLR_COUNT LLRs in, ${NAME}_PAYLOAD_BYTES out, first bit in the top bit. */
//$end
polargen_status ${name}_decode(${name}_decoder *d, ${plan_parameter}const ${name}_llr *llr, uint8_t *payload);

/* Which stage answered in the last ${name}_decode. */
polargen_stage ${name}_stage(const ${name}_decoder *d);

//$if batch
/* `count` frames back to back, with the results of ${name}_decode. */
void ${name}_decode_batch(${name}_decoder *d, const ${name}_llr *llrs, uint8_t *payloads,
    polargen_status *statuses, size_t count);

/* The same, with each frame's stage and RNTI too. */
void ${name}_decode_batch_results(${name}_decoder *d, const ${name}_llr *llrs, uint8_t *payloads,
    polargen_result *results, size_t count);

//$end
//$if any_size
/* Writes e bits, packed like the payload. It is in ${name}_encode.c. */
polargen_status ${name}_encode(const ${name}_decoder *d, const ${name}_plan *plan, const uint8_t *payload,
    uint8_t *codeword);
//$if has_rnti

/* The same under any RNTI. */
polargen_status ${name}_encode_for(const ${name}_plan *plan, uint16_t rnti, const uint8_t *payload,
    uint8_t *codeword);
//$end
//$else
/* Writes ${NAME}_LLR_COUNT bits, packed like the payload. It is in ${name}_encode.c. */
void ${name}_encode(const ${name}_decoder *d, const uint8_t *payload, uint8_t *codeword);
//$if has_rnti

/* The same under any RNTI. */
void ${name}_encode_for(uint16_t rnti, const uint8_t *payload, uint8_t *codeword);
//$end
//$end

$confidence

#ifdef __cplusplus
}
#endif

#endif
