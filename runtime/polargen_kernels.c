/* The kernels of --optimize size that work on packed bits, and so serve every LLR type. */

#include "polargen_kernels.h"

static size_t word_count(size_t bits)
{
    return (bits + 31) / 32;
}

void polargen_transform(uint32_t *words, size_t size)
{
    const size_t count = word_count(size);
    for (size_t i = 0; i < count; i++) {
        uint32_t word = words[i];
        word ^= word >> 1 & 0x55555555u;
        word ^= word >> 2 & 0x33333333u;
        word ^= word >> 4 & 0x0F0F0F0Fu;
        word ^= word >> 8 & 0x00FF00FFu;
        words[i] = word ^ word >> 16;
    }
    for (size_t half = 1; half < count; half *= 2) {
        for (size_t i = half; i < count; i = (i + 1) | half) {
            words[i - half] ^= words[i];
        }
    }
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

/* Bits wait in a word behind a leading 1, which tells when there are eight. */
enum { EMPTY = 1, FULL = 0x100 };

static void flush(uint8_t *message, uint32_t waiting)
{
    if (waiting != EMPTY) {
        while (waiting < FULL) {
            waiting <<= 1;
        }
        *message = (uint8_t)waiting;
    }
}

void polargen_select(uint8_t *message, const uint32_t *words, const uint32_t *chosen, size_t size)
{
    uint32_t waiting = EMPTY;
    for (size_t i = 0; i < word_count(size); i++) {
        const uint32_t word = words[i];
        for (uint32_t rest = chosen[i]; rest != 0;) {
            const uint32_t lowest = rest & (0 - rest);
            rest ^= lowest;
            waiting = 2 * waiting + ((word & lowest) != 0);
            if (waiting >= FULL) {
                *message++ = (uint8_t)waiting;
                waiting = EMPTY;
            }
        }
    }
    flush(message, waiting);
}

void polargen_gather(uint8_t *message, const uint32_t *words, const uint16_t *positions,
                     size_t count)
{
    uint32_t waiting = EMPTY;
    for (size_t i = 0; i < count; i++) {
        waiting = 2 * waiting + (words[positions[i] / 32] >> positions[i] % 32 & 1);
        if (waiting >= FULL) {
            *message++ = (uint8_t)waiting;
            waiting = EMPTY;
        }
    }
    flush(message, waiting);
}
