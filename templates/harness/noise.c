/* Seeded random bytes, Gaussian noise and fades. */

#include "noise.h"

#define SIGN_BIT 0x80000000U

typedef union {
    float value;
    uint32_t bits;
} float_bits;

static uint64_t split_mix(uint64_t *counter)
{
    uint64_t z = *counter += 0x9E3779B97F4A7C15U;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9U;
    z = (z ^ z >> 27) * 0x94D049BB133111EBU;
    return z ^ z >> 31;
}

void noise_seed(noise_source *source, uint64_t seed, uint64_t stream)
{
    uint64_t key = split_mix(&seed) + stream;
    source->counter = split_mix(&key);
    for (size_t word = 0; word < 4; word++) {
        for (size_t lane = 0; lane < NOISE_LANES; lane++) {
            source->lanes[word][lane] = (uint32_t)split_mix(&source->counter);
        }
    }
}

void noise_bytes(noise_source *source, uint8_t *restrict bytes, size_t count)
{
    for (size_t first = 0; first < count; first += 8) {
        const uint64_t word = split_mix(&source->counter);
        for (size_t i = 0; i < 8 && i < count - first; i++) {
            bytes[first + i] = (uint8_t)(word >> 8 * i);
        }
    }
}

static inline uint32_t draw(noise_source *source, size_t lane)
{
    uint32_t(*const s)[NOISE_LANES] = source->lanes;
    const uint32_t result = s[0][lane] + s[3][lane];
    const uint32_t shifted = s[1][lane] << 9;
    s[2][lane] ^= s[0][lane];
    s[3][lane] ^= s[1][lane];
    s[1][lane] ^= s[2][lane];
    s[0][lane] ^= s[3][lane];
    s[2][lane] ^= shifted;
    s[3][lane] = s[3][lane] << 11 | s[3][lane] >> 21;
    return result;
}

/* -ln u for 0 < u <= 1. With u = m / 2^e and m near 1, ln m = 2 artanh((m - 1) / (m + 1)). */
static inline float minus_log(float u)
{
    const float_bits root_of_2 = {1.41421356F};
    float_bits m = {u};
    const uint32_t e = (root_of_2.bits - m.bits) >> 23;
    m.bits += e << 23;
    const float s = (m.value - 1) / (m.value + 1);
    const float s2 = s * s;
    const float log_m = s * ((2 + s2 * (2.F / 3)) + s2 * s2 * (2.F / 5 + s2 * (2.F / 7)));
    return (float)(int32_t)e * 0.693147181F - log_m;
}

static inline float with_sign(float value, uint32_t word)
{
    float_bits number = {value};
    number.bits ^= word & SIGN_BIT;
    return number.value;
}

static inline float rayleigh(uint32_t coarse, uint32_t fine)
{
    const float u = (float)(int32_t)(coarse >> 1) * 0x1p-31F +
                    (float)(int32_t)((fine << 1 | 1) & ~SIGN_BIT) * 0x1p-62F;
    return __builtin_sqrtf(minus_log(u));
}

/* Taylor series suffice within 45 degrees of 0. The sum and difference of cosine and sine turn that
 * quarter onto the first quadrant, with the radius's factor of root 2, and two signs fill the rest.
 */
static inline noise_pair transform(uint32_t coarse, uint32_t fine, uint32_t angle)
{
    const float radius = rayleigh(coarse, fine);
    const float t = (float)(int32_t)angle * (0.785398163F * 0x1p-31F);
    const float t2 = t * t;
    const float t4 = t2 * t2;
    const float sine = t * ((1 - t2 * (1.F / 6)) + t4 * (1.F / 120 - t2 * (1.F / 5040)));
    const float cosine = (1 - t2 * 0.5F) + t4 * (1.F / 24 - t2 * (1.F / 720) + t4 * (1.F / 40320));
    const noise_pair pair = {with_sign(radius * (cosine + sine), fine),
                             with_sign(radius * (cosine - sine), fine << 1)};
    return pair;
}

noise_pair noise_transform(uint32_t coarse, uint32_t fine, uint32_t angle)
{
    return transform(coarse, fine, angle);
}

void noise_gaussian(noise_source *restrict source, float *restrict samples, size_t count,
                    float deviation)
{
    for (size_t first = 0; first < count; first += NOISE_BLOCK) {
        for (size_t lane = 0; lane < NOISE_LANES; lane++) {
            const uint32_t coarse = draw(source, lane);
            const uint32_t fine = draw(source, lane);
            const noise_pair pair = transform(coarse, fine, draw(source, lane));
            samples[first + lane] = deviation * pair.x;
            samples[first + NOISE_LANES + lane] = deviation * pair.y;
        }
    }
}

void noise_rayleigh(noise_source *restrict source, float *restrict amplitudes, size_t count)
{
    for (size_t first = 0; first < count; first += NOISE_LANES) {
        for (size_t lane = 0; lane < NOISE_LANES; lane++) {
            const uint32_t coarse = draw(source, lane);
            amplitudes[first + lane] = rayleigh(coarse, draw(source, lane));
        }
    }
}
