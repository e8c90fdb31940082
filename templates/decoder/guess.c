/* Ties decide 0, so nearly empty input favours a few messages. A CRC that holds then proves little: the
 * zero message passes every CRC that starts at zero. What follows tells such a guess from a message.
 * `heard` is the `count` LLRs that came in, and `message` has `k` bits. */

/* For what few frames reach. */
//$if is_small
#define POLARGEN_SELDOM(head) POLARGEN_KERNEL(head)
//$else
#define POLARGEN_SELDOM(head) POLARGEN_NOINLINE head
//$end

POLARGEN_INLINE int is_heard($llr_type llr)
{
    return llr > 0 || llr < 0;
}

POLARGEN_INLINE int is_silent(const $llr_type *heard, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (is_heard(heard[i]))
            return 0;
    return 1;
}

/* Steps of the golden ratio spread the samples over any gap, and the low bits over any comb. */
POLARGEN_INLINE int is_sample_heard(const $llr_type *heard, size_t count, size_t sample)
{
    const uint32_t share = (uint32_t)sample * 40503u & 0xffffu;
    const size_t at = (size_t)(share * (uint32_t)count >> 18) * 4 + sample % 4;
    return is_heard(heard[at < count ? at : 0]);
}

POLARGEN_INLINE int is_zero_message(const uint8_t *message, size_t k)
{
    for (size_t i = 0; i < k / 8; i++)
        if (message[i])
            return 0;
    return k % 8 == 0 || message[k / 8] >> (8 - k % 8) == 0;
}

/* Whether the samples that are heard ever lead twice those that are not, by three. */
POLARGEN_INLINE int is_dense(const $llr_type *heard, size_t count)
{
    int32_t lead = 0;
    for (size_t sample = 0; sample < count && lead < 3; sample++)
        lead += is_sample_heard(heard, count, sample) ? 1 : -2;
    return lead == 3;
}

/* Whether more signs are positive than chance gives once in 2^crc_bits, by Hoeffding's bound. */
POLARGEN_INLINE int leans_to_zero(const $llr_type *heard, size_t count, uint32_t crc_bits)
{
    uint16_t positive = 0, negative = 0;
    size_t at = 0;
//$if not is_small
    /* Compilers make vector code of a loop whose length is fixed. */
    uint16_t positives[16] = {0}, negatives[16] = {0};
    for (; at < count - count % 16; at += 16)
        for (size_t i = 0; i < 16; i++) {
            positives[i] = (uint16_t)(positives[i] + (heard[at + i] > 0));
            negatives[i] = (uint16_t)(negatives[i] + (heard[at + i] < 0));
        }
    for (size_t i = 0; i < 16; i++) {
        positive = (uint16_t)(positive + positives[i]);
        negative = (uint16_t)(negative + negatives[i]);
    }
//$end
    for (; at < count; at++) {
        positive = (uint16_t)(positive + (heard[at] > 0));
        negative = (uint16_t)(negative + (heard[at] < 0));
    }
    const uint32_t lead = positive > negative ? (uint32_t)positive - negative : 0;
    return 2 * lead * lead > 3 * crc_bits * ((uint32_t)positive + negative);
}

//$kernel is_well_heard
POLARGEN_SELDOM(int is_well_heard(const $llr_type *heard, size_t count, const uint8_t *message, size_t k,
                                  uint32_t crc_bits))
{
    return is_zero_message(message, k) ? leans_to_zero(heard, count, crc_bits) : is_dense(heard, count);
}

//$define may_be_guess
/* Nearly every frame is settled by one byte and three samples. */
POLARGEN_INLINE int may_be_guess(const $llr_type *heard, size_t count, const uint8_t *message, size_t k,
                                 uint32_t crc_bits)
{
    if (POLARGEN_LIKELY(k >= 8 && message[0] && is_sample_heard(heard, count, 0) &&
                        is_sample_heard(heard, count, 1) && is_sample_heard(heard, count, 2)))
        return 0;
    return !is_well_heard(heard, count, message, k, crc_bits);
}

//$define clamped
POLARGEN_INLINE $llr_type clamped($sum_type sum)
{
    return ($llr_type)(sum > $largest ? $largest : sum < -$largest ? -$largest : sum);
}

//$kernel count_ties
/* How many of the `open` positions (bit i % 8 of byte i / 8) plain SC would meet with an LLR of zero.
 * It follows the zero message exactly. For another message it takes magnitudes, so only erasures count.
 * `work` may be `channel`. */
POLARGEN_SELDOM(size_t count_ties($llr_type *work, const $llr_type *channel, size_t n, const uint8_t *open,
                                  int all_zeros))
{
    size_t ties = 0;
    for (size_t i = 0; i < n; i++) {
        const $sum_type llr = is_heard(channel[i]) ? channel[i] : 0;
        work[i] = clamped(llr < 0 && !all_zeros ? -llr : llr);
    }
    for (size_t half = n / 2; half > 0; half /= 2)
        for (size_t i = 0; i < n; i = (i + 1 + half) & ~half) {
            const $sum_type a = work[i], b = work[i + half];
            const $sum_type least = a < b ? a : b, most = a < b ? b : a;
            work[i] = ($llr_type)(least > -most ? least : -most);
            work[i + half] = clamped(a + b);
        }
    for (size_t i = 0; i < n; i++)
        ties += (size_t)(open[i / 8] >> i % 8 & !is_heard(work[i]));
    return ties;
}

