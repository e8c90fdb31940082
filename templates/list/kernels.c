/* The steps of the walk. */

//$kernel list_start
/* One path, and empty lanes that any fork displaces. */
POLARGEN_KERNEL(void list_start(list_state *s))
{
    list_unmoved(&s->origin);
    LIST_EVERY (c, LIST_BYTE_CHUNKS) {
        s->sequence.of[c] = s->parity.of[c] = list_same_byte(0);
    }
    LIST_EVERY (lane, LIST_LANES) {
        s->totals[lane] = lane % LIST_PATHS == 0 ? 0 : LIST_CEILING;
    }
}

//$kernel list_spread
/* Gives every path a copy of the channel, for a root that is small or decided in one piece. */
POLARGEN_KERNEL(void list_spread(list_state *s, int level))
{
    list_llr *rows = list_llrs(s, level);
    const list_llr *channel = s->channel;
    for (size_t at = 0; at < list_rows(level) * LIST_LANES; at++) {
        rows[at] = channel[at / LIST_FRAME_LANES];
    }
}

//$kernel list_f
POLARGEN_KERNEL(void list_f(list_state *s, int level))
{
    list_f_rows(list_llrs(s, level - 1), list_llrs(s, level), list_rows(level - 1));
}

//$kernel list_single_f
/* F from one path to one path. The array is taken as rows, of which it fills at least one. */
POLARGEN_KERNEL(void list_single_f(list_state *s, int level))
{
    list_f_rows(list_llrs(s, level - 1), list_single(s, level), list_rows(level - 1) / LIST_FRAME_LANES);
}

//$kernel list_single_g
/* G likewise, after a left half of zeros. */
POLARGEN_KERNEL(void list_single_g(list_state *s, int level))
{
    list_g_rows_of_bit(list_llrs(s, level - 1), list_single(s, level), list_rows(level - 1) / LIST_FRAME_LANES, 0);
}

//$kernel list_spread_f
/* F from one path to a row for each position. */
POLARGEN_KERNEL(void list_spread_f(list_state *s, int level))
{
    list_f_rows_of_single(list_llrs(s, level - 1), list_single(s, level), list_rows(level - 1) * LIST_FRAMES);
}

//$define list_turn_right
POLARGEN_INLINE void list_turn_right(list_state *s, int level)
{
    s->left_origin[level] = s->origin;
    list_unmoved(&s->origin);
}

//$kernel list_g
POLARGEN_KERNEL(void list_g(list_state *s, size_t first, int level))
{
    list_g_rows(list_llrs(s, level - 1), list_llrs(s, level), list_rows(level - 1),
                list_bits(s, first), &s->origin);
    list_turn_right(s, level);
}

//$kernel list_spread_g
POLARGEN_KERNEL(void list_spread_g(list_state *s, size_t first, int level))
{
    list_g_rows_of_single(list_llrs(s, level - 1), list_single(s, level), list_rows(level - 1) * LIST_FRAMES,
                          list_bits(s, first));
    list_turn_right(s, level);
}

//$if in_vectors
//$kernel list_g_of_repeats
/* G after a left half of which only the last `period` rows are written so far, as the others repeat them. */
POLARGEN_KERNEL(void list_g_of_repeats(list_state *s, size_t first, int level, size_t period, int is_single))
{
    const size_t half = list_rows(level - 1), wrap = period * LIST_LANES - 1;
    const uint8_t *const bits = list_bits(s, first + half - period);
    if (is_single) {
        list_g_rows_of_single_wrapped(list_llrs(s, level - 1), list_single(s, level), half * LIST_FRAMES, bits, wrap);
    } else {
        list_g_rows_wrapped(list_llrs(s, level - 1), list_llrs(s, level), half, bits, wrap, &s->origin);
    }
    list_turn_right(s, level);
}

//$end
//$kernel list_g_of_bit
/* G after a left half that repeats the same bit on every path. */
POLARGEN_KERNEL(void list_g_of_bit(list_state *s, int level, int bit))
{
    list_g_rows_of_bit(list_llrs(s, level - 1), list_llrs(s, level), list_rows(level - 1), bit);
}

//$kernel list_combine
POLARGEN_KERNEL(void list_combine(list_state *s, size_t first, int level))
{
    const size_t half = list_rows(level - 1);
    const list_bytes from = s->origin;
    uint8_t *const bits = list_bits(s, first);
    list_update_bits(bits, half, &from, bits + half * LIST_LANES, NULL, 0);
    s->origin = s->left_origin[level];
    list_move_bytes(&s->origin, &from);
}

//$kernel list_align
/* In place of a combine that the transform would undo: moves the rows of a left child from `first` on
 * into the lanes that their paths have now. */
POLARGEN_KERNEL(void list_align(list_state *s, size_t first, size_t rows, int level))
{
    const list_bytes from = s->origin;
    list_update_bits(list_bits(s, first), rows, &from, NULL, NULL, 0);
    s->origin = s->left_origin[level];
    list_move_bytes(&s->origin, &from);
}

//$kernel list_repeat
/* Combines a right half with a left half of zeros. */
POLARGEN_KERNEL(void list_repeat(list_state *s, size_t first, int level))
{
    const size_t half = list_rows(level - 1);
    uint8_t *const bits = list_bits(s, first);
    list_copy_bits(bits, bits + half * LIST_LANES, half);
}

//$kernel list_fill
/* Repeats one bit of each path's sequence through a node; with a `bit` of 0, zeros. */
POLARGEN_KERNEL(void list_fill(list_state *s, size_t first, int level, size_t bit))
{
    list_bytes mask;
    LIST_EVERY (c, LIST_BYTE_CHUNKS) {
        mask.of[c] = bit ? list_has_bit(s->sequence.of[c], bit) : list_same_byte(0);
    }
    list_fill_bits(list_bits(s, first), list_rows(level), &mask);
}

//$kernel list_weigh
/* Adds the cost of deciding 0 in every row to a sequence's metric. If `other` is not 0, that
 * sequence starts from the same metric and decides 1. */
POLARGEN_KERNEL(void list_weigh(list_state *s, int level, size_t sequence, size_t other))
{
    const list_llr *llrs = list_llrs(s, level);
    list_metric *totals = s->totals;
//$if in_fours
    list_weigh_fours(totals + sequence * LIST_LANES, other ? totals + other * LIST_LANES : NULL, llrs,
                     list_rows(level));
//$else
    LIST_EVERY (c, LIST_CHUNKS) {
        const size_t lane = c * LIST_CHUNK_LANES;
        list_chunk zeros = list_get(totals + sequence * LIST_LANES + lane), ones = zeros;
        size_t rows = list_rows(level);
//$if stacks_metrics
        if (rows >= LIST_STACK) {
            list_weigh_stacks(&zeros, &ones, llrs, rows);
            rows = 0;
        }
//$end
//$if sums_in_vectors
        list_chunk against_zero = list_same(0);
        LIST_ALONG (row, rows, 1) {
            const list_number llr = list_widen(llrs + row * LIST_LANES + lane);
            against_zero -= (list_chunk)${metrics.min}((${metrics.type})llr, (${metrics.type})list_same(0));
            ones += (list_chunk)llr;
        }
        zeros += against_zero;
        ones += against_zero;
//$else
        LIST_ALONG (row, rows, 1) {
            const list_chunk magnitude = list_magnitude(llrs + row * LIST_LANES + lane);
            const list_chunk against_zero =
                magnitude & list_is_negative(llrs + row * LIST_LANES + lane);
            zeros = list_add(zeros, against_zero);
            ones = list_add(ones, magnitude ^ against_zero);
        }
//$end
        list_put(totals + sequence * LIST_LANES + lane, zeros);
        if (other) {
            list_put(totals + other * LIST_LANES + lane, ones);
        }
    }
//$end
}

//$define list_rebase
/* Turns `count` rows of totals into keys, less the `least` of their frame, and finds each lane's best. */
LIST_HELPER void list_rebase(list_row *best, list_chunk *least, list_metric *keys, const list_metric *totals,
                             size_t count)
{
    LIST_EVERY (c, LIST_CHUNKS) {
        best->of[c] = list_same(0xffffffffu);
        LIST_ALONG (row, count, 1) {
            best->of[c] =
                list_least_so_far(best->of[c], list_get(totals + row * LIST_LANES + c * LIST_CHUNK_LANES), row);
        }
    }
    list_extremes(least, best, 0);
    LIST_EVERY (c, LIST_CHUNKS) {
        best->of[c] = list_same(0xffffffffu);
        LIST_ALONG (row, count, 1) {
            const size_t at = row * LIST_LANES + c * LIST_CHUNK_LANES;
            const list_chunk behind = list_subtract(list_get(totals + at), least[c % LIST_FRAME_CHUNKS]);
            const list_chunk key = list_capped_key(behind, list_same((list_metric)row));
            list_put(keys + at, key);
            best->of[c] = list_least_so_far(best->of[c], key, row);
        }
    }
}

//$define list_costs
POLARGEN_INLINE void list_costs(list_row *costs, const list_row *keys)
{
    LIST_EVERY (c, LIST_CHUNKS) {
        costs->of[c] = list_cost(keys->of[c]);
    }
}

//$define list_keep_metrics
POLARGEN_INLINE void list_keep_metrics(list_metric *totals, const list_row *metrics)
{
    LIST_EVERY (c, LIST_CHUNKS) {
        list_put(totals + c * LIST_CHUNK_LANES, metrics->of[c]);
    }
}

//$kernel list_choose
/* Extends the list by `count` weighed sequences at once: each lane's best stands, and its others
 * compete, from the best on. */
POLARGEN_KERNEL(void list_choose(list_state *s, size_t count))
{
    list_metric *totals = s->totals, *keys = s->keys;
    list_row choice, metrics, rivals;
    list_bytes unmoved, origin, sequence, offered;
    list_chunk least[LIST_FRAME_CHUNKS];
    list_rebase(&choice, least, keys, totals, count);
//$if rejects
    list_spend(s, least);
//$end
    list_costs(&metrics, &choice);
    list_tags(&sequence, &choice);
    list_unmoved(&unmoved);
    origin = unmoved;
    for (size_t turn = 1; turn < count; turn++) {
        list_outcome outcome;
        list_next_key(&choice, keys, count);
        list_costs(&rivals, &choice);
        if (!list_compete(&metrics, &rivals, &outcome)) {
            break;
        }
        list_tags(&offered, &choice);
        list_inherit(&sequence, offered, &outcome);
        list_inherit(&origin, unmoved, &outcome);
    }
    list_keep_metrics(totals, &metrics);
    s->origin = origin;
    s->sequence = sequence;
}

//$kernel list_follow_parity
/* A parity-check bit whose two values are weighed: each path takes the one in its register. */
POLARGEN_KERNEL(void list_follow_parity(list_state *s, size_t first, size_t bit))
{
    list_metric *totals = s->totals;
    list_bytes mask;
    LIST_EVERY (c, LIST_BYTE_CHUNKS) {
        mask.of[c] = list_has_bit(s->parity.of[c], bit);
    }
    list_fill_bits(list_bits(s, first), 1, &mask);
    LIST_EVERY (c, LIST_CHUNKS) {
        list_metric *zero = totals + c * LIST_CHUNK_LANES;
        list_put(zero, list_select(list_metric_mask(&mask, c), list_get(zero),
                                   list_get(zero + LIST_LANES)));
    }
}

//$kernel list_track_parity
/* Moves the registers with their paths. `checks` says which checks each of a node's bits enters. */
POLARGEN_KERNEL(void list_track_parity(list_state *s, size_t first, int level, const uint8_t *checks))
{
    list_move_bytes(&s->parity, &s->origin);
    LIST_ALONG (row, list_rows(level), 1) {
        LIST_EVERY (c, LIST_BYTE_CHUNKS) {
            const list_byte_chunk bits = list_get_bytes(list_bits(s, first + row), c);
            s->parity.of[c] ^= (list_byte_chunk)(bits & list_same_byte(checks[row]));
        }
    }
}
