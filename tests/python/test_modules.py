"""The modules that `polargen python` writes, used as a NumPy user would."""

import csv
import os
import pickle
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import pbch
import pdcch
import plain
import pucch

ROOT = Path(__file__).resolve().parents[2]
POLARGEN = ROOT / "generator/bin/polargen"
PLAIN = "-N 64 -K 40 --crc crc11".split()


def vectors(channel):
    with open(ROOT / "tests/data/nr-vectors.tsv") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    return [row for row in rows if row["channel"] == channel]


def bits_of(text):
    return np.array([int(bit) for bit in text])


def gold(c_init, count):
    x1, x2 = [1] + [0] * 30, [c_init >> i & 1 for i in range(31)]
    for n in range(1600 + count):
        x1.append(x1[n + 3] ^ x1[n])
        x2.append(x2[n + 3] ^ x2[n + 2] ^ x2[n + 1] ^ x2[n])
    return (np.array(x1) ^ np.array(x2))[1600:1600 + count]


def send(decoder, frames, deviation, **scrambling):
    """Random payloads, and their true LLRs after noise."""
    random = np.random.default_rng(1)
    bits = random.integers(0, 2, (frames, decoder.payload_bits))
    symbols = 1.0 - 2 * decoder.encode(bits, **scrambling)
    noise = random.normal(0, deviation, symbols.shape)
    return bits, (symbols + noise) * 2 / deviation**2


def check_vector(decoder, row):
    payload, codeword = bits_of(row["payload"]), bits_of(row["codeword"])
    assert np.array_equal(decoder.encode(payload), codeword)
    result = decoder.decode(4 - 8 * codeword)
    assert result.ok and np.array_equal(result.bits, payload)


def test_other_implementations_codewords():
    for row in vectors("bch"):
        check_vector(pbch.Decoder(), row)
    (row,) = [r for r in vectors("dci") if (r["A"], r["E"]) == ("39", "108")]
    check_vector(pdcch.Decoder(rnti=int(row["rnti"])), row)
    for row in vectors("uci"):
        check_vector(pucch.Decoder(int(row["A"]), int(row["E"])), row)


def test_gives_the_results_of_the_decode_command(tmp_path):
    _, llrs = send(plain.Decoder(), 333, 0.8)
    np.save(tmp_path / "llrs.npy", llrs.astype(np.float32))
    command = [POLARGEN, "decode", *PLAIN, "--optimize", "size", "llrs.npy"]
    lines = subprocess.check_output(command, cwd=tmp_path, text=True)
    fields = [line.split() for line in lines.splitlines()]
    result = plain.Decoder().decode(llrs)
    assert 30 < result.ok.sum() < 300
    assert result.ok.tolist() == [line[1] == "ok" for line in fields]
    assert np.array_equal(result.bits, [bits_of(line[2]) for line in fields])


@pytest.mark.parametrize(
    "dtype", "f2 f4 f8 g i1 i2 i4 i8 >f4 >f8 >i2 >i8".split()
)
def test_takes_any_type_in_any_layout(dtype):
    decoder = plain.Decoder()
    llrs = send(decoder, 70, 0.8)[1].round()
    expected = decoder.decode(llrs)
    array = llrs.astype(dtype)
    unaligned = np.frombuffer(b"." + array.tobytes(), dtype, offset=1)
    for layout in (
        array,
        np.asfortranarray(array),
        np.repeat(array, 2, axis=1)[:, ::2],
        array[::-1, ::-1].copy()[::-1, ::-1],
        unaligned.reshape(array.shape),
        array.tolist(),
    ):
        for got, wanted in zip(decoder.decode(layout), expected):
            assert np.array_equal(got, wanted)


def test_keeps_the_leading_axes():
    decoder = plain.Decoder()
    bits, llrs = send(decoder, 6, 0.3)
    result = decoder.decode(llrs.reshape(2, 3, 64))
    assert np.array_equal(result.bits, bits.reshape(2, 3, 29))
    assert result.ok.shape == (2, 3) and result.ok.all()
    assert decoder.decode(llrs[0]).bits.shape == (29,)
    assert decoder.decode(llrs[:0]).bits.shape == (0, 29)
    assert decoder.encode(bits[:0]).shape == (0, 64)


def test_takes_masked_infinite_and_missing_values():
    decoder = plain.Decoder()
    bits, llrs = send(decoder, 1, 0.3)
    llrs[0, :3] *= [np.inf, np.nan, 1e300]
    assert np.array_equal(decoder.decode(llrs).bits, bits)
    assert decoder.decode(np.ma.array(llrs, mask=True)).status == [
        plain.NO_SIGNAL
    ]
    assert decoder.decode(np.full(64, 200, np.uint8)).ok


@pytest.mark.parametrize(
    "dtype, gain",
    [("f4", 1e-20), ("f8", 1e20), ("i1", 16), ("i2", 999), ("i4", 1e6)],
)
def test_scales_by_the_frame_alone(dtype, gain):
    for decoder, deviation in (
        (pucch.Decoder(32, 600), 2.5),
        (pdcch.Decoder(), 0.8),
        (pbch.Decoder(), 2.4),
    ):
        _, llrs = send(decoder, 1000, deviation)
        lost = (~decoder.decode(llrs).ok).sum()
        values = llrs / abs(llrs).mean() * gain
        values = (values.round() if "i" in dtype else values).astype(dtype)
        scaled = decoder.decode(values, input_scale="auto")
        assert lost > 20 and abs((~scaled.ok).sum() - lost) < lost / 4


def test_takes_a_known_scale():
    decoder = plain.Decoder()
    _, llrs = send(decoder, 100, 0.8)
    result = decoder.decode(llrs / 1024, input_scale=1 / 1024)
    assert np.array_equal(result.bits, decoder.decode(llrs).bits)


def test_scrambles_and_descrambles():
    for decoder in plain.Decoder(), pdcch.Decoder(), pucch.Decoder(20, 333):
        bits, llrs = send(decoder, 3, 0.3, c_init=0x46010123, offset=77)
        sequence = gold(0x46010123, 77 + decoder.llr_count)[77:]
        scrambled = decoder.encode(bits, c_init=0x46010123, offset=77)
        assert np.array_equal(scrambled, decoder.encode(bits) ^ sequence)
        result = decoder.decode(llrs, c_init=0x46010123, offset=77)
        assert result.ok.all() and np.array_equal(result.bits, bits)


def test_takes_bch_to_its_fields():
    decoder = pbch.Decoder()
    fields = pbch.Fields(0x55A5C3, sfn=681, half_frame=1, ssb_index_high=5)
    scrambling = {"c_init": 17, "offset": pbch.pbch_offset(43, 64)}
    assert scrambling["offset"] == 3 * 864
    bits = pbch.pack(fields, 17, ssb_max=64)
    assert bits[[0, 5, 3, 2]].tolist() == [1, 1, 0, 1]  # never scrambled
    llrs = 1.0 - 2 * decoder.encode(bits, **scrambling)
    result = decoder.decode(llrs, **scrambling)
    assert pbch.unpack(result.bits, 17, ssb_max=64) == fields


def test_listens_for_any_number_of_rntis():
    _, llrs = send(pdcch.Decoder(rnti=0x4601), 2, 0.3)
    many = np.arange(0x4500, 0x4700)
    for rnti, ok in (7, False), ([7, 0x4601], True), (many, True):
        result = pdcch.Decoder(rnti=rnti).decode(llrs)
        assert result.ok.tolist() == [ok, ok]
        assert result.rnti.tolist() == [0x4601, 0x4601]
    assert not pdcch.Decoder(rnti=many + 0x200).decode(llrs).ok.any()


def test_turns_thresholds_on_with_ebn0():
    _, llrs = send(pdcch.Decoder(), 50, 0.3)
    assert (pdcch.Decoder().decode(llrs).stage == pdcch.STAGE_SC).all()
    assert pdcch.STAGE_THRESHOLD in pdcch.Decoder(ebn0=10).decode(llrs).stage


def test_may_be_shared_by_threads_and_pickled():
    decoder = pickle.loads(pickle.dumps(pucch.Decoder(40, 200)))
    bits, llrs = send(decoder, 4000, 0.5)
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(decoder.decode, np.split(llrs, 4)))
    assert np.array_equal(np.vstack([one.bits for one in results]), bits)


RX, FRAME, MIB = plain.Decoder(), np.ones(64), pbch.Fields(0, 0)


@pytest.mark.parametrize(
    "cause, action",
    [
        (r"\(64,\), not \(2, 63\)", lambda: RX.decode(np.ones((2, 63)))),
        ("transpose", lambda: RX.decode(np.ones((64, 5)))),
        (r"reshape\(-1, 64\)", lambda: RX.decode(np.ones(128))),
        (r"not \(\)", lambda: RX.decode(1.0)),
        ("not complex128", lambda: RX.decode(FRAME * 1j)),
        ("not bool", lambda: RX.decode(FRAME > 0)),
        ("input_scale must", lambda: RX.decode(FRAME, input_scale=0)),
        ("input_scale must", lambda: RX.decode(FRAME, input_scale="Auto")),
        ("c_init must be from", lambda: RX.decode(FRAME, c_init=2**32)),
        ("needs c_init", lambda: RX.decode(FRAME, offset=864)),
        ("0 or 1", lambda: RX.encode(-np.ones(29))),
        (r"\(29,\), not \(40,\)", lambda: RX.encode(np.ones(40))),
        ("rnti must be from", lambda: pdcch.Decoder(rnti=65536)),
        ("rnti must be an integer", lambda: pdcch.Decoder(rnti="4601")),
        ("rnti is empty", lambda: pdcch.Decoder(rnti=[])),
        ("ebn0 must", lambda: pdcch.Decoder(ebn0=np.nan)),
        (
            "need true LLRs",
            lambda: pdcch.Decoder(ebn0=3).decode(
                np.ones(108), input_scale="auto"
            ),
        ),
        ("no frame with A = 11", lambda: pucch.Decoder(11, 100)),
        ("e must be from 0 to 16385", lambda: pucch.Decoder(20, 20000)),
        ("cell_id must", lambda: pbch.unpack(np.zeros(32), 1008)),
        ("ssb_max must", lambda: pbch.pack(MIB, 0, ssb_max=16)),
        ("ssb_index must", lambda: pbch.pbch_offset(4, ssb_max=4)),
        ("not the MIB's", lambda: pbch.pack(MIB._replace(sfn=16), 0)),
        ("lacks", lambda: pbch.pack(MIB._replace(ssb_index_high=1), 0)),
    ],
)
def test_names_what_is_wrong(cause, action):
    with pytest.raises((ValueError, TypeError), match=cause):
        action()


def test_refuses_a_missing_or_foreign_library(tmp_path):
    def complaint():
        return subprocess.run(
            [sys.executable, "-c", "import plain"],
            env={**os.environ, "PYTHONPATH": str(tmp_path)},
            capture_output=True,
            text=True,
        ).stderr

    shutil.copy(plain.__file__, tmp_path)
    assert "run `polargen python` again" in complaint()
    foreign = Path(pbch.__file__).with_name("libpbch.so")
    shutil.copy(foreign, tmp_path / "libplain.so")
    assert "belongs to another decoder" in complaint()


@pytest.mark.parametrize(
    "option, cause",
    [
        ("--name=mine", "so it stays"),
        ("--name=numpy", "hide"),
        ("--name=lambda", "keyword"),
        ("--target=cortex-m4", "cannot run here"),
    ],
)
def test_command_refuses_and_writes_nothing(tmp_path, option, cause):
    (tmp_path / "mine.py").write_text("precious")
    result = subprocess.run(
        [POLARGEN, "python", *PLAIN, "--batch", option],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 2 and cause in result.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"]
