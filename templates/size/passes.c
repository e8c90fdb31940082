/* The kernels' loops, ${lanes.lanes} at a time. They test at the bottom: no count is 0, and at -Os a
 * compiler would add a jump to every turn. */

POLARGEN_INLINE void pass_f_${lanes.id}($llr *left, const $llr *llrs, size_t half)
{
    const $llr *const end = llrs + half;
    do {
        ${lanes.store}(left, ${lanes.f_for_signs}(${lanes.load}(llrs), ${lanes.load}(llrs + half)));
        left += ${lanes.lanes};
    } while ((llrs += ${lanes.lanes}) != end);
}

/* G uses up the node's lower half, so the left child's bits move there. A Rate-1 right child has
 * nothing to decode, and `combines` finishes its parent in the same pass. */
POLARGEN_INLINE void pass_g_${lanes.id}(const $llr *left, $llr *node, const $llr *llrs, size_t half, int combines)
{
    const $llr *const end = llrs + half;
    do {
        const ${lanes.type} bits = ${lanes.load}(left);
        const ${lanes.type} right = ${lanes.g_by_signs}(${lanes.load}(llrs), ${lanes.load}(llrs + half), bits);
        ${lanes.store}(node + half, right);
        ${lanes.store}(node, combines ? ${lanes.xor_signs}(bits, right) : bits);
        left += ${lanes.lanes};
        node += ${lanes.lanes};
    } while ((llrs += ${lanes.lanes}) != end);
}

POLARGEN_INLINE void pass_g_of_bit_${lanes.id}($llr *level, size_t half, $llr bit)
{
    const $llr *const end = level + half;
    do {
        const ${lanes.type} lo = ${lanes.load}(level + half), hi = ${lanes.load}(level + 2 * half);
        ${lanes.store}(level, ${lanes.g_by_signs}(lo, hi, ${lanes.splat}(bit)));
    } while ((level += ${lanes.lanes}) != end);
}

POLARGEN_INLINE void pass_combine_${lanes.id}($llr *node, size_t half)
{
    const $llr *const end = node + half;
    do {
        ${lanes.store}(node, ${lanes.xor_signs}(${lanes.load}(node), ${lanes.load}(node + half)));
    } while ((node += ${lanes.lanes}) != end);
}

/* Returns the upper half. */
POLARGEN_INLINE $llr *pass_fold_${lanes.id}($llr *node, size_t half)
{
    const $llr *const end = node + half;
    do {
        ${lanes.store}(node + half, ${lanes.add}(${lanes.load}(node + half), ${lanes.load}(node)));
    } while ((node += ${lanes.lanes}) != end);
    return node;
}

POLARGEN_INLINE void pass_unfold_${lanes.id}($llr *left, size_t half, $llr bit)
{
    const $llr *const end = left + half;
    const ${lanes.type} bits = ${lanes.splat}(bit);
    do {
        ${lanes.store}(left, ${lanes.xor_signs}(bits, ${lanes.load}(left + half)));
    } while ((left += ${lanes.lanes}) != end);
}
//$if decodes

POLARGEN_INLINE int pass_above_${lanes.id}(const $llr *llrs, size_t size, $llr threshold)
{
    const $llr *const end = llrs + size;
    do {
        if (!${lanes.all_set}(${lanes.above}(${lanes.magnitude}(${lanes.load}(llrs)), threshold))) {
            return 0;
        }
    } while ((llrs += ${lanes.lanes}) != end);
    return 1;
}

POLARGEN_INLINE uint32_t pass_pack_${lanes.id}(const $llr *node, size_t count)
{
    const $llr *last = node + count;
    uint32_t word = 0;
    do {
        last -= ${lanes.lanes};
        word = word << ${lanes.lanes} | (uint32_t)${lanes.pack_signs}(${lanes.load}(last));
    } while (last != node);
    return word;
}
//$end
