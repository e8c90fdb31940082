-- Input that carries no codeword must pass a CRC no more often than noise does, though ties favour a few
-- words. These run the C; the suite of generated decoders holds every other form to the same model.

local ffi = require("ffi")
local interface = require("polargen.model.interface")
local library = require("polargen.run.library")
local schedules = require("support.schedules")
local seeded = require("polargen.base.random")

local random = seeded(1)

local function open(options)
    local schedule = schedules.build(options)
    local count = schedule.code.llr_count
    local output = { name = "subject", target = "portable", optimize = "size" }
    local self = { decoder = library.open(schedule, output):decoder(), code = schedule.code }
    local llrs, payload = ffi.new("int8_t[?]", count), ffi.new("uint8_t[32]")
    function self.decode(llr_at)
        for index = 0, count - 1 do
            llrs[index] = llr_at(index, count)
        end
        return self.decoder:decode(llrs, payload), ffi.string(payload, 32)
    end
    return self
end

local function sign()
    return random:uniform() < 0.5 and 1 or -1
end

local function sparse(share)
    return function()
        return random:uniform() < share and sign() or 0
    end
end

local EMPTY = {
    ["3% heard"] = sparse(0.03),
    ["15% heard"] = sparse(0.15),
    ["half heard"] = sparse(0.5),
    ["signs alone"] = sign,
    ["the first five"] = function(index) return index < 5 and 9 * sign() or 0 end,
    ["the last quarter"] = function(index, count) return index >= 0.75 * count and sign() or 0 end,
    ["every eighth"] = function(index) return index % 8 == 0 and 20 * sign() or 0 end,
}

describe("input without a codeword", function()
    for name, case in pairs({
        ["BCH, with a list"] = { frames = 150, { nr = "bch", list = 8 } },
        ["shortened UCI, with thresholds"] =
            { frames = 3000, { nr = "uci", a = 20, e = 48, epsilon = 0.9, threshold_ebn0 = 5 } },
        ["repeated UCI, with CRC6"] = { frames = 1000, { nr = "uci", a = 12, e = 160 } },
        ["a code that is mostly CRC"] = { frames = 10000, { n = 32, k = 16, crc = "crc11" } },
    }) do
        it("passes " .. name .. " at most twice as often as documented", function()
            local subject = open(case[1])
            local expected = case.frames * (case[1].list or 1) * 2 ^ -subject.code.crc.width
            for kind, llr_at in pairs(EMPTY) do
                local passes = 0
                random = seeded(1)
                for _ = 1, case.frames do
                    passes = passes + (subject.decode(llr_at) == interface.OK and 1 or 0)
                end
                assert(passes <= 2 * expected + 2 * math.sqrt(expected), kind .. ": " .. passes)
            end
        end)
    end

    it("names no RNTI, though some words of few ones hold under one", function()
        local subject, refused = open({ nr = "dci", a = 40, e = 108, list = 2 }), 0
        random = seeded(1)
        for _ = 1, 5000 do
            refused = refused + (subject.decode(sparse(0.2)) == interface.NO_SIGNAL and 1 or 0)
            assert.equal(-1, subject.decoder:rnti())
        end
        assert.is_true(refused > 0)
    end)
end)

describe("a real payload of zeros", function()
    it("is lost no more often than another, in the same noise", function()
        local subject = open({ nr = "uci", a = 12, e = 160 })
        local other, codeword = "\197\160" .. ("\0"):rep(30), ffi.new("uint8_t[20]")
        for _, channel in ipairs({ { 0.45, 8, 0 }, { 0.6, 0.5, 0 }, { 1.2, 8, 0.8 } }) do
            local amplitude, gain, erased = channel[1], channel[2], channel[3]
            local lost = {}
            for which, sent in ipairs({ ("\0"):rep(32), other }) do
                subject.decoder:encode(sent, codeword)
                random, lost[which] = seeded(2), 0
                for _ = 1, 1000 do
                    local status, payload = subject.decode(function(index)
                        local bit = math.floor(codeword[math.floor(index / 8)] / 2 ^ (7 - index % 8)) % 2
                        local magnitude = math.floor(gain * (amplitude + random:gaussian()) + 0.5)
                        return random:uniform() < erased and 0 or (1 - 2 * bit) * magnitude
                    end)
                    lost[which] = lost[which] + ((status ~= interface.OK or payload ~= sent) and 1 or 0)
                end
            end
            assert(lost[1] <= lost[2] and lost[2] > 0 and lost[2] < 900, lost[1] .. " and " .. lost[2])
        end
    end)
end)
