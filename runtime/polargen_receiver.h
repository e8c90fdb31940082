/* What a receiver needs around a decoder: scaling, scrambling, BCH's fields and one bit a byte.
 * polargen.h includes this file. */

#ifndef POLARGEN_RECEIVER_H
#define POLARGEN_RECEIVER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- LLRs from one frame of values at any scale ----
 *
 * `level` is NAME_LLR_LEVEL. The results are not true LLRs, so they do not suit the thresholds of
 * --epsilon. `llrs` may be `values` itself if their types agree. NaN gives 0. From integers to
 * integers there is no floating point. */

void polargen_int8_scaled_from_int8(int8_t *llrs, const int8_t *values, size_t count,
                                    unsigned level);
void polargen_int8_scaled_from_int16(int8_t *llrs, const int16_t *values, size_t count,
                                     unsigned level);
void polargen_int8_scaled_from_float(int8_t *llrs, const float *values, size_t count,
                                     unsigned level);
void polargen_int16_scaled_from_int8(int16_t *llrs, const int8_t *values, size_t count,
                                     unsigned level);
void polargen_int16_scaled_from_int16(int16_t *llrs, const int16_t *values, size_t count,
                                      unsigned level);
void polargen_int16_scaled_from_float(int16_t *llrs, const float *values, size_t count,
                                      unsigned level);
void polargen_float_scaled_from_int8(float *llrs, const int8_t *values, size_t count,
                                     unsigned level);
void polargen_float_scaled_from_int16(float *llrs, const int16_t *values, size_t count,
                                      unsigned level);
void polargen_float_scaled_from_float(float *llrs, const float *values, size_t count,
                                      unsigned level);

/* The level of a block of `message_bits`, CRC included, in at most 32,768 LLRs, for a decoder that
 * halves the sum of a bit's copies `shift` times. Generated decoders give theirs. */
unsigned polargen_llr_level(uint32_t message_bits, uint32_t llr_count, unsigned shift);

/* ---- Scrambling, by the sequence c of 3GPP TS 38.211, section 5.2.1 ----
 *
 * The top bit of `c_init` is ignored. */

/* These negate LLR i where c(offset + i) is 1. -128 and -32768 count as -127 and -32767. */
void polargen_int8_descramble(int8_t *llrs, size_t count, uint32_t c_init, uint32_t offset);
void polargen_int16_descramble(int16_t *llrs, size_t count, uint32_t c_init, uint32_t offset);
void polargen_float_descramble(float *llrs, size_t count, uint32_t c_init, uint32_t offset);

/* XORs packed bit i with c(offset + i). The rest of the last byte stays as it is. */
void polargen_scramble(uint8_t *bits, size_t bit_count, uint32_t c_init, uint32_t offset);

/* ---- The 32 payload bits of BCH: TS 38.212, sections 7.1.1 and 7.1.2 ----
 *
 * `cell_id` is from 0 to 1007. `ssb_max` is L_max, the most SSBs of a half frame: 4, 8 or 64. */

typedef struct {
    uint8_t mib[3];         /* the BCCH-BCH message, packed */
    uint16_t sfn;           /* all ten bits of the frame number; the MIB holds the top six too */
    uint8_t half_frame;     /* 0 or 1 */
    uint8_t ssb_index_high; /* the SSB index / 8 if ssb_max is 64, and otherwise 0 */
    uint8_t k_ssb_high;     /* k_SSB / 16 if ssb_max is 4 or 8, and otherwise 0 */
    uint8_t reserved;       /* the two bits after k_ssb_high */
} polargen_bch_fields;

/* PBCH's offset in the scrambling sequence. Its c_init is the cell id. */
uint32_t polargen_pbch_offset(unsigned ssb_index, unsigned ssb_max);

/* From the 4 bytes that a BCH decoder gives, and to those that its encoder takes. The frame number
 * that is sent is `sfn`, whatever the MIB holds. Both return false, and write nothing, if an
 * argument or a field is out of its range. */
bool polargen_bch_unpack(polargen_bch_fields *fields, const uint8_t *payload, unsigned cell_id,
                         unsigned ssb_max);
bool polargen_bch_pack(uint8_t *payload, const polargen_bch_fields *fields, unsigned cell_id,
                       unsigned ssb_max);

/* ---- One bit a byte; the two buffers must not overlap ---- */

/* Any byte but 0 is a 1. Writes (bit_count + 7) / 8 bytes, whose spare bits are 0. */
void polargen_pack_bits(uint8_t *packed, const uint8_t *bits, size_t bit_count);
/* Writes `bit_count` bytes of 0 or 1. */
void polargen_unpack_bits(uint8_t *bits, const uint8_t *packed, size_t bit_count);

#ifdef __cplusplus
}
#endif

#endif
