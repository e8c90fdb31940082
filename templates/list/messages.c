/* From the paths' codewords to their messages. A slice is one bit of eight paths, in a byte. */

#define LIST_ROW_SLICES ((LIST_LANES + 7) / 8)

//$kernel list_rank
/* Writes each frame's lanes from its best path to its worst. */
POLARGEN_KERNEL(void list_rank(const list_state *s, list_bytes *lanes))
{
    list_row keys;
    LIST_EVERY (c, LIST_CHUNKS) {
        keys.of[c] = list_key(list_get(s->totals + c * LIST_CHUNK_LANES), list_lane_numbers(c));
    }
    list_sort(&keys, 0);
    list_tags(lanes, &keys);
}

//$kernel list_slice_paths
POLARGEN_KERNEL(void list_slice_paths(const list_state *s, size_t first, int level, int systematic))
{
    uint8_t *const slices = (uint8_t *)s->llrs + first * LIST_ROW_SLICES;
    list_slice(slices, list_bits(s, first), list_rows(level));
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

//$if in_vectors
//$kernel list_pick_runs
/* The same where a row is one slice, and the message lies in runs of up to 32 positions. */
POLARGEN_KERNEL(void list_pick_runs(uint8_t *picked, const uint8_t *slices, const uint16_t *starts,
                                    const uint8_t *lengths, size_t runs))
{
    LIST_ALONG (run, runs, 1) {
        const uint8_t *const from = slices + starts[run];
        LIST_EVERY (part, 32 / $width) {
            list_store(picked + part * $width, $width, list_load$width(from + part * $width, $width));
        }
        picked += lengths[run];
    }
    __builtin_memset(picked, 0, 8);
}

//$end
//$kernel list_message
POLARGEN_KERNEL(void list_message(uint8_t *message, const uint8_t *picked, size_t stride, size_t lane))
{
    list_unslice(message, picked + lane / 8 * stride, stride, lane % 8);
}
