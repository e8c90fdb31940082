#include "$name.h"

/* u and x are held in words, with position 0 in the top bit of the first. */
#define WORDS ${set_words}U
#define MESSAGE_BYTES ($max_stride / 8U)

/* TS 38.212, table 5.4.1.1-1. */
static const uint8_t subblocks[32] = {
    $subblocks
};

static uint32_t byte_bit(const uint8_t *bytes, size_t at)
{
    return (uint32_t)bytes[at / 8U] >> (7U - at % 8U) & 1U;
}

static uint32_t word_bit(const uint32_t *words, size_t at)
{
    return words[at / 32U] >> (31U - at % 32U) & 1U;
}

/* A block's data bits, with the filler in front of the payload or the padding behind it, and their CRC. */
static void make_message(uint8_t *message, const ${name}_plan *plan, const uint8_t *payload, size_t block,
                         uint32_t mask)
{
    const size_t first = block * plan->data_bits$less_filler;
    for (size_t i = 0; i < MESSAGE_BYTES; i++) {
        message[i] = 0;
    }
    for (size_t i = 0; i < plan->data_bits; i++) {
        const uint32_t bit = first + i < plan->payload_bits ? byte_bit(payload, first + i) : 0U;
        message[i / 8U] |= (uint8_t)(bit << (7U - i % 8U));
    }
    uint32_t check = mask ^ polargen_crc_compute($crc, $crc_start, message, plan->data_bits);
    for (size_t at = plan->k; at-- > plan->data_bits; check >>= 1) {
        message[at / 8U] |= (uint8_t)((check & 1U) << (7U - at % 8U));
    }
}

static void make_codeword(uint32_t *words, const ${name}_plan *plan, const uint8_t *message)
{
    const size_t count = plan->n / 32U;
    for (size_t i = 0; i < WORDS; i++) {
        words[i] = 0;
    }
    for (size_t i = 0; i < plan->k; i++) {
        words[plan->positions[i] / 32U] |= byte_bit(message, i) << (31U - plan->positions[i] % 32U);
    }
//$if is_uci
    /* From the last parity check back, so that none takes in another. */
    for (size_t check = plan->check_count; check-- > 0U;) {
        const size_t position = plan->checks[check];
        for (size_t source = position % 5U; source < position; source += 5U) {
            words[position / 32U] ^= word_bit(words, source) << (31U - position % 32U);
        }
    }
//$end
    $transform
}

/* The bit at `index` after the sub-block interleaver and bit selection. */
static uint32_t selected_bit(const uint32_t *x, const ${name}_plan *plan, size_t index)
{
    const size_t place = (index + plan->punctured) & (plan->n - 1U), size = plan->n / 32U;
    return word_bit(x, subblocks[place >> (plan->level - 5U)] * size + (place & (size - 1U)));
}

polargen_status ${name}_encode(const ${name}_decoder *d, const ${name}_plan *plan, const uint8_t *payload,
                               uint8_t *codeword)
//$if not is_uci
{
    return ${name}_encode_for(plan, d->rntis[0], payload, codeword);
}

polargen_status ${name}_encode_for(const ${name}_plan *plan, uint16_t rnti, const uint8_t *payload,
                                   uint8_t *codeword)
//$end
{
    uint8_t message[MESSAGE_BYTES];
    uint32_t x[WORDS], latest = 0;
    size_t sent = 0;
    if (plan->n == 0U) {
        return POLARGEN_BAD_SIZE;
    }
    const size_t e = plan->block_llrs;
    for (size_t block = 0; block < plan->blocks; block++) {
//$if is_uci
        (void)d;
        make_message(message, plan, payload, block, 0U);
        make_codeword(x, plan, message);
        /* The channel interleaver: a triangle that is written by rows and read by columns. */
        for (size_t column = 0, side = plan->triangle_side; column < side; column++) {
            for (size_t i = column, length = side; length > column && i < e; i += length--) {
                latest = latest << 1 | selected_bit(x, plan, i);
                codeword[sent++ / 8U] = (uint8_t)latest;
            }
        }
//$else
        make_message(message, plan, payload, block, rnti);
        make_codeword(x, plan, message);
        for (size_t i = 0; i < e; i++) {
            latest = latest << 1 | selected_bit(x, plan, i);
            codeword[sent++ / 8U] = (uint8_t)latest;
        }
//$end
    }
    if (plan->llr_count % 8U != 0U) {
        codeword[sent / 8U] = (uint8_t)(latest << (8U - sent % 8U));
    }
    return POLARGEN_OK;
}
