#include "$name.h"

/* u and x are held in words, with position 0 in the top bit of the first. */
#define WORDS ${words}U
/* A message, and room to read a word at its end. */
#define MESSAGE_BYTES ${message_bytes}U
/* This many bits in a row are sent from neighbouring positions of x. */
#define STEP ${step}U

$crc_definition
/* The message, in runs that land side by side in one word of u. */
static const uint16_t run_positions[$run_count] = {
    $run_positions
};
static const uint8_t run_lengths[$run_count] = {
    $run_lengths
};
//$if has_parity_checks

/* A position of u, and the parity-check bit that it is added to. */
static const uint16_t parity_terms[$parity_term_count][2] = {
    $parity_terms
};
//$end
//$if systematic

static const uint32_t message_mask[WORDS] = {
    $message_mask
};
//$end
//$if nr

/* TS 38.212, table 5.4.1.1-1. */
static const uint8_t subblocks[32] = {
    $subblocks
};
//$end

//$if two_blocks
/* Copies a block's data bits, and clears the rest of the message. Bits are counted from a zero byte
 * in front of the payload, which supplies the filler bit of an odd payload. */
static void read_data(uint8_t *message, const uint8_t *payload, size_t block)
{
    const size_t first = 8U - ${filler_bits}U + block * ${data_bits}U;
    for (size_t i = 0; i < ${copied_bytes}U; i++) {
        const size_t at = first / 8U + i;
        const uint32_t high = at > 0U ? payload[at - 1U] : 0U;
        const uint32_t low = at < ${payload_bytes}U ? payload[at] : 0U;
        message[i] = (uint8_t)((high << 8 | low) >> (8U - first % 8U));
    }
//$else
/* Copies the payload's bits, and clears the rest of the message. */
static void read_data(uint8_t *message, const uint8_t *payload)
{
    for (size_t i = 0; i < ${copied_bytes}U; i++) {
        message[i] = payload[i];
    }
//$end
    message[${copied_bytes}U - 1U] &= ${last_byte_mask}U;
    for (size_t i = ${copied_bytes}U; i < MESSAGE_BYTES; i++) {
        message[i] = 0;
    }
}

//$if has_crc
static void append_check(uint8_t *message, uint32_t check)
{
    for (size_t at = ${k}U; at-- > ${data_bits}U; check >>= 1) {
        message[at / 8U] |= (uint8_t)((check & 1U) << (7U - at % 8U));
    }
}

//$end
static void place_message(uint32_t *u, const uint8_t *message)
{
    size_t at = 0;
    for (size_t i = 0; i < WORDS; i++) {
        u[i] = 0;
    }
    for (size_t run = 0; run < ${run_count}U; run++) {
        const uint8_t *from = message + at / 8U;
        const uint32_t word =
            (uint32_t)from[0] << 24 | (uint32_t)from[1] << 16 | (uint32_t)from[2] << 8 | from[3];
        const uint32_t bits = (word << at % 8U) & ~(UINT32_MAX >> run_lengths[run]);
        u[run_positions[run] / 32U] |= bits >> run_positions[run] % 32U;
        at += run_lengths[run];
    }
//$if has_parity_checks
    for (size_t i = 0; i < ${parity_term_count}U; i++) {
        const size_t from = parity_terms[i][0], to = parity_terms[i][1];
        u[to / 32U] ^= (u[from / 32U] << from % 32U & 0x80000000U) >> to % 32U;
    }
//$end
}

/* x = u G, in place. */
static void transform(uint32_t *words)
{
    const size_t count = WORDS;
    $transform
}

//$if systematic
/* Turns the placed message into the codeword that shows it, by correcting u wherever x misses it.
 * That takes two rounds for the usual frozen sets, and at most log2(N) + 1 for any. */
static void make_systematic(uint32_t *x)
{
    uint32_t wanted[WORDS], u[WORDS], missed;
    for (size_t i = 0; i < WORDS; i++) {
        wanted[i] = u[i] = x[i];
    }
    do {
        for (size_t i = 0; i < WORDS; i++) {
            x[i] = u[i];
        }
        transform(x);
        missed = 0;
        for (size_t i = 0; i < WORDS; i++) {
            const uint32_t wrong = (x[i] ^ wanted[i]) & message_mask[i];
            u[i] ^= wrong;
            missed |= wrong;
        }
    } while (missed != 0U);
}

//$end
//$if nr
/* The STEP bits at `index` after the sub-block interleaver and bit selection. */
//$else
/* The STEP bits that are sent at `index`. */
//$end
static uint32_t bits_at(const uint32_t *x, size_t index)
{
//$if nr
    const size_t place = (index + ${punctured}U) % ${n}U;
    const size_t position = subblocks[place / ${subblock_size}U] * (size_t)${subblock_size}U + place % ${subblock_size}U;
//$else
//$if bit_reversed
    size_t position = (index & 0x5555U) << 1 | (index >> 1 & 0x5555U);
    position = (position & 0x3333U) << 2 | (position >> 2 & 0x3333U);
    position = (position & 0x0F0FU) << 4 | (position >> 4 & 0x0F0FU);
    position = ((position & 0xFFU) << 8 | position >> 8) >> $unused_index_bits;
//$else
    const size_t position = index;
//$end
//$end
    return x[position / 32U] << position % 32U >> (32U - STEP);
}

//$if has_rnti
void ${name}_encode(const ${name}_decoder *d, const uint8_t *payload, uint8_t *codeword)
{
    ${name}_encode_for(d->rntis[0], payload, codeword);
}

void ${name}_encode_for(uint16_t rnti, const uint8_t *payload, uint8_t *codeword)
//$else
void ${name}_encode(const ${name}_decoder *d, const uint8_t *payload, uint8_t *codeword)
//$end
{
    uint8_t message[MESSAGE_BYTES];
    uint32_t x[WORDS], latest = 0;
    size_t sent = 0;
//$if not has_rnti
    (void)d;
//$end

    for (size_t block = 0; block < ${blocks}U; block++) {
//$if two_blocks
        read_data(message, payload, block);
//$else
        read_data(message, payload);
//$end
//$if has_crc
        const uint32_t check = polargen_crc_compute($crc, ${crc_start}U, message, ${data_bits}U);
//$if has_rnti
        append_check(message, check ^ rnti);
//$else
        append_check(message, check);
//$end
//$end
        place_message(x, message);
//$if systematic
        make_systematic(x);
//$else
        transform(x);
//$end
//$if triangle
        /* The channel interleaver: a triangle that is written by rows and read by columns. */
        for (size_t column = 0; column < ${triangle}U; column++) {
            size_t row_length = ${triangle}U;
            for (size_t i = column; row_length > column && i < ${block_bits}U; i += row_length--) {
                latest = latest << STEP | bits_at(x, i);
                codeword[sent++ / 8U] = (uint8_t)latest;
            }
        }
//$else
        for (size_t i = 0; i < ${block_bits}U; i += STEP, sent += STEP) {
            latest = latest << STEP | bits_at(x, i);
            codeword[sent / 8U] = (uint8_t)latest;
        }
//$end
    }
//$if ragged
    codeword[sent / 8U] = (uint8_t)(latest << (8U - sent % 8U));
//$end
}
