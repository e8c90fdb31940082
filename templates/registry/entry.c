static void ${name}_init_any(void *state)
{
    ${name}_init((${name}_decoder *)state);
//$if any_size
    (void)${name}_prepare(&(($state *)state)->plan, 0, 0); /* refused, so decoding is too */
//$end
}

//$if any_size
static polargen_status ${name}_prepare_any(void *state, size_t a, size_t e, float *llr_scale,
    unsigned *llr_level)
{
    ${name}_plan *plan = &(($state *)state)->plan;
    const polargen_status status = ${name}_prepare(plan, a, e);
    *llr_scale = (float)${name}_llr_scale(plan);
    *llr_level = ${name}_llr_level(plan);
    return status;
}

//$end
static polargen_status ${name}_decode_any(void *state, const void *llr, uint8_t *payload)
{
//$if any_size
    $state *both = ($state *)state;
    return ${name}_decode(&both->decoder, &both->plan, (const ${name}_llr *)llr, payload);
//$else
    return ${name}_decode((${name}_decoder *)state, (const ${name}_llr *)llr, payload);
//$end
}

//$if encoders
static polargen_status ${name}_encode_any(const void *state, const uint8_t *payload, uint8_t *codeword)
{
//$if any_size
    const $state *both = (const $state *)state;
    return ${name}_encode(&both->decoder, &both->plan, payload, codeword);
//$else
    ${name}_encode((const ${name}_decoder *)state, payload, codeword);
    return POLARGEN_OK;
//$end
}

//$end
static polargen_stage ${name}_stage_any(const void *state)
{
    return ${name}_stage((const ${name}_decoder *)state);
}

//$if has_rnti
static void ${name}_set_rnti_any(void *state, uint16_t rnti)
{
    ${name}_set_rnti((${name}_decoder *)state, rnti);
}

static size_t ${name}_set_rntis_any(void *state, const uint16_t *rntis, size_t count)
{
    return ${name}_set_rntis((${name}_decoder *)state, rntis, count);
}

static void ${name}_set_rnti_table_any(void *state, const uint8_t *table)
{
    ${name}_set_rnti_table((${name}_decoder *)state, table);
}

static int32_t ${name}_rnti_any(const void *state)
{
    return ${name}_rnti((const ${name}_decoder *)state);
}

//$end
//$if has_levels
static void ${name}_set_ebn0_any(void *state, int32_t hundredths_db)
{
    ${name}_set_ebn0((${name}_decoder *)state, hundredths_db);
}

//$end
static const ${registry}_entry ${name}_entry = {
//$if any_size
    "$name", ${REGISTRY}_$CHANNEL, ${NAME}_MAX_PAYLOAD_BITS, ${NAME}_MAX_LLR_COUNT,
    ${REGISTRY}_$LLR, 0, sizeof($state),
//$else
    "$name", ${REGISTRY}_$CHANNEL, ${NAME}_PAYLOAD_BITS, ${NAME}_LLR_COUNT,
    ${REGISTRY}_$LLR, (float)${NAME}_LLR_SCALE, sizeof($state),
//$end
    ${name}_init_any, ${name}_decode_any, ${name}_stage_any,
//$if has_rnti
    ${name}_set_rnti_any, ${name}_set_rntis_any, ${name}_rnti_any,
//$else
    NULL, NULL, NULL,
//$end
//$if has_levels
    ${name}_set_ebn0_any,
//$else
    NULL,
//$end
//$if encoders
    ${name}_encode_any,
//$else
    NULL,
//$end
//$if has_rnti
    ${name}_set_rnti_table_any,
//$else
    NULL,
//$end
//$if any_size
    ${name}_prepare_any, 0,
//$else
    NULL, ${NAME}_LLR_LEVEL,
//$end
};
