//$if extracts
/* The message is the open bits of u in their order, so a word of u gives its share in one step. */
static void gather(uint8_t *message, const ${name}_plan *plan, const uint64_t *u)
{
    uint64_t waiting = 0;
    size_t count = 0;
    for (size_t first = 0; first < plan->n; first += 64) {
        uint64_t open = 0;
        __builtin_memcpy(&open, plan->open + first / 8, sizeof plan->open < 8 ? 4 : 8);
        open &= plan->n < 64 ? UINT32_MAX : UINT64_MAX;
        const uint64_t share = ${words.extract}(u[first / 64], open);
        const size_t total = count + (size_t)__builtin_popcountll(open);
        waiting |= share << count;
        ${words.store_bytes}(message, ${words.mirror}(waiting), 8);
        message += total / 64 * 8;
        waiting = total < 64 ? waiting : share >> 1 >> (63 - count);
        count = total % 64;
    }
    ${words.store_bytes}(message, ${words.mirror}(waiting), 8);
}
//$else
static void gather(uint8_t *message, const ${name}_plan *plan, const $word *u)
{
    const uint16_t *const end = plan->positions + plan->k;
    for (const uint16_t *position = plan->positions; position < end; position += 8) {
        $word byte = 0;
//$if unrolls
#pragma GCC unroll 8
//$end
        for (size_t i = 0; i < 8; i++)
            byte = 2 * byte + (u[position[i] / $word_bits] >> position[i] % $word_bits & 1);
        *message++ = (uint8_t)byte;
    }
}
//$end

static void walk(${name}_decoder *d, const ${name}_llr *channel, uint8_t *message)
{
    const ${name}_plan *const plan = d->plan;
    $word *const words = $words_array;
    $bit *const bits = $root_bits;
//$if is_uci
    d->cells = 0;
//$end
    switch (plan->level) {
    $roots
    }
//$if is_small
    polargen_pack_$llr(words, bits, plan->n);
    polargen_transform(words, plan->n);
//$end
    gather(message, plan, words);
}
