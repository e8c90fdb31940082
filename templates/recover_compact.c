/* Rate recovery: each run is its length, where it was first sent, and how often. */
static void recover(${name}_decoder *d, const ${name}_llr *llr, ${name}_llr *channel)
{
    (void)d;
    for (const uint16_t *run = $runs; run < $runs + $run_entries; channel += run[0], run += 3) {
        $add_copies(channel, llr + run[1], run[0], run[2]);
//$if shortens
        for (size_t i = 0; run[2] == 0 && i < run[0]; i++)
            channel[i] = $gap_value;
//$end
    }
}

