/* Moving paths between lanes, $width bytes at a time. `size` is the bytes of one path's value. */

POLARGEN_INLINE list_bytes$width list_splat$width(size_t byte)
{
    const list_bytes$width zero = {0};
    return zero + (uint8_t)byte;
}

/* The byte of `table` that each index names, within each 16 bytes. */
POLARGEN_INLINE list_bytes$width list_lookup$width(list_bytes$width table, list_bytes$width index)
{
    return (list_bytes$width)${bytes.look_up}((${bytes.type})table, (${bytes.type})index);
}

POLARGEN_INLINE list_bytes$width list_twice$width(list_bytes16 a)
{
    return (list_bytes$width)$twice;
}

/* The offsets of the bytes of a row's `part`-th vector. */
POLARGEN_INLINE list_bytes$width list_offsets$width(size_t part)
{
    const list_bytes$width first = {$offsets};
    return first + list_splat$width(part * $width);
}

/* Reads exactly `count` bytes, or one vector of them. Fewer are found again in each 16. */
POLARGEN_INLINE list_bytes$width list_load$width(const void *from, size_t count)
{
    typedef uint64_t quads __attribute__((vector_size($width)));
    typedef uint32_t doubles __attribute__((vector_size($width)));
    if (count >= $width) {
        return (list_bytes$width)${bytes.load}((const int8_t *)from);
    }
    if (count == 16) {
        list_bytes16 half;
        __builtin_memcpy(&half, from, 16);
        return list_twice$width(half);
    }
    if (count == 8) {
        const quads zero = {0};
        uint64_t quad;
        __builtin_memcpy(&quad, from, 8);
        return (list_bytes$width)(zero + quad);
    }
    const doubles zero = {0};
    uint32_t few = 0;
    __builtin_memcpy(&few, from, count < 4 ? count : 4);
    return (list_bytes$width)(zero + few);
}

/* Looks up bytes in a table of `count`, a multiple of 16. */
POLARGEN_INLINE list_bytes$width list_look_in$width(const void *table, size_t count,
                                                    list_bytes$width index)
{
    list_bytes$width found = {0};
    LIST_EVERY (part, count / 16) {
        const list_bytes$width entries = list_load$width((const uint8_t *)table + 16 * part, 16);
        const list_bytes$width within = index ^ list_splat$width(16 * part);
        found |= count == 16 ? list_lookup$width(entries, index)
                             : (list_bytes$width)${bytes.look_up_or_zero}((${bytes.type})entries,
                                                                         (${bytes.type})within);
    }
    return found;
}

/* Each lane's byte, in all the bytes of that lane. */
POLARGEN_INLINE list_bytes$width list_stretch$width(const list_bytes *bytes, size_t size,
                                                    size_t part)
{
    if (size == 1 && LIST_LANES <= 16) {
        return list_twice$width(bytes->of[0]);
    }
    const list_bytes$width lane = list_offsets$width(part) / (uint8_t)size % (uint8_t)LIST_LANES;
    return list_look_in$width(bytes, sizeof *bytes, lane);
}

/* The index that gives each lane the value of the lane that `from` names. */
POLARGEN_INLINE list_bytes$width list_index$width(const list_bytes *from, size_t size, size_t part)
{
    const size_t kept_bits = size * LIST_LANES == 8 ? 8 : size - 1;
    const list_bytes$width within = list_offsets$width(0) & list_splat$width(kept_bits);
    return list_stretch$width(from, size, part) * (uint8_t)size + within;
}
