/* BCH's payload interleaving and first scrambling: 3GPP TS 38.212, sections 7.1.1 and 7.1.2. */

#include "polargen.h"

enum { PAYLOAD_BITS = 32, PBCH_BITS = 864, CELL_IDS = 1008 };

/* The bits before interleaving: 24 of the MIB, the frame number's low 4, the half frame, and 3 that
 * depend on L_max. */
enum { SFN_THIRD_LOWEST = 25, SFN_SECOND_LOWEST = 26, HALF_FRAME = 28 };

/* Where each of them is sent: Table 7.1.1-1, sorted by those bits. */
static const uint8_t places[PAYLOAD_BITS] = {1,  16, 23, 18, 17, 8,  30, 4,  9,  11, 12,
                                             13, 14, 15, 19, 20, 21, 22, 25, 26, 27, 28,
                                             29, 31, 10, 6,  24, 7,  0,  5,  3,  2};

/* A word holds bit 0 at its top. */
static uint32_t bit(unsigned index)
{
    return UINT32_C(0x80000000) >> index;
}

static uint32_t load(const uint8_t *bytes, unsigned count)
{
    uint32_t word = 0;
    for (unsigned i = 0; i < count; i++) {
        word |= (uint32_t)bytes[i] << (24 - 8 * i);
    }
    return word;
}

static void store(uint8_t *bytes, unsigned count, uint32_t word)
{
    for (unsigned i = 0; i < count; i++) {
        bytes[i] = (uint8_t)(word >> (24 - 8 * i));
    }
}

/* Its own inverse, as the two bits that choose the part of the sequence stay clear. */
static uint32_t scrambled(uint32_t word, unsigned cell_id, unsigned ssb_max)
{
    const uint32_t high = bit(places[SFN_THIRD_LOWEST]);
    const uint32_t low = bit(places[SFN_SECOND_LOWEST]);
    const uint32_t part = (word & high ? 2U : 0U) + (word & low ? 1U : 0U);
    const unsigned clear_at_end = ssb_max == 64 ? 4 : 1;
    uint32_t clear = high | low;
    for (unsigned i = 0; i < clear_at_end; i++) {
        clear |= bit(places[HALF_FRAME + i]);
    }

    const unsigned length = PAYLOAD_BITS - 2 - clear_at_end;
    uint8_t bytes[4] = {0};
    polargen_scramble(bytes, length, cell_id, part * length);
    const uint32_t sequence = load(bytes, 4);
    for (unsigned i = 0, next = 0; i < PAYLOAD_BITS; i++) {
        if (!(clear & bit(i))) {
            word ^= sequence & bit(next++) ? bit(i) : 0;
        }
    }
    return word;
}

static bool is_cell(unsigned cell_id, unsigned ssb_max)
{
    return cell_id < CELL_IDS && (ssb_max == 4 || ssb_max == 8 || ssb_max == 64);
}

uint32_t polargen_pbch_offset(unsigned ssb_index, unsigned ssb_max)
{
    return (uint32_t)PBCH_BITS * (ssb_index & (ssb_max == 4 ? 3U : 7U));
}

bool polargen_bch_unpack(polargen_bch_fields *fields, const uint8_t *payload, unsigned cell_id,
                         unsigned ssb_max)
{
    if (!is_cell(cell_id, ssb_max)) {
        return false;
    }
    const uint32_t sent = scrambled(load(payload, 4), cell_id, ssb_max);
    uint32_t word = 0;
    for (unsigned i = 0; i < PAYLOAD_BITS; i++) {
        word |= sent & bit(places[i]) ? bit(i) : 0;
    }
    store(fields->mib, 3, word);
    fields->sfn = (uint16_t)((word >> 25 & 63) << 4 | (word >> 4 & 15));
    fields->half_frame = (uint8_t)(word >> 3 & 1);
    fields->ssb_index_high = (uint8_t)(ssb_max == 64 ? word & 7 : 0);
    fields->k_ssb_high = (uint8_t)(ssb_max == 64 ? 0 : word >> 2 & 1);
    fields->reserved = (uint8_t)(ssb_max == 64 ? 0 : word & 3);
    return true;
}

static bool fit(const polargen_bch_fields *fields, unsigned ssb_max)
{
    const bool last_three_fit =
        ssb_max == 64
            ? fields->ssb_index_high < 8 && fields->k_ssb_high == 0 && fields->reserved == 0
            : fields->ssb_index_high == 0 && fields->k_ssb_high < 2 && fields->reserved < 4;
    return fields->sfn < 1024 && fields->half_frame < 2 && last_three_fit;
}

bool polargen_bch_pack(uint8_t *payload, const polargen_bch_fields *fields, unsigned cell_id,
                       unsigned ssb_max)
{
    if (!is_cell(cell_id, ssb_max) || !fit(fields, ssb_max)) {
        return false;
    }
    const uint32_t sfn = fields->sfn;
    const uint32_t word = (load(fields->mib, 3) & ~(UINT32_C(63) << 25)) | sfn >> 4 << 25 |
                          (sfn & 15) << 4 | (uint32_t)fields->half_frame << 3 |
                          fields->ssb_index_high | (uint32_t)fields->k_ssb_high << 2 |
                          fields->reserved;
    uint32_t sent = 0;
    for (unsigned i = 0; i < PAYLOAD_BITS; i++) {
        sent |= word & bit(i) ? bit(places[i]) : 0;
    }
    store(payload, 4, scrambled(sent, cell_id, ssb_max));
    return true;
}
