polargen_status ${name}_prepare(${name}_plan *plan, size_t a, size_t e)
{
    uint32_t open[SET_WORDS];
    plan->n = 0;
    if (!frame_payload(plan, a, e))
        return POLARGEN_BAD_SIZE;
    match_rate(plan);
//$if has_tiles
    lay_out_triangle(plan);
//$end
    choose_arithmetic(plan);
    find_open(open, plan);
//$if is_uci
    plan->last_check = 0;
    if (plan->check_count > 0)
        find_checks(plan, open);
//$end
    find_positions(plan, open);
//$if has_tree
#ifdef POLARGEN_COUNT
    plan->steps = count_steps(plan, open);
#endif
//$end
    /* The plan has room for the leaves of every size; this only guards its memory. */
    if (!($cuts)) {
        plan->n = 0;
        return POLARGEN_BAD_SIZE;
    }
//$if rejects
    find_limits(plan);
//$end
    return POLARGEN_OK;
}

$scale_type ${name}_llr_scale(const ${name}_plan *plan)
{
    return plan->n == 0 ? 0 : $llr_scale;
}

