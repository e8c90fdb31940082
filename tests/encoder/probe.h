/* Stands in for a generated header, so that an encoder can be tested without building a decoder. */

#ifndef PROBE_H
#define PROBE_H

#include "polargen.h"

typedef struct {
    uint16_t rntis[1];
} probe_decoder;

void probe_encode(const probe_decoder *d, const uint8_t *payload, uint8_t *codeword);
void probe_encode_for(uint16_t rnti, const uint8_t *payload, uint8_t *codeword);

#endif
