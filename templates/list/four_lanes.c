/* A register of four int8 lanes has no shuffle, but can sum them: the even and the odd lanes each in
 * its two halves. */

#define LIST_EVEN_LANES 0x00ff00ffu

typedef struct {
    uint32_t even, odd;
} list_four_sums;

POLARGEN_INLINE void list_add_four(list_four_sums *sums, uint32_t bytes)
{
    sums->even += bytes & LIST_EVEN_LANES;
    sums->odd += bytes >> 8 & LIST_EVEN_LANES;
}

POLARGEN_INLINE void list_put_four(list_metric *to, const list_metric *before, list_four_sums sums)
{
    to[0] = (list_metric)(before[0] + sums.even);
    to[1] = (list_metric)(before[1] + sums.odd);
    to[2] = (list_metric)(before[2] + (sums.even >> 16));
    to[3] = (list_metric)(before[3] + (sums.odd >> 16));
}

/* Does what list_weigh does. `ones` may be NULL. */
POLARGEN_INLINE void list_weigh_fours(list_metric *zeros, list_metric *ones, const list_llr *llrs, size_t rows)
{
    LIST_ALONG (lane, LIST_LANES, 4) {
        list_four_sums negative = {0, 0}, positive = {0, 0};
        const list_llr *at = llrs + lane;
        for (size_t left = rows; left > 0; left--, at += LIST_LANES) {
            const int32_t four = ${packed.load}(at), kept = ${packed.max}(four, 0);
            list_add_four(&positive, (uint32_t)kept);
            list_add_four(&negative, (uint32_t)${packed.magnitude}(four ^ kept));
        }
        if (ones) {
            list_put_four(ones + lane, zeros + lane, positive);
        }
        list_put_four(zeros + lane, zeros + lane, negative);
    }
}

/* The sum of |LLR| over a plain array, or that over its negative LLRs. */
POLARGEN_INLINE uint32_t list_sum_fours(const list_llr *llrs, size_t count, int only_negative)
{
    uint32_t sum = 0;
    for (const list_llr *const end = llrs + count; llrs < end; llrs += 4) {
        const int32_t four = ${packed.load}(llrs);
        const uint32_t sizes = (uint32_t)${packed.magnitude}(only_negative ? ${packed.min}(four, 0) : four);
        sum += ((sizes & LIST_EVEN_LANES) + (sizes >> 8 & LIST_EVEN_LANES)) * 0x10001u >> 16;
    }
    return sum;
}
