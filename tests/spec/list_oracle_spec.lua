-- The list stage against a textbook list decoder, exhaustive search and a published error rate.
-- LLRs are whole numbers of up to 12 bits: float arithmetic on them is exact, and ties are rare.

local cli = require("support.cli")
local crc = require("polargen.model.crc")
local decode = require("polargen.model.decode")
local encode = require("polargen.model.encode")
local list = require("polargen.model.list")
local models = require("support.models")
local new_random = require("polargen.base.random")
local oracle = require("support.oracle")
local schedules = require("support.schedules")
local simulate = require("support.simulate")
local textbook = require("support.textbook_list")

local function noisy(random, bits, deviation)
    local llrs = {}
    for i, bit in ipairs(bits) do
        llrs[i] = math.floor(400 * (1 - 2 * bit + deviation * random:gaussian()))
    end
    return llrs
end

-- The model's distinct messages, from the best on.
local function model_messages(schedule, llrs)
    local messages, seen = {}, {}
    list(schedule, llrs, function(message)
        local text = table.concat(message)
        messages[#messages + 1] = not seen[text] and text or nil
        seen[text] = true
    end)
    return messages
end

local function message_in(code, u)
    local message = {}
    for i, position in ipairs(code.positions) do
        message[i] = u[position + 1]
    end
    return table.concat(message)
end

local function textbook_messages(code, llrs, size)
    local kinds = {}
    for position = 0, code.n - 1 do
        kinds[position + 1] = code.frozen[position] and "frozen" or "data"
    end
    for _, check in ipairs(code.parity_checks) do
        kinds[check.position + 1] = "check"
    end
    local survivors = textbook(kinds, llrs, size)
    for rank, u in ipairs(survivors or {}) do
        survivors[rank] = message_in(code, u)
    end
    return survivors
end

-- The `size` most likely messages in order, or nil if they rest on a tie.
local function likeliest_messages(code, codewords, llrs, size)
    local words, messages = {}, {}
    for index, x in ipairs(codewords) do
        words[index] = { x = x, score = oracle.correlation(llrs, x) }
    end
    table.sort(words, function(a, b)
        return a.score > b.score
    end)
    for rank = 1, math.min(size, #words) do
        if words[rank + 1] and words[rank + 1].score == words[rank].score then
            return nil
        end
        messages[rank] = message_in(code, oracle.transform(words[rank].x))
    end
    return messages
end

-- Counts comparisons, so that a spec cannot pass on ties alone.
local function comparer()
    local tried, compared = 0, 0
    return function(schedule, llrs, expected)
        tried = tried + 1
        if expected then
            compared = compared + 1
            assert.same(expected, model_messages(schedule, llrs), models.pattern_of(schedule.code))
        end
    end, function()
        assert(compared > tried / 3, ("only %d of %d frames had no tie"):format(compared, tried))
    end
end

describe("the list model", function()
    it("keeps the textbook's paths in the textbook's order, with one sequence at a time", function()
        local random, compare, finish = new_random(1), comparer()
        for round = 1, 240 do
            local pattern = models.random_pattern(random, random:pick({ 4, 8, 16, 32, 32, 64 }))
            local size, llr = random:pick({ 2, 4, 8, 16, 32 }), round % 2 == 0 and "float" or "int16"
            local schedule = models.schedule(pattern, { list = size, llr = llr, max_paths = 1 })
            local llrs = noisy(random, encode(schedule.code, random:bits(schedule.code.k)), 1)
            compare(schedule, llrs, textbook_messages(schedule.code, llrs, size))
        end
        finish()
    end)

    it("does so in int8, while nothing saturates", function()
        local random, compare, finish = new_random(2), comparer()
        for _, pattern in ipairs(models.all_patterns(8)) do
            local schedule, llrs = models.schedule(pattern, { list = 2, max_paths = 1 }), {}
            for i = 1, 8 do
                llrs[i] = random:integer(-15, 15)
            end
            compare(schedule, llrs, textbook_messages(schedule.code, llrs, 2))
        end
        finish()
    end)

    it("follows 5G's parity checks on every path", function()
        local random, compare, finish = new_random(3), comparer()
        for _, e in ipairs({ 32, 45, 64, 100, 220 }) do
            local schedule = schedules.build({
                nr = "uci", a = random:integer(12, 19), e = e, list = 8, llr = "float", max_paths = 1,
            })
            for _ = 1, e < 200 and 8 or 2 do
                local llrs = noisy(random, random:bits(schedule.code.n), 1)
                compare(schedule, llrs, textbook_messages(schedule.code, llrs, 8))
            end
        end
        finish()
    end)

    it("ranks every word of a tiny code as exhaustive search does", function()
        local random, compare, finish = new_random(4), comparer()
        for _, pattern in ipairs(models.all_patterns(8)) do
            local codewords = oracle.codewords(models.frozen(pattern))
            if #codewords <= 32 then
                local schedule = models.schedule(pattern, { list = 32, llr = "float" })
                local llrs = noisy(random, random:pick(codewords), 1)
                compare(schedule, llrs, likeliest_messages(schedule.code, codewords, llrs, 32))
            end
        end
        finish()
    end)

    it("finds the likeliest words of a Rate-1 node, an SPC node and an SR node's sequences", function()
        local random, compare, finish = new_random(5), comparer()
        for _, pattern in ipairs({ "11111111", "01111111", "00010001", "00010100", "0000000100000001" }) do
            local codewords = oracle.codewords(models.frozen(pattern))
            for _, size in ipairs({ 2, 2, 2, 2, 2, 2, 4, 8, 16, 32 }) do
                local schedule = models.schedule(pattern, { list = size, llr = "float" })
                local llrs = noisy(random, random:pick(codewords), 2)
                assert.not_equal("general", schedule.list.tree.kind)
                compare(schedule, llrs, likeliest_messages(schedule.code, codewords, llrs, size))
            end
        end
        finish()
    end)

    it("tells paths apart when every LLR is saturated and many are wrong", function()
        for llr, largest in pairs({ int8 = 127, int16 = 32767, float = math.huge }) do
            local schedule = models.schedule(("0"):rep(63) .. "1", { list = 4, llr = llr })
            for bit = 0, 1 do
                local llrs = {}
                for i = 1, 64 do
                    llrs[i] = (1 - 2 * bit) * (i <= 31 and -largest or largest)
                end
                assert.same({ bit }, decode(schedule, llrs).payload)
            end
        end
    end)

    it("corrects errors whose costs add up to far more than a metric holds", function()
        local random = new_random(6)
        local options = { n = 2048, k = 256, construction = "ga", design_ebn0 = 3, list = 4 }
        local schedule = schedules.build(options)
        local payload, llrs = random:bits(256), {}
        for i, bit in ipairs(encode(schedule.code, payload)) do
            llrs[i] = (bit == 1) ~= (i % 11 == 0) and -16 or 16
        end
        assert.same(payload, decode(schedule, llrs).payload)
    end)
end)

describe("a generated list decoder", function()
    local function passes(code, message)
        local bits = {}
        for i = 1, code.k do
            bits[i] = tonumber(message:sub(i, i))
        end
        return crc.compute(code.crc, bits, code.k) == 0
    end

    -- Decodes noisy frames through the C, and compares with the first reference message that passes.
    local function check(flags, options, reference)
        local random, code = new_random(7), schedules.build(options).code
        local lines, expected, rescued = {}, {}, 0
        while #lines < 60 do
            local llrs = noisy(random, encode(code, random:bits(code.payload_bits)), 1.1)
            local messages, rank = reference(code, llrs), 1
            while messages and messages[rank] and not passes(code, messages[rank]) do
                rank = rank + 1
            end
            if messages then
                lines[#lines + 1] = table.concat(llrs, " ")
                expected[#lines] = (messages[rank] or messages[1]):sub(1, code.payload_bits)
                rescued = rescued + (rank > 1 and messages[rank] and 1 or 0)
            end
        end
        local folder, payloads = cli.folder(), {}
        folder:write("llrs.txt", table.concat(lines, "\n") .. "\n")
        local result = folder:polargen("decode llrs.txt --list-only --llr float --optimize size " .. flags)
        folder:remove()
        for payload in result.out:gmatch("%f[%d]" .. ("[01]"):rep(code.payload_bits) .. "%f[%D]") do
            payloads[#payloads + 1] = payload
        end
        assert.same(expected, payloads, result.err)
        assert(rescued >= 3, "too few frames needed the CRC to choose")
    end

    it("answers as the textbook does", function()
        check("-N 64 -K 32 --crc crc6 --list 8 --max-paths 1", { n = 64, k = 32, crc = "crc6" },
            function(code, llrs)
                return textbook_messages(code, llrs, 8)
            end)
    end)

    it("answers as exhaustive search does, on a tiny code", function()
        local pattern = "0000000100010111"
        local codewords = oracle.codewords(models.frozen(pattern))
        check("-N 16 --crc 0x7 --list 32 --info " .. pattern, { n = 16, info = pattern, crc = "0x7" },
            function(code, llrs)
                return likeliest_messages(code, codewords, llrs, 32)
            end)
    end)

    it("is within 0.1 dB of Maunder's BCH result, 1.39e-2 at -8 dB, in int8", function()
        local flags = "--nr bch --list 8 --optimize size --no-batch --esn0 -7.9 --errors 0 --frames 40000"
        assert.is_true(simulate.points(flags)[1].bler_high < 1.39e-2)
    end)
end)
