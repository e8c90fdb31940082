"""Prints what the module `rx` takes for a frame, beside the C alone.

Standard input has the JSON of `polargen bench` for the same decoder.
"""

import json
import sys
import timeit

import numpy as np

import rx

FRAMES = 10000
DEVIATION = 10 ** (-3 / 20)  # Eb/N0 is 3 dB at rate 1/2

decoder = rx.Decoder()
random = np.random.default_rng(1)
bits = random.integers(0, 2, (FRAMES, decoder.payload_bits))
symbols = 1.0 - 2 * decoder.encode(bits)
llrs = random.normal(symbols, DEVIATION) * 2 / DEVIATION**2
alone = json.load(sys.stdin)["decoders"][0]["least_ns"]

print(f"{alone:6.0f} ns in C")
for name, array, scale in (
    ("int8", (4 * llrs).round().astype(np.int8), 4),
    ("int16", (99 * llrs).round().astype(np.int16), 99),
    ("float32", llrs.astype(np.float32), 1),
    ("float64", llrs, 1),
    ("float32, auto", llrs.astype(np.float32), "auto"),
    ("float32, Fortran order", llrs.astype(np.float32, order="F"), 1),
):
    times = timeit.repeat(
        lambda: decoder.decode(array, input_scale=scale), number=1, repeat=15
    )
    time = 1e9 * min(times) / FRAMES
    print(f"{time:6.0f} ns {time - alone:+6.0f}  {name}")
