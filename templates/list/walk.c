//$if defines_reject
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
POLARGEN_INLINE void list_begin(${name}_decoder *d, list_state *s, const ${name}_llr *channel)
{
    s->channel = channel;
    s->root_level = $level;
    s->llrs = $llrs;
    s->bits = $bits;
    s->totals = $totals;
    s->keys = $keys;
    list_start(s);
}

/* Leaves the paths' order in `origin`, and their messages in `bits`, as slices. The LLRs are spent. */
POLARGEN_INLINE void list_end(const ${name}_decoder *d, list_state *s)
{
    const uint8_t *const slices = (const uint8_t *)s->llrs;
    (void)d;
    list_rank(s, &s->origin);
    $slicing
//$if runs
    list_pick_runs(s->bits, slices, $runs);
//$else
    list_pick(s->bits, $stride, slices, $positions, $k);
//$end
}

/* Offers a frame's paths from the best on. If none is accepted, the best is the last offered. */
POLARGEN_INLINE int list_answer(${name}_decoder *d, const list_state *s, size_t frame, uint8_t *message)
{
    const size_t first = frame * LIST_FRAME_LANES;
    const uint8_t *const lanes = (const uint8_t *)&s->origin + first;
//$if notes_rejections
    if (s->is_rejected[frame]) {
        return reject(d, message);
    }
//$end
    for (size_t at = $stride / 8; at < $message_bytes; at++) {
        message[at] = 0;
    }
    size_t offered = 0;
    for (size_t rank = 0; rank <= LIST_PATHS; rank++) {
        const size_t lane = first + lanes[rank % LIST_PATHS];
        if (rank == LIST_PATHS && offered == 1) {
            break;
        }
//$if checksum
        /* Eight bits of the CRC, which no RNTI masks, spare nearly every other path the rest. */
        if (rank % LIST_PATHS > 0 &&
            list_checksum(s->bits + lane / 8 * $stride, $checksum, lane % 8) != $passing_checksum) {
            continue;
        }
//$end
        offered++;
        list_message(message, s->bits, $stride, lane);
        if (accept(d, message)) {
            return 1;
        }
    }
    return 0;
}

//$if is_pair
/* The two frames' LLRs alternate in `channel`. */
static void list_walk(${name}_decoder *d, list_state *s, const ${name}_llr *channel)
{
//$else
static int list_walk(${name}_decoder *d, const ${name}_llr *channel, uint8_t *message)
{
    list_state state, *const s = &state;
//$end
    list_begin(d, s, channel);

    $calls

    list_end(d, s);
//$if not is_pair
    return list_answer(d, s, 0, message);
//$end
}
