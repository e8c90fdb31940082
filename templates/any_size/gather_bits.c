static void gather(uint8_t *message, const ${name}_plan *plan, const $word *u)
{
    const uint16_t *const end = plan->positions + plan->k;
    for (const uint16_t *position = plan->positions; position < end; position += 8) {
        $word byte = 0;
//$if unrolls
#pragma GCC unroll 8
//$end
        for (size_t i = 0; i < 8; i++)
            byte = 2 * byte + (u[(size_t)position[i] / $word_bits] >> position[i] % $word_bits & 1);
        *message++ = (uint8_t)byte;
    }
}

