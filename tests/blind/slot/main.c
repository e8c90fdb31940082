/* Fills a slot with other receivers' data and two DCIs, and searches it for every RNTI. */

#include "search.h"

#include <stdio.h>
#include <string.h>

static uint32_t random_byte(void)
{
    static uint32_t state = 1;
    state = state * 1664525U + 1013904223U;
    return state >> 24;
}

/* Sends the codeword, or random bits if it is NULL, through noise that is roughly Gaussian. */
static void receive(int8_t *llrs, const uint8_t *codeword, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const uint32_t bit = codeword ? codeword[i / 8] >> (7 - i % 8) & 1U : random_byte() >> 7;
        const int noise = (int)(random_byte() + random_byte() + random_byte()) / 8 - 47;
        llrs[i] = (int8_t)((bit ? -20 : 20) + noise);
    }
}

int main(void)
{
    static pdcch_sizes_decoder state;
    static slot_llrs llrs;
    static uint8_t every_rnti[POLARGEN_RNTI_TABLE_BYTES];
    const uint8_t payload[MOST_PAYLOAD_BYTES] = {0xc0, 0xff, 0xee, 0x12, 0x34, 0x56, 0x78, 0x90};
    uint8_t codeword[DCI_60_AL4_LLR_COUNT / 8];
    found_dci found[SLOT_CANDIDATES];

    receive((int8_t *)&llrs, NULL, sizeof llrs);
    dci_39_al2_encode_for(0x4601, payload, codeword);
    receive(llrs.dci_39_al2[4], codeword, DCI_39_AL2_LLR_COUNT);
    dci_60_al4_encode_for(0xFFFF, payload, codeword);
    receive(llrs.dci_60_al4[1], codeword, DCI_60_AL4_LLR_COUNT);

    memset(every_rnti, 0xFF, sizeof every_rnti);
    const size_t count = search_slot(&state, &llrs, every_rnti, found);
    for (const found_dci *dci = found; dci < found + count; dci++) {
        printf("%s candidate %zu: RNTI 0x%04X, payload %02x%02x%02x..., confidence %d\n",
               dci->decoder, dci->candidate, (unsigned)dci->rnti, dci->payload[0], dci->payload[1],
               dci->payload[2], (int)dci->confidence);
    }
    return 0;
}
