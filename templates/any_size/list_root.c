static const ${name}_leaf *list_node(list_state *s, const ${name}_plan *plan, const ${name}_leaf *leaf, size_t first,
                                     int level)
{
    switch (level) {
    $children
    }
}

/* The root reads the channel in place, unless it is a leaf. */
static void list_root(list_state *s, const ${name}_plan *plan)
{
    const ${name}_leaf *leaf = plan->list_leaves;
    const size_t half = plan->n / 2u;
    const int level = plan->level;
    if (leaf->level == level) {
        list_spread(s, level);
        list_node(s, plan, leaf, 0, level);
        return;
    }
    if (leaf->first & half) {
        list_fill(s, 0, level - 1, 0);
    } else {
        list_spread_f(s, level);
        leaf = list_node(s, plan, leaf, 0, level - 1);
    }
    list_spread_g(s, 0, level);
    list_node(s, plan, leaf, half, level - 1);
    list_combine(s, 0, level);
}

