/* What became of the frame that was last decoded, or last offered to accept(). */
POLARGEN_INLINE polargen_result result_of(const ${name}_decoder *d, polargen_status status)
{
//$if has_rnti
    const polargen_result result = {status, d->stage, ${name}_rnti(d)};
//$else
    const polargen_result result = {status, d->stage, -1};
//$end
    return result;
}

//$if in_lanes
/* Decodes $batch_frames frames, one in each lane. The few that need a later stage, or may be guesses, go
 * again, alone. `results` may be NULL. */
static void decode_lanes(${name}_decoder *d, const ${name}_llr *llrs, uint8_t *payloads,
                         polargen_status *statuses, polargen_result *results)
{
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
            if (crc_holds(d, accepted) ? may_be_guess(heard, $heard_count, message, $k, $crc_bits)
                                       : is_silent(heard, $heard_count))
                statuses[frame] = POLARGEN_NO_SIGNAL;
            else if (!accepted && !statuses[frame])
                statuses[frame] = POLARGEN_CRC_FAILED;
//$end
            if (results)
                results[frame] = result_of(d, statuses[frame]);
        }
    }
//$if has_crc
    for (size_t frame = 0; frame < $batch_frames; frame++)
        if (statuses[frame] $goes_again) {
            statuses[frame] = ${name}_decode(d, llrs + frame * ${NAME}_LLR_COUNT,
                                             payloads + frame * ${NAME}_PAYLOAD_BYTES);
            if (results)
                results[frame] = result_of(d, statuses[frame]);
        }
//$end
}

//$end
void ${name}_decode_batch(${name}_decoder *d, const ${name}_llr *llrs, uint8_t *payloads,
                          polargen_status *statuses, size_t count)
{
    size_t frame = 0;
//$if in_lanes
    for (; count - frame >= $batch_frames; frame += $batch_frames)
        decode_lanes(d, llrs + frame * ${NAME}_LLR_COUNT, payloads + frame * ${NAME}_PAYLOAD_BYTES,
                     statuses + frame, NULL);
//$end
    for (; frame < count; frame++)
        statuses[frame] = ${name}_decode(d, llrs + frame * ${NAME}_LLR_COUNT,
                                         payloads + frame * ${NAME}_PAYLOAD_BYTES);
}
void ${name}_decode_batch_results(${name}_decoder *d, const ${name}_llr *llrs, uint8_t *payloads,
                                  polargen_result *results, size_t count)
{
    size_t frame = 0;
//$if in_lanes
    polargen_status statuses[$batch_frames];
//$if has_epsilon
    /* Lanes do not note whether a threshold decided, so they serve only while all are off. */
    for (; d->level == threshold_levels[0] && count - frame >= $batch_frames; frame += $batch_frames)
//$else
    for (; count - frame >= $batch_frames; frame += $batch_frames)
//$end
        decode_lanes(d, llrs + frame * ${NAME}_LLR_COUNT, payloads + frame * ${NAME}_PAYLOAD_BYTES,
                     statuses, results + frame);
//$end
    for (; frame < count; frame++)
        results[frame] = result_of(d, ${name}_decode(d, llrs + frame * ${NAME}_LLR_COUNT,
                                                     payloads + frame * ${NAME}_PAYLOAD_BYTES));
}

