/* A node of $size bits, whose first leaf is `leaf`. Returns the leaf after its last. */
POLARGEN_NOINLINE const ${name}_leaf *${prefix}_$size($state, const ${name}_leaf *leaf, $parameters)
{
//$if splits
    $locals
//$if can_be_leaf
    if (leaf->level == $level) {
        $decide
        return leaf + 1;
    }
//$end
    if (leaf->first & $half) { /* the left half is frozen */
        $g_after_zeros
        leaf = ${prefix}_$half($state_argument, leaf, $right);
        $repeat
    } else {
        $f
        leaf = ${prefix}_$half($state_argument, leaf, $left);
        $g
        leaf = ${prefix}_$half($state_argument, leaf, $right);
        $combine
    }
    return leaf;
//$else
    $decide
    return leaf + 1;
//$end
}

