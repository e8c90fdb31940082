/* Rate recovery: each run is its length, where it was first sent, and how often. */
static void recover(${name}_decoder *d, const ${name}_llr *llr, ${name}_llr *channel)
{
    (void)d;
    for (const uint16_t *run = $runs; run < $runs + $run_entries; channel += run[0], run += 3) {
        const size_t length = run[0];
        const ${name}_llr *const first = llr + run[1];
//$if has_gaps
        if (run[2] == 0) {
            for (size_t i = 0; i < length; i++)
                channel[i] = $gap_value;
            continue;
        }
//$end
//$if add_copies
        $add_copies(channel, first, length, run[2]);
//$else
        for (size_t i = 0; i < length; i++)
            channel[i] = first[i];
//$end
    }
}

