/* Rate-1 and SPC nodes: each path tries its weakest bits both ways. */

//$define list_scan
/* Decides each LLR, makes a key of its magnitude and its row, and finds each lane's least key and its
 * parity. */
POLARGEN_INLINE void list_scan(list_row *weakest, list_row *odd, list_metric *keys, uint8_t *bits,
                               const list_llr *llrs, size_t rows)
{
//$if stacks
    if (rows >= LIST_STACK) {
        list_scan_stacks(weakest, odd, keys, bits, llrs, rows);
        return;
    }
//$end
    list_hard_bits(bits, llrs, rows);
    LIST_EVERY (c, LIST_CHUNKS) {
        list_chunk least = list_same(0xffffffffu), parity = list_same(0), tag = list_same(0);
        LIST_ALONG (row, rows, 1) {
            const size_t at = row * LIST_LANES + c * LIST_CHUNK_LANES;
            const list_chunk key = list_key(list_magnitude(llrs + at), tag);
            parity ^= list_is_negative(llrs + at);
            least = list_least_so_far(least, key, row);
            list_put(keys + at, key);
            tag = (list_chunk)(tag + 1);
        }
        weakest->of[c] = least;
        odd->of[c] = parity;
    }
}

//$define list_rows_where
/* The row of each key where the mask is set, and no row elsewhere. */
POLARGEN_INLINE void list_rows_where(list_bytes *rows, const list_bytes *mask)
{
    LIST_EVERY (c, LIST_BYTE_CHUNKS) {
        rows->of[c] |= (list_byte_chunk)~mask->of[c];
    }
}

//$define list_repair
/* In an SPC node, a path's weakest bit keeps its parity even, so every fork flips that bit too. */
typedef struct {
    list_bytes row;
    list_row cost; /* of flipping it now: negative if that undoes a flip */
} list_repair;

//$define list_negate_where
POLARGEN_INLINE void list_negate_where(list_row *costs, const list_bytes *mask)
{
    LIST_EVERY (c, LIST_CHUNKS) {
        const list_chunk negated = list_subtract(list_same(0), costs->of[c]);
        costs->of[c] = list_select(list_metric_mask(mask, c), costs->of[c], negated);
    }
}

//$define list_repair_parity
/* Flips the weakest bit of each path whose parity is odd, charges for it, and takes each frame's `least`
 * metric off. */
POLARGEN_INLINE void list_repair_parity(list_repair *repair, list_row *metrics, list_chunk *least, uint8_t *bits,
                                        size_t rows, const list_row *weakest, const list_row *odd)
{
    list_bytes is_odd, flip;
    list_costs(&repair->cost, weakest);
    LIST_EVERY (c, LIST_CHUNKS) {
        metrics->of[c] = list_add(metrics->of[c], repair->cost.of[c] & odd->of[c]);
    }
    list_extremes(least, metrics, 0);
    LIST_EVERY (c, LIST_CHUNKS) {
        const list_chunk behind = list_subtract(metrics->of[c], least[c % LIST_FRAME_CHUNKS]);
        metrics->of[c] = list_min(behind, list_same(LIST_CEILING));
//$if float
        metrics->of[c] = list_cost(metrics->of[c]);
//$end
    }
    list_low_bytes(&is_odd, odd);
    list_negate_where(&repair->cost, &is_odd);
    list_tags(&repair->row, weakest);
    flip = repair->row;
    list_rows_where(&flip, &is_odd);
    list_update_bits(bits, rows, NULL, NULL, &flip, 1);
}

//$kernel list_fork
/* Later bits cost more, so the first fork in which no rival survives is the last. */
POLARGEN_KERNEL(void list_fork(list_state *s, size_t first, int level, size_t forks, int is_spc))
{
    const size_t rows = list_rows(level);
    const list_llr *llrs = list_llrs(s, level);
    list_metric *totals = s->totals, *keys = s->keys;
    uint8_t *bits = list_bits(s, first);
    list_row metrics, odd, weakest; /* `weakest` stays in the lanes that the paths came from */
    list_repair repair = {{{$zero}}, {{$zero}}};
    list_bytes origin, flips[2];

    list_unmoved(&origin);
    LIST_EVERY (c, LIST_CHUNKS) {
        metrics.of[c] = list_get(totals + c * LIST_CHUNK_LANES);
    }
    list_scan(&weakest, &odd, keys, bits, llrs, rows);
    if (is_spc) {
        list_chunk least[LIST_FRAME_CHUNKS];
        list_repair_parity(&repair, &metrics, least, bits, rows, &weakest, &odd);
//$if rejects
        list_spend(s, least);
//$end
        list_next_key(&weakest, keys, rows);
    }
    for (list_row tried = weakest;;) {
        list_row rivals;
        list_outcome outcome;
        LIST_EVERY (c, LIST_CHUNKS) {
            const list_chunk cost = list_cost(tried.of[c]);
            const list_chunk total = list_add(metrics.of[c], is_spc ? list_add(cost, repair.cost.of[c]) : cost);
            rivals.of[c] = list_min(total, list_same(LIST_CEILING));
        }
        if (!list_compete(&metrics, &rivals, &outcome)) {
            break;
        }
        list_move_bytes(&origin, &outcome.from);
        list_tags(&flips[0], &tried);
        list_move_bytes(&flips[0], &outcome.from);
        list_rows_where(&flips[0], &outcome.is_rival);
        if (is_spc) {
            list_move_bytes(&repair.row, &outcome.from);
            list_move(&repair.cost, &outcome.from);
            list_negate_where(&repair.cost, &outcome.is_rival);
            flips[1] = repair.row;
            list_rows_where(&flips[1], &outcome.is_rival);
        }
        list_update_bits(bits, rows, &outcome.from, NULL, flips, is_spc ? 2 : 1);
        if (--forks == 0) {
            break;
        }
        list_next_key(&weakest, keys, rows);
        tried = weakest;
        list_move(&tried, &origin);
    }
    list_keep_metrics(totals, &metrics);
    s->origin = origin;
}
