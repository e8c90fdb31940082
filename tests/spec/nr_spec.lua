local code = require("polargen.code")
local encode = require("polargen.model.encode")
local refused = require("support.refusal")
local seeded = require("polargen.base.random")

local function bits_of(text)
    local bits = {}
    for digit in text:gmatch("[01]") do
        bits[#bits + 1] = tonumber(digit)
    end
    return bits
end

describe("the 5G chain", function()
    it("encodes all 126 published vectors", function()
        local rows = 0
        for line in io.lines("tests/data/nr-vectors.tsv") do
            local channel, a, e, rnti, n, payload, codeword =
                line:match("^(%a+)\t(%d+)\t(%d+)\t(%S+)\t(%d+)\t(%d+)\t(%d+)")
            if channel then
                local built = code.build({ nr = channel, a = tonumber(a), e = tonumber(e) })
                assert.equal(tonumber(n), built.n)
                assert.equal(codeword, table.concat(encode(built, bits_of(payload), tonumber(rnti))))
                rows = rows + 1
            end
        end
        assert.equal(126, rows)
    end)

    it("knows BCH's sizes", function()
        assert.same(code.build({ nr = "bch", a = 32, e = 864 }), code.build({ nr = "bch" }))
    end)

    it("pads a short DCI with zeros behind it", function()
        local short, full = code.nr("dci", 5, 108), code.nr("dci", 12, 108)
        assert.same({ 5, 7 }, { short.payload_bits, short.padding_bits })
        assert.same(encode(full, bits_of("101110000000"), 77), encode(short, bits_of("10111"), 77))
    end)

    it("gives every A a whole code at both ends of its range of E, and between", function()
        local random = seeded(5)
        local function check(channel, a, e)
            local built, used, known = code.nr(channel, a, e), {}, {}
            for _, position in ipairs(built.positions) do
                assert(built.frozen[position] == false and not used[position])
                used[position] = true
            end
            for _, position in ipairs(built.sent) do
                known[position] = true
            end
            for position = 0, built.n - 1 do -- a bit that is not sent is frozen, in u too
                assert(known[position] or built.frozen[position], ("%s %d %d"):format(channel, a, e))
            end
            assert.same({ built.k, math.floor(e / built.blocks) }, { #built.positions, #built.sent })
        end
        for a = 1, 140 do
            check("dci", a, math.max(a, 12) + 24)
            check("dci", a, random:integer(164, 600))
        end
        for a = 12, 1706 do
            local least = a < 20 and a + 9 or a < 1013 and a + 11 or 2 * (math.ceil(a / 2) + 11)
            if a < 40 or a % 23 == 0 or a == 359 or a == 360 or a == 1012 or a == 1013 or a == 1706 then
                check("uci", a, least)
                check("uci", a, random:integer(least, 3 * least))
                check("uci", a, a < 360 and 8192 or 16385)
            end
        end
    end)

    for _, case in ipairs({
        { "pdcch", 40, 108, "bch, dci or uci" },
        { "dci", 40, nil, "needs -A" },
        { "bch", 24, nil, "A = 32", "7.1.3" },
        { "bch", nil, 432, "E = 864", "7.1.5" },
        { "dci", 0, 108, "from 1 to 140" },
        { "dci", 141, 432, "from 1 to 140", "interleaver" },
        { "dci", 100, 108, "E from 124 to 8192", "must hold its 124", "5.3.1" },
        { "dci", 5, 35, "E from 36 to 8192" },
        { "dci", 40, 8193, "E from 64 to 8192", "5.4.1.3" },
        { "uci", 11, 100, "from 12 to 1706", "no polar code" },
        { "uci", 1707, 4000, "from 12 to 1706" },
        { "uci", 12, 20, "E from 21 to 8192" },
        { "uci", 359, 8193, "E from 370 to 8192" },
        { "uci", 360, 16386, "E from 371 to 16385" },
        { "uci", 1012, 1022, "E from 1023 to 16385" },
        { "uci", 1013, 1035, "E from 1036 to 16385", "each of the two blocks" },
    }) do
        it(("refuses %s (%s, %s)"):format(case[1], tostring(case[2]), tostring(case[3])), function()
            refused(function()
                code.build({ nr = case[1], a = case[2], e = case[3] })
            end, case[4], case[5], case[6])
        end)
    end
end)
