-- Which decoders run on which board. Unrolled scalar code compiles slowly, so the codes are short;
-- the budgets run the long ones.

local decoders = {
    plain = "-N 256 -K 128",
    threshold = "-N 128 -K 64 --epsilon 0.9 --early-exit",
    multi_stage = "-N 128 -K 75 --crc crc11 --epsilon 0.9 --threshold-ebn0 4",
    odd = "-N 64 --info 7,11,15,22,23,29,30,31,39,43,45,47,51,53,54,55,57,58,59,60,61,62 --rate-c --systematic",
    magnitude = "-N 128 -K 32 --metric magnitude --bit-reversed",
    dci = "--nr dci -A 40 -E 108",
    uci = "--nr uci -A 12 -E 300",
    list = "--nr uci -A 20 -E 60 --list 4",
    batch = "-N 32 -K 20 --crc crc6 --batch",
}

---Each word of `names` is a decoder, perhaps with an LLR type: "plain:int16".
local function add(cases, target, optimize, names)
    for word in names:gmatch("%S+") do
        local decoder, llr = word:match("^([^:]+):?(.*)$")
        llr = llr == "" and "int8" or llr
        cases[#cases + 1] = {
            name = table.concat({ decoder, llr, optimize }, "-"),
            options = ("%s --llr %s"):format(decoders[decoder], llr),
            target = target,
            optimize = optimize,
        }
    end
    return cases
end

local function plan(target, speed, size)
    return add(add({}, target, "speed", speed), target, "size", size)
end

local EVERY_KIND = "plain threshold multi_stage dci list "

return {
    ["cortex-m4"] = plan("cortex-m4",
        EVERY_KIND .. "odd uci batch magnitude:int16 threshold:int16 odd:float",
        EVERY_KIND .. "odd uci magnitude:int16 threshold:int16 odd:float"),
    aarch64 = plan("neon",
        EVERY_KIND .. "odd uci batch magnitude:int16 threshold:int16 batch:int16 threshold:float uci:float "
            .. "batch:float",
        EVERY_KIND .. "odd threshold:int16 threshold:float"),
    ["cortex-m0"] = plan("portable", "odd threshold multi_stage dci", EVERY_KIND .. "uci:int16 odd:float"),
    rv32 = plan("portable", "odd threshold multi_stage dci", EVERY_KIND .. "uci:int16 odd:float"),
    ["big-endian"] = plan("portable", "odd:float multi_stage dci:int16 list", EVERY_KIND .. "uci:int16 odd:float"),
}
