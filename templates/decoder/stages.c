/* Takes one block through the stages, and stops at the first whose message is accepted. */
static polargen_status decode_block(${name}_decoder *d, const ${name}_llr *llr, uint8_t *message)
{
//$if recovers
    ${name}_llr *const channel = POLARGEN_ALIGNED(d->channel);
    recover(d, llr, channel);
//$else
    const ${name}_llr *const channel = llr;
//$end
//$if has_crc
    if (is_silent($silence_source)) {
        for (size_t i = 0; i < sizeof d->message; i++)
            message[i] = 0;
        d->stage = POLARGEN_STAGE_NONE;
//$if has_rnti
        d->syndrome = UINT32_MAX;
//$end
        return POLARGEN_NO_SIGNAL;
    }
//$end
//$if has_tree
//$if has_epsilon
    d->thresholds = d->level;
    d->hard_decided = 0;
//$end
    POLARGEN_TALLY(d, $steps, 0);
    walk(d, channel, message);
//$if has_epsilon
    d->stage = d->hard_decided ? POLARGEN_STAGE_THRESHOLD : POLARGEN_STAGE_SC;
//$else
    d->stage = POLARGEN_STAGE_SC;
//$end
//$if has_crc
    if (accept(d, message))
        return POLARGEN_OK;
//$if has_epsilon
    if (d->hard_decided) {
        d->thresholds = threshold_levels[0];
        d->stage = POLARGEN_STAGE_SC;
        POLARGEN_TALLY(d, $steps, 0);
        walk(d, channel, message);
        if (accept(d, message))
            return POLARGEN_OK;
    }
//$end
//$end
//$end
//$if has_list
    d->stage = POLARGEN_STAGE_LIST;
    return list_walk(d, channel, message) ? POLARGEN_OK : POLARGEN_CRC_FAILED;
//$else
    return $last_status;
//$end
}

polargen_status ${name}_decode(${name}_decoder *d, const ${name}_llr *llr, uint8_t *payload)
{
//$if has_two_blocks
    polargen_status worst = POLARGEN_OK;
    polargen_stage latest = POLARGEN_STAGE_NONE;
    for (size_t block = 0; block < 2; block++) {
        polargen_status status = decode_block(d, llr + block * $block_llrs, d->message);
        if (!deliver(payload, d->message, block))
            status = POLARGEN_CRC_FAILED;
        worst = status > worst ? status : worst;
        latest = d->stage > latest ? d->stage : latest;
    }
    d->stage = latest;
    return worst;
//$else
//$if writes_payload
    return decode_block(d, llr, payload);
//$else
    const polargen_status status = decode_block(d, llr, d->message);
    deliver(payload, d->message);
    return status;
//$end
//$end
}

