/* Receives one DCI: 216 QPSK symbols in 16-bit fixed point go in, and 40 checked bits come out. */

#include "board.h"
#include "pdcch.h"
#include "radio.h"

enum {
    OUR_RNTI = 0x4601,
    AMPLITUDE = 2048,                      /* of a symbol */
    NOISE_VARIANCE = AMPLITUDE * AMPLITUDE /* of a symbol: Es/N0 is 0 dB */
};

static pdcch_decoder decoder;
static int16_t samples[PDCCH_LLR_COUNT]; /* I, Q, I, Q, ... */

/* This function is all that a receiver needs. */
static polargen_status receive(uint16_t rnti, uint8_t *payload)
{
    static pdcch_llr llrs[PDCCH_LLR_COUNT];
    const polargen_fixed_gain gain =
        polargen_qpsk_fixed_gain(AMPLITUDE, NOISE_VARIANCE, PDCCH_LLR_SCALE);
    polargen_int8_from_fixed(llrs, samples, PDCCH_LLR_COUNT, gain);
    pdcch_set_rnti(&decoder, rnti);
    return pdcch_decode(&decoder, llrs, payload);
}

/* Plays the base station and the air. I and Q each carry half the power. */
static void transmit(uint16_t rnti, const uint8_t *payload)
{
    const int32_t per_axis = AMPLITUDE * 707 / 1000;
    uint8_t codeword[(PDCCH_LLR_COUNT + 7) / 8];
    pdcch_set_rnti(&decoder, rnti);
    pdcch_encode(&decoder, payload, codeword);
    radio_receive(samples, codeword, PDCCH_LLR_COUNT, per_axis, per_axis);
}

/* Returns whether the samples held a DCI for `rnti`. */
static int listen_as(uint16_t rnti)
{
    uint8_t payload[PDCCH_PAYLOAD_BYTES];
    const int found = receive(rnti, payload) == POLARGEN_OK;
    board_print("RNTI 0x");
    board_print_number(rnti, 16, 4);
    board_print(found ? ": payload " : ": CRC failed");
    for (size_t i = 0; found && i < sizeof payload; i++) {
        board_print_number(payload[i], 16, 2);
    }
    board_print("\n");
    return found;
}

int main(void)
{
    static const uint8_t grant[PDCCH_PAYLOAD_BYTES] = {0xc0, 0xff, 0xee, 0x12, 0x34};
    pdcch_init(&decoder);
    transmit(OUR_RNTI, grant);
    return listen_as(OUR_RNTI) && !listen_as(OUR_RNTI + 1) ? 0 : 1;
}
