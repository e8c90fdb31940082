/* --early-reject: the walk ends once the best path has paid too much of the frame's strength. */

//$define list_weight
//$if float
/* In whole units of 2^-14, so that the order of a sum does not matter. */
POLARGEN_INLINE list_amount list_weight(float cost)
{
    return (uint32_t)(int32_t)((cost < 65536.0f ? cost : 65536.0f) * 16384.0f);
}
//$else
POLARGEN_INLINE list_amount list_weight(int32_t cost)
{
    return (list_amount)cost;
}
//$end

//$define list_spend
/* Notes what is taken off the metrics of all the paths of each frame. */
POLARGEN_INLINE void list_spend(list_state *s, const list_chunk *least)
{
    LIST_EVERY (frame, LIST_FRAMES) {
//$if in_vectors
        const size_t lane = frame * LIST_FRAME_LANES;
//$if float
        typedef float costs __attribute__((vector_size(sizeof(list_chunk))));
//$else
        typedef list_number costs;
//$end
        s->spent[frame] += list_weight(((costs)least[lane / LIST_CHUNK_LANES])[lane % LIST_CHUNK_LANES]);
//$else
        s->spent[frame] += list_weight(($cost_type)list_number(least[frame]));
//$end
    }
}

//$if sums_bytes
//$define list_sum_vectors
/* Sums whole vectors of |LLR|, the even bytes and the odd ones apart, as a pair's frames alternate. */
POLARGEN_INLINE void list_sum_vectors(list_amount *sums, const list_llr *llrs, size_t count, int only_negative)
{
    typedef uint16_t halves __attribute__((vector_size($width)));
    typedef uint32_t wholes __attribute__((vector_size($width)));
    wholes totals[2] = {{0}, {0}};
    for (size_t done = 0; done < count;) {
        const size_t end = count - done > 256 * $width ? done + 256 * $width : count; /* before they overflow */
        halves even = {0}, odd = {0};
        for (; done < end; done += $width) {
            const list_wide negative = list_negative(llrs + done, count);
            const list_wide sizes = (list_load$width(llrs + done, count) ^ negative) - negative;
            const halves both = (halves)(only_negative ? sizes & negative : sizes);
            even += both & 255;
            odd += both >> 8;
        }
        totals[0] += ((wholes)even & 65535) + ((wholes)even >> 16);
        totals[LIST_FRAMES - 1] += ((wholes)odd & 65535) + ((wholes)odd >> 16);
    }
    LIST_EVERY (frame, LIST_FRAMES) {
        list_amount sum = 0;
        for (size_t lane = 0; lane < $width / 4; lane++) {
            sum += totals[frame][lane];
        }
        sums[frame] += count < $width ? sum / 2 : sum; /* half a vector was read twice */
    }
}

//$end
//$define list_sum_single
POLARGEN_INLINE list_amount list_llr_weight(list_llr llr, int only_negative)
{
    const $cost_type negated = -($cost_type)llr, other = only_negative ? 0 : llr;
    return list_weight(negated > other ? negated : other);
}

/* Adds each frame's sum of |LLR| over a plain array of a power of two, or that over its negative LLRs. */
POLARGEN_INLINE void list_sum_single(list_amount *sums, const list_llr *llrs, size_t count, int only_negative)
{
//$if sums_bytes
    if (count >= 16) {
        list_sum_vectors(sums, llrs, count, only_negative);
        return;
    }
//$end
//$if in_fours
    if (count >= 4) {
        sums[0] += list_sum_fours(llrs, count, only_negative);
        return;
    }
//$end
    /* By columns, which compilers vectorize. */
    enum { COLUMNS = $columns };
    list_amount columns[COLUMNS] = {0};
    size_t done = 0;
    for (; count - done >= COLUMNS; done += COLUMNS) {
        for (size_t at = 0; at < COLUMNS; at++) {
            columns[at] += list_llr_weight(llrs[done + at], only_negative);
        }
    }
    for (size_t at = 0; at < COLUMNS; at++) {
        sums[at % LIST_FRAMES] += columns[at];
    }
    for (; done < count; done++) {
        sums[done % LIST_FRAMES] += list_llr_weight(llrs[done], only_negative);
    }
}

//$define list_halve_single
/* F, or else G after zeros, on a plain array of any length. */
POLARGEN_INLINE void list_halve_single(list_llr *out, const list_llr *in, size_t half, int is_f)
{
    if (half >= LIST_LANES && is_f) {
        list_f_rows(out, in, half / LIST_LANES);
    } else if (half >= LIST_LANES) {
        list_g_rows_of_bit(out, in, half / LIST_LANES, 0);
    } else {
        for (size_t at = 0; at < half; at++) {
            out[at] = (list_llr)(is_f ? ${single.f}(in[at], in[half + at]) : ${single.add}(in[half + at], in[at]));
        }
    }
}

//$kernel list_open_account
/* Finds each frame's strength. */
POLARGEN_KERNEL(void list_open_account(list_state *s, int root_level, size_t shortened))
{
    list_amount strength[LIST_FRAMES] = {0};
    list_sum_single(strength, s->channel, list_rows(root_level) * LIST_FRAMES, 0);
    LIST_EVERY (frame, LIST_FRAMES) {
        s->spent[frame] = 0;
//$if is_pair
        s->is_rejected[frame] = 0;
//$end
        s->strength[frame] = strength[frame] - (list_amount)shortened * list_weight($largest);
//$if float
        s->strength[frame] += list_rows(root_level); /* for what was rounded off */
//$end
    }
}

//$kernel list_charge_skipped
/* One step down to the first leaf. The walk passes over a frozen left half, but every path pays for it. */
POLARGEN_KERNEL(void list_charge_skipped(list_state *s, int level, int left_is_skipped))
{
    const list_llr *const in = list_single(s, level);
    list_llr *const out = list_llrs(s, level - 1);
    const size_t half = list_rows(level - 1) * LIST_FRAMES;
    list_halve_single(out, in, half, 1);
    if (left_is_skipped) {
        list_sum_single(s->spent, out, half, 1);
        list_halve_single(out, in, half, 0);
    }
}

//$kernel list_is_hopeless
/* `limit` is a share of 65536. */
POLARGEN_KERNEL(int list_is_hopeless(const list_state *s, size_t frame, uint32_t limit))
{
    return s->spent[frame] > (uint64_t)s->strength[frame] * limit >> 16;
}
//$if is_pair

//$kernel list_rejects_both
/* A rejected frame is carried along until the other is too. */
POLARGEN_KERNEL(int list_rejects_both(list_state *s, uint32_t limit))
{
    s->is_rejected[0] |= list_is_hopeless(s, 0, limit);
    s->is_rejected[1] |= list_is_hopeless(s, 1, limit);
    return s->is_rejected[0] & s->is_rejected[1];
}
//$end
