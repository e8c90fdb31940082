static void ${name}_init_any(void *state)
{
    ${name}_init((${name}_decoder *)state);
}

static polargen_status ${name}_decode_any(void *state, const void *llr, uint8_t *payload)
{
    return ${name}_decode((${name}_decoder *)state, (const ${name}_llr *)llr, payload);
}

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
    "$name", ${REGISTRY}_$CHANNEL, ${NAME}_PAYLOAD_BITS, ${NAME}_LLR_COUNT,
    ${REGISTRY}_$LLR, (float)${NAME}_LLR_SCALE, sizeof(${name}_decoder),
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
};
