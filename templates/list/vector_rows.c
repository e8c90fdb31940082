/* Arithmetic on rows. The metric of a float cost is its bits, which order as the costs do. */

typedef int${metric_bits}_t list_number __attribute__((vector_size($chunk)));

POLARGEN_INLINE list_chunk list_same(size_t metric)
{
    const list_chunk zero = {0};
    return zero + (list_metric)metric;
}

POLARGEN_INLINE list_chunk list_add(list_chunk a, list_chunk b)
{
//$if float
    return (list_chunk)${numbers.add}((${numbers.type})a, (${numbers.type})b);
//$else
    return a + b;
//$end
}

POLARGEN_INLINE list_chunk list_subtract(list_chunk a, list_chunk b)
{
//$if float
    return (list_chunk)${numbers.sub}((${numbers.type})a, (${numbers.type})b);
//$else
    return a - b;
//$end
}

POLARGEN_INLINE list_chunk list_min(list_chunk a, list_chunk b)
{
    return (list_chunk)${metrics.min_unsigned}((${metrics.type})a, (${metrics.type})b);
}

/* The least so far in a pass along rows. Compilers do not see that a first minimum would be needless. */
POLARGEN_INLINE list_chunk list_least_so_far(list_chunk least, list_chunk next, size_t row)
{
    return __builtin_constant_p(row) && row == 0 ? next : list_min(least, next);
}

POLARGEN_INLINE list_chunk list_max(list_chunk a, list_chunk b)
{
    return (list_chunk)${metrics.max_unsigned}((${metrics.type})a, (${metrics.type})b);
}

POLARGEN_INLINE list_chunk list_select(list_chunk mask, list_chunk clear, list_chunk set)
{
    return (list_chunk)${metrics.select}((${metrics.type})mask, (${metrics.type})clear, (${metrics.type})set);
}

POLARGEN_INLINE int list_any(list_chunk a)
{
    return ${metrics.any}((${metrics.type})a);
}

/* LLRs, each as wide as a metric. */
POLARGEN_INLINE list_number list_widen(const list_llr *llrs)
{
//$if float
    return (list_number)list_load$chunk(llrs, $chunk);
//$else
    return (list_number)${metrics.load_widened}(llrs);
//$end
}

POLARGEN_INLINE list_chunk list_is_negative(const list_llr *llrs)
{
    const list_number zero = {0};
//$if float
    return (list_chunk)((list_number)${numbers.hard}((${numbers.type})list_widen(llrs)) < zero);
//$else
    return (list_chunk)(list_widen(llrs) < zero);
//$end
}

POLARGEN_INLINE list_chunk list_magnitude(const list_llr *llrs)
{
//$if float
    return (list_chunk)list_widen(llrs) & list_same(0x7fffffff);
//$else
    return (list_chunk)${metrics.magnitude}((${metrics.type})list_widen(llrs));
//$end
}

POLARGEN_INLINE list_chunk list_get(const list_metric *metrics)
{
    return (list_chunk)list_load$chunk(metrics, $chunk);
}

POLARGEN_INLINE void list_put(list_metric *metrics, list_chunk a)
{
    __builtin_memcpy(metrics, &a, sizeof a);
}

POLARGEN_INLINE list_chunk list_lane_numbers(size_t chunk)
{
    const list_chunk first = {$chunk_offsets};
    return (first + list_same(chunk * LIST_CHUNK_LANES)) & list_same(LIST_PATHS - 1);
}

POLARGEN_INLINE list_byte_chunk list_byte_lane_numbers(size_t chunk)
{
    return list_offsets16(chunk) & (uint8_t)((LIST_PATHS - 1) | (LIST_LANES - LIST_FRAME_LANES));
}

POLARGEN_INLINE list_byte_chunk list_same_byte(size_t byte)
{
    return list_splat16(byte);
}

POLARGEN_INLINE list_byte_chunk list_select_bytes(list_byte_chunk mask, list_byte_chunk clear, list_byte_chunk set)
{
    return (list_byte_chunk)${half.select}((${half.type})mask, (${half.type})clear, (${half.type})set);
}

/* A mask of the lanes that have a given bit. */
POLARGEN_INLINE list_byte_chunk list_has_bit(list_byte_chunk a, size_t bit)
{
    return (list_byte_chunk)((a & list_splat16(bit)) == list_splat16(bit));
}

POLARGEN_INLINE list_byte_chunk list_get_bytes(const uint8_t *row, size_t chunk)
{
    return list_load16(row + 16 * chunk, LIST_LANES);
}

/* A mask of bytes as a mask of metrics. */
POLARGEN_INLINE list_chunk list_metric_mask(const list_bytes *mask, size_t chunk)
{
    return (list_chunk)list_stretch$chunk(mask, sizeof(list_metric), chunk);
}

POLARGEN_INLINE void list_low_bytes(list_bytes *bytes, const list_row *row)
{
    LIST_EVERY (c, LIST_BYTE_CHUNKS) {
        const list_bytes16 index =
            list_offsets16(c) % (uint8_t)LIST_LANES * (uint8_t)sizeof(list_metric);
        bytes->of[c] = list_look_in16(row, sizeof *row, index);
    }
}

/* Gives each lane the value of the lane that `from` names. */
LIST_HELPER void list_move(list_row *row, const list_bytes *from)
{
    const list_row before = *row;
    LIST_EVERY (c, LIST_CHUNKS) {
        const list_bytes$chunk index = list_index$chunk(from, sizeof(list_metric), c);
//$if is_pair
        row->of[c] = (list_chunk)list_lookup$chunk((list_bytes$chunk)before.of[c], index % 16);
//$else
        row->of[c] = (list_chunk)list_look_in$chunk(&before, sizeof before, index);
//$end
    }
}

POLARGEN_INLINE void list_move_bytes(list_bytes *bytes, const list_bytes *from)
{
    const list_bytes before = *bytes;
    LIST_EVERY (c, LIST_BYTE_CHUNKS) {
        bytes->of[c] = list_look_in16(&before, sizeof before, from->of[c]);
    }
}

/* Swaps each lane with the one whose number differs in the bits of `apart`. */
POLARGEN_INLINE list_chunk list_swap(list_chunk a, size_t apart)
{
    const size_t bytes = apart * sizeof(list_metric);
    const list_bytes$chunk index = (list_offsets$chunk(0) ^ list_splat$chunk(bytes)) % 16;
//$if wide_chunks
    a = bytes >= 16 ? (list_chunk)${bytes.swap_halves}((${bytes.type})a) : a;
//$end
    return bytes % 16 ? (list_chunk)list_lookup$chunk((list_bytes$chunk)a, index) : a;
}

/* The least metric of each frame, or the greatest, in all its lanes. */
POLARGEN_INLINE void list_extremes(list_chunk *found, const list_row *row, int greatest)
{
    LIST_EVERY (c, LIST_CHUNKS) {
        list_chunk *const so_far = found + c % LIST_FRAME_CHUNKS;
        const list_chunk next = row->of[c];
        *so_far = c < LIST_FRAME_CHUNKS ? next : greatest ? list_max(*so_far, next) : list_min(*so_far, next);
    }
    LIST_EVERY (c, LIST_FRAME_CHUNKS) {
//$if spreads_least
        if (!greatest) {
            found[c] = (list_chunk)${metrics.spread_least}((${metrics.type})found[c]);
            continue;
        }
//$end
        LIST_EVERY (level, $chunk_levels) {
            const list_chunk other = list_swap(found[c], (size_t)1 << level);
            found[c] = greatest ? list_max(found[c], other) : list_min(found[c], other);
        }
    }
}

/* One layer of a sorting network: orders the pairs of lanes that differ in the bits of `apart`. */
POLARGEN_INLINE void list_order_pairs(list_row *row, size_t apart, size_t top_bit, int falling)
{
    const list_row before = *row;
    LIST_EVERY (c, LIST_CHUNKS) {
        const list_chunk other =
            list_swap(before.of[c ^ (apart / LIST_CHUNK_LANES)], apart % LIST_CHUNK_LANES);
        const list_chunk own = before.of[c];
        if (top_bit >= LIST_CHUNK_LANES) {
            const int is_second = (c * LIST_CHUNK_LANES & top_bit) != 0;
            row->of[c] = is_second != falling ? list_max(own, other) : list_min(own, other);
        } else {
            /* The median of the two and a mask, which is only two steps behind the shuffle. */
            const list_chunk is_second = (list_chunk)((list_lane_numbers(0) & list_same(top_bit)) != 0);
            const list_chunk takes_max = falling ? ~is_second : is_second;
            row->of[c] = list_max(own & takes_max, list_min(other, own | takes_max));
        }
    }
}

/* Batcher's bitonic sort. */
POLARGEN_INLINE void list_sort(list_row *row, int falling)
{
    $sorting_network
}
