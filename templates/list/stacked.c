/* Eight int8 lanes fill little of a register, so the passes along a node take several rows at once. */

typedef int16_t list_stack __attribute__((vector_size($width)));

/* The rows of LLRs in a register. As metrics they take two. */
enum { LIST_STACK = $width / LIST_LANES };

POLARGEN_INLINE list_stack list_stack_min(list_stack a, list_stack b)
{
    return (list_stack)${stack.min_unsigned}((${stack.type})a, (${stack.type})b);
}

POLARGEN_INLINE list_stack list_stack_least_so_far(list_stack least, list_stack next, size_t at)
{
    return __builtin_constant_p(at) && at == 0 ? next : list_stack_min(least, next);
}

/* The first row of a stack of metrics, or its last. */
POLARGEN_INLINE list_chunk list_unstack(list_stack a, int last)
{
//$if has_32
    return (list_chunk)(last ? $high((${stack.type})a) : $low((${stack.type})a));
//$else
    (void)last;
    return (list_chunk)a;
//$end
}

/* Does what list_scan does, but leaves the keys in another order. */
POLARGEN_INLINE void list_scan_stacks(list_row *weakest, list_row *odd, list_metric *keys, uint8_t *bits,
                                      const list_llr *llrs, size_t rows)
{
    typedef uint16_t unsigned_stack __attribute__((vector_size($width)));
    const int spare = 8 - LIST_TAG_BITS;
    list_wide parity = {0}, tags = list_offsets$width(0) / (uint8_t)LIST_LANES << spare;
    list_stack least = (list_stack)~parity;
    LIST_ALONG (at, rows * LIST_LANES, $width) {
        const list_wide negative = list_negative(llrs + at, $width);
        const ${bytes.type} high = (${bytes.type})((list_load$width(llrs + at, $width) ^ negative) - negative);
        const list_stack pair[2] = {
            (list_stack)((unsigned_stack)${bytes.zip_low}((${bytes.type})tags, high) >> spare),
            (list_stack)((unsigned_stack)${bytes.zip_high}((${bytes.type})tags, high) >> spare)};
        list_store(bits + at, $width, negative);
        list_store(keys + at, $width, (list_wide)pair[0]);
        list_store(keys + at + $width / 2, $width, (list_wide)pair[1]);
        least = list_stack_least_so_far(least, list_stack_min(pair[0], pair[1]), at);
        parity ^= negative;
        tags += list_splat$width((size_t)LIST_STACK << spare);
    }
    const list_stack wide_parity = (list_stack)(${bytes.zip_low}((${bytes.type})parity, (${bytes.type})parity) ^
                                                ${bytes.zip_high}((${bytes.type})parity, (${bytes.type})parity));
    weakest->of[0] = list_min(list_unstack(least, 0), list_unstack(least, 1));
    odd->of[0] = list_unstack(wide_parity, 0);
//$if has_32
    odd->of[0] ^= list_unstack(wide_parity, 1);
//$end
}
//$if has_32

/* The least of `rows` keys less `floor`, in each lane. */
POLARGEN_INLINE list_chunk list_least_in_stacks(const list_metric *keys, size_t rows, list_chunk floor)
{
    typedef uint16_t unsigned_stack __attribute__((vector_size($width)));
    const unsigned_stack floors = (unsigned_stack)list_twice32((list_bytes16)floor);
    list_stack least = (list_stack)list_splat32(255);
    LIST_EVERY (pair, rows / 4) {
        const list_metric *const at = keys + pair * 4 * LIST_LANES;
        const list_stack first = (list_stack)((unsigned_stack)list_load32(at, 32) - floors);
        const list_stack second = (list_stack)((unsigned_stack)list_load32(at + 16, 32) - floors);
        least = list_stack_least_so_far(least, list_stack_min(first, second), pair);
    }
    return list_min(list_unstack(least, 0), list_unstack(least, 1));
}

/* Adds to `zeros` the cost of deciding 0 in all the rows, and to `ones` that of deciding 1. */
POLARGEN_INLINE void list_weigh_stacks(list_chunk *zeros, list_chunk *ones, const list_llr *llrs, size_t rows)
{
    const list_stack zero = {0};
    list_stack against = zero, sum = zero;
    LIST_ALONG (at, rows * LIST_LANES, 2 * LIST_LANES) {
        const list_stack wide = (list_stack)${stack.load_widened}(llrs + at);
        against -= (list_stack)${stack.min}((${stack.type})wide, (${stack.type})zero);
        sum += wide;
    }
    *zeros += list_unstack(against, 0) + list_unstack(against, 1);
    *ones += list_unstack(against + sum, 0) + list_unstack(against + sum, 1);
}
//$end
