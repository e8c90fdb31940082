/* The message is the open bits of u in their order, so a word of u gives its share in one step. */
static void gather(uint8_t *message, const ${name}_plan *plan, const uint64_t *u)
{
    uint64_t shares[$max_n / 64 + 2], waiting = 0, *next = shares;
    size_t count = 0;
    for (size_t word = 0; word < (plan->n + 63u) / 64; word++) {
        uint64_t open = 0;
        __builtin_memcpy(&open, plan->open + 8 * word, sizeof plan->open < 8 ? 4 : 8);
        open &= plan->n < 64 ? UINT32_MAX : UINT64_MAX;
        const uint64_t share = ${words.extract}(u[word], open);
        const size_t total = count + (size_t)__builtin_popcountll(open);
        *next = waiting |= share << count;
        next += total / 64;
        waiting = total < 64 ? waiting : share >> 1 >> (63 - count);
        count = total % 64;
    }
    *next = waiting;
    for (const uint64_t *share = shares; share <= next; share++, message += 8)
        ${words.store_bytes}(message, ${words.mirror}(*share), 8);
}

