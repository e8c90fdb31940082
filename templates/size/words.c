/* The kernels of --optimize size that work on packed bits, and so serve every LLR type. */

#include "polargen_kernels.h"

static size_t word_count(size_t bits)
{
    return (bits + 31) / 32;
}

void polargen_transform(uint32_t *words, size_t size)
{
    const size_t count = word_count(size);
    $transform
}

int polargen_is_codeword(uint32_t *words, const uint32_t *open, size_t first, size_t size)
{
    polargen_transform(words, size);
    for (size_t i = 0; i < word_count(size); i++) {
        if (words[i] & ~(open[first / 32 + i] >> first % 32)) {
            return 0;
        }
    }
    return 1;
}

static uint8_t mirrored(uint32_t byte)
{
    static const uint8_t nibbles[16] = {0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15};
    return (uint8_t)(nibbles[byte & 15] << 4 | nibbles[byte >> 4 & 15]);
}

void polargen_gather(uint8_t *message, const uint32_t *words, const uint16_t *starts,
                     const uint8_t *lengths, size_t runs)
{
    uint32_t waiting = 0, count = 0;
    for (const uint8_t *const end = lengths + runs; lengths != end; lengths++, starts++) {
        const uint32_t run = words[*starts / 32] >> *starts % 32 & ~(UINT32_MAX << *lengths);
        waiting |= run << count;
        count += *lengths;
        for (uint32_t whole = count / 8; whole > 0; whole--, waiting >>= 8) {
            *message++ = mirrored(waiting);
        }
        count %= 8;
    }
    if (count > 0) {
        *message = mirrored(waiting);
    }
}
