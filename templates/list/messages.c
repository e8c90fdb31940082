/* From the paths' codewords to their messages. A slice is one bit of eight paths, in a byte. */

#define LIST_ROW_SLICES ((LIST_LANES + 7) / 8)

//$kernel list_rank
/* Writes each frame's lanes from the best path to the worst. */
POLARGEN_KERNEL(void list_rank(const list_state *s, uint8_t *lanes))
{
    list_row keys;
    list_metric sorted[LIST_LANES];
    LIST_EVERY (c, LIST_CHUNKS) {
        keys.of[c] = list_key(list_get(s->totals + c * LIST_CHUNK_LANES), list_lane_numbers(c));
    }
    list_sort(&keys, 0);
    list_keep_metrics(sorted, &keys);
    LIST_EVERY (at, LIST_FRAMES * LIST_PATHS) {
        const size_t first = at / LIST_PATHS * LIST_FRAME_LANES;
        lanes[at] = (uint8_t)(first + (sorted[first + at % LIST_PATHS] & LIST_TAG));
    }
}

//$kernel list_slice_paths
POLARGEN_KERNEL(void list_slice_paths(const list_state *s, uint8_t *slices, int level, int systematic))
{
    list_slice(slices, s->bits, list_rows(level));
    if (!systematic) {
        list_transform(slices, list_rows(level) * LIST_ROW_SLICES);
    }
}

//$kernel list_pick
/* Picks the slices of the `count` message bits, then zeros up to a whole byte: `stride` in all, for
 * each eight paths. */
POLARGEN_KERNEL(void list_pick(uint8_t *picked, size_t stride, const uint8_t *slices,
                                const uint16_t *positions, size_t count))
{
    for (size_t group = 0; group < LIST_ROW_SLICES; group++, picked += stride, slices++) {
        LIST_ALONG (at, count, 1) {
            picked[at] = slices[(size_t)positions[at] * LIST_ROW_SLICES];
        }
        for (size_t at = count; at < stride; at++) {
            picked[at] = 0;
        }
    }
}

//$kernel list_pick_runs
/* The same where a row is one slice, and the message lies in runs of up to 32 positions. */
POLARGEN_KERNEL(void list_pick_runs(uint8_t *picked, const uint8_t *slices, const uint16_t *starts,
                                    const uint8_t *lengths, size_t runs))
{
    LIST_ALONG (run, runs, 1) {
        __builtin_memcpy(picked, slices + starts[run], 32);
        picked += lengths[run];
    }
    __builtin_memset(picked, 0, 8);
}

//$kernel list_message
POLARGEN_KERNEL(void list_message(uint8_t *message, const uint8_t *picked, size_t stride, size_t lane))
{
    list_unslice(message, picked + lane / 8 * stride, stride, lane % 8);
}
