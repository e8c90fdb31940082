//$if can_be_leaf
$part const ${name}_leaf *${prefix}_decide_$size($state, const ${name}_leaf *leaf, $parameters)
{
    $decide
    return leaf + 1;
}

//$end
//$if splits
$part const ${name}_leaf *${prefix}_split_$size($state, const ${name}_leaf *leaf, $parameters)
{
    $locals
    if (leaf->first & $half) { /* the left half is frozen */
        $g_after_zeros
        leaf = ${prefix}_$half($state_arguments, leaf, $right);
        $after_child
        $repeat
    } else {
        $f
        leaf = ${prefix}_$half($state_arguments, leaf, $left);
        $after_child
        $g
        leaf = ${prefix}_$half($state_arguments, leaf, $right);
        $after_child
        $combine
    }
    return leaf;
}

//$end
/* A node of $size bits, whose first leaf is `leaf`. Returns the leaf after its last. */
$whole const ${name}_leaf *${prefix}_$size($state, const ${name}_leaf *leaf, $parameters)
{
//$if not splits
    return ${prefix}_decide_$size($state_arguments, leaf, $arguments);
//$else
//$if can_be_leaf
    if (leaf->level == $level)
        return ${prefix}_decide_$size($state_arguments, leaf, $arguments);
//$end
    return ${prefix}_split_$size($state_arguments, leaf, $arguments);
//$end
}

