-- The generated decoders that the Criterion suite compiles and checks against the model.
--
-- A row is a name, the options of `polargen generate`, and where to try them:
--   "everywhere"   each target with each LLR type: 12 decoders
--   "each target"  4 decoders, with the LLR types spread over them
--   "each type"    3 decoders, with the targets spread over them
--   "once"         a target and an LLR type chosen by the row's name
-- An option --target or --llr in the row overrides the choice. Compiling is the cost: keep N small.
-- `frames` lowers the number of test frames.

-- SR nodes that no 5G code has, as --info masks.
local PATHS_16 = "0000000000000001" .. "00000001" .. "0001" .. "0111"
local PATHS_64 = ("0"):rep(31) .. "1" .. ("0"):rep(15) .. "1" .. "00000001" .. "0001" .. "01" .. "10"
local WIDE_SOURCE = ("0"):rep(127) .. "1" .. "0001" .. ("1"):rep(124)
local RATE_C = ("0"):rep(31) .. "1" .. ("0"):rep(15) .. "1" .. "0110100110010111"

return {
    { "smallest", "-N 2 -K 1", "each target" },
    { "uncoded", "-N 2 -K 2", "each type" },
    { "backwards", "-N 4 --info 1010", "each type" },
    { "eight", "-N 8 -K 4", "everywhere" },
    { "repetition", "-N 256 -K 1", "each target" },
    { "parity_check", "-N 128 -K 127", "each target" },
    { "rate_1", "-N 128 -K 128", "each target" },
    { "rate_quarter", "-N 128 -K 32", "everywhere" },
    { "rate_half", "-N 128 -K 64", "everywhere" },
    { "rate_three_quarters", "-N 256 -K 192", "each target" },
    { "flagship", "-N 1024 -K 512 --llr int8", "each target" },
    { "flagship_float", "-N 1024 -K 512 --llr float --target avx2", "once" },
    { "long", "-N 2048 -K 1024 --construction ga --target avx2 --llr int8", "once" },
    { "long_sparse", "-N 2048 -K 100 --construction ga --early-exit", "each type", frames = 18 },
    { "longest", "-N 32768 -K 32700 --construction ga --target avx2 --llr int8", "once", frames = 7 },

    { "paths_16", "-N 32 --info " .. PATHS_16, "everywhere" },
    { "paths_64", "-N 64 --max-paths 64 --info " .. PATHS_64, "each target" },
    { "wide_source", "-N 256 --info " .. WIDE_SOURCE, "each target" },
    { "magnitude", "-N 128 -K 40 --metric magnitude", "each target" },
    { "one_path", "-N 128 -K 48 --max-paths 1", "each type" },
    { "two_paths", "-N 128 -K 32 --max-paths 2", "each type" },
    { "rate_c", "-N 64 --rate-c --info " .. RATE_C, "each target" },
    { "rate_c_magnitude", "-N 128 -K 50 --rate-c --metric magnitude", "each type" },
    { "no_skipping", "-N 128 -K 80 --no-skipping", "each type" },
    { "no_merge", "-N 128 -K 64 --no-merge", "each type" },

    { "thresholds", "-N 128 -K 64 --epsilon 0.9", "everywhere" },
    { "fixed_thresholds", "-N 256 -K 128 --epsilon 0.99 --threshold-ebn0 5", "each type" },
    { "multi_stage", "-N 128 -K 75 --crc crc11 --epsilon 0.9", "each target" },
    { "odd_scale", "-N 64 -K 40 --epsilon 0.9 --llr-scale 2.5", "each type" },
    { "exits", "-N 256 -K 128 --early-exit", "everywhere" },
    { "exits_and_thresholds", "-N 256 -K 144 --crc crc16 --epsilon 0.99 --early-exit", "each target" },

    { "systematic", "-N 128 -K 70 --crc crc6 --systematic", "each target" },
    { "systematic_odd", "-N 16 --info 1001011001101011 --systematic", "once" },
    { "bit_reversed", "-N 128 -K 64 --bit-reversed", "each target" },
    { "reversed_payload", "-N 64 -K 40 --crc crc6 --systematic --bit-reversed-payload", "each type" },
    { "crc24c", "-N 64 -K 37 --crc crc24c", "each target" },
    { "crc3", "-N 32 -K 12 --crc 0xB", "each type" },
    { "crc32", "-N 256 -K 201 --crc 0x104C11DB7", "each target" },

    { "bch", "--nr bch -A 32 -E 864", "each type" },
    { "dci_shortened", "--nr dci -A 40 -E 108", "everywhere" },
    { "dci_punctured", "--nr dci -A 40 -E 216 --epsilon 0.9 --early-exit", "each target" },
    { "dci_padded", "--nr dci -A 5 -E 108", "each type" },
    { "uci_parity_checks", "--nr uci -A 16 -E 230 --early-exit", "each target" },
    { "uci_repeated", "--nr uci -A 20 -E 4100", "each type", frames = 18 },
    { "uci_two_blocks", "--nr uci -A 361 -E 1089 --target avx2 --llr int8", "once" },

    { "size", "-N 128 -K 32 --optimize size", "everywhere" },
    { "size_long", "-N 4096 -K 2048 --construction ga --optimize size", "once", frames = 18 },
    { "size_stages", "-N 256 -K 144 --crc crc16 --epsilon 0.9 --early-exit --optimize size", "each target" },
    { "size_rate_c", "-N 64 --rate-c --metric magnitude --optimize size --info " .. RATE_C, "each type" },
    { "size_uci", "--nr uci -A 12 -E 100 --optimize size", "each type" },

    { "batch", "-N 64 -K 24 --batch", "everywhere" },
    { "batch_tiny", "-N 4 -K 3 --batch", "each target" },
    { "batch_long", "-N 256 -K 128 --batch --target avx2 --llr int8", "once" },
    { "batch_stages", "-N 64 -K 38 --crc crc6 --epsilon 0.9 --early-exit --batch", "each target" },
    { "batch_systematic", "-N 32 -K 20 --systematic --bit-reversed --batch", "each type" },
    { "batch_dci", "--nr dci -A 12 -E 60 --batch", "each target" },
    { "batch_uci", "--nr uci -A 12 -E 70 --batch", "each type" },
    { "batch_size", "-N 64 -K 32 --optimize size --batch", "once" },

    { "list", "-N 64 -K 32 --crc crc11 --list 4", "each target" },
    { "list_only", "-N 32 -K 16 --list 8 --list-only", "each type" },
    -- With a CRC this short, the answer comes from any rank of the list.
    { "list_8", "-N 32 -K 18 --crc 0xB --list 8 --optimize size", "everywhere" },
    { "list_2", "-N 16 -K 9 --crc 0x7 --list 2 --optimize size", "each target" },
    { "list_16", "-N 16 -K 11 --crc 0x13 --list 16 --optimize size", "each target" },
    { "list_32", "-N 16 -K 12 --crc 0x25 --list 32 --optimize size", "each type" },
    { "list_tiny", "-N 2 -K 2 --list 4", "each type" },
    { "list_one_node", "-N 64 -K 63 --crc 0xB --list 4 --systematic --optimize size", "each type" },
    { "list_sequences", "-N 32 --crc 0x7 --list 2 --optimize size --info " .. PATHS_16, "once" },
    { "list_parity_checks", "--nr uci -A 16 -E 60 --list 8 --optimize size", "each target" },
    { "list_two_blocks", "--nr uci -A 361 -E 1089 --list 2 --optimize size --target avx2", "once" },
    { "reject", "--nr dci -A 12 -E 216 --list 8 --early-reject --optimize size", "each type", frames = 40 },
    { "reject_shortened", "--nr uci -A 40 -E 100 --list 2 --list-only --early-reject", "each type" },
    { "list_pair", "--nr dci -A 12 -E 60 --list 8 --early-reject --batch --llr int8 --target avx2", "once" },
    { "list_pair_checks", "--nr uci -A 12 -E 40 --list 4 --batch --llr int8 --target sse4", "once" },
    { "list_pair_no_crc", "-N 16 -K 7 --list 2 --systematic --batch --llr int8 --target avx2", "once" },
    { "list_parts", "-N 256 -K 40 --crc 0xB --list 4 --optimize size", "each type" },
    { "list_runs", "-N 128 -K 100 --crc 0xB --list 8 --optimize size --llr int8 --target avx2", "once" },
    { "list_stages", "--nr dci -A 12 -E 108 --epsilon 0.9 --list 2 --batch", "once" },
}
