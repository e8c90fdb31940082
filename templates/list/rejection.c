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

//$define list_sum_single
POLARGEN_INLINE list_amount list_llr_weight(list_llr llr, int only_negative)
{
    const $cost_type negated = -($cost_type)llr, other = only_negative ? 0 : llr;
    return list_weight(negated > other ? negated : other);
}

/* Adds each frame's sum of |LLR| over a plain array. It goes by columns, which compilers vectorize. */
POLARGEN_INLINE void list_sum_single(list_amount *sums, const list_llr *llrs, size_t count, int only_negative)
{
//$if in_fours
    sums[0] += list_sum_fours(llrs, count, only_negative);
    llrs += count / 4 * 4;
    count %= 4;
//$end
    enum { COLUMNS = $columns };
    list_amount columns[COLUMNS] = {0};
    const list_llr *const end = llrs + count;
    for (; end - llrs >= COLUMNS; llrs += COLUMNS) {
        for (size_t at = 0; at < COLUMNS; at++) {
            columns[at] += list_llr_weight(llrs[at], only_negative);
        }
    }
    for (size_t frame = 0; frame < LIST_FRAMES; frame++) {
        list_amount sum = 0;
        for (size_t at = frame; at < COLUMNS; at += LIST_FRAMES) {
            sum += columns[at];
        }
        for (size_t at = frame; at < count % COLUMNS; at += LIST_FRAMES) {
            sum += list_llr_weight(llrs[at], only_negative);
        }
        sums[frame] += sum;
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
/* Finds each frame's strength, and what the `skipped` frozen bits at its start cost every path. */
POLARGEN_KERNEL(void list_open_account(list_state *s, int root_level, size_t shortened, size_t skipped))
{
    const list_llr *in = s->channel;
    list_amount strength[LIST_FRAMES] = {0}, spent[LIST_FRAMES] = {0};
    list_sum_single(strength, in, list_rows(root_level) * LIST_FRAMES, 0);
    for (int level = root_level - 1; skipped > 0; level--) {
        list_llr *const out = list_llrs(s, level);
        const size_t half = list_rows(level);
        list_halve_single(out, in, half * LIST_FRAMES, 1);
        if (skipped >= half) {
            list_sum_single(spent, out, half * LIST_FRAMES, 1);
            list_halve_single(out, in, half * LIST_FRAMES, 0);
            skipped -= half;
        }
        in = out;
    }
    LIST_EVERY (frame, LIST_FRAMES) {
        s->spent[frame] = spent[frame];
//$if is_pair
        s->is_rejected[frame] = 0;
//$end
        s->strength[frame] = strength[frame] - (list_amount)shortened * list_weight($largest);
//$if float
        s->strength[frame] += list_rows(root_level); /* for what was rounded off */
//$end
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
