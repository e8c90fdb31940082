/* Arithmetic on rows, a lane at a time. The metric of a float cost is its bits, which order as the
 * costs do. */

#define LIST_EVERY_AT_ONCE(i, count) LIST_UNROLLED LIST_EVERY (i, count)
//$if float

typedef union {
    float number;
    list_metric metric;
} list_float;

POLARGEN_INLINE float list_number(list_chunk metric)
{
    list_float both;
    both.metric = metric;
    return both.number;
}

POLARGEN_INLINE list_chunk list_metric_of(float number)
{
    list_float both;
    both.number = number;
    return both.metric;
}
//$else

POLARGEN_INLINE uint32_t list_number(list_chunk metric)
{
    return metric;
}

POLARGEN_INLINE list_chunk list_metric_of(uint32_t number)
{
    return (list_chunk)number;
}
//$end

POLARGEN_INLINE list_chunk list_same(uint32_t metric)
{
    return (list_chunk)metric;
}

POLARGEN_INLINE list_chunk list_add(list_chunk a, list_chunk b)
{
    return list_metric_of(list_number(a) + list_number(b));
}

POLARGEN_INLINE list_chunk list_subtract(list_chunk a, list_chunk b)
{
    return list_metric_of(list_number(a) - list_number(b));
}

POLARGEN_INLINE list_chunk list_min(list_chunk a, list_chunk b)
{
    return a < b ? a : b;
}

POLARGEN_INLINE list_chunk list_least_so_far(list_chunk least, list_chunk next, size_t row)
{
    (void)row;
    return list_min(least, next);
}

POLARGEN_INLINE list_chunk list_max(list_chunk a, list_chunk b)
{
    return a > b ? a : b;
}

POLARGEN_INLINE list_chunk list_select(list_chunk mask, list_chunk clear, list_chunk set)
{
    return (list_chunk)(clear ^ ((clear ^ set) & mask));
}

POLARGEN_INLINE int list_any(list_chunk a)
{
    return a != 0;
}

POLARGEN_INLINE list_chunk list_is_negative(const list_llr *llr)
{
    return (list_chunk)(0 - (list_chunk)(*llr < 0));
}

POLARGEN_INLINE list_chunk list_magnitude(const list_llr *llr)
{
//$if float
    return list_metric_of(*llr) & 0x7fffffffu;
//$else
    return (list_chunk)(*llr < 0 ? -(int32_t)*llr : *llr);
//$end
}

POLARGEN_INLINE list_chunk list_get(const list_metric *metric)
{
    return *metric;
}

POLARGEN_INLINE void list_put(list_metric *metric, list_chunk a)
{
    *metric = a;
}

POLARGEN_INLINE list_chunk list_lane_numbers(size_t lane)
{
    return (list_chunk)lane;
}

POLARGEN_INLINE list_byte_chunk list_byte_lane_numbers(size_t lane)
{
    return (list_byte_chunk)lane;
}

POLARGEN_INLINE list_byte_chunk list_select_bytes(list_byte_chunk mask, list_byte_chunk clear, list_byte_chunk set)
{
    return (list_byte_chunk)(clear ^ ((clear ^ set) & mask));
}

POLARGEN_INLINE list_byte_chunk list_same_byte(size_t byte)
{
    return (list_byte_chunk)byte;
}

/* A mask of the lanes that have a given bit. */
POLARGEN_INLINE list_byte_chunk list_has_bit(list_byte_chunk a, size_t bit)
{
    return (list_byte_chunk)(0 - ((a & bit) != 0));
}

POLARGEN_INLINE list_byte_chunk list_get_bytes(const uint8_t *row, size_t lane)
{
    return row[lane];
}

/* A mask of bytes as a mask of metrics. */
POLARGEN_INLINE list_chunk list_metric_mask(const list_bytes *mask, size_t lane)
{
    return (list_chunk)(0 - (list_chunk)(mask->of[lane] & 1));
}

LIST_HELPER void list_low_bytes(list_bytes *bytes, const list_row *row)
{
    LIST_EVERY (lane, LIST_LANES) {
        bytes->of[lane] = (uint8_t)row->of[lane];
    }
}

/* Gives each lane the value of the lane that `from` names. */
LIST_HELPER void list_move(list_row *row, const list_bytes *from)
{
    const list_row before = *row;
    LIST_EVERY (lane, LIST_LANES) {
        row->of[lane] = before.of[from->of[lane]];
    }
}

LIST_HELPER void list_move_bytes(list_bytes *bytes, const list_bytes *from)
{
    const list_bytes before = *bytes;
    LIST_EVERY (lane, LIST_LANES) {
        bytes->of[lane] = before.of[from->of[lane]];
    }
}

/* The least metric of a row, or the greatest. */
POLARGEN_INLINE void list_extremes(list_chunk *extreme, const list_row *row, int greatest)
{
    list_chunk found = row->of[0];
    LIST_EVERY (lane, LIST_LANES) {
        found = greatest ? list_max(found, row->of[lane]) : list_min(found, row->of[lane]);
    }
    *extreme = found;
}

/* No two keys are equal, so a key's place is the number of smaller ones. */
LIST_HELPER void list_sort(list_row *row, int falling)
{
    const list_row before = *row;
    LIST_EVERY (lane, LIST_LANES) {
        list_metric smaller = 0;
        LIST_EVERY_AT_ONCE (other, LIST_LANES) {
            smaller = (list_metric)(smaller + (before.of[other] < before.of[lane]));
        }
        row->of[falling ? LIST_LANES - 1u - smaller : smaller] = before.of[lane];
    }
}
