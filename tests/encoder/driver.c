/* Encodes the payloads on standard input, in buffers of exact size, for encoder_spec.lua.
 * Usage: driver PAYLOAD_BYTES CODEWORD_BYTES RNTI */

#include <stdio.h>
#include <stdlib.h>

#include "probe.h"

int main(int argc, char **argv)
{
    if (argc != 4) {
        return 2;
    }
    const size_t payload_bytes = strtoul(argv[1], NULL, 10);
    const size_t codeword_bytes = strtoul(argv[2], NULL, 10);
    const probe_decoder decoder = {{(uint16_t)strtoul(argv[3], NULL, 10)}};
    uint8_t *payload = malloc(payload_bytes);
    uint8_t *codeword = malloc(codeword_bytes);
    int failed = !payload || !codeword;

    while (!failed && fread(payload, payload_bytes, 1, stdin) == 1) {
        probe_encode(&decoder, payload, codeword);
        failed = fwrite(codeword, codeword_bytes, 1, stdout) != 1;
    }
    free(payload);
    free(codeword);
    return failed;
}
