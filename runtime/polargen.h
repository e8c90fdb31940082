/* The polargen runtime: what every generated decoder shares. Freestanding C11, or C++.
 *
 * Bits are packed with the first in the top bit of the first byte. Nothing here allocates memory or
 * keeps state, so every function is reentrant. */

#ifndef POLARGEN_H
#define POLARGEN_H

#include <stddef.h>
#include <stdint.h>

#include "polargen_crc_tables.h"
#include "polargen_receiver.h"

#ifdef __cplusplus
extern "C" {
#endif

#define POLARGEN_RUNTIME_VERSION 2
#define POLARGEN_MAX_RNTIS 8

typedef enum {
    POLARGEN_OK = 0,
    POLARGEN_CRC_FAILED = 1,
    POLARGEN_NO_SIGNAL = 2, /* a code with a CRC got too little to tell a message */
    POLARGEN_BAD_SIZE = 3   /* an any-size decoder has no such A and E */
} polargen_status;

/* Which stage of a decoder gave the answer. */
typedef enum {
    POLARGEN_STAGE_NONE = 0,
    POLARGEN_STAGE_THRESHOLD = 1,
    POLARGEN_STAGE_SC = 2,
    POLARGEN_STAGE_LIST = 3,
    POLARGEN_STAGE_REJECTED = 4 /* the list gave up early, with --early-reject */
} polargen_stage;

/* What became of one frame of a batch. */
typedef struct {
    polargen_status status;
    polargen_stage stage;
    int32_t rnti; /* as NAME_rnti gives it; -1 for a code that has none */
} polargen_result;

/* ---- Any set of RNTIs: a bit for each, so all zeros is none and all ones is every RNTI ---- */

#define POLARGEN_RNTI_TABLE_BYTES 8192

static inline int polargen_rnti_table_has(const uint8_t *table, uint16_t rnti)
{
    return table[rnti / 8] >> (7 - rnti % 8) & 1;
}

static inline void polargen_rnti_table_set(uint8_t *table, uint16_t rnti, int is_wanted)
{
    const unsigned bit = 0x80U >> rnti % 8;
    table[rnti / 8] = (uint8_t)(is_wanted ? table[rnti / 8] | bit : table[rnti / 8] & ~bit);
}

/* ---- How well a codeword fits the LLRs, for NAME_confidence ----
 *
 * These compare `count` bits from `first` on, at most 65535. A random word fits as well with a
 * probability of at most 2^-result, whatever the LLRs and their scale. */

int32_t polargen_fit_int8(const int8_t *llrs, const uint8_t *codeword, size_t first, size_t count);
int32_t polargen_fit_int16(const int16_t *llrs, const uint8_t *codeword, size_t first,
                           size_t count);
int32_t polargen_fit_float(const float *llrs, const uint8_t *codeword, size_t first, size_t count);

/* ---- CRCs: most significant bit first, not reflected, no final XOR ---- */

/* The CRCs of 3GPP TS 38.212, section 5.1. */
extern const polargen_crc polargen_crc6, polargen_crc11, polargen_crc16, polargen_crc24c;

/* Defines `static const polargen_crc name` for any polynomial of 1 to 32 bits, with or without its
 * top term:  POLARGEN_DEFINE_CRC(crc8, 8, 0x9B);  The compiler works out the tables. */
#define POLARGEN_DEFINE_CRC(name, width, polynomial)                                               \
    POLARGEN_CRC_POWERS(name, width, polynomial);                                                  \
    static const polargen_crc name = POLARGEN_CRC_TABLES(name, width)

/* The register after `bit_count` bits, starting from `start`; both are in the low bits. Reads
 * (bit_count + 7) / 8 bytes, and ignores the rest of the last one. */
uint32_t polargen_crc_compute(const polargen_crc *crc, uint32_t start, const uint8_t *bits,
                              size_t bit_count);

#if defined(__GNUC__) && (defined(__x86_64__) || defined(__i386__))
#define POLARGEN_HAS_CLMUL 1
/* The same value, sooner. The processor must have PCLMULQDQ and AVX, as all with AVX2 do. */
uint32_t polargen_crc_compute_clmul(const polargen_crc *crc, uint32_t start, const uint8_t *bits,
                                    size_t bit_count);
#endif

/* ---- LLRs from float samples ----
 *
 * An LLR is a sample times a gain. Symbols have unit energy, and a 0 bit is positive. QPSK samples
 * come as I, Q, I, Q, so `count` is twice the symbols. `llr_scale` is NAME_LLR_SCALE. */

/* `noise_variance` is that of one real sample. */
float polargen_bpsk_gain(float noise_variance, float llr_scale);
/* `noise_variance` is that of one complex symbol: I and Q together. */
float polargen_qpsk_gain(float noise_variance, float llr_scale);

/* These round halves away from zero, and saturate at +-127, +-32767 or +-FLT_MAX. NaN gives 0. */
void polargen_int8_from_float(int8_t *llrs, const float *samples, size_t count, float gain);
void polargen_int16_from_float(int16_t *llrs, const float *samples, size_t count, float gain);
void polargen_float_from_float(float *llrs, const float *samples, size_t count, float gain);

/* ---- LLRs from 16-bit fixed-point samples; integer LLRs need no floating point ---- */

/* The number multiplier / 2^shift. */
typedef struct {
    uint16_t multiplier;
    uint8_t shift; /* at most 31 */
} polargen_fixed_gain;

/* `amplitude` is the magnitude of a symbol without noise, in the samples' units. `noise_variance`
 * is as above, in those units squared. */
polargen_fixed_gain polargen_bpsk_fixed_gain(uint16_t amplitude, uint32_t noise_variance,
                                             uint16_t llr_scale);
polargen_fixed_gain polargen_qpsk_fixed_gain(uint16_t amplitude, uint32_t noise_variance,
                                             uint16_t llr_scale);

/* These round and saturate as those for floats do. */
void polargen_int8_from_fixed(int8_t *llrs, const int16_t *samples, size_t count,
                              polargen_fixed_gain gain);
void polargen_int16_from_fixed(int16_t *llrs, const int16_t *samples, size_t count,
                               polargen_fixed_gain gain);
void polargen_float_from_fixed(float *llrs, const int16_t *samples, size_t count,
                               polargen_fixed_gain gain);

#ifdef __cplusplus
}
#endif

#endif
