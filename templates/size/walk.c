//$if has_thresholds
static int passes_threshold(${name}_decoder *d, size_t index, const ${name}_llr *llrs, size_t size, int steps)
{
    if (d->thresholds[index] < 0) {
        return 0;
    }
    POLARGEN_TALLY(d, 0, 1);
    if (!polargen_above_$llr(llrs, size, d->thresholds[index])) {
        return 0;
    }
    POLARGEN_TALLY(d, steps, 0);
    (void)steps;
    d->hard_decided = 1;
    return 1;
}

//$end
//$if has_exits
static int passes_exit(${name}_decoder *d, size_t first, const ${name}_llr *llrs, size_t size, int steps)
{
    uint32_t *const words = d->scratch.single.words;
    polargen_pack_$llr(words, llrs, size);
    if (!polargen_is_codeword(words, $open, first, size) || !polargen_above_$llr(llrs, size, 0)) {
        return 0;
    }
    POLARGEN_TALLY(d, steps, 0);
    (void)steps;
    return 1;
}

//$end
static void walk(${name}_decoder *d, const ${name}_llr *channel, uint8_t *message)
{
    ${name}_llr *const work = d->scratch.single.work;
//$if has_paths
    $wide *const levels = d->scratch.single.levels;
//$end
    uint32_t *const words = d->scratch.single.words;

    $calls
    polargen_gather(message, words, $run_starts, $run_lengths, $runs);
}
