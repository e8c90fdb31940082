/* Uses a generated registry as a modem would: finds decoders at run time and decodes through them.
 * tests/spec/manifest_spec.lua generates it. Prints the first check that fails. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "modem.h"

#define CHECK(condition) check(condition, #condition)

static const uint8_t sent[] = {0xC0, 0xFF, 0xEE, 0x12, 0x34};
static const uint16_t rnti = 0x4601;

static void check(int holds, const char *condition)
{
    if (!holds) {
        puts(condition);
        exit(1);
    }
}

static int sign_of(const uint8_t *codeword, size_t bit)
{
    return (codeword[bit / 8] >> (7 - bit % 8)) & 1 ? -1 : 1;
}

static void decode_dci(void)
{
    dci_24_al1_decoder encoder;
    uint8_t codeword[14];
    int8_t llr[108];
    dci_24_al1_init(&encoder);
    dci_24_al1_set_rnti(&encoder, rnti);
    dci_24_al1_encode(&encoder, sent, codeword);
    for (size_t i = 0; i < 108; i++) {
        llr[i] = (int8_t)(10 * sign_of(codeword, i));
    }

    const modem_entry *entry = modem_find(MODEM_DCI, 24, 108);
    CHECK(entry != NULL && entry->llr_type == MODEM_INT8 && entry->set_ebn0 == NULL);
    CHECK(entry->state_size == sizeof encoder);
    void *state = aligned_alloc(_Alignof(modem_decoder), sizeof(modem_decoder));
    uint8_t payload[3];
    CHECK(state != NULL);
    entry->init(state);
    CHECK(entry->decode(state, llr, payload) == POLARGEN_CRC_FAILED);
    entry->set_rnti(state, rnti);
    CHECK(entry->decode(state, llr, payload) == POLARGEN_OK && memcmp(payload, sent, 3) == 0);
    const uint16_t candidates[] = {0xFFFF, rnti};
    CHECK(entry->set_rntis(state, candidates, 2) == 2);
    CHECK(entry->decode(state, llr, payload) == POLARGEN_OK && entry->rnti(state) == rnti);
    free(state);
}

static void decode_plain_float(void)
{
    plain_decoder encoder;
    uint8_t codeword[8];
    float llr[64];
    plain_init(&encoder);
    plain_encode(&encoder, sent, codeword);
    for (size_t i = 0; i < 64; i++) {
        llr[i] = (float)(100 * sign_of(codeword, i));
    }

    const modem_entry *entry = modem_find_name("plain");
    CHECK(entry != NULL && entry == modem_find(MODEM_PLAIN, 40, 64));
    CHECK(entry->llr_type == MODEM_FLOAT && entry->llr_scale == 0.5F && entry->set_rnti == NULL);
    modem_decoder state;
    uint8_t payload[5];
    entry->init(&state);
    CHECK(entry->decode(&state, llr, payload) == POLARGEN_OK);
    CHECK(entry->stage(&state) == POLARGEN_STAGE_SC);
    entry->set_ebn0(&state, 700);
    CHECK(entry->decode(&state, llr, payload) == POLARGEN_OK && memcmp(payload, sent, 5) == 0);
    CHECK(entry->stage(&state) == POLARGEN_STAGE_THRESHOLD);
}

int main(void)
{
    CHECK(MODEM_COUNT == 3);
    CHECK(modem_find(MODEM_DCI, 24, 216) == modem_entries[1]);
    CHECK(modem_find(MODEM_UCI, 24, 108) == NULL);
    CHECK(modem_find(MODEM_DCI, 25, 108) == NULL);
    CHECK(modem_find(MODEM_BCH, 32, 864) == NULL); /* it has a schedule, but no C */
    CHECK(modem_find_name("plai") == NULL && modem_find_name("plains") == NULL);
    decode_dci();
    decode_plain_float();
    puts("all checks hold");
    return 0;
}
