/* Stands in for a radio, with repeatable noise and no floating point. */

#include "radio.h"

/* Marsaglia's 32-bit xorshift. */
uint32_t radio_random(void)
{
    static uint32_t state = 1;
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    return state;
}

/* Twelve uniform values add up to nearly a Gaussian. Its deviation is 4096. */
static int32_t noise(void)
{
    int32_t sum = -6 * 4095;
    for (int i = 0; i < 12; i++) {
        sum += (int32_t)(radio_random() >> 20);
    }
    return sum;
}

void radio_receive(int16_t *samples, const uint8_t *codeword, size_t count, int32_t level,
                   int32_t deviation)
{
    for (size_t i = 0; i < count; i++) {
        const int is_one = codeword[i / 8] >> (7 - i % 8) & 1;
        samples[i] = (int16_t)((is_one ? -level : level) + noise() * deviation / 4096);
    }
}
