/* Receives one DCI: 216 scrambled QPSK symbols, as 16-bit samples at any gain, go in, and 40
 * checked bits come out. */

#include "board.h"
#include "pdcch.h"
#include "radio.h"

enum { OUR_RNTI = 0x4601, SCRAMBLING_ID = 500 };

static pdcch_decoder decoder;
static int16_t samples[PDCCH_LLR_COUNT]; /* I, Q, I, Q, ... */

/* As in a search space of the receiver's own: TS 38.211, section 7.3.2.3. */
static uint32_t c_init_for(uint16_t rnti)
{
    return (uint32_t)rnti << 16 | SCRAMBLING_ID;
}

/* This function is all that a receiver needs. It knows neither the gain nor the noise level. */
static polargen_status receive(uint16_t rnti, uint8_t *payload)
{
    static pdcch_llr llrs[PDCCH_LLR_COUNT];
    polargen_int8_scaled_from_int16(llrs, samples, PDCCH_LLR_COUNT, PDCCH_LLR_LEVEL);
    polargen_int8_descramble(llrs, PDCCH_LLR_COUNT, c_init_for(rnti), 0);
    pdcch_set_rnti(&decoder, rnti);
    return pdcch_decode(&decoder, llrs, payload);
}

/* Plays the base station and the air, whose noise is as strong as the signal. */
static void transmit(uint16_t rnti, const uint8_t *payload)
{
    const int32_t per_axis = 1448;
    uint8_t codeword[(PDCCH_LLR_COUNT + 7) / 8];
    pdcch_set_rnti(&decoder, rnti);
    pdcch_encode(&decoder, payload, codeword);
    polargen_scramble(codeword, PDCCH_LLR_COUNT, c_init_for(rnti), 0);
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
