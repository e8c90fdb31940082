/* Work on all the rows of a node. A decided bit is a byte of 0 or 255. */

typedef list_bytes$width list_wide;

#define LIST_ROW_BYTES (LIST_LANES * sizeof(list_llr))
#define LIST_ROW_VECTORS ((LIST_ROW_BYTES + $width - 1) / $width)
#define LIST_VECTOR_LLRS ($width / sizeof(list_llr))

/* Writes exactly `count` bytes, or one vector of them. */
POLARGEN_INLINE void list_store(void *to, size_t count, list_wide a)
{
    if (count >= $width) {
        ${bytes.store}((int8_t *)to, (${bytes.type})a);
    } else if (count == 16) {
        __builtin_memcpy(to, &a, 16);
    } else {
        __builtin_memcpy(to, &a, 8);
    }
}

POLARGEN_INLINE list_wide list_wide_f(list_wide lo, list_wide hi)
{
    return (list_wide)${llrs.f}((${llrs.type})lo, (${llrs.type})hi);
}

POLARGEN_INLINE list_wide list_wide_g(list_wide lo, list_wide hi, list_wide bits)
{
    return (list_wide)${llrs.g_by_mask}((${llrs.type})lo, (${llrs.type})hi, (${llr_bits.type})bits);
}

/* A vector of rows of `row_bytes`, with the paths moved by `index`. The node has `count` bytes. */
POLARGEN_INLINE list_wide list_load_moved(const void *rows, size_t row_bytes, size_t count,
                                          list_wide index)
{
    return row_bytes <= 16 ? list_lookup$width(list_load$width(rows, count), index)
                           : list_look_in$width(rows, row_bytes, index);
}

//$if row_in_register
/* The same for a row of eight floats. */
POLARGEN_INLINE list_wide list_permute(const list_llr *row, list_wide from)
{
    return (list_wide)${llr_bits.permute}((${llr_bits.type})list_load32(row, 32), (${llr_bits.type})from);
}

//$end
/* The bits for a vector of LLRs, each as wide as an LLR. The node has `count` bits. */
POLARGEN_INLINE list_wide list_load_bits(const uint8_t *bits, size_t count)
{
    const size_t most = LIST_VECTOR_LLRS;
    const list_wide bytes = list_load$width(bits, count < most && most > 8 ? count : most);
//$if int8
    return bytes;
//$else
    return list_lookup$width(bytes, list_offsets$width(0) / (uint8_t)sizeof(list_llr));
//$end
}

/* One path's LLRs as a vector of rows, from the `at`-th value of those rows on. */
POLARGEN_INLINE list_wide list_load_single(const list_llr *single, size_t at)
{
    const size_t rows = (LIST_VECTOR_LLRS + LIST_FRAME_LANES - 1) / LIST_FRAME_LANES;
    const list_wide offsets = list_offsets$width(0);
    const uint8_t size = sizeof(list_llr);
    return list_lookup$width(list_load$width(single + at / LIST_FRAME_LANES, rows * size),
                             offsets / (uint8_t)(LIST_FRAME_LANES * size) * size + offsets % size);
}

POLARGEN_INLINE void list_f_rows(list_llr *out, const list_llr *in, size_t half)
{
    const size_t count = half * LIST_LANES, bytes = half * LIST_ROW_BYTES;
    LIST_ALONG (at, count, LIST_VECTOR_LLRS) {
        const list_wide lo = list_load$width(in + at, bytes),
                        hi = list_load$width(in + count + at, bytes);
        list_store(out + at, bytes, list_wide_f(lo, hi));
    }
}

/* `wrap` is a mask for the place in `bits`, which may stand for several copies of themselves. */
POLARGEN_INLINE void list_g_rows_wrapped(list_llr *out, const list_llr *in, size_t half, const uint8_t *bits,
                                         size_t wrap, const list_bytes *from)
{
    const size_t count = half * LIST_LANES, bytes = half * LIST_ROW_BYTES;
    list_wide index[LIST_ROW_VECTORS];
    LIST_EVERY (part, LIST_ROW_VECTORS) {
//$if row_in_register
        index[part] = list_stretch$width(from, sizeof(list_llr), part);
//$else
        index[part] = list_index$width(from, sizeof(list_llr), part);
//$end
    }
    LIST_ALONG (row, count, LIST_ROW_VECTORS * LIST_VECTOR_LLRS) {
        LIST_EVERY (part, LIST_ROW_VECTORS) {
            const size_t at = row + part * LIST_VECTOR_LLRS;
//$if row_in_register
            const list_wide lo = list_permute(in + row, index[part]);
            const list_wide hi = list_permute(in + count + row, index[part]);
//$else
            const list_wide lo = list_load_moved(in + row, LIST_ROW_BYTES, bytes, index[part]);
            const list_wide hi =
                list_load_moved(in + count + row, LIST_ROW_BYTES, bytes, index[part]);
//$end
            list_store(out + at, bytes, list_wide_g(lo, hi, list_load_bits(bits + (at & wrap), count)));
        }
    }
}

POLARGEN_INLINE void list_g_rows(list_llr *out, const list_llr *in, size_t half,
                                 const uint8_t *bits, const list_bytes *from)
{
    list_g_rows_wrapped(out, in, half, bits, SIZE_MAX, from);
}

POLARGEN_INLINE void list_g_rows_of_bit(list_llr *out, const list_llr *in, size_t half, int bit)
{
    const size_t count = half * LIST_LANES, bytes = half * LIST_ROW_BYTES;
    LIST_ALONG (at, count, LIST_VECTOR_LLRS) {
        const list_wide lo = list_load$width(in + at, bytes),
                        hi = list_load$width(in + count + at, bytes);
        list_store(out + at, bytes, list_wide_g(lo, hi, list_splat$width(bit ? 255 : 0)));
    }
}

POLARGEN_INLINE void list_f_rows_of_single(list_llr *out, const list_llr *single, size_t half)
{
    LIST_ALONG (at, half * LIST_FRAME_LANES, LIST_VECTOR_LLRS) {
        const list_wide lo = list_load_single(single, at),
                        hi = list_load_single(single + half, at);
        list_store(out + at, $width, list_wide_f(lo, hi));
    }
}

POLARGEN_INLINE void list_g_rows_of_single_wrapped(list_llr *out, const list_llr *single, size_t half,
                                                   const uint8_t *bits, size_t wrap)
{
//$if int8
    /* Both results for eight positions stand side by side, and each path's bit picks one. */
    const size_t group = half < 8 ? half : 8;
    LIST_ALONG (at, half, group) {
        const ${bytes.type} lo = (${bytes.type})list_load$width(single + at, group),
                            hi = (${bytes.type})list_load$width(single + half + at, group);
        const list_wide both = (list_wide)${bytes.zip_low}(${bytes.add}(hi, lo), ${bytes.sub}(hi, lo));
        LIST_EVERY (part, group * LIST_FRAME_LANES / $width) {
            const size_t place = at * LIST_FRAME_LANES + part * $width;
            const list_wide sums = list_offsets$width(part) / (uint8_t)LIST_FRAME_LANES * 2;
            const list_wide picks = sums - list_load$width(bits + (place & wrap), $width);
            list_store(out + place, $width, list_lookup$width(both, picks));
        }
    }
//$else
    LIST_ALONG (at, half * LIST_FRAME_LANES, LIST_VECTOR_LLRS) {
        const list_wide lo = list_load_single(single, at), hi = list_load_single(single + half, at);
        list_store(out + at, $width, list_wide_g(lo, hi, list_load_bits(bits + (at & wrap), $width)));
    }
//$end
}

POLARGEN_INLINE void list_g_rows_of_single(list_llr *out, const list_llr *single, size_t half,
                                            const uint8_t *bits)
{
    list_g_rows_of_single_wrapped(out, single, half, bits, SIZE_MAX);
}

#define LIST_BIT_VECTORS ((LIST_LANES + $width - 1) / $width)

/* Moves the paths of `rows` of bits, if there is a `from`, and adds `others` to them, or flips up to two
 * rows of each path. */
POLARGEN_INLINE void list_update_bits(uint8_t *bits, size_t rows, const list_bytes *from,
                                      const uint8_t *others, const list_bytes *flips,
                                      size_t flip_count)
{
    const size_t count = rows * LIST_LANES;
    list_wide index[LIST_BIT_VECTORS], flipped[2][LIST_BIT_VECTORS], moved[LIST_BIT_VECTORS];
    LIST_EVERY (part, LIST_BIT_VECTORS) {
        const list_bytes *const any = from ? from : flips; /* stands in for what is not given */
        index[part] = list_index$width(any, 1, part);
        flipped[0][part] = list_stretch$width(flip_count > 0 ? flips : any, 1, part);
        flipped[1][part] = list_stretch$width(flip_count > 1 ? flips + 1 : any, 1, part);
    }
    list_wide row_numbers = list_offsets$width(0) / (uint8_t)LIST_LANES;
    LIST_ALONG (row, count, LIST_BIT_VECTORS * $width) {
        LIST_EVERY (part, LIST_BIT_VECTORS) {
            moved[part] = from ? list_load_moved(bits + row, LIST_LANES, count, index[part])
                               : list_load$width(bits + row + part * $width, count);
            if (others) {
                moved[part] ^= list_load$width(others + row + part * $width, count);
            }
            LIST_EVERY (flip, flip_count) {
                moved[part] ^= (list_wide)(row_numbers == flipped[flip][part]);
            }
        }
        LIST_EVERY (part, LIST_BIT_VECTORS) {
            list_store(bits + row + part * $width, count, moved[part]);
        }
        row_numbers += list_splat$width(LIST_BIT_VECTORS * $width / LIST_LANES);
    }
}

POLARGEN_INLINE void list_copy_bits(uint8_t *to, const uint8_t *bits, size_t rows)
{
    const size_t count = rows * LIST_LANES;
    __asm__("" : "+r"(to)); /* or gcc makes a memcpy of it, in wider registers that slow the clock */
    LIST_ALONG (at, count, $width) {
        list_store(to + at, count, list_load$width(bits + at, count));
    }
}

POLARGEN_INLINE void list_fill_bits(uint8_t *bits, size_t rows, const list_bytes *mask)
{
    const size_t count = rows * LIST_LANES;
    LIST_ALONG (row, count, LIST_BIT_VECTORS * $width) {
        LIST_EVERY (part, LIST_BIT_VECTORS) {
            list_store(bits + row + part * $width, count, list_stretch$width(mask, 1, part));
        }
    }
}

/* Whether each of 16 LLRs is negative, or each of 32. */
POLARGEN_INLINE list_bytes16 list_negative16(const list_llr *llrs)
{
    typedef int8_t signed_bytes __attribute__((vector_size(16)));
    return (list_bytes16)((signed_bytes)$hard_bytes < 0);
}

POLARGEN_INLINE list_wide list_negative(const list_llr *llrs, size_t count)
{
//$if has_32
    if (count >= 32) {
//$if int8
        typedef int8_t signed_bytes __attribute__((vector_size(32)));
        return (list_wide)((signed_bytes)list_load32(llrs, 32) < 0);
//$else
        return (list_wide)$join((${half.type})list_negative16(llrs), (${half.type})list_negative16(llrs + 16));
//$end
    }
//$else
    (void)count;
//$end
    return list_twice$width(list_negative16(llrs));
}

POLARGEN_INLINE void list_hard_bits(uint8_t *bits, const list_llr *llrs, size_t rows)
{
    const size_t count = rows * LIST_LANES;
    LIST_ALONG (at, count, $width) {
        list_store(bits + at, count, list_negative(llrs + at, count));
    }
}

/* Packs each row of bits into one bit a lane. */
POLARGEN_INLINE void list_slice(uint8_t *slices, const uint8_t *bits, size_t rows)
{
    const size_t count = rows * LIST_LANES;
    LIST_ALONG (at, count / 8, $width / 8) {
        const uint32_t signs = (uint32_t)${bytes.signs}((${bytes.type})list_load$width(bits + 8 * at, count));
        __builtin_memcpy(slices + at, &signs, $width / 8);
    }
}

/* The polar transform of `count` bytes of slices, for all the paths at once. */
POLARGEN_INLINE void list_transform(uint8_t *slices, size_t count)
{
    const list_wide offsets = list_offsets$width(0) % 16;
    for (size_t at = 0; at < count; at += $width) {
        list_wide a = list_load$width(slices + at, $width);
        LIST_EVERY (level, 4) {
            const size_t half = (size_t)1 << level;
            const list_wide is_upper = (list_wide)((offsets & list_splat$width(half)) != 0);
            if (half >= LIST_LANES / 8 && half < count) {
                a ^= list_lookup$width(a, (offsets | list_splat$width(half)) | is_upper);
            }
        }
//$if has_32
        if (count >= 32) {
            const list_wide is_lower = (list_wide)(list_offsets32(0) < 16);
            a ^= (list_wide)${bytes.swap_halves}((${bytes.type})a) & is_lower;
        }
//$end
        list_store(slices + at, $width, a);
    }
    for (size_t half = $width; half < count; half *= 2) {
        for (size_t upper = half; upper < count; upper = (upper + $width) | half) {
            uint8_t *const lower = slices + (upper - half);
            list_store(lower, $width, list_load$width(lower, $width) ^ list_load$width(slices + upper, $width));
        }
    }
}

/* Packs the bit that a lane has in each of `count` slices, and up to 24 bits beyond. */
POLARGEN_INLINE void list_unslice(uint8_t *bytes, const uint8_t *slices, size_t count, size_t lane)
{
    typedef uint16_t pairs __attribute__((vector_size($width)));
    const list_wide first_highest = (list_offsets$width(0) ^ list_splat$width(7)) % 16;
    LIST_ALONG (at, count / 8, $width / 8) {
        const list_wide mirrored = list_lookup$width(list_load$width(slices + 8 * at, $width), first_highest);
        const ${bytes.type} on_top = (${bytes.type})((pairs)mirrored << (int)(7 - lane));
        const uint32_t signs = (uint32_t)${bytes.pack_signs}(on_top);
        __builtin_memcpy(bytes + at, &signs, $width / 8);
    }
}

/* The XOR of the `columns` at which a lane's slices have a 1. `count` is a multiple of 16. */
POLARGEN_INLINE uint8_t list_checksum(const uint8_t *slices, const uint8_t *columns, size_t count, size_t lane)
{
    typedef uint64_t halves __attribute__((vector_size(16)));
    list_bytes16 sums = {0};
    LIST_EVERY (part, count / 16) {
        sums ^= list_has_bit(list_load16(slices + 16 * part, 16), (size_t)1 << lane) &
                list_load16(columns + 16 * part, 16);
    }
    uint64_t sum = ((halves)sums)[0] ^ ((halves)sums)[1];
    sum ^= sum >> 32;
    sum ^= sum >> 16;
    return (uint8_t)(sum ^ sum >> 8);
}
//$if is_pair

/* Two frames' LLRs, taking turns. */
POLARGEN_INLINE void list_interleave(list_llr *both, const list_llr *first, const list_llr *second, size_t count)
{
    LIST_ALONG (at, count, 16) {
        const ${half.type} a = ${half.load}(first + at), b = ${half.load}(second + at);
        ${half.store}(both + 2 * at, ${half.zip_low}(a, b));
        ${half.store}(both + 2 * at + 16, ${half.zip_high}(a, b));
    }
}
//$end
