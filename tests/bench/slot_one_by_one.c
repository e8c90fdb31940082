/* tests/blind/slot/search.c without batches, for `ninja bench`: a call for each candidate. */

#include "search.h"

#define SEARCH(name, level, count, bytes)                                                          \
    name##_init((name##_decoder *)state);                                                          \
    name##_set_rnti((name##_decoder *)state, 0x4601);                                              \
    for (size_t i = 0; i < (count); i++) {                                                         \
        total += name##_decode((name##_decoder *)state, llrs->name[i], found[total].payload) ==    \
                 POLARGEN_OK;                                                                      \
    }

size_t search_slot(pdcch_sizes_decoder *state, const slot_llrs *llrs, const uint8_t *rnti_table,
                   found_dci found[SLOT_CANDIDATES])
{
    size_t total = 0;
    (void)rnti_table;
    EACH_DECODER(SEARCH)
    return total;
}
