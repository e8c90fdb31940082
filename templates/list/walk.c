//$if rejects
static int reject(${name}_decoder *d, uint8_t *message)
{
    for (size_t at = 0; at < $message_bytes; at++) {
        message[at] = 0;
    }
    d->stage = POLARGEN_STAGE_REJECTED;
//$if has_rnti
    d->syndrome = UINT32_MAX;
//$end
    return 0;
}

//$end
/* Offers the paths from the best on. If none is accepted, the best is offered again, last. */
static int list_walk(${name}_decoder *d, const ${name}_llr *channel, uint8_t *message)
{
    list_state state, *const s = &state;
    s->channel = channel;
    s->root_level = $level;
    s->llrs = $llrs;
    s->bits = $bits;
    s->totals = $totals;
    s->keys = $keys;
    list_start(s);

    $calls

    /* The LLRs are spent, and so are the bits once they are sliced. */
    list_bytes ranked;
    const uint8_t *const lanes = (const uint8_t *)&ranked;
    uint8_t *const slices = (uint8_t *)s->llrs, *const picked = s->bits;
    list_rank(s, &ranked);
    list_slice_paths(s, slices, $level, $systematic);
//$if runs
    list_pick_runs(picked, slices, $runs);
//$else
    list_pick(picked, $stride, slices, $positions, $k);
//$end
    for (size_t at = $stride / 8; at < $message_bytes; at++) {
        message[at] = 0;
    }
    for (size_t rank = 0; rank <= LIST_PATHS; rank++) {
        list_message(message, picked, $stride, lanes[rank % LIST_PATHS]);
        if (accept(d, message)) {
            return 1;
        }
    }
    return 0;
}
