/* What a shared library exports to be timed by `polargen bench --against LIBRARY`.
 *
 * Only polargen_peer_decode is timed. It takes LLRs and gives bits in whatever form suits the
 * decoder best: bench prepares the one and converts the other outside the timing. */
#ifndef POLARGEN_PEER_H
#define POLARGEN_PEER_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define POLARGEN_PEER_VERSION 1

/* The code to decode. A codeword is u * G without bit reversal, as in 5G, unless `bit_reversed`. */
typedef struct {
    uint32_t n;              /* the mother code's length */
    uint32_t k;              /* message bits of a block, with its CRC */
    const uint8_t *frozen;   /* n flags, 1 where u is frozen; valid only while opening */
    uint32_t payload_bits;   /* of a frame */
    uint32_t llr_count;      /* of a frame: n, or E for a 5G channel */
    uint32_t crc_width;      /* 0 without a CRC */
    uint32_t crc_polynomial; /* without its top term */
    uint32_t bit_reversed;
    const char *nr_channel; /* "bch", "dci" (with RNTI 0), "uci", or NULL for a plain code */
} polargen_peer_code;

typedef enum { POLARGEN_PEER_INT8, POLARGEN_PEER_INT16, POLARGEN_PEER_FLOAT } polargen_peer_llr;

/* How the decoder wants to be called. */
typedef struct {
    uint32_t version; /* POLARGEN_PEER_VERSION */
    const char *name;
    polargen_peer_llr llr;
    float llr_scale;          /* it gets ln(P0/P1) times this; negative if positive means 1 */
    float llr_limit;          /* magnitudes are clipped to this; 0 for all that the type holds */
    uint32_t systematic;      /* 1 if the message is to stand in the codeword, not in u */
    uint32_t frames_per_call; /* 1 to 1024 */
    size_t output_bytes;      /* of a frame, as polargen_peer_decode writes it */
    void *state;              /* the library's own */
} polargen_peer;

/* Fills `peer`, which starts as zeros. Returns NULL, or the reason that it cannot take the code. */
const char *polargen_peer_open(const polargen_peer_code *code, polargen_peer *peer);

/* Decodes frames_per_call frames, which lie back to back. Both pointers are aligned to 64 bytes. */
void polargen_peer_decode(void *state, const void *llrs, void *output);

/* Turns one frame's output into its payload, first bit in the top bit. `payload` starts as zeros.
 */
void polargen_peer_payload(void *state, const void *output, uint8_t *payload);

void polargen_peer_close(void *state);

#ifdef __cplusplus
}
#endif

#endif
