/* Private to the runtime: the rule by which a frame is scaled, whatever its type.
 *
 * Min-sum decoding does not care about the scale, so only rounding and saturation cost frames. What
 * a value tells the decoder grows with its magnitude, up to a point where it is all but certain. We
 * put that point at 32 in int8, and choose the gain at which the frame tells about as much as the
 * code needs: each value scores four times its magnitude, but 128 at most, and the mean score is to
 * be `level`. So outliers have little say, and at high rates the weakest values set the gain, as
 * they must in fading.
 *
 * The gain is found by Newton's method, from that of the plain mean upwards. It leaves out zeros.
 */

#ifndef POLARGEN_SCALE_H
#define POLARGEN_SCALE_H

#include "polargen.h"

#define CERTAIN_INT8 32U
#define CERTAIN_INT16 512U
#define CERTAIN_FLOAT 8U
#define TOP_SCORE 128U

/* Up to this level, and with no magnitude above so many means, the plain mean is near enough. */
#define MOST_PLAIN_LEVEL 56U
#define MOST_PLAIN_MEANS 8U

/* The longest frame. Of more values, the rest take the gain of these. */
#define MOST_MEASURED 32768U

static inline size_t measured(size_t count)
{
    return count < MOST_MEASURED ? count : MOST_MEASURED;
}

static inline uint32_t valid_level(unsigned level)
{
    return level < 1 ? 1 : level < TOP_SCORE ? level : TOP_SCORE - 1;
}

/* What the values that are not certain must score together; 0 if the others leave them nothing. */
static inline uint32_t wanted_score(uint32_t level, uint32_t nonzero, uint32_t certain)
{
    return level * nonzero > TOP_SCORE * certain ? level * nonzero - TOP_SCORE * certain : 0;
}

/* The magnitude from which a frame's values are certain, in quarters. */
uint32_t polargen_certain_of_int8(const int8_t *values, size_t count, unsigned level);
uint32_t polargen_certain_of_int16(const int16_t *values, size_t count, unsigned level);

#endif
