//$if has_crc
$crc_definition

/* A message is $data_bits data bits and then their CRC. */
static int accept(${name}_decoder *d, const uint8_t *message)
{
    const uint32_t received = $received_crc;
    const uint32_t syndrome = received ^ $crc_function($crc_pointer, $crc_start, message, $data_bits);
//$if has_rnti
    d->syndrome = syndrome;
//$if has_padding
    if ($padding)
        d->syndrome = UINT32_MAX; /* the padding must be zeros */
//$end
    if (d->rnti_table)
        return d->syndrome <= UINT16_MAX && polargen_rnti_table_has(d->rnti_table, (uint16_t)d->syndrome);
    for (size_t i = 0; i < d->rnti_count; i++)
        if (d->syndrome == d->rntis[i])
            return 1;
    return 0;
//$else
    (void)d;
    return syndrome == 0;
//$end
}

//$else
//$if has_list
static int accept(${name}_decoder *d, const uint8_t *message)
{
    (void)d;
    (void)message;
    return 1;
}

//$end
//$end
//$if has_two_blocks
/* Puts a block's data into its half of the payload. Fails if the filler bit is not zero. */
static int deliver(${decoder_parameter}uint8_t *payload, const uint8_t *message, size_t block)
{
    const size_t skip = block == 0 ? $filler_bits : 0;
    const size_t start = block == 0 ? 0 : (size_t)($data_bits - $filler_bits);
    const size_t count = $block_payload_bits - skip;
    uint8_t *out = payload + start / 8;
//$if any_size
    if (start == 0 && skip == 0) {
        for (size_t i = 0; i < count / 8; i++)
            out[i] = message[i];
        if (count % 8 > 0)
            out[count / 8] = (uint8_t)(message[count / 8] & 0xff00u >> count % 8);
        return 1;
    }
//$end
    uint32_t pending = start % 8 ? (uint32_t)*out << 8 : 0;
    size_t i = 0;
    for (; i + 32 <= count; i += 32, out += 4) {
        const uint8_t *const in = message + i / 8;
        const uint32_t whole = (uint32_t)in[0] << 24 | (uint32_t)in[1] << 16 | (uint32_t)in[2] << 8 | in[3];
        const uint32_t word = whole << skip | (uint32_t)in[4] >> (8 - skip);
        const uint32_t placed = pending << 16 | word >> start % 8;
        out[0] = (uint8_t)(placed >> 24);
        out[1] = (uint8_t)(placed >> 16);
        out[2] = (uint8_t)(placed >> 8);
        out[3] = (uint8_t)placed;
        pending = word << (16 - start % 8) & 0xff00u;
    }
    for (; i < count; i += 8) {
        uint32_t byte = ((uint32_t)message[i / 8] << 8 | message[i / 8 + 1]) >> (8 - skip) & 0xffu;
        if (count - i < 8)
            byte &= 0xff00u >> (count - i);
        pending |= byte << (8 - start % 8);
        *out++ = (uint8_t)(pending >> 8);
        pending <<= 8;
    }
    if (out < payload + (start + count + 7) / 8)
        *out = (uint8_t)(pending >> 8);
    return !(skip && message[0] >> 7);
}

//$else
//$if delivers
static void deliver(uint8_t *payload, const uint8_t *message)
{
//$if is_plain_c
    for (size_t i = 0; i < ${NAME}_PAYLOAD_BYTES; i++)
        payload[i] = message[i];
//$else
//$if copy_bytes
    /* In pieces, or the compiler would use wider registers than the walk, which slow the clock. */
    const size_t whole = ${NAME}_PAYLOAD_BYTES / $copy_bytes * $copy_bytes;
    for (size_t i = 0; i != whole; i += $copy_bytes)
        __builtin_memcpy(payload + i, message + i, $copy_bytes);
    __builtin_memcpy(payload + whole, message + whole, ${NAME}_PAYLOAD_BYTES - whole);
//$else
    __builtin_memcpy(payload, message, ${NAME}_PAYLOAD_BYTES);
//$end
//$end
//$if has_spare_bits
    payload[${NAME}_PAYLOAD_BYTES - 1] = message[${NAME}_PAYLOAD_BYTES - 1] & $last_byte_mask;
//$end
}

//$end
//$end
