/* Runs the lists of two frames side by side. */
static void decode_pair(${name}_decoder *d, const batch_call *call, size_t first, size_t second)
{
    const size_t frames[2] = {first, second};
    const ${name}_llr *channels[2];
    for (size_t side = 0; side < 2; side++) {
//$if recovers
        ${name}_llr *const channel = POLARGEN_ALIGNED(d->scratch.pair.recovered) + side * $n;
        recover(d, llrs_of(call, frames[side]), channel);
        channels[side] = channel;
//$else
        channels[side] = llrs_of(call, frames[side]);
//$end
    }
    ${name}_llr *const both = POLARGEN_ALIGNED(d->scratch.pair.both);
    pair_state state;
    pair_interleave(both, channels[0], channels[1], $n);
    pair_walk(d, &state, both);

    int is_doubtful[2] = {0, 0};
    for (size_t side = 0; side < 2; side++) {
        d->stage = POLARGEN_STAGE_LIST;
        const int accepted = pair_answer(d, &state, side, d->message);
//$if has_crc
//$if repeats
        is_doubtful[side] = needs_second_look(d, channels[side], d->message, accepted);
//$else
        is_doubtful[side] = needs_second_look(d, llrs_of(call, frames[side]), d->message, accepted);
//$end
//$end
        deliver(payload_of(call, frames[side]), d->message);
        record(d, call, frames[side], accepted ? POLARGEN_OK : POLARGEN_CRC_FAILED);
    }
    for (size_t side = 0; side < 2; side++)
        if (is_doubtful[side])
            decode_alone(d, call, frames[side]);
}

/* A frame that needs the list waits for the next that does. */
static void join_list(${name}_decoder *d, batch_call *call, size_t frame)
{
    if (call->waiting == NO_FRAME) {
        call->waiting = frame;
    } else {
        decode_pair(d, call, call->waiting, frame);
        call->waiting = NO_FRAME;
    }
}

static void decode_frame(${name}_decoder *d, batch_call *call, size_t frame)
{
//$if has_tree
    const ${name}_llr *const llr = llrs_of(call, frame);
//$if recovers
    ${name}_llr *const channel = POLARGEN_ALIGNED(d->channel);
    recover(d, llr, channel);
//$else
    const ${name}_llr *const channel = llr;
//$end
    if (!passes_without_list(d, channel, d->message)) {
        join_list(d, call, frame);
    } else if (needs_second_look(d, $heard, d->message, 1)) {
        decode_alone(d, call, frame);
    } else {
        deliver(payload_of(call, frame), d->message);
        record(d, call, frame, POLARGEN_OK);
    }
//$else
    join_list(d, call, frame);
//$end
}
