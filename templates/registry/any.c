/* ---- Any channel, A and E through one call ---- */

static const ${registry}_entry *unrolled_for(${registry}_llr_type type, ${registry}_channel channel,
    size_t a, size_t e)
{
    for (size_t i = first_from_size(channel, a, e); i < ${REGISTRY}_COUNT; i++) {
        const ${registry}_entry *entry = ${registry}_entries[by_size[i]];
        if (!has_size(entry, channel, a, e)) {
            break;
        }
        if (entry->llr_type == type) {
            return entry;
        }
    }
    return NULL;
}

static const ${registry}_entry *any_size_for(${registry}_llr_type type, ${registry}_channel channel,
    size_t a, size_t e)
{
    for (size_t i = $unrolled_count; i < ${REGISTRY}_COUNT; i++) {
        const ${registry}_entry *entry = ${registry}_entries[by_size[i]];
        if (entry->channel == channel && entry->llr_type == type && a <= entry->payload_bits
            && e <= entry->llr_count) {
            return entry;
        }
    }
    return NULL;
}

static void pass_on_settings(${registry}_context *c)
{
    if (c->entry != NULL && c->entry->set_rntis != NULL) {
        c->entry->set_rntis(&c->state, c->rntis, c->rnti_count);
        c->entry->set_rnti_table(&c->state, c->rnti_table);
    }
    if (c->entry != NULL && c->entry->set_ebn0 != NULL && c->has_ebn0) {
        c->entry->set_ebn0(&c->state, c->ebn0);
    }
}

/* Leaves c->entry NULL if no decoder takes the size. */
static void choose(${registry}_context *c, ${registry}_channel channel, size_t a, size_t e)
{
    if (c->entry != NULL && c->entry->channel == channel && c->a == a && c->e == e) {
        return;
    }
    const ${registry}_entry *entry = unrolled_for(c->llr_type, channel, a, e);
    if (entry == NULL) {
        entry = any_size_for(c->llr_type, channel, a, e);
    }
    c->entry = entry;
    if (entry == NULL) {
        return;
    }
    c->a = a;
    c->e = e;
    entry->init(&c->state);
    pass_on_settings(c);
    c->llr_scale = entry->llr_scale;
    c->llr_level = entry->llr_level;
    if (entry->prepare != NULL
        && entry->prepare(&c->state, a, e, &c->llr_scale, &c->llr_level) != POLARGEN_OK) {
        c->entry = NULL;
    }
}

void ${registry}_init_any(${registry}_context *c, ${registry}_llr_type llr_type)
{
    c->entry = NULL;
    c->llr_type = llr_type;
    c->has_ebn0 = 0;
    ${registry}_set_rnti_any(c, 0);
}

void ${registry}_set_rnti_any(${registry}_context *c, uint16_t rnti)
{
    ${registry}_set_rntis_any(c, &rnti, 1);
}

size_t ${registry}_set_rntis_any(${registry}_context *c, const uint16_t *rntis, size_t count)
{
    c->rnti_count = count < POLARGEN_MAX_RNTIS ? count : POLARGEN_MAX_RNTIS;
    for (size_t i = 0; i < c->rnti_count; i++) {
        c->rntis[i] = rntis[i];
    }
    ${registry}_set_rnti_table_any(c, NULL);
    return c->rnti_count;
}

void ${registry}_set_rnti_table_any(${registry}_context *c, const uint8_t *table)
{
    c->rnti_table = table;
    pass_on_settings(c);
}

void ${registry}_set_ebn0_any(${registry}_context *c, int32_t hundredths_db)
{
    c->ebn0 = hundredths_db;
    c->has_ebn0 = 1;
    pass_on_settings(c);
}

float ${registry}_llr_scale_any(${registry}_context *c, ${registry}_channel channel, size_t a, size_t e)
{
    choose(c, channel, a, e);
    return c->entry != NULL ? c->llr_scale : 0.0F;
}

unsigned ${registry}_llr_level_any(${registry}_context *c, ${registry}_channel channel, size_t a, size_t e)
{
    choose(c, channel, a, e);
    return c->entry != NULL ? c->llr_level : 0;
}

polargen_status ${registry}_decode_any(${registry}_context *c, ${registry}_channel channel, size_t a, size_t e,
    const void *llr, uint8_t *payload)
{
    choose(c, channel, a, e);
    return c->entry != NULL ? c->entry->decode(&c->state, llr, payload) : POLARGEN_BAD_SIZE;
}

polargen_stage ${registry}_stage_any(const ${registry}_context *c)
{
    return c->entry != NULL ? c->entry->stage(&c->state) : POLARGEN_STAGE_NONE;
}

int32_t ${registry}_rnti_any(const ${registry}_context *c)
{
    return c->entry != NULL && c->entry->rnti != NULL ? c->entry->rnti(&c->state) : -1;
}
//$if encoders

polargen_status ${registry}_encode_any(${registry}_context *c, ${registry}_channel channel, size_t a, size_t e,
    const uint8_t *payload, uint8_t *codeword)
{
    choose(c, channel, a, e);
    return c->entry != NULL ? c->entry->encode(&c->state, payload, codeword) : POLARGEN_BAD_SIZE;
}
//$end
