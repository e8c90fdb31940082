/* Up to 24 bits of a message as a number, the first highest. */
POLARGEN_INLINE uint32_t message_field(const uint8_t *message, size_t first, size_t count)
{
    const uint8_t *const bytes = message + first / 8;
    const uint32_t word = (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
    return word << first % 8 >> (32 - count);
}

