/* Rate recovery: each run is its length, where it was first sent, and how often. */
static void recover(${name}_decoder *d, const ${name}_llr *llr, ${name}_llr *channel)
{
    (void)d;
    for (const uint16_t *run = $runs; run < $runs + $run_entries; channel += run[0], run += 3) {
        const ${name}_llr *from = llr + run[1];
//$if has_gaps
        if (run[2] == 0) {
            for (size_t i = 0; i < run[0]; i += ${step.lanes})
                ${step.store}(channel + i, ${step.splat}($gap_value));
            continue;
        }
//$end
//$if add_copies
        $add_copies(channel, from, run[0], run[2]);
//$else
        ${name}_llr *to = channel, *const end = channel + run[0];
        do {
            ${step.store}(to, ${step.load}(from));
            from += ${step.lanes};
        } while ((to += ${step.lanes}) != end);
//$end
    }
}

