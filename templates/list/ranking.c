/* Ranking: which rows are weakest, and which paths survive. */

/* A cost that is known to be under the ceiling, with its tag. */
POLARGEN_INLINE list_chunk list_key(list_chunk cost, list_chunk tag)
{
//$if float
    return (cost & ~list_same(LIST_TAG)) | tag;
//$else
    return (list_chunk)(cost << (int)LIST_TAG_BITS | tag);
//$end
}

POLARGEN_INLINE list_chunk list_cost(list_chunk key)
{
//$if float
    return key & ~list_same(LIST_TAG);
//$else
    return (list_chunk)(key >> (int)LIST_TAG_BITS);
//$end
}

POLARGEN_INLINE list_chunk list_capped_key(list_chunk cost, list_chunk tag)
{
    return list_key(list_min(cost, list_same(LIST_CEILING)), tag);
}

POLARGEN_INLINE void list_tags(list_bytes *tags, const list_row *keys)
{
    list_low_bytes(tags, keys);
    LIST_EVERY (c, LIST_BYTE_CHUNKS) {
        tags->of[c] &= list_same_byte(LIST_TAG);
    }
}

POLARGEN_INLINE void list_unmoved(list_bytes *origin)
{
    LIST_EVERY (c, LIST_BYTE_CHUNKS) {
        origin->of[c] = list_byte_lane_numbers(c);
    }
}

/* Replaces each lane's key, which is not its largest, by the next of its `rows` keys. Smaller ones wrap around. */
LIST_HELPER void list_next_key(list_row *current, const list_metric *keys, size_t rows)
{
    LIST_EVERY (c, LIST_CHUNKS) {
//$if inline_helpers
        if (rows == 2) {
            const list_metric *const first = keys + c * LIST_CHUNK_LANES;
            current->of[c] = list_max(list_get(first), list_get(first + LIST_LANES));
            continue;
        }
//$end
        const list_chunk floor = (list_chunk)(current->of[c] + 1);
        list_chunk above = list_same(0xffffffffu);
//$if stacks_metrics
        if (rows >= 2 * LIST_STACK) {
            above = list_least_in_stacks(keys, rows, floor);
            rows = 0;
        }
//$end
        LIST_ALONG (row, rows, 1) {
            const list_chunk key = list_get(keys + row * LIST_LANES + c * LIST_CHUNK_LANES);
            above = list_least_so_far(above, (list_chunk)(key - floor), row);
        }
        current->of[c] = (list_chunk)(floor + above);
    }
}

/* Where the survivors of a fork come from. */
typedef struct {
    list_bytes from;
    list_bytes is_rival;
} list_outcome;

/* Keeps the best half of the paths and their rivals: the better of the i-th best path and the i-th
 * worst rival, for each i. No cost is above the ceiling. Returns 0 and changes nothing if no rival beats
 * a path. */
LIST_HELPER int list_compete(list_row *metrics, const list_row *rivals, list_outcome *outcome)
{
    list_row kept, offered;
    LIST_EVERY (c, LIST_CHUNKS) {
        kept.of[c] = list_key(metrics->of[c], list_lane_numbers(c));
        offered.of[c] = list_key(rivals->of[c], list_lane_numbers(c) | list_same(LIST_RIVAL));
    }
    list_row leads; /* of the best rival over each path */
    list_chunk best[LIST_FRAME_CHUNKS], any_lead = list_same(0);
    list_extremes(best, &offered, 0);
    LIST_EVERY (c, LIST_CHUNKS) {
        leads.of[c] = list_min(best[c % LIST_FRAME_CHUNKS], kept.of[c]) ^ kept.of[c];
        any_lead |= leads.of[c];
    }
    if (!list_any(any_lead)) {
        return 0;
    }
//$if is_pair
    /* A frame in which no rival leads keeps its lanes, as it would alone. */
    const list_row unsorted = kept;
    list_chunk lead[LIST_FRAME_CHUNKS];
    list_extremes(lead, &leads, 1);
//$end
//$if not eight_keys
    list_sort(&kept, 0);
    list_sort(&offered, 1);
//$end
    LIST_EVERY (c, LIST_CHUNKS) {
//$if eight_keys
        kept.of[c] = list_better_eight(kept.of[c], offered.of[c]);
//$else
        kept.of[c] = list_min(kept.of[c], offered.of[c]);
//$end
//$if is_pair
        kept.of[c] = list_select((list_chunk)(lead[c] == 0), kept.of[c], unsorted.of[c]);
//$end
        metrics->of[c] = list_cost(kept.of[c]);
    }
    list_low_bytes(&outcome->from, &kept);
    LIST_EVERY (c, LIST_BYTE_CHUNKS) {
        outcome->is_rival.of[c] = list_has_bit(outcome->from.of[c], LIST_RIVAL);
        outcome->from.of[c] &= list_same_byte(LIST_PATHS - 1);
//$if is_pair
        outcome->from.of[c] |= list_byte_lane_numbers(c) & list_same_byte(LIST_FRAME_LANES);
//$end
    }
    return 1;
}

/* Gives each survivor its value: from `kept` if it is an old path, from `offered` if a rival. */
LIST_HELPER void list_inherit(list_bytes *kept, list_bytes offered, const list_outcome *outcome)
{
    list_move_bytes(kept, &outcome->from);
    list_move_bytes(&offered, &outcome->from);
    LIST_EVERY (c, LIST_BYTE_CHUNKS) {
        kept->of[c] = list_select_bytes(outcome->is_rival.of[c], kept->of[c], offered.of[c]);
    }
}
