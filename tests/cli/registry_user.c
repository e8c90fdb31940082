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

    modem_context context;
    modem_init_any(&context, MODEM_FLOAT);
    modem_set_ebn0_any(&context, 700);
    CHECK(modem_decode_any(&context, MODEM_PLAIN, 40, 64, llr, payload) == POLARGEN_OK);
    CHECK(modem_stage_any(&context) == POLARGEN_STAGE_THRESHOLD);
}

static void find_as_a_linear_search_would(void)
{
    for (size_t i = 0; i < MODEM_COUNT; i++) {
        CHECK(modem_find_name(modem_entries[i]->name) == modem_entries[i]);
    }
    const modem_channel channels[] = {MODEM_PLAIN, MODEM_BCH, MODEM_DCI, MODEM_UCI};
    for (size_t size = 0; size < (size_t)4 * 64 * 256; size++) {
        const modem_channel channel = channels[size % 4];
        const size_t a = size / 4 % 64;
        const size_t e = size / 4 / 64;
        const modem_entry *first = NULL;
        for (size_t i = MODEM_COUNT; i-- > 0;) {
            const modem_entry *entry = modem_entries[i];
            if (entry->channel == channel && entry->payload_bits == a && entry->llr_count == e &&
                entry->prepare == NULL) {
                first = entry;
            }
        }
        CHECK(modem_find(channel, a, e) == first);
    }
}

/* Sends a frame to the context itself, and returns the name of the decoder that took it. */
static const char *round_trip(modem_context *context, modem_channel channel, size_t a, size_t e)
{
    uint8_t codeword[32];
    int8_t llr[256];
    uint8_t payload[sizeof sent] = {0};
    CHECK(modem_encode_any(context, channel, a, e, sent, codeword) == POLARGEN_OK);
    const int strength = (int)(3 * modem_llr_scale_any(context, channel, a, e));
    for (size_t i = 0; i < e; i++) {
        llr[i] = (int8_t)(strength * sign_of(codeword, i));
    }
    CHECK(modem_llr_scale_any(context, MODEM_PLAIN, 1, 8) > 0); /* another decoder in between */
    CHECK(modem_decode_any(context, channel, a, e, llr, payload) == POLARGEN_OK);
    CHECK(modem_stage_any(context) == POLARGEN_STAGE_SC);
    CHECK(modem_rnti_any(context) == (channel == MODEM_DCI ? rnti : -1));
    for (size_t i = 0; i < a; i++) {
        CHECK(sign_of(payload, i) == sign_of(sent, i));
    }
    if (channel == MODEM_DCI) {
        modem_set_rnti_any(context, 1);
        CHECK(modem_decode_any(context, channel, a, e, llr, payload) == POLARGEN_CRC_FAILED);
        static uint8_t table[POLARGEN_RNTI_TABLE_BYTES];
        polargen_rnti_table_set(table, rnti, 1);
        modem_set_rnti_table_any(context, table);
        CHECK(modem_llr_scale_any(context, MODEM_PLAIN, 1, 8) > 0);
        CHECK(modem_decode_any(context, channel, a, e, llr, payload) == POLARGEN_OK);
        modem_set_rnti_any(context, rnti);
    }
    return context->entry->name;
}

static void refuse(modem_context *context, modem_channel channel, size_t a, size_t e)
{
    CHECK(modem_decode_any(context, channel, a, e, NULL, NULL) == POLARGEN_BAD_SIZE);
    CHECK(modem_stage_any(context) == POLARGEN_STAGE_NONE && modem_rnti_any(context) == -1);
    CHECK(modem_encode_any(context, channel, a, e, NULL, NULL) == POLARGEN_BAD_SIZE);
    CHECK(modem_llr_scale_any(context, channel, a, e) == 0);
}

static void decode_through_one_call(void)
{
    modem_context context;
    memset(&context, 0xA5, sizeof context);
    modem_init_any(&context, MODEM_INT8);
    modem_set_rnti_any(&context, rnti);
    CHECK(strcmp(round_trip(&context, MODEM_DCI, 24, 216), "dci_24_al2") == 0);
    CHECK(strcmp(round_trip(&context, MODEM_PLAIN, 3, 8), "p3_8") == 0);
    CHECK(strcmp(round_trip(&context, MODEM_DCI, 24, 108), "dci_24_al1") == 0);
    CHECK(modem_llr_level_any(&context, MODEM_DCI, 24, 108) == DCI_24_AL1_LLR_LEVEL);
    CHECK(strcmp(round_trip(&context, MODEM_DCI, 25, 108), "dci_any") == 0);
    CHECK(strcmp(round_trip(&context, MODEM_DCI, 32, 216), "dci_any") == 0);
    CHECK(strcmp(round_trip(&context, MODEM_UCI, 32, 216), "uci_any") == 0);
    CHECK(strcmp(round_trip(&context, MODEM_UCI, 12, 51), "uci_any") == 0);
    uci_any_plan plan;
    CHECK(uci_any_prepare(&plan, 40, 256) == POLARGEN_OK);
    CHECK(modem_llr_scale_any(&context, MODEM_UCI, 40, 256) == (float)uci_any_llr_scale(&plan));
    CHECK(modem_llr_level_any(&context, MODEM_UCI, 40, 256) == uci_any_llr_level(&plan));
    refuse(&context, MODEM_DCI, 24, 40);
    refuse(&context, MODEM_DCI, 33, 216);
    refuse(&context, MODEM_BCH, 32, 864);
    refuse(&context, MODEM_UCI, SIZE_MAX, SIZE_MAX);
    refuse(&context, MODEM_PLAIN, 40, 64); /* its decoder takes floats */

    modem_init_any(&context, MODEM_INT16);
    refuse(&context, MODEM_UCI, 32, 216);
    CHECK(modem_llr_scale_any(&context, MODEM_PLAIN, 3, 8) == (float)WIDE_LLR_SCALE);
    CHECK(context.entry == modem_find_name("Wide"));
}

int main(void)
{
    CHECK(MODEM_COUNT == 13);
    CHECK(modem_find(MODEM_DCI, 24, 216) == modem_entries[2]);
    CHECK(modem_find(MODEM_UCI, 24, 108) == NULL);
    CHECK(modem_find(MODEM_DCI, 25, 108) == NULL);
    CHECK(modem_find(MODEM_BCH, 32, 864) == NULL); /* it has a schedule, but no C */
    CHECK(modem_find_name("plai") == NULL && modem_find_name("plains") == NULL);
    decode_dci();
    decode_plain_float();
    modem_decoder unprepared;
    memset(&unprepared, 0xA5, sizeof unprepared);
    modem_entries[0]->init(&unprepared);
    CHECK(modem_entries[0]->decode(&unprepared, NULL, NULL) == POLARGEN_BAD_SIZE);
    find_as_a_linear_search_would();
    decode_through_one_call();
    puts("all checks hold");
    return 0;
}
