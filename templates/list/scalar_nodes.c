/* Work on all the rows of a node. A decided bit is a byte of 0 or 255. */

POLARGEN_INLINE list_llr list_one_g(list_llr lo, list_llr hi, uint8_t bit)
{
    return (list_llr)$g(lo, hi, -(int32_t)(bit & 1));
}

POLARGEN_INLINE void list_f_rows(list_llr *out, const list_llr *in, size_t half)
{
    const size_t count = half * LIST_LANES;
    LIST_ALONG (at, count, $packed_lanes) {
        $packed_store(out + at, $packed_f($packed_load(in + at), $packed_load(in + count + at)));
    }
}

POLARGEN_INLINE void list_g_rows(list_llr *out, const list_llr *in, size_t half, const uint8_t *bits,
                                 const list_bytes *from)
{
    const size_t count = half * LIST_LANES;
    LIST_EVERY (lane, LIST_LANES) {
        const list_llr *lo = in + from->of[lane], *hi = lo + count;
        LIST_ALONG (row, count, LIST_LANES) {
            out[row + lane] = list_one_g(lo[row], hi[row], bits[row + lane]);
        }
    }
}

POLARGEN_INLINE void list_g_rows_of_bit(list_llr *out, const list_llr *in, size_t half, int bit)
{
    const size_t count = half * LIST_LANES;
    LIST_EVERY (at, count) {
        out[at] = list_one_g(in[at], in[count + at], (uint8_t)bit);
    }
}

POLARGEN_INLINE void list_f_rows_of_channel(list_llr *out, const list_llr *channel, size_t half)
{
    LIST_EVERY (row, half) {
        const list_llr llr = (list_llr)$f(channel[row], channel[half + row]);
        LIST_EVERY (lane, LIST_LANES) {
            out[row * LIST_LANES + lane] = llr;
        }
    }
}

POLARGEN_INLINE void list_g_rows_of_channel(list_llr *out, const list_llr *channel, size_t half,
                                            const uint8_t *bits)
{
    LIST_EVERY (row, half) {
        const list_llr lo = channel[row], hi = channel[half + row];
        const list_llr llrs[2] = {list_one_g(lo, hi, 0), list_one_g(lo, hi, 1)};
        LIST_EVERY (lane, LIST_LANES) {
            out[row * LIST_LANES + lane] = llrs[bits[row * LIST_LANES + lane] & 1];
        }
    }
}

/* Moves the paths of `rows` of bits, and adds `others` to them, or flips two rows of each path. */
LIST_HELPER void list_update_bits(uint8_t *bits, size_t rows, const list_bytes *from, const uint8_t *others,
                                  const list_bytes *flips, size_t flip_count)
{
    LIST_ALONG (row, rows * LIST_LANES, LIST_LANES) {
        uint8_t before[LIST_LANES];
        LIST_EVERY (lane, LIST_LANES) {
            before[lane] = bits[row + lane];
        }
        LIST_EVERY (lane, LIST_LANES) {
            bits[row + lane] = (uint8_t)(before[from->of[lane]] ^ (others ? others[row + lane] : 0));
        }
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

POLARGEN_INLINE void list_copy_bits(uint8_t *to, const uint8_t *bits, size_t rows)
{
    LIST_EVERY (at, rows * LIST_LANES) {
        to[at] = bits[at];
    }
}

POLARGEN_INLINE void list_fill_bits(uint8_t *bits, size_t rows, const list_bytes *mask)
{
    const list_bytes row = *mask;
    LIST_ALONG (at, rows * LIST_LANES, LIST_LANES) {
        LIST_EVERY (lane, LIST_LANES) {
            bits[at + lane] = row.of[lane];
        }
    }
}

POLARGEN_INLINE void list_hard_bits(uint8_t *bits, const list_llr *llrs, size_t rows)
{
    LIST_EVERY (at, rows * LIST_LANES) {
        bits[at] = (uint8_t)list_is_negative(llrs + at);
    }
}

/* Packs each row of bits into one bit a lane. */
POLARGEN_INLINE void list_slice(uint8_t *slices, const uint8_t *bits, size_t rows)
{
    const size_t lanes = LIST_LANES < 8 ? LIST_LANES : 8;
    LIST_EVERY (at, rows * LIST_LANES / lanes) {
        unsigned slice = 0;
        LIST_EVERY (lane, lanes) {
            slice |= bits[at * lanes + lane] & 1u << lane;
        }
        slices[at] = (uint8_t)slice;
    }
}

/* The polar transform of `count` bytes of slices, for all the paths at once. */
POLARGEN_INLINE void list_transform(uint8_t *slices, size_t count)
{
    for (size_t half = (LIST_LANES + 7) / 8; half < count; half *= 2) {
        LIST_EVERY (step, count / 2) {
            uint8_t *lower = slices + step + (step & ~(half - 1));
            *lower ^= lower[half];
        }
    }
}
