/* ---- From A and E to a code. Brackets give clauses of TS 38.212. ---- */

/* A set of positions has position i in bit i % 32 of word i / 32. */
enum { SET_WORDS = $set_words };

/* Table 5.4.1.1-1. */
static const uint8_t subblocks[32] = {
    $subblocks
};

POLARGEN_INLINE size_t lowest_one(uint32_t word)
{
#ifdef __GNUC__
    return (size_t)__builtin_ctzl(word);
#else
    size_t bit = 0;
    while (!(word >> bit & 1))
        bit++;
    return bit;
#endif
}

/* For a count up to 32. */
POLARGEN_INLINE uint32_t low_ones(size_t count)
{
    return count < 32 ? ((uint32_t)1 << count) - 1 : UINT32_MAX;
}

POLARGEN_INLINE int set_has(const uint32_t *set, size_t position)
{
    return (int)(set[position / 32] >> position % 32 & 1);
}

/* The blocks and their CRC [6.3.1.2.1, 7.3.1]. Fails unless the standard and this decoder have the size. */
static int frame_payload(${name}_plan *plan, size_t a, size_t e)
{
    if (a < $least_a || a > ${NAME}_MAX_PAYLOAD_BITS || e > ${NAME}_MAX_LLR_COUNT)
        return 0;
//$if is_uci
    const size_t halves = a >= 1013 || (a >= 360 && e >= 1088);
    const size_t data_bits = (a + halves) >> halves, crc_bits = a <= 19 ? 6 : 11;
    const size_t checks = a <= 19 ? 3 : 0;
    plan->filler_bits = (uint8_t)(a & halves);
    plan->check_count = (uint8_t)checks;
//$else
    const size_t halves = 0, data_bits = a < 12 ? 12 : a, crc_bits = 24, checks = 0;
//$end
    plan->blocks = (uint8_t)(1 + halves);
    plan->crc_bits = (uint8_t)crc_bits;
    plan->payload_bits = (uint16_t)a;
    plan->data_bits = (uint16_t)data_bits;
    plan->k = (uint16_t)(data_bits + crc_bits);
    plan->llr_count = (uint16_t)e;
    plan->block_llrs = (uint16_t)(e >> halves);
    return plan->block_llrs >= plan->k + checks && plan->block_llrs <= 8192;
}

/* The mother length [5.3.1], and what becomes of the bits that are not sent [5.4.1.1]. */
static void match_rate(${name}_plan *plan)
{
    const uint32_t k = plan->k, e = plan->block_llrs;
    uint8_t level = 5;
    for (uint32_t n = 32; n < $max_n; n *= 2)
        level = (uint8_t)(level + ((n < 8 * k) & (n < e) & ((8 * e > 9 * n) | (16 * k >= 9 * e))));
    const uint32_t n = (uint32_t)1 << level;
    plan->level = level;
    plan->n = (uint16_t)n;
    plan->is_shortened = e < n && 16 * k > 7 * e;
    plan->punctured = (uint16_t)(e < n && !plan->is_shortened ? n - e : 0);
//$if is_uci
    uint32_t side = 0;
    for (uint32_t step = 64; step > 0; step /= 2)
        side += (side + step) * (side + step + 1) < 2 * e ? step : 0;
    plan->triangle_side = (uint8_t)(side + 1);
//$end
}

//$if has_tiles
/* Row r of the triangle has side - r cells, and the bits fill them from the top [5.4.1.3]. The lines
 * that whole tiles add are empty. */
static void lay_out_triangle(${name}_plan *plan)
{
    const size_t side = plan->triangle_side, e = plan->block_llrs, lines = (side + $tile - 1) / $tile * $tile;
    size_t start = 0, full_rows = 0;
    for (size_t row = 0; row < lines; row++) {
        plan->row_starts[row] = (uint16_t)start;
        full_rows = row < side && start <= e ? row : full_rows;
        start += row < side ? side - row : 0;
    }
    const size_t rest = e - plan->row_starts[full_rows];
    start = 0;
    for (size_t column = 0; column < lines; column++) {
        const size_t cells = column < side ? side - column : 0, filled = full_rows + (column < rest);
        plan->column_starts[column] = (uint16_t)start;
        start += filled < cells ? filled : cells;
    }
}

//$end
static void choose_arithmetic(${name}_plan *plan)
{
//$if is_int8
    /* Each fourfold repetition gives the input one more bit, which the sum of the copies gives back. */
    uint8_t shift = 0;
    while (plan->block_llrs >> 2 * (shift + 1) >= plan->n)
        shift++;
    const uint32_t e = plan->block_llrs, bits = (uint32_t)plan->k << 2 * shift;
    plan->inner_scale = (uint8_t)($inner_scale);
//$if has_fixed_scale
    while (shift > 0 && $whole_scale < plan->inner_scale << shift)
        shift--;
//$end
    plan->shift = shift;
//$else
    plan->inner_scale = $inner_scale;
    plan->shift = 0;
//$end
}

/* The positions that rate matching does not freeze [5.4.1.1]. */
static void find_usable(uint32_t *usable, const ${name}_plan *plan)
{
    const size_t n = plan->n, e = plan->block_llrs, size = n / 32;
    for (size_t word = 0; word < SET_WORDS; word++)
        usable[word] = word < size ? UINT32_MAX : 0;
    if (e >= n)
        return;
    /* Puncturing drops the first bits of the circle of sub-blocks, and shortening the last. */
    const size_t whole = (n - e) >> (plan->level - 5), rest = (n - e) & (size - 1);
    const size_t mirror = plan->is_shortened ? 31 : 0;
    for (size_t index = 0; index < whole; index++) {
        const size_t first = subblocks[index ^ mirror] * size;
        usable[first / 32] &= ~(low_ones(size) << first % 32);
    }
    if (rest > 0) {
        const size_t first = subblocks[whole ^ mirror] * size + (mirror ? size - rest : 0);
        usable[first / 32] &= ~(low_ones(rest) << first % 32);
    }
    if (!plan->is_shortened) {
        const size_t weakened = 4 * e >= 3 * n ? 3 * n / 4 - e / 2 : 9 * n / 16 - e / 4;
        for (size_t word = 0; word < weakened / 32; word++)
            usable[word] = 0;
        usable[weakened / 32] &= ~low_ones(weakened % 32);
    }
}

/* Table 5.3.1.2-1, from the most reliable position on. */
POLARGEN_INLINE const uint16_t *most_reliable(const ${name}_plan *plan)
{
//$if is_small
    (void)plan;
    return $reliability;
//$else
    return $reliability + (plan->n - 32); /* it stands there once for each mother length */
//$end
}

/* The most reliable of the usable positions, one for each bit of the message and each parity check. */
static void find_open(uint32_t *open, const ${name}_plan *plan)
{
    uint32_t usable[SET_WORDS];
    const uint16_t *next = most_reliable(plan);
    find_usable(usable, plan);
    for (size_t word = 0; word < SET_WORDS; word++)
        open[word] = 0;
    for (size_t wanted = $open_count; wanted > 0; next++) {
        const uint32_t bit = usable[*next / 32] >> *next % 32 & 1;
        open[*next / 32] |= bit << *next % 32;
        wanted -= (size_t)bit;
    }
}

//$if is_uci
static size_t count_ones(size_t position)
{
    static const uint8_t in_nibble[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    return (size_t)(in_nibble[position % 16] + in_nibble[position / 16 % 16]);
}

/* The three least reliable open positions; at low rates, one is instead the most reliable of the
 * lightest rows [5.3.1.2, 6.3.1.3.1]. Such a code has at most 256 positions. */
static void find_checks(${name}_plan *plan, const uint32_t *open)
{
    uint16_t ranked[28], *const checks = plan->checks;
    const size_t k = plan->k;
    const uint16_t *next = most_reliable(plan);
    for (size_t rank = 0; rank < k + 3; rank += (size_t)set_has(open, *next++))
        ranked[rank] = *next;
    if (plan->block_llrs + 3u > 192 + k) {
        ranked[k] = ranked[0];
        for (size_t rank = 1; rank < k; rank++)
            ranked[k] = count_ones(ranked[rank]) < count_ones(ranked[k]) ? ranked[rank] : ranked[k];
    }
    for (size_t i = k; i < k + 3; i++)
        checks[(ranked[i] > ranked[k]) + (ranked[i] > ranked[k + 1]) + (ranked[i] > ranked[k + 2])] = ranked[i];
    plan->last_check = checks[2];
}

//$end
/* Where each bit of the message lies in u [5.3.1.1, 5.3.1.2]. */
static void find_positions(${name}_plan *plan, const uint32_t *open)
{
//$if is_uci
    uint16_t *const ascending = plan->positions;
//$else
    uint16_t ascending[$max_stride];
//$end
    size_t count = 0;
    for (size_t word = 0; word < plan->n / 32u; word++) {
        uint32_t bits = open[word];
//$if is_uci
        for (size_t check = 0; check < plan->check_count; check++)
            bits &= ~((uint32_t)(plan->checks[check] / 32u == word) << plan->checks[check] % 32);
//$end
        for (size_t byte = 0; byte < 4; byte++)
            plan->open[4 * word + byte] = (uint8_t)(bits >> 8 * byte);
        for (; bits != 0; bits &= bits - 1)
            ascending[count++] = (uint16_t)(32 * word + lowest_one(bits));
    }
//$if not is_uci
    /* The input interleaver is that of 164 bits, with the message at their end. */
    const size_t unused = 164 - count;
    const uint16_t *next = ascending;
    uint16_t spread[164];
    for (size_t i = 0; i < 164; i++) {
        spread[$input_interleaver[i]] = *next;
        next += $input_interleaver[i] >= unused;
    }
    for (size_t i = 0; i < count; i++)
        plan->positions[i] = spread[unused + i];
//$end
    for (; count % 16 != 0; count++)
        plan->positions[count] = 0;
//$if has_sources
    for (size_t first = 0; first < count; first += 16)
        for (size_t i = 0; i < 16; i++) {
            plan->source_bytes[first + i] = (int8_t)(plan->positions[first + i] / 8);
            plan->source_bits[first + i] = (int8_t)(plan->positions[first + i] % 8);
        }
//$end
}

