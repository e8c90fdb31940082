#include "search.h"

#include <string.h>

/* Enough even for a table of all RNTIs: see docs/blind.md. */
enum { LEAST_CONFIDENCE = 24 };

/* The candidates of one size and level are one batch. The few that pass get a confidence. */
#define SEARCH(name, level, count, bytes)                                                          \
    name##_init((name##_decoder *)state);                                                          \
    name##_set_rnti_table((name##_decoder *)state, rnti_table);                                    \
    name##_decode_batch_results((name##_decoder *)state, (const int8_t *)llrs->name, payloads,     \
                                results, count);                                                   \
    total += keep(&found[total], #name, name##_confidence, (const int8_t *)llrs->name,             \
                  sizeof llrs->name[0], payloads, bytes, results, count);

typedef int32_t confidence_function(const int8_t *llr, const uint8_t *payload, int32_t rnti);

static size_t keep(found_dci *found, const char *decoder, confidence_function *confidence_of,
                   const int8_t *llrs, size_t llr_count, const uint8_t *payloads, size_t bytes,
                   const polargen_result *results, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (results[i].status == POLARGEN_OK) {
            found_dci dci = {decoder, i, results[i].rnti, 0, {0}};
            memcpy(dci.payload, payloads + i * bytes, bytes);
            dci.confidence = confidence_of(llrs + i * llr_count, dci.payload, dci.rnti);
            found[kept] = dci;
            kept += dci.confidence >= LEAST_CONFIDENCE;
        }
    }
    return kept;
}

size_t search_slot(pdcch_sizes_decoder *state, const slot_llrs *llrs, const uint8_t *rnti_table,
                   found_dci found[SLOT_CANDIDATES])
{
    uint8_t payloads[MOST_CANDIDATES * MOST_PAYLOAD_BYTES];
    polargen_result results[MOST_CANDIDATES];
    size_t total = 0;
    EACH_DECODER(SEARCH)
    return total;
}
