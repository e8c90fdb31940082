/* Work on all the rows of a node. A decided bit is a byte of 0 or 255. */

//$if in_fours
#define LIST_EVERY_REGISTER(at) LIST_UNROLLED LIST_ALONG (at, LIST_LANES, 4)

//$end
POLARGEN_INLINE list_llr list_one_g(list_llr lo, list_llr hi, uint8_t bit)
{
    return (list_llr)${single.g}(lo, hi, -(int32_t)(bit & 1));
}

POLARGEN_INLINE void list_f_rows(list_llr *LIST_RESTRICT out, const list_llr *LIST_RESTRICT in,
                                 size_t half)
{
    const list_llr *hi = in + half * LIST_LANES;
//$if in_fours
    for (size_t left = half; left > 0; left--, out += LIST_LANES, in += LIST_LANES, hi += LIST_LANES) {
        LIST_EVERY_REGISTER (at) {
            ${packed.store}(out + at, ${packed.f}(${packed.load}(in + at), ${packed.load}(hi + at)));
        }
    }
//$else
    LIST_ALONG (at, half * LIST_LANES, ${packed.lanes}) { /* one loop, which compilers vectorize */
        ${packed.store}(out + at, ${packed.f}(${packed.load}(in + at), ${packed.load}(hi + at)));
    }
//$end
}

//$if in_fours
/* The four lanes of a row that `from` names. */
POLARGEN_INLINE int32_t list_gather_four(const void *row, const uint8_t *from)
{
    const uint8_t *const bytes = (const uint8_t *)row;
    return (int32_t)(bytes[from[0]] | (uint32_t)bytes[from[1]] << 8 | (uint32_t)bytes[from[2]] << 16 |
                     (uint32_t)bytes[from[3]] << 24);
}

POLARGEN_INLINE void list_g_rows(list_llr *LIST_RESTRICT out, const list_llr *in, size_t half,
                                 const uint8_t *LIST_RESTRICT bits, const list_bytes *from)
{
    const size_t count = half * LIST_LANES;
    LIST_ALONG (lane, LIST_LANES, 4) {
        const uint8_t four[4] = {from->of[lane], from->of[lane + 1], from->of[lane + 2], from->of[lane + 3]};
        const list_llr *lo = in, *hi = in + count;
        for (size_t at = lane; at < count; at += LIST_LANES, lo += LIST_LANES, hi += LIST_LANES) {
            const int32_t signs = ${packed.load}((const int8_t *)bits + at);
            ${packed.store}(out + at, ${packed.g}(list_gather_four(lo, four), list_gather_four(hi, four), signs));
        }
    }
}
//$else
/* Copies `count` LLRs, with the paths moved. */
LIST_HELPER void list_move_llrs(list_llr *LIST_RESTRICT out, const list_llr *LIST_RESTRICT in,
                                size_t count, const list_bytes *from)
{
    const list_bytes lanes = *from;
    for (const list_llr *const end = in + count; in < end; in += LIST_LANES, out += LIST_LANES) {
        LIST_EVERY_AT_ONCE (lane, LIST_LANES) {
            out[lane] = in[lanes.of[lane]];
        }
    }
}

/* The rows below `out` belong to smaller nodes, and are free. */
POLARGEN_INLINE void list_g_rows(list_llr *LIST_RESTRICT out, const list_llr *in, size_t half,
                                 const uint8_t *LIST_RESTRICT bits, const list_bytes *from)
{
    const size_t count = half * LIST_LANES;
    list_llr *lo = out - count;
    list_move_llrs(lo, in, 2 * count, from);
    LIST_ALONG (at, count, 1) {
        out[at] = (list_llr)${single.g}(lo[at], out[at], ((const int8_t *)bits)[at]);
    }
}
//$end

POLARGEN_INLINE void list_g_rows_of_bit(list_llr *LIST_RESTRICT out,
                                        const list_llr *LIST_RESTRICT in, size_t half, int bit)
{
    const size_t count = half * LIST_LANES;
    LIST_ALONG (at, count, ${packed.lanes}) {
        ${packed.store}(out + at,
                      ${packed.g}(${packed.load}(in + at), ${packed.load}(in + count + at), -bit));
    }
}

POLARGEN_INLINE void list_f_rows_of_single(list_llr *out, const list_llr *single, size_t half)
{
    LIST_EVERY (row, half) {
        const list_llr llr = (list_llr)${single.f}(single[row], single[half + row]);
        LIST_EVERY_AT_ONCE (lane, LIST_LANES) {
            out[row * LIST_LANES + lane] = llr;
        }
    }
}

POLARGEN_INLINE void list_g_rows_of_single(list_llr *out, const list_llr *single, size_t half,
                                            const uint8_t *bits)
{
    LIST_EVERY (row, half) {
        const list_llr lo = single[row], hi = single[half + row];
//$if in_fours
        const int32_t los = ${packed.splat}(lo), his = ${packed.splat}(hi);
        LIST_EVERY_REGISTER (at) {
            const int32_t signs = ${packed.load}((const int8_t *)bits + row * LIST_LANES + at);
            ${packed.store}(out + row * LIST_LANES + at, ${packed.g}(los, his, signs));
        }
//$else
        const list_llr llrs[2] = {list_one_g(lo, hi, 0), list_one_g(lo, hi, 1)};
        LIST_EVERY_AT_ONCE (lane, LIST_LANES) {
            out[row * LIST_LANES + lane] = llrs[bits[row * LIST_LANES + lane] & 1];
        }
//$end
    }
}

/* Moves the paths of `rows` of bits, if there is a `from`, and adds `others` to them, or flips up to two
 * rows of each path. */
LIST_HELPER void list_update_bits(uint8_t *bits, size_t rows, const list_bytes *from,
                                  const uint8_t *others, const list_bytes *flips, size_t flip_count)
{
    const list_bytes lanes = *(from ? from : flips);
    LIST_ALONG (row, from ? rows * LIST_LANES : 0, LIST_LANES) {
//$if in_fours
        int32_t moved[LIST_LANES / 4];
        LIST_EVERY_REGISTER (at) {
            moved[at / 4] = list_gather_four(bits + row, lanes.of + at);
        }
        LIST_EVERY_REGISTER (at) {
            const int32_t added = others ? ${packed.load}((const int8_t *)others + row + at) : 0;
            ${packed.store}((int8_t *)bits + row + at, moved[at / 4] ^ added);
        }
//$else
        uint8_t moved[LIST_LANES];
        LIST_EVERY_AT_ONCE (lane, LIST_LANES) {
            moved[lane] = bits[row + lanes.of[lane]];
        }
        if (others) {
            LIST_EVERY_AT_ONCE (lane, LIST_LANES) {
                moved[lane] ^= others[row + lane];
            }
        }
        LIST_EVERY_AT_ONCE (lane, LIST_LANES) {
            bits[row + lane] = moved[lane];
        }
//$end
    }
    LIST_EVERY (flip, flip_count) {
        LIST_EVERY (lane, LIST_LANES) {
            const size_t row = flips[flip].of[lane];
            if (row != LIST_NO_ROW) {
                bits[row * LIST_LANES + lane] ^= 255;
            }
        }
    }
}

POLARGEN_INLINE void list_copy_bits(uint8_t *LIST_RESTRICT to, const uint8_t *LIST_RESTRICT bits,
                                    size_t rows)
{
//$if in_fours
    LIST_ALONG (row, rows * LIST_LANES, LIST_LANES) {
        __builtin_memcpy(__builtin_assume_aligned(to + row, 4), __builtin_assume_aligned(bits + row, 4), LIST_LANES);
    }
//$else
#ifdef __GNUC__
    __builtin_memcpy(to, bits, rows * LIST_LANES); /* gcc would turn the loop into memmove */
#else
    LIST_EVERY (at, rows * LIST_LANES) {
        to[at] = bits[at];
    }
#endif
//$end
}

POLARGEN_INLINE void list_fill_bits(uint8_t *bits, size_t rows, const list_bytes *mask)
{
    const list_bytes row = *mask;
    LIST_ALONG (at, rows * LIST_LANES, LIST_LANES) {
//$if in_fours
        __builtin_memcpy(__builtin_assume_aligned(bits + at, 4), &row, LIST_LANES);
//$else
        LIST_EVERY_AT_ONCE (lane, LIST_LANES) {
            bits[at + lane] = row.of[lane];
        }
//$end
    }
}

POLARGEN_INLINE void list_hard_bits(uint8_t *LIST_RESTRICT bits, const list_llr *LIST_RESTRICT llrs,
                                    size_t rows)
{
//$if in_fours
    LIST_ALONG (at, rows * LIST_LANES, 4) {
        ${packed.store}((int8_t *)bits + at, ${packed.select}(${packed.load}(llrs + at), 0, -1));
    }
//$else
    LIST_EVERY (at, rows * LIST_LANES) {
        bits[at] = (uint8_t)list_is_negative(llrs + at);
    }
//$end
}

/* Packs each row of bits into one bit a lane. */
POLARGEN_INLINE void list_slice(uint8_t *slices, const uint8_t *bits, size_t rows)
{
    const size_t lanes = LIST_LANES < 8 ? LIST_LANES : 8;
    LIST_EVERY (at, rows * LIST_LANES / lanes) {
        unsigned slice = 0;
        LIST_EVERY_AT_ONCE (lane, lanes) {
            slice |= bits[at * lanes + lane] & 1u << lane;
        }
        slices[at] = (uint8_t)slice;
    }
}

/* The polar transform of `count` bytes of slices, for all the paths at once. */
POLARGEN_INLINE void list_transform(uint8_t *slices, size_t count)
{
    for (size_t half = (LIST_LANES + 7) / 8; half < count; half *= 2) {
        for (uint8_t *lower = slices; lower < slices + count; lower += 2 * half) {
            LIST_EVERY (at, half) {
                lower[at] ^= lower[half + at];
            }
        }
    }
}

/* The bits that a lane has in four slices, each at the bottom of its byte. */
POLARGEN_INLINE uint32_t list_four_bits(const uint8_t *slices, size_t lane)
{
    const uint32_t word = slices[0] | (uint32_t)slices[1] << 8 | (uint32_t)slices[2] << 16 |
                          (uint32_t)slices[3] << 24;
    return word >> lane & 0x01010101u;
}

/* Packs the bit that a lane has in each of `count` slices. The product gathers eight bits in its top
 * byte, with the first one highest. */
POLARGEN_INLINE void list_unslice(uint8_t *bytes, const uint8_t *slices, size_t count, size_t lane)
{
    LIST_ALONG (at, count / 8, 1) {
        const uint32_t bits =
            list_four_bits(slices + 8 * at, lane) << 4 | list_four_bits(slices + 8 * at + 4, lane);
        bytes[at] = (uint8_t)((uint32_t)(bits * 0x08040201u) >> 24);
    }
}
