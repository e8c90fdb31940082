/* Adds up a run of LLRs that was sent `copies` times, $n apart. */
POLARGEN_INLINE void add_copies(${name}_llr *out, const ${name}_llr *llr, size_t count, size_t copies)
{
    for (size_t i = 0; i < count; i++) {
        $sum_type sum = 0;
        for (size_t copy = 0; copy < copies; copy++)
            sum = ($sum_type)(sum + $cleaned_copy);
        out[i] = $fitted_sum;
    }
}
