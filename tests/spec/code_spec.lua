local code = require("polargen.code")
local crc = require("polargen.model.crc")
local encode = require("polargen.model.encode")
local models = require("support.models")
local oracle = require("support.oracle")
local refused = require("support.refusal")
local seeded = require("polargen.base.random")

describe("a plain code", function()
    it("takes its frozen set from the 5G sequence", function()
        assert.equal("00010111", models.pattern_of(code.build({ n = 8, k = 4 })))
        assert.equal("0000000000000001000000110001111100000011011111110111111111111111",
            models.pattern_of(code.build({ n = 64, k = 32, construction = "5g" })))
    end)

    it("counts the CRC in K", function()
        local built = code.build({ n = 1024, k = 528, crc = "crc16" })
        assert.same({ 528, 512, 1024 }, { #built.positions, built.payload_bits, built.llr_count })
    end)

    it("by Gaussian approximation is Arikan's (16,8), and near the 5G (1024,512)", function()
        local small = code.build({ n = 16, k = 8, construction = "ga", design_ebn0 = 2 })
        assert.equal("0000000101111111", models.pattern_of(small))
        local standard, differing = code.build({ n = 1024, k = 512 }), 0
        for _, position in ipairs(code.build({ n = 1024, k = 512, construction = "ga" }).positions) do
            differing = differing + (standard.frozen[position] and 1 or 0)
        end
        assert.is_true(differing <= 8, differing)
    end)

    it("by Gaussian approximation keeps the partial order at the limits of N and Eb/N0", function()
        for _, case in ipairs({ { 32768, 16384, 1.5 }, { 512, 500, -20 }, { 4096, 10, 30 }, { 2, 1, 0 } }) do
            local built = code.build({ n = case[1], k = case[2], construction = "ga", design_ebn0 = case[3] })
            local broken = 0
            for _, position in ipairs(built.positions) do
                local bit = 1
                while bit < built.n do
                    broken = broken + (position % (2 * bit) < bit and built.frozen[position + bit] and 1 or 0)
                    bit = 2 * bit
                end
            end
            assert.same({ case[2], 0 }, { built.k, broken })
        end
    end)

    for cause, options in pairs({
        ["no code is given"] = {},
        ["power of two from 2 to 32768, not 48"] = { n = 48, k = 4 },
        ["not 65536"] = { n = 65536, k = 4, construction = "ga" },
        ["not 1"] = { n = 1, k = 1 },
        ["from 1 to N = 8, not 9"] = { n = 8, k = 9 },
        ["not 0"] = { n = 8, k = 0 },
        ["not 2.5"] = { n = 8, k = 2.5 },
        ["-K is missing"] = { n = 8 },
        ["--construction ga"] = { n = 2048, k = 8 },
        ["leaves no payload in K = 11"] = { n = 32, k = 11, crc = "crc11" },
        ["--frozen and --info each choose"] = { n = 8, frozen = "0", info = "1" },
        ["--reliability and --construction"] = { n = 2, k = 1, reliability = "0,1", construction = "ga" },
        ["5g or ga, not bec"] = { n = 8, k = 4, construction = "bec" },
        ["--design-ebn0 needs"] = { n = 8, k = 4, design_ebn0 = 2 },
        ["from -20 to 30 dB"] = { n = 8, k = 4, construction = "ga", design_ebn0 = 300 },
        ["--one-based needs"] = { n = 8, k = 4, one_based = true },
        ["--bit-reversed-indices needs"] = { n = 8, k = 4, bit_reversed_indices = true },
        ["--order needs"] = { n = 8, k = 4, order = "most-first" },
        ["least-first or most-first"] = { n = 2, k = 1, reliability = "0,1", order = "up" },
        ["need --nr"] = { n = 8, k = 4, a = 3 },
        ["conflicts with -N, --systematic"] = { nr = "bch", n = 512, systematic = true },
    }) do
        it("is refused with: " .. cause, function()
            refused(function() code.build(options) end, cause)
        end)
    end
end)

describe("a CRC", function()
    local function of_digits(definition)
        local bits = {}
        for digit = 0x31, 0x39 do
            for _, bit in ipairs(crc.bits_of(digit, 8)) do
                bits[#bits + 1] = bit
            end
        end
        return crc.compute(definition, bits)
    end

    it("gives the catalogued check values of '123456789'", function()
        assert.equal(0x31C3, of_digits(code.crc("crc16"))) -- CRC-16/XMODEM
        assert.equal(0xF4, of_digits(code.crc("0x107"))) -- CRC-8/SMBUS
        assert.equal(0xCDE703, of_digits(code.crc("0x1864CFB"))) -- CRC-24/LTE-A
        local mpeg = code.crc("0x104C11DB7")
        mpeg.start = 0xFFFFFFFF
        assert.equal(0x0376E6E7, of_digits(mpeg))
    end)

    it("of DCI starts where 24 ones leave it", function()
        local ones = crc.bits_of(0xFFFFFF, 24)
        assert.equal(crc.compute(code.crc("crc24c"), ones), code.nr("dci", 40, 108).crc.start)
    end)

    it("has one name, however it is written", function()
        for _, text in ipairs({ "CRC-16", "0x11021", "0X011021", "x^16 + x^12 + x^5 + 1", "1+D5+D12+D16" }) do
            assert.same({ name = "crc16", width = 16, polynomial = 0x1021, start = 0 }, code.crc(text))
        end
        assert.same({ name = "0x3", width = 1, polynomial = 1, start = 0 }, code.crc("x+1"))
        assert.equal("0x1FFFFFFFF", code.crc("0x1ffffffff").name)
    end)

    it("warns of a usual polynomial without its top term", function()
        local warning
        assert.equal(12, code.crc("0x1021", function(message) warning = message end).width)
        assert.truthy(warning:find("give 0x11021"))
    end)

    it("is refused if it is no polynomial of degree 1 to 32", function()
        for text, cause in pairs({
            crc7 = "is not crc6", ["17"] = "is not crc6", ["x^3+x^3+1"] = "is not crc6", [""] = "is not crc6",
            ["0x1"] = "degree", ["0x200000001"] = "degree", ["x^9999+1"] = "degree",
            ["0x10000000000000003"] = "degree", ["0x8408"] = "lacks the term 1",
        }) do
            refused(function() code.crc(text) end, cause)
        end
    end)
end)

describe("the model's encoder", function()
    local random = seeded(11)

    local function plain(pattern, options)
        options.n, options.k, options.info = #pattern, select(2, pattern:gsub("1", "")), pattern
        return code.build(options)
    end

    local function check_systematic(pattern)
        local built = plain(pattern, { systematic = true })
        local payload = random:bits(built.k)
        local x, shown, on_frozen = encode(built, payload), {}, 0
        for index, bit in ipairs(oracle.transform(x)) do
            shown[#shown + 1] = not built.frozen[index - 1] and x[index] or nil
            on_frozen = on_frozen + (built.frozen[index - 1] and bit or 0)
        end
        assert.same({ payload, 0 }, { shown, on_frozen })
    end

    it("multiplies by G", function()
        for _ = 1, 20 do
            local pattern = models.random_pattern(random, 64)
            local built = plain(pattern, {})
            local payload = random:bits(built.k)
            assert.same(oracle.encode(models.frozen(pattern), payload), encode(built, payload))
        end
    end)

    it("is systematic for every frozen set of N = 8, and for random ones of 256", function()
        for _, pattern in ipairs(models.all_patterns(8)) do
            for _ = 1, 4 do
                check_systematic(pattern)
            end
        end
        for _ = 1, 20 do
            check_systematic(table.concat(random:bits(256)))
        end
    end)

    it("sends a bit-reversed codeword", function()
        local payload = { 1, 0, 0, 1, 1, 0, 1 }
        local x = encode(code.build({ n = 8, k = 7 }), payload)
        assert.same({ x[1], x[5], x[3], x[7], x[2], x[6], x[4], x[8] },
            encode(code.build({ n = 8, k = 7, bit_reversed = true }), payload))
    end)
end)
