/* How well a decoded payload explains the LLRs, in bits. Noise and other receivers' data give a frame
//$if has_rnti
 * with a confidence of c or more at most once in 2^c, for each RNTI. An `rnti` of -1 gives INT32_MIN. */
static inline int32_t ${name}_confidence(${plan_parameter}const ${name}_llr *llr, const uint8_t *payload,
    int32_t rnti)
//$else
 * with a confidence of c or more at most once in 2^c. */
static inline int32_t ${name}_confidence(${plan_parameter}const ${name}_llr *llr, const uint8_t *payload)
//$end
{
    uint8_t codeword[($most_llrs + 7L) / 8];
    int32_t least = INT32_MAX;
//$if any_size
    if (plan->n == 0)
        return INT32_MIN;
//$end
//$if has_rnti
    if (rnti < 0)
        return INT32_MIN;
    ${name}_encode_for(${plan_argument}(uint16_t)rnti, payload, codeword);
//$else
    ${name}_encode(NULL, ${plan_argument}payload, codeword);
//$end
    for (size_t block = 0; block < $blocks; block++) {
        const int32_t fit = polargen_fit_$llr(llr, codeword, block * $block_llrs, $block_llrs);
        least = fit < least ? fit : least;
    }
    return least - $free_bits;
}
