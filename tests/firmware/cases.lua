-- Which decoders run on which board. Unrolled scalar code compiles slowly, so the codes are short;
-- the budgets run the long ones.

local draws = require("decoders.draws")
local seeded = require("polargen.base.random")

local decoders = {
    plain = "-N 256 -K 128",
    threshold = "-N 128 -K 64 --epsilon 0.9 --early-exit",
    multi_stage = "-N 128 -K 75 --crc crc11 --epsilon 0.9 --threshold-ebn0 4",
    odd = "-N 64 --info 7,11,15,22,23,29,30,31,39,43,45,47,51,53,54,55,57,58,59,60,61,62 "
        .. "--rate-c --systematic",
    magnitude = "-N 128 -K 32 --metric magnitude --bit-reversed",
    dci = "--nr dci -A 40 -E 108",
    uci = "--nr uci -A 12 -E 300",
    list = "--nr uci -A 20 -E 60 --list 4",
    list_8 = "--nr uci -A 12 -E 40 --list 8",
    reject = "--nr dci -A 12 -E 216 --list 8 --early-reject",
    list_32 = "-N 16 -K 12 --crc 0x25 --list 32",
    all_forms = "-N 32 -K 18 --crc crc6 --list 4 --list-staged --batch",
    short_dci = "--nr dci -A 7 -E 44 --epsilon 0.9 --list 2",
    uci_short = "--nr uci -A 12 -E 70 --list 8 --list-staged",
    wide_crc = "-N 64 -K 45 --crc 0x104C11DB7 --systematic --early-exit --batch",
    any_dci = "--nr dci --any-size --max-a 20 --max-e 140 --list 2 -A 7 -E 137",
    any_uci = "--nr uci --any-size --max-a 20 --max-e 64 --list 2 --list-staged -A 13 -E 50",
    batch = "-N 32 -K 20 --crc crc6 --batch",
}

-- Each form in each type.
local EVERY_FORM = {
    "dci all_forms all_forms:int16 all_forms:float",
    "multi_stage magnitude:int16 threshold:float",
    in_vectors = true,
}
local A_FEW = { "dci", "odd:float", in_vectors = true }

-- For speed, then for size. A decoder is int8 unless it names a type.
local by_board = {
    ["cortex-m4"] = {
        "threshold multi_stage dci list odd magnitude:int16 odd:float any_uci",
        "threshold multi_stage dci list odd magnitude:int16 odd:float list_8 list_8:float reject any_dci",
        in_sweep = { "plain uci batch threshold:int16", "plain uci threshold:int16 list_8:int16" },
    },
    ["cortex-m7"] = { "threshold dci magnitude:int16", "threshold magnitude:int16" },
    ["cortex-m55"] = EVERY_FORM,
    ["cortex-m55-clang"] = A_FEW,
    ["cortex-a9"] = EVERY_FORM,
    ["cortex-a9-clang"] = A_FEW,
    rv64v = EVERY_FORM,
    aarch64 = {
        "threshold dci list odd uci batch magnitude:int16 threshold:float batch:float",
        "multi_stage dci list odd threshold:int16 threshold:float list_8:float list_32",
        in_sweep = {
            "plain multi_stage threshold:int16 batch:int16 uci:float any_uci",
            "plain threshold list_8:int16 list_32:float",
        },
    },
    ["cortex-m0"] = {
        "odd dci list",
        "multi_stage list uci:int16 odd:float",
        in_sweep = { "threshold multi_stage", "plain threshold dci" },
    },
    avr = { "short_dci uci_short:float wide_crc:int16", "short_dci:int16 uci_short wide_crc:float any_uci" },
    rv32 = {
        "threshold multi_stage",
        "threshold dci list",
        in_sweep = { "odd dci list", "plain multi_stage uci:int16 odd:float" },
    },
    ["big-endian"] = {
        "odd:float multi_stage dci:int16 list",
        "threshold dci list odd:float",
        in_sweep = { "threshold", "plain multi_stage uci:int16" },
    },
}

local function add(list, name, options, llr, optimize)
    list[#list + 1] = {
        name = table.concat({ name, llr, optimize }, "-"),
        options = ("%s --llr %s"):format(options, llr),
        optimize = optimize,
    }
end

local function named(names)
    local list = {}
    for index, optimize in ipairs({ "speed", "size" }) do
        for name, llr in (names[index] or ""):gmatch("([%w_]+):?(%w*)") do
            add(list, name, decoders[name], llr == "" and "int8" or llr, optimize)
            list[#list].in_vectors = names.in_vectors
        end
    end
    return list
end

local cases = {}

function cases.quick(board)
    return named(by_board[board])
end

---The board's longer list, then odd frozen sets and 5G configurations with any options,
---each for speed and for size.
function cases.drawn(board, seed)
    local list, random = named(by_board[board].in_sweep or {}), seeded(seed)
    local lengths = { 2, 4, 8, 16, 32, 32, 64, 64, 128, 256 }
    for _, rows in ipairs({ draws.plain(random, 45, lengths), draws.nr(random, 10, 600) }) do
        for _, row in ipairs(rows) do
            local options = row[2]:gsub(" %-%-optimize size", "")
            local llr = random:pick({ "int8", "int8", "int16", "float" })
            add(list, row[1], options, llr, "speed")
            add(list, row[1], options, llr, "size")
        end
    end
    return list
end

return cases
