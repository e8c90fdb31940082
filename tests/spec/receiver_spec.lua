-- `decode` and `encode` from a demodulator's output to the message: scrambling, BCH's fields and scales.

local arithmetic = require("polargen.schedule.arithmetic")
local cli = require("support.cli")
local request = require("polargen.request")

local BCH, DCI = "--nr bch --optimize size ", "--nr dci -A 40 -E 108 --optimize size "

-- TS 38.211, 5.2.1, as a string of 0 and 1.
local function gold(c_init, offset, count)
    local x1, x2, c = {}, {}, {}
    for n = 0, 30 do
        x1[n], x2[n] = n == 0 and 1 or 0, math.floor(c_init / 2 ^ n) % 2
    end
    for n = 0, 1600 + offset + count do
        x1[n + 31] = (x1[n + 3] + x1[n]) % 2
        x2[n + 31] = (x2[n + 3] + x2[n + 2] + x2[n + 1] + x2[n]) % 2
    end
    for n = 1, count do
        c[n] = ("%d"):format((x1[1599 + offset + n] + x2[1599 + offset + n]) % 2)
    end
    return table.concat(c)
end

local function xor(first, second)
    return (first:gsub("()([01])", function(at, bit) return bit == second:sub(at, at) and "0" or "1" end))
end

describe("the receiver's side of decode and encode", function()
    local folder = cli.folder()
    teardown(function()
        folder:remove()
    end)

    local function encode(options, text)
        folder:write("payloads", text .. "\n")
        return folder:succeeds("encode payloads " .. options)
    end

    local function decode(options, text)
        folder:write("capture", text)
        return folder:polargen("decode capture --hex " .. options)
    end

    -- Frames of one codeword through seeded noise, as true LLRs times `gain`.
    local function noisy(codeword, frames, deviation, gain, format)
        local state = 1
        local function uniform()
            state = state * 48271 % 2147483647
            return state / 2147483647
        end
        return (codeword:rep(frames):gsub("[01]", function(bit)
            local noise = deviation * math.sqrt(-2 * math.log(uniform())) * math.cos(2 * math.pi * uniform())
            return (format or "%.4g "):format((1 - 2 * tonumber(bit) + noise) * 2 / deviation ^ 2 * gain)
        end))
    end

    local function passed(result)
        return select(2, result.out:gsub(" ok ", ""))
    end

    it("scrambles and descrambles by the Gold sequence", function()
        local plain = encode(DCI .. "--hex", "0123456789")
        local scrambled = encode(DCI .. "--hex --scrambling 0x460101F4", "0123456789")
        assert.equal(xor(plain, gold(0x460101F4, 0, 108)), scrambled)
        assert.equal("0 ok 0123456789 rnti=0x0000\n", decode(DCI .. "--scrambling 1174471156", scrambled).out)
        assert.matches("check C_INIT", decode(DCI .. "--scrambling 500", scrambled).err)
    end)

    it("takes BCH from its fields and back, for each L_max", function()
        for _, case in ipairs({
            { "--ssb-max 4 --ssb-index 3", 3, "55a5c39c", "mib=55a5c3 sfn=681 half_frame=1 k_ssb_high=1" },
            { "--ssb-index 6", 6, "7e0001f2", "mib=7e0001 sfn=1023 half_frame=0 k_ssb_high=0 reserved=2" },
            { "--ssb-max 64 --ssb-index 43", 3, "81ffff0d", "mib=81ffff sfn=0 half_frame=1 ssb_index=43" },
        }) do
            local options = BCH .. "--cell-id 1007 " .. case[1]
            local sent, line = encode(options, case[4]), ("0 ok %s %s\n"):format(case[3], case[4])
            assert.equal(line, decode(options, sent).out)
            assert.equal(sent, encode(options .. " --hex", case[3]))
            assert.equal(sent, encode(options, line))
            local descrambled = xor(sent, gold(1007, 864 * case[2], 864))
            assert.equal(line, decode(options .. " --scrambling none", descrambled).out)
        end
    end)

    it("finds the SSB index of a capture that fails, and shows no fields for it", function()
        local sent = encode(BCH .. "--cell-id 7 --ssb-index 5", "mib=000000 sfn=3")
        local result = decode(BCH .. "--cell-id 7", sent)
        assert.matches("^0 crc%-failed %x+\n$", result.out)
        assert.matches("causes:\n[^\n]*passes with %-%-ssb%-index 5", result.err)
    end)

    it("decodes at any gain with auto, and without it warns of a gain that costs frames", function()
        local codeword = encode(BCH .. "--hex", "12345678")
        local true_llrs = decode(BCH, noisy(codeword, 100, 2.1, 1))
        assert.equal("", true_llrs.err)
        assert.is_true(passed(true_llrs) > 85 and passed(true_llrs) < 100)
        for _, case in ipairs({ { 8, "large" }, { 0.04, "small" } }) do
            local result = decode(BCH, noisy(codeword, 100, 2.1, case[1]))
            assert.is_true(passed(result) < passed(true_llrs) - 3, result.err)
            assert.matches("times too " .. case[2] .. " for int8: with %-%-input%-scale auto", result.err)
        end
        for _, case in ipairs({ { 1e-9, "%.4g " }, { 20, "%.0f " }, { -3000, "%.0f ", " --flip-sign" } }) do
            local capture = noisy(codeword, 100, 2.1, case[1], case[2])
            local result = decode(BCH .. "--input-scale auto" .. (case[3] or ""), capture)
            assert.equal("", result.err)
            assert.near(passed(true_llrs), passed(result), 2)
        end
    end)

    it("warns without a CRC too, but not of a large gain that costs nothing", function()
        local code = "-N 256 -K 8 --optimize size "
        local codeword = encode(code .. "--hex", "a5")
        assert.matches("frames would change", decode(code, noisy(codeword, 50, 3, 30)).err)
        assert.equal("", decode(code, noisy(codeword, 50, 1, 3)).err)
    end)

    it("names what is wrong with an option or a field", function()
        folder:write("empty", "")
        for options, cause in pairs({
            [DCI .. "--cell-id 1"] = "only for --nr bch",
            [DCI .. "--scrambling 2147483648"] = "from 0 to 2147483647",
            [DCI .. "--epsilon 0.9 --ebn0 5 --input-scale auto"] = "need true LLRs",
            [DCI .. "--epsilon 0.9 --threshold-ebn0 5 --input-scale auto"] = "need true LLRs",
            [BCH .. "--cell-id 1008"] = "from 0 to 1007",
            [BCH .. "--cell-id 1 --scrambling 1"] = "conflict",
            [BCH .. "--ssb-index 1"] = "needs --cell-id",
            [BCH .. "--cell-id 1 --ssb-max 16"] = "4, 8 or 64",
            [BCH .. "--cell-id 1 --ssb-max 4 --ssb-index 4"] = "from 0 to 3",
        }) do
            folder:refuses("decode empty " .. options, cause)
        end
        for line, cause in pairs({
            ["mib=000000"] = "line 1: it needs mib= and sfn=",
            ["mib=00000 sfn=0"] = "six hexadecimal digits",
            ["mib=7af000 sfn=2"] = "976 to 991, not of 2",
            ["mib=000000 sfn=0 k_ssb_high=1"] = "has no field",
            ["mib=000000 sfn=0 half_frame=2"] = "from 0 to 1",
            ["mib=000000 sfn=0 ssb_index=10"] = "not scrambled as --ssb-index 9",
            ["00000000"] = "last three bits are 0",
        }) do
            folder:write("fields", line .. "\n")
            folder:refuses("encode fields --hex --cell-id 1 --ssb-max 64 --ssb-index 9 " .. BCH, cause)
        end
    end)

    it("gives a decoder the level that the runtime gives an any-size one", function()
        local checks = {}
        for _, size in ipairs({ { 12, 21 }, { 12, 8192 }, { 20, 300 }, { 100, 111 }, { 200, 280 },
            { 359, 3000 }, { 1012, 1024 }, { 1706, 16385 }, { 32, 2048 }, { 500, 1087 } }) do
            local schedule = request.schedule({ nr = "uci", a = size[1], e = size[2] }, error)
            checks[#checks + 1] = ("(any_prepare(&p, %d, %d), any_llr_level(&p) != %d)")
                :format(size[1], size[2], arithmetic.level(schedule.code, schedule.arithmetic.shift))
        end
        folder:write("main.c", '#include "any.h"\n#include "bch.h"\nint main(void) { any_plan p; return '
            .. "BCH_LLR_LEVEL != polargen_llr_level(56, 864, 0) || "
            .. table.concat(checks, " || ") .. "; }\n")
        folder:succeeds("generate --nr uci --any-size --optimize size --name any")
        folder:succeeds("generate " .. BCH)
        folder:succeeds("runtime")
        folder:must("cc main.c any.c polargen_*.c -o main && ./main")
    end)
end)
