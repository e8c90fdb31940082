#define NO_FRAME SIZE_MAX

/* One call to decode a batch. */
typedef struct {
    const ${name}_llr *llrs;
    uint8_t *payloads;
    polargen_status *statuses; /* NULL if there are results */
    polargen_result *results;
    size_t waiting; /* a frame that needs the list, until another joins it */
} batch_call;

POLARGEN_INLINE const ${name}_llr *llrs_of(const batch_call *call, size_t frame)
{
    return call->llrs + frame * ${NAME}_LLR_COUNT;
}

POLARGEN_INLINE uint8_t *payload_of(const batch_call *call, size_t frame)
{
    return call->payloads + frame * ${NAME}_PAYLOAD_BYTES;
}

/* Notes what became of the frame that was last decoded, or last offered to accept(). */
POLARGEN_INLINE void record(const ${name}_decoder *d, const batch_call *call, size_t frame, polargen_status status)
{
    if (call->statuses) {
        call->statuses[frame] = status;
        return;
    }
//$if has_rnti
    const polargen_result result = {status, d->stage, ${name}_rnti(d)};
//$else
    const polargen_result result = {status, d->stage, -1};
//$end
    call->results[frame] = result;
}

static void decode_alone(${name}_decoder *d, const batch_call *call, size_t frame)
{
    record(d, call, frame, ${name}_decode(d, llrs_of(call, frame), payload_of(call, frame)));
}

//$if has_crc
/* Whether a frame may have had no signal, which only ${name}_decode can settle. */
POLARGEN_INLINE int needs_second_look(const ${name}_decoder *d, const ${name}_llr *heard, const uint8_t *message,
                                      int accepted)
{
    return crc_holds(d, accepted) ? may_be_guess(heard, $heard_count, message, $k, $crc_bits)
                                  : is_silent(heard, $heard_count);
}

//$end
//$if in_pairs
$pairs
//$else
#define decode_frame decode_alone
//$end

//$if in_lanes
/* Decodes $batch_frames frames, one in each lane. The few that need a later stage, or may be guesses, go
 * again. */
static void decode_lanes(${name}_decoder *d, batch_call *call, size_t first)
{
    const ${name}_llr *const llrs = llrs_of(call, first);
    uint8_t *const payloads = payload_of(call, first);
    polargen_status own_statuses[$batch_frames];
    polargen_status *const statuses = call->statuses ? call->statuses + first : own_statuses;
    const uint8_t *const messages = (const uint8_t *)POLARGEN_ALIGNED(d->scratch.batch.messages);
//$if recovers
    ${name}_llr *const rows = POLARGEN_ALIGNED(d->scratch.batch.rows);
//$else
    const ${name}_llr *const rows = llrs;
//$end
//$if has_epsilon
    d->thresholds = d->level;
//$end
    d->stage = POLARGEN_STAGE_SC;
    for (size_t frame = 0; frame < $batch_frames; frame++)
        statuses[frame] = POLARGEN_OK;
    for (size_t block = 0; block < $blocks; block++) {
//$if recovers
        for (size_t frame = 0; frame < $batch_frames; frame++)
            recover(d, llrs + frame * ${NAME}_LLR_COUNT + block * $block_llrs, rows + frame * $n);
//$end
        walk_lanes(d, rows);
        for (size_t frame = 0; frame < $batch_frames; frame++) {
            const uint8_t *const message = messages + frame * $message_row_bytes;
//$if has_two_blocks
            if (!deliver(payloads + frame * ${NAME}_PAYLOAD_BYTES, message, block) && !statuses[frame])
                statuses[frame] = POLARGEN_CRC_FAILED;
//$else
            deliver(payloads + frame * ${NAME}_PAYLOAD_BYTES, message);
//$end
//$if has_crc
//$if repeats
            const ${name}_llr *const heard = rows + frame * $n;
//$else
            const ${name}_llr *const heard = llrs + frame * ${NAME}_LLR_COUNT + block * $block_llrs;
//$end
            const int accepted = accept(d, message);
            if (needs_second_look(d, heard, message, accepted))
                statuses[frame] = POLARGEN_NO_SIGNAL;
            else if (!accepted && !statuses[frame])
                statuses[frame] = POLARGEN_CRC_FAILED;
//$end
            if (!call->statuses)
                record(d, call, first + frame, statuses[frame]);
        }
    }
//$if has_crc
    for (size_t frame = 0; frame < $batch_frames; frame++) {
//$if lanes_lead_to_pairs
        if (statuses[frame] == POLARGEN_CRC_FAILED)
            join_list(d, call, first + frame);
        else if (statuses[frame] == POLARGEN_NO_SIGNAL)
//$else
        if (statuses[frame] $goes_again)
//$end
            decode_frame(d, call, first + frame);
    }
//$end
}

//$end
static void decode_frames(${name}_decoder *d, batch_call *call, size_t count)
{
    size_t frame = 0;
//$if in_lanes
//$if has_epsilon
    /* Lanes do not note whether a threshold decided, so they give results only while all are off. */
    const int lanes_serve = call->statuses || d->level == threshold_levels[0];
    for (; lanes_serve && count - frame >= $batch_frames; frame += $batch_frames)
//$else
    for (; count - frame >= $batch_frames; frame += $batch_frames)
//$end
        decode_lanes(d, call, frame);
//$end
    for (; frame < count; frame++)
        decode_frame(d, call, frame);
    if (call->waiting != NO_FRAME)
        decode_alone(d, call, call->waiting);
}

void ${name}_decode_batch(${name}_decoder *d, const ${name}_llr *llrs, uint8_t *payloads,
                          polargen_status *statuses, size_t count)
{
    batch_call call = {llrs, payloads, statuses, NULL, NO_FRAME};
    decode_frames(d, &call, count);
}

void ${name}_decode_batch_results(${name}_decoder *d, const ${name}_llr *llrs, uint8_t *payloads,
                                  polargen_result *results, size_t count)
{
    batch_call call = {llrs, payloads, NULL, results, NO_FRAME};
    decode_frames(d, &call, count);
}
