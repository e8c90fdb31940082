/* DCI's interleaver scatters the message over u. So each lane looks up the byte that holds its bit. */
static void gather(uint8_t *message, const ${name}_plan *plan, const $word *u)
{
    /* Lanes give their signs first bit lowest, and a byte of the message has it highest. */
    static const int8_t turned[16] = {7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8};
    static const int8_t masks[16] = {1, 2, 4, 8, 16, 32, 64, INT8_MIN};
    const int8_t *const bytes = (const int8_t *)u;
    const ${bytes.type} zero = ${bytes.splat}(0);
    for (size_t first = 0; first < plan->k; first += 16, message += 2) {
        const ${bytes.type} source = ${bytes.load}(plan->source_bytes + first);
        const ${bytes.type} mask = ${bytes.look_up}(${bytes.load}(masks), ${bytes.load}(plan->source_bits + first));
        ${bytes.type} found = zero;
#pragma GCC unroll 4
        for (int8_t start = 0; start < $max_n / 8; start = (int8_t)(start + 16)) {
            const ${bytes.type} index = ${bytes.xor}(source, ${bytes.splat}(start));
            found = ${bytes.xor}(found, ${bytes.look_up_or_zero}(${bytes.load}(bytes + start), index));
        }
        found = ${bytes.look_up}(${bytes.mask}(found, mask), ${bytes.load}(turned));
        const $word bits = ${bytes.signs}(${bytes.xor}(${bytes.less}(zero, found), ${bytes.less}(found, zero)));
        message[0] = (uint8_t)bits;
        message[1] = (uint8_t)(bits >> 8);
    }
}

