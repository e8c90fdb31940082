//$if has_tree
/* The stages before the list. Stops at the first whose message is accepted. */
static int passes_without_list(${name}_decoder *d, const ${name}_llr *channel, uint8_t *message)
{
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
        return 1;
//$if has_epsilon
    if (d->hard_decided) {
        d->thresholds = threshold_levels[0];
        d->stage = POLARGEN_STAGE_SC;
        POLARGEN_TALLY(d, $steps, 0);
        walk(d, channel, message);
        return accept(d, message);
    }
//$end
    return 0;
//$else
    return 1;
//$end
}

//$end
static polargen_status run_stages(${name}_decoder *d, const ${name}_llr *channel, uint8_t *message)
{
//$if has_tree
//$if tree_runs
    /* A short CRC would pass too many wrong messages before the list saw them. */
    if (($tree_runs) && passes_without_list(d, channel, message))
//$else
    if (passes_without_list(d, channel, message))
//$end
        return POLARGEN_OK;
//$end
//$if has_list
    d->stage = POLARGEN_STAGE_LIST;
    return list_walk(d, channel, message) ? POLARGEN_OK : POLARGEN_CRC_FAILED;
//$else
    return POLARGEN_CRC_FAILED;
//$end
}

//$if has_crc
//$if not any_size
static const uint8_t open_positions[$open_bytes] = {
    $open_rows
};

//$end
/* Whether the CRC holds for the last message, if only under an RNTI that is not set. */
POLARGEN_INLINE int crc_holds(const ${name}_decoder *d, int accepted)
{
//$if has_rnti
    return accepted || d->syndrome <= UINT16_MAX;
//$else
    (void)d;
    return accepted;
//$end
}

//$end
static polargen_status decode_block(${name}_decoder *d, const ${name}_llr *llr, uint8_t *message)
{
//$if recovers
    ${name}_llr *const recovered = POLARGEN_ALIGNED(d->channel);
//$if may_skip_recovery
    const ${name}_llr *const channel = is_clean(llr) ? llr : recovered;
    if (channel == recovered)
        recover(d, llr, recovered);
//$else
    const ${name}_llr *const channel = recovered;
    recover(d, llr, recovered);
//$end
//$else
    const ${name}_llr *const channel = llr;
//$end
//$if has_crc
    const ${name}_llr *const heard = $heard;
    if (!is_silent(heard, $heard_count)) {
        const polargen_status status = run_stages(d, channel, message);
        if (!crc_holds(d, status == POLARGEN_OK) || !may_be_guess(heard, $heard_count, message, $k, $crc_bits))
            return status;
        if (count_ties($tie_llrs, channel, $n, $open_positions, is_zero_message(message, $k)) <= $most_ties)
            return status;
    }
    for (size_t i = 0; i < sizeof d->message; i++)
        message[i] = 0;
    d->stage = POLARGEN_STAGE_NONE;
//$if has_rnti
    d->syndrome = UINT32_MAX;
//$end
    return POLARGEN_NO_SIGNAL;
//$else
    return run_stages(d, channel, message);
//$end
}

polargen_status ${name}_decode(${name}_decoder *d, ${plan_parameter}const ${name}_llr *llr, uint8_t *payload)
{
//$if any_size
    d->plan = plan;
    if (plan->n == 0) {
        d->stage = POLARGEN_STAGE_NONE;
//$if has_rnti
        d->syndrome = UINT32_MAX;
//$end
        return POLARGEN_BAD_SIZE;
    }
//$end
//$if has_two_blocks
    polargen_status worst = POLARGEN_OK;
    polargen_stage latest = POLARGEN_STAGE_NONE;
    for (size_t block = 0; block < $blocks; block++) {
        polargen_status status = decode_block(d, llr + block * $block_llrs, d->message);
        if (!deliver(${decoder_argument}payload, d->message, block))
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

