//$if has_epsilon
/* A row for each noise level, with the threshold of each checked node in walking order; -1 is off. */
static const ${name}_llr threshold_levels[1 + $level_count][$threshold_count] = {
    $threshold_rows
};

//$end
void ${name}_init(${name}_decoder *d)
{
    d->stage = POLARGEN_STAGE_NONE;
//$if has_rnti
    d->syndrome = UINT32_MAX;
    ${name}_set_rnti(d, 0);
//$end
//$if has_epsilon
    d->level = threshold_levels[$first_level];
//$end
#ifdef POLARGEN_COUNT
    d->steps = d->comparisons = 0;
#endif
}

//$if has_rnti
void ${name}_set_rnti(${name}_decoder *d, uint16_t rnti)
{
    d->rntis[0] = rnti;
    d->rnti_count = 1;
    d->rnti_table = NULL;
}

size_t ${name}_set_rntis(${name}_decoder *d, const uint16_t *rntis, size_t count)
{
    d->rnti_count = count < POLARGEN_MAX_RNTIS ? count : POLARGEN_MAX_RNTIS;
    for (size_t i = 0; i < d->rnti_count; i++)
        d->rntis[i] = rntis[i];
    d->rnti_table = NULL;
    return d->rnti_count;
}

void ${name}_set_rnti_table(${name}_decoder *d, const uint8_t *table)
{
    d->rnti_table = table;
}

int32_t ${name}_rnti(const ${name}_decoder *d)
{
    return d->syndrome <= UINT16_MAX ? (int32_t)d->syndrome : -1;
}

//$end
//$if has_set_ebn0
void ${name}_set_ebn0(${name}_decoder *d, int32_t hundredths_db)
{
//$if has_epsilon
    /* Thresholds hold only in less noise than they were made for, so this rounds down. */
    if (hundredths_db < $lowest_ebn0)
        d->level = threshold_levels[0];
    else if (hundredths_db >= $highest_ebn0)
        d->level = threshold_levels[$level_count];
    else
        d->level = threshold_levels[1 + (uint32_t)(hundredths_db - $lowest_ebn0) / $ebn0_step];
//$else
    (void)d; /* no node of this decoder has a threshold */
    (void)hundredths_db;
//$end
}

//$end
polargen_stage ${name}_stage(const ${name}_decoder *d)
{
    return d->stage;
}

