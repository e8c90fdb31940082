/* ---- From a code to the leaves of its tree, by the rules that cut an unrolled decoder's ---- */

/* A leaf's routine is one of these, or the number of its codelet. */
enum { ROUTINE_LOOPS, ROUTINE_PARITY_CHECK };

/* Stands at a position of u, and knows the first run of open positions from there on. */
typedef struct {
    const ${name}_plan *plan;
    const uint32_t *open;
    size_t n, first, run_start, run_end;
} cutter;

/* The first position from `from` on that is open, or with `flip` all ones that is frozen; else N. */
POLARGEN_INLINE size_t next_position(const cutter *at, size_t from, uint32_t flip)
{
    for (uint32_t wanted = UINT32_MAX << from % 32; from < at->n; from = (from | 31) + 1) {
        const uint32_t bits = (at->open[from / 32] ^ flip) & wanted;
        if (bits != 0)
            return from / 32 * 32 + lowest_one(bits);
        wanted = UINT32_MAX;
    }
    return at->n;
}

$quick void move_to(cutter *at, size_t first)
{
    at->first = first;
    if (first >= at->run_end) {
        at->run_start = next_position(at, first, 0);
        at->run_end = next_position(at, at->run_start, UINT32_MAX);
    }
}

/* How many of the next `size` positions are frozen before any is open. */
POLARGEN_INLINE size_t frozen_prefix(const cutter *at, size_t size)
{
    const size_t count = at->run_start > at->first ? at->run_start - at->first : 0;
    return count < size ? count : size;
}

/* Whether no frozen position follows an open one. */
POLARGEN_INLINE int is_one_run(const cutter *at, size_t size)
{
    return at->run_end >= at->first + size;
}

POLARGEN_INLINE int holds_parity_check(const cutter *at, size_t size)
{
//$if is_uci
    const uint16_t *const checks = at->plan->checks;
    return at->plan->check_count > 0 && ((size_t)(checks[0] - at->first) < size ||
        (size_t)(checks[1] - at->first) < size || (size_t)(checks[2] - at->first) < size);
//$else
    (void)at;
    (void)size;
    return 0;
//$end
}

/* Takes off Rate-0 and REP left halves until a source is left. Fails if the node is not of that kind,
 * or has more than `most_paths`. The list's sources are Rate-0, REP, Rate-1 and SPC; the others are
 * Rate-0, Rate-1 and EG-PC. */
$quick int describe_sr(${name}_leaf *leaf, cutter at, size_t most_paths, int for_list)
{
    size_t paths = 1, repetitions = 0;
    for (size_t size = (size_t)1 << leaf->level;; size /= 2) {
        const size_t half = size / 2;
        const size_t frozen = frozen_prefix(&at, size);
        const size_t checks = frozen & (frozen - 1) ? frozen + 1 : frozen;
        const int is_rep = for_list && frozen + 1 == size;
        const int is_source = frozen == size || is_rep ||
            ((checks & (checks - 1)) == 0 && 4 * checks <= size && !(for_list && checks > 1));
        if (is_source && is_one_run(&at, size)) {
            leaf->source_level = (uint8_t)lowest_one((uint32_t)size);
            leaf->frozen = (uint16_t)frozen;
            leaf->repetitions = (uint16_t)repetitions;
            return paths == 1 || !is_rep || 2 * paths <= most_paths;
        }
        if (frozen + 1 < half)
            return 0;
        if (frozen < half) {
            paths *= 2;
            repetitions += half;
        }
        if (paths > most_paths)
            return 0;
        move_to(&at, at.first + half);
    }
}

//$if has_codelets
/* The number of the codelet for a key, or ROUTINE_LOOPS. */
POLARGEN_INLINE uint8_t find_codelet(const uint8_t *slots, const uint32_t *keys, uint32_t level, uint32_t low,
                                     uint32_t high)
{
    size_t slot = (size_t)((uint32_t)((low + level + 3 * high) * UINT32_C($hash_factor)) >> $hash_shift);
    for (; slots[slot] != ROUTINE_LOOPS; slot++) {
        const uint32_t *const key = keys + 3 * (size_t)slots[slot];
        if (((key[0] ^ level) | (key[1] ^ low) | (key[2] ^ high)) == 0)
            break;
    }
    return slots[slot];
}

POLARGEN_INLINE uint8_t find_sr_codelet(const uint8_t *slots, const uint32_t *keys, const ${name}_leaf *leaf)
{
    return find_codelet(slots, keys, leaf->level, (uint32_t)leaf->frozen << 16 | leaf->repetitions,
                        leaf->source_level);
}

//$end
//$if has_tree
/* Only shortening freezes a node's last position before its others. Paths are not compared there. */
POLARGEN_INLINE int is_sr_node(${name}_leaf *leaf, const cutter *at)
{
    const size_t last = at->first + ((size_t)1 << leaf->level) - 1;
    return describe_sr(leaf, *at, set_has(at->open, last) ? $max_paths : 1, 0);
}

$quick int is_whole_node(${name}_leaf *leaf, const cutter *at)
{
//$if has_codelets
    const size_t size = (size_t)1 << leaf->level;
    if (size <= $longest_pattern) {
        const uint32_t *const words = at->open + at->first / 32;
        const uint32_t low = words[0] >> at->first % 32 & low_ones(size), high = size > 32 ? words[1] : 0;
        leaf->routine = find_codelet($slots, $keys, leaf->level, low, high);
        if (leaf->routine != ROUTINE_LOOPS)
            return 1;
    }
    /* A frozen half that leads an SR node comes before any path, so it can go its own way. */
    if (frozen_prefix(at, size) >= (size + 1) / 2 && frozen_prefix(at, size) < size)
        return 0;
//$end
    if (!is_sr_node(leaf, at))
        return 0;
//$if has_codelets
    if (size > $longest_pattern)
        leaf->routine = find_sr_codelet($slots, $keys, leaf);
//$end
    return 1;
}

//$end
//$if has_list
/* What lies before the first open position is skipped, as no path has forked there. */
$quick int is_whole_list_node(${name}_leaf *leaf, const cutter *at, size_t first_open)
{
    const size_t size = (size_t)1 << leaf->level;
    if (size > $largest_list_leaf || !describe_sr(leaf, *at, $max_sequences, 1))
        return 0;
    if (leaf->source_level < leaf->level && at->first + size / 2 <= first_open)
        return 0;
//$if has_codelets
    leaf->routine = find_sr_codelet($list_slots, $list_keys, leaf);
//$end
    return 1;
}

//$end
POLARGEN_INLINE void describe_span(${name}_leaf *leaf, size_t first, uint8_t level)
{
    leaf->first = (uint16_t)first;
    leaf->repetitions = leaf->frozen = 0;
    leaf->level = leaf->source_level = level;
    leaf->routine = ROUTINE_LOOPS;
}

/* Walks the tree from the left. Every node on the way is a leaf, or is split. */
POLARGEN_INLINE int cut_tree(${name}_leaf *leaf, const ${name}_plan *plan, const uint32_t *open, int for_list)
{
    const ${name}_leaf *const end = leaf + $max_leaves;
    cutter at = {plan, open, plan->n, 0, 0, 0};
    move_to(&at, 0);
    const size_t first_open = at.run_start;
    for (uint8_t level = plan->level; leaf < end;) {
        const size_t size = (size_t)1 << level, half = size / 2;
        int is_whole = size == 1;
        describe_span(leaf, at.first, level);
        if (holds_parity_check(&at, size))
            leaf->routine = ROUTINE_PARITY_CHECK;
        else
            is_whole = $is_whole;
        if (is_whole) {
            if (at.first + size == at.n)
                return 1;
            move_to(&at, at.first + size);
            level = (uint8_t)lowest_one((uint32_t)at.first);
            leaf++;
        } else {
            at.first += at.first + half <= (for_list ? first_open : at.run_start) ? half : 0;
            level--;
        }
    }
    return 0;
}

//$if has_tree
#ifdef POLARGEN_COUNT
/* Time steps as the paper counts them, on the tree as it is before codelets join its leaves. */
static uint16_t count_steps(const ${name}_plan *plan, const uint32_t *open)
{
    cutter at = {plan, open, plan->n, 0, 0, 0};
    ${name}_leaf leaf;
    size_t steps = 0;
    describe_span(&leaf, 0, plan->level);
    for (move_to(&at, 0); at.first < plan->n;) {
        const size_t size = (size_t)1 << leaf.level;
        const int holds_check = holds_parity_check(&at, size);
        if (holds_check ? size > 1 : !is_sr_node(&leaf, &at)) {
            steps += 2;
            leaf.level--;
            continue;
        }
        const int is_eg_pc = leaf.frozen > 0 && leaf.frozen >> leaf.source_level == 0;
        steps += holds_check ? 0 : (size_t)((leaf.source_level < leaf.level) + (is_eg_pc || leaf.repetitions > 0));
        move_to(&at, at.first + size);
        leaf.level = (uint8_t)lowest_one((uint32_t)at.first);
    }
    return (uint16_t)steps;
}
#endif

//$end
