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

static inline void unpack_byte(uint8_t *bits, uint8_t byte, size_t count)
{
    static const uint8_t places[8] = {128, 64, 32, 16, 8, 4, 2, 1};
    for (size_t i = 0; i < count; i++) {
        bits[i] = (byte & places[i]) != 0;
    }
}

void polargen_unpack_bits(uint8_t *bits, const uint8_t *packed, size_t bit_count)
{
    const size_t whole = bit_count / 8;
    for (size_t byte = 0; byte < whole; byte++) {
        unpack_byte(bits + 8 * byte, packed[byte], 8);
    }
    if (bit_count % 8 != 0) {
        unpack_byte(bits + 8 * whole, packed[whole], bit_count % 8);
    }
}
