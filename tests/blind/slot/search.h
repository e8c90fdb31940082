/* Blind decoding of one slot: two sizes of DCI, with 22 candidates for each. */

#ifndef SEARCH_H
#define SEARCH_H

#include "pdcch_sizes.h"

/* Each decoder, its aggregation level, its number of candidates, and the bytes of its payload. */
/* clang-format off */
#define EACH_DECODER(X) \
    X(dci_39_al1, 1, 6, 5)   X(dci_60_al1, 1, 6, 8) \
    X(dci_39_al2, 2, 6, 5)   X(dci_60_al2, 2, 6, 8) \
    X(dci_39_al4, 4, 4, 5)   X(dci_60_al4, 4, 4, 8) \
    X(dci_39_al8, 8, 4, 5)   X(dci_60_al8, 8, 4, 8) \
    X(dci_39_al16, 16, 2, 5) X(dci_60_al16, 16, 2, 8)
/* clang-format on */

/* The descrambled LLRs of every candidate, each at its decoder's scale. */
typedef struct {
#define CANDIDATES(name, level, count, bytes) int8_t name[count][108 * (level)];
    EACH_DECODER(CANDIDATES)
} slot_llrs;

enum { SLOT_CANDIDATES = 44, MOST_CANDIDATES = 6, MOST_PAYLOAD_BYTES = 8 };

typedef struct {
    const char *decoder;
    size_t candidate;
    int32_t rnti, confidence;
    uint8_t payload[MOST_PAYLOAD_BYTES];
} found_dci;

/* Writes the DCIs that pass under an RNTI of the table with enough confidence. Returns how many. */
size_t search_slot(pdcch_sizes_decoder *state, const slot_llrs *llrs, const uint8_t *rnti_table,
                   found_dci found[SLOT_CANDIDATES]);

#endif
