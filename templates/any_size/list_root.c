static const ${name}_leaf *list_node(list_state *s, const ${name}_plan *plan, const ${name}_leaf *leaf, size_t first,
                                     int level)
{
    switch (level) {
    $children
    }
}

/* The nodes over the first leaf come before any fork. They keep one path's LLRs, not a row for each
 * position, down to the last that is long enough to be read so. Returns NULL if it gave up. */
static const ${name}_leaf *list_root(list_state *s, const ${name}_plan *plan)
{
    const ${name}_leaf *leaf = plan->list_leaves;
    const size_t start = leaf->first;
    int level = plan->level;
//$if rejects
    list_open_account(s, level, plan->is_shortened ? (size_t)plan->n - plan->block_llrs : 0);
    for (int above = level; start & (list_rows(above) - 1); above--)
        list_charge_skipped(s, above, (start & list_rows(above - 1)) != 0);
//$end
    if (leaf->level == level) {
        list_spread(s, level);
        return list_node(s, plan, leaf, 0, level);
    }
    for (; level - 1 > leaf->level && list_rows(level - 1) >= $shortest_single; level--) {
        if (start & list_rows(level - 1))
            list_single_g(s, level);
        else
            list_single_f(s, level);
    }
    for (const int lowest = level; level <= plan->level; level++) {
        const size_t half = list_rows(level - 1), first = start & ~(2 * half - 1);
        if (level > lowest && start & half) {
            list_repeat(s, first, level);
            continue;
        }
        if (start & half) {
            list_fill(s, first, level - 1, 0);
        } else if (level == lowest) {
            list_spread_f(s, level);
            leaf = list_node(s, plan, leaf, first, level - 1);
            $after_child
        }
        list_spread_g(s, first, level);
        leaf = list_node(s, plan, leaf, first + half, level - 1);
        $after_child
        list_combine(s, first, level);
    }
    return leaf;
}

