/* Any leaf of the list, in loops: the calls that emit/list/steps.lua writes out for one that it knows.
 * A part is a Rate-0 or REP left half, or the source if that is Rate-0 or REP. */
POLARGEN_NOINLINE void list_decide_in_loops(list_state *s, const ${name}_leaf *leaf)
{
    const int top = leaf->level, bottom = leaf->source_level;
    const size_t rows = list_rows(bottom), repetitions = leaf->repetitions;
    const int source_is_part = leaf->frozen + 1u >= rows, source_is_rep = leaf->frozen + 1u == rows;

    /* By level: how many sequences the node's last 2^level rows have. Rate-0 halves lead down to `shared`. */
    size_t sequences[$largest_level + 1];
    int shared = bottom;
    sequences[bottom] = source_is_rep ? 2 : 1;
    for (int level = bottom + 1; level <= top; level++) {
        const int is_rep = (repetitions & list_rows(level - 1)) != 0;
        sequences[level] = sequences[level - 1] << is_rep;
        shared = is_rep ? level : shared;
    }

    if (top > bottom || source_is_part) {
        /* Weighs the sequences in their order, each from the level where it leaves the one before. */
        for (size_t sequence = 0; sequence < sequences[top]; sequence += sequences[bottom]) {
            int level = top;
            if (sequence > 0) {
                for (level = bottom + 1; sequence % sequences[level] == 0; level++) {
                }
                if (level - 1 == bottom && !source_is_part)
                    continue;
                list_g_of_bit(s, level--, 1);
            }
            for (; level > bottom; level--) {
                const int is_rep = sequences[level] > sequences[level - 1];
                list_f(s, level);
                list_weigh(s, level - 1, sequence, is_rep ? sequence + sequences[level - 1] : 0);
                if (level > shared || level - 1 > bottom || source_is_part)
                    list_g_of_bit(s, level, 0);
            }
            if (source_is_part)
                list_weigh(s, bottom, sequence, source_is_rep ? sequence + 1 : 0);
        }
        list_choose(s, sequences[top]);
    }

    /* Follows the chosen sequences down to the source, and back up. */
    const size_t end = leaf->first + list_rows(top);
    for (int level = shared; level > bottom; level--) {
        if (sequences[level] > sequences[level - 1]) {
            list_fill(s, end - list_rows(level), level - 1, sequences[level - 1]);
            list_g(s, end - list_rows(level), level);
        } else {
            list_g_of_bit(s, level, 0);
        }
    }
    if (source_is_part) {
        list_fill(s, end - rows, bottom, (size_t)source_is_rep);
    } else {
        const size_t open = rows - leaf->frozen;
        list_fork(s, end - rows, bottom, open < LIST_PATHS ? open : LIST_PATHS - 1, leaf->frozen > 0);
    }
    for (int level = bottom + 1; level <= top; level++) {
        if (sequences[level] > sequences[level - 1])
            list_combine(s, end - list_rows(level), level);
        else
            list_repeat(s, end - list_rows(level), level);
    }
}

//$if is_uci
/* A parity-check bit is the sum of the message bits a multiple of five before it, so each path sums
 * those at each remainder. Row r has, for each bit of a leaf that starts at remainder r, the sums
 * that it enters. */
static const uint8_t list_cells[5 * $largest_leaf] = {
    $cells
};

POLARGEN_NOINLINE void list_track_cells(list_state *s, const ${name}_leaf *leaf)
{
    list_track_parity(s, leaf->first, leaf->level, list_cells + leaf->first % 5 * $largest_leaf);
}

POLARGEN_INLINE void list_track(list_state *s, const ${name}_plan *plan, const ${name}_leaf *leaf)
{
    if (POLARGEN_UNLIKELY(leaf->first < plan->last_check))
        list_track_cells(s, leaf);
}

POLARGEN_NOINLINE void list_decide_parity_check(list_state *s, size_t first)
{
    list_weigh(s, 0, 0, 1);
    list_follow_parity(s, first, (size_t)1 << first % 5);
    list_choose(s, 1);
}

//$end
