/* Between packed bits and one bit a byte. */

#include "polargen.h"

static inline uint8_t packed_byte(const uint8_t *bits, size_t count)
{
    unsigned byte = 0;
    for (size_t i = 0; i < count; i++) {
        byte |= (unsigned)(bits[i] != 0) << (7 - i);
    }
    return (uint8_t)byte;
}

void polargen_pack_bits(uint8_t *packed, const uint8_t *bits, size_t bit_count)
{
    const size_t whole = bit_count / 8;
    for (size_t byte = 0; byte < whole; byte++) {
        packed[byte] = packed_byte(bits + 8 * byte, 8);
    }
    if (bit_count % 8 != 0) {
        packed[whole] = packed_byte(bits + 8 * whole, bit_count % 8);
    }
}

/* As a struct, it is copied in one move. */
typedef struct {
    uint8_t bits[4];
} nibble;

static const nibble nibbles[16] = {
    {{0, 0, 0, 0}}, {{0, 0, 0, 1}}, {{0, 0, 1, 0}}, {{0, 0, 1, 1}}, {{0, 1, 0, 0}}, {{0, 1, 0, 1}},
    {{0, 1, 1, 0}}, {{0, 1, 1, 1}}, {{1, 0, 0, 0}}, {{1, 0, 0, 1}}, {{1, 0, 1, 0}}, {{1, 0, 1, 1}},
    {{1, 1, 0, 0}}, {{1, 1, 0, 1}}, {{1, 1, 1, 0}}, {{1, 1, 1, 1}},
};

void polargen_unpack_bits(uint8_t *bits, const uint8_t *packed, size_t bit_count)
{
    const size_t whole = bit_count / 8;
    for (size_t i = 0; i < whole; i++) {
        const size_t byte = packed[i];
        ((nibble *)bits)[2 * i] = nibbles[byte >> 4];
        ((nibble *)bits)[2 * i + 1] = nibbles[byte & 15];
    }
    for (size_t i = 0; i < bit_count % 8; i++) {
        bits[8 * whole + i] = packed[whole] >> (7 - i) & 1;
    }
}
