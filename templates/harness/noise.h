/* Seeded random bytes, Gaussian noise and fades, in loops that compilers vectorize.
 *
 * Only IEEE operations are used, and no libm, so a seed gives the same noise on every machine as
 * long as the compiler fuses none of them (-ffp-contract=off). */

#ifndef NOISE_H
#define NOISE_H

#include <stddef.h>
#include <stdint.h>

#define NOISE_LANES 16
#define NOISE_BLOCK 32 /* samples made at once: two in each lane */

typedef struct {
    uint32_t lanes[4][NOISE_LANES]; /* a xoshiro128+ generator (Blackman and Vigna) in each */
    uint64_t counter;               /* SplitMix64, which seeds the lanes and gives the bytes */
} noise_source;

void noise_seed(noise_source *source, uint64_t seed, uint64_t stream);

void noise_bytes(noise_source *source, uint8_t *bytes, size_t count);

/* Writes `count` samples, rounded up to a multiple of NOISE_BLOCK. */
void noise_gaussian(noise_source *source, float *samples, size_t count, float deviation);

/* Writes `count` Rayleigh amplitudes whose mean square is 1, rounded up to NOISE_LANES. */
void noise_rayleigh(noise_source *source, float *amplitudes, size_t count);

typedef struct {
    float x, y;
} noise_pair;

/* The Box-Muller transform of three random words into two standard normal samples. The radius takes
 * the top 31 bits of `coarse`, then the low 30 of `fine`, so the tails reach 9.2 deviations. */
noise_pair noise_transform(uint32_t coarse, uint32_t fine, uint32_t angle);

#endif
