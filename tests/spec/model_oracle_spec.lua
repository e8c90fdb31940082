-- The reference model against decoders that share no code with it.

local channels = require("polargen.verify.channels")
local code = require("polargen.code")
local decode = require("polargen.model.decode")
local models = require("support.models")
local oracle = require("support.oracle")
local seeded = require("polargen.base.random")

-- Multiples of 1/256 below 16, so that float32 adds up to 1,024 of them exactly.
local function exact_floats(random, frozen, deviation)
    local llrs = {}
    for i, bit in ipairs(oracle.encode(frozen, random:bits(#frozen))) do
        llrs[i] = math.floor(512 * (1 - 2 * bit + deviation * random:gaussian())) / 256
    end
    return llrs
end

local function integers(random, count, least, most)
    local llrs = {}
    for i = 1, count do
        llrs[i] = random:integer(least, most)
    end
    return llrs
end

local function short_patterns()
    local patterns = {}
    for _, n in ipairs({ 2, 4, 8 }) do
        for _, pattern in ipairs(models.all_patterns(n)) do
            patterns[#patterns + 1] = pattern
        end
    end
    return patterns
end

local function long_patterns()
    local random, patterns = seeded(1), {}
    for i = 1, 60 do
        patterns[i] = models.random_pattern(random, random:pick({ 16, 32, 64, 128 }))
    end
    for _, size in ipairs({ { 128, 32 }, { 128, 64 }, { 512, 384 }, { 1024, 512 } }) do
        patterns[#patterns + 1] = models.pattern_of(code.build({ n = size[1], k = size[2] }))
    end
    return patterns
end

-- Frames on which the oracle meets a tie are passed over, but most must count.
local function assert_agrees(patterns, options, reference)
    local random, compared, frames = seeded(2), 0, 8
    options.llr = "float"
    for _, pattern in ipairs(patterns) do
        local model, frozen = models.decoder(pattern, options), models.frozen(pattern)
        for _ = 1, frames do
            local llrs = exact_floats(random, frozen, random:pick({ 0.7, 0.9, 1.1 }))
            local expected = reference(frozen, llrs)
            if expected then
                compared = compared + 1
                assert.equal(table.concat(expected), table.concat(model(llrs)),
                    ("%s on %s"):format(pattern, table.concat(llrs, " ")))
            end
        end
    end
    assert.is_true(compared > 0.6 * frames * #patterns, ("only %d frames had no tie"):format(compared))
end

describe("the oracles", function()
    it("list a code's words and find the nearest", function()
        local words = oracle.codewords(models.frozen("0011"))
        assert.same({ { 0, 0, 0, 0 }, { 1, 1, 1, 1 }, { 1, 0, 1, 0 }, { 0, 1, 0, 1 } }, words)
        assert.equal(8, oracle.best_correlation(words, { -3, 1, -1, 3 }))
    end)

    it("tell SC, Algorithm 1 and maximum likelihood apart", function()
        local random, frozen, differences = seeded(3), models.frozen("00010111"), { sc = 0, magnitude = 0 }
        for _ = 1, 500 do
            local llrs = exact_floats(random, frozen, 1.1)
            local ml = oracle.srfsc(frozen, llrs, { metric = "ml", max_paths = 16 })
            local magnitude = oracle.srfsc(frozen, llrs, { metric = "magnitude", max_paths = 16 })
            for name, word in pairs({ sc = oracle.sc(frozen, llrs), magnitude = magnitude }) do
                if ml and table.concat(word) ~= table.concat(ml) then
                    differences[name] = differences[name] + 1
                end
            end
        end
        assert.is_true(differences.sc > 0 and differences.magnitude > 0)
    end)
end)

local FAMILIES = { ["every frozen set to N = 8"] = short_patterns, ["longer codes"] = long_patterns }

for name, make_patterns in pairs(FAMILIES) do
    describe("the model, on " .. name .. ",", function()
        local patterns = make_patterns()

        it("is textbook SC with --max-paths 1", function()
            assert_agrees(patterns, { max_paths = 1 }, oracle.sc)
        end)

        for _, metric in ipairs({ "magnitude", "ml" }) do
            for _, rules in ipairs({
                { metric = metric, max_paths = 16 },
                { metric = metric, max_paths = 2 },
                { metric = metric, max_paths = 16, rate_c = true },
                { metric = metric, max_paths = 2, rate_c = true },
            }) do
                local flags = ("--metric %s --max-paths %d%s"):format(
                    metric, rules.max_paths, rules.rate_c and " --rate-c" or "")
                it("is the paper's SRFSC with " .. flags, function()
                    assert_agrees(patterns, rules, function(frozen, llrs)
                        return oracle.srfsc(frozen, llrs, rules)
                    end)
                end)
            end
        end
    end)
end

describe("an SR node under the ml metric", function()
    local SOURCES = { "1", "11", "1111", "00", "0111", "01111111", "00111111", "0001111111111111" }

    -- Every SR node of up to 32 bits and 13 message bits that grows from the sources.
    local function each_node(visit)
        local function grow(pattern)
            if #pattern > 32 or select(2, pattern:gsub("1", "")) > 13 then
                return
            elseif #pattern > 1 and pattern:find("1") then
                visit(pattern)
            end
            grow(("0"):rep(#pattern) .. pattern)
            grow(("0"):rep(#pattern - 1) .. "1" .. pattern)
        end
        for _, source in ipairs(SOURCES) do
            grow(source)
        end
    end

    local function assert_most_likely(pattern, llr, draw)
        local model = models.decoder(pattern, { llr = llr, max_paths = 32 })
        local words = oracle.codewords(models.frozen(pattern))
        for _ = 1, 12 do
            local llrs = draw()
            assert.equal(oracle.best_correlation(words, llrs), oracle.correlation(llrs, model(llrs)),
                ("%s on %s"):format(pattern, table.concat(llrs, " ")))
        end
    end

    it("finds a most likely word, with ties or without", function()
        local random = seeded(4)
        each_node(function(pattern)
            assert_most_likely(pattern, "float", function()
                return exact_floats(random, models.frozen(pattern), 1.1)
            end)
            assert_most_likely(pattern, "int8", function()
                return integers(random, #pattern, -2, 2)
            end)
        end)
    end)

    it("loses nothing to saturation once its paths part", function()
        local random, nodes = seeded(5), 0
        each_node(function(pattern)
            if pattern:sub(1, math.floor(#pattern / 2)):find("^0+1$") and pattern ~= "0111" then
                nodes = nodes + 1
                assert_most_likely(pattern, "int8", function()
                    return integers(random, #pattern, -128, 127)
                end)
            end
        end)
        assert.is_true(nodes > 20)
    end)
end)

describe("an early exit", function()
    local function assert_same_bits(pattern, options, random)
        local plain = models.schedule(pattern, options)
        options.early_exit = true
        local exiting, saved = models.schedule(pattern, options), 0
        local link = { random = random, llr = options.llr, scale = plain.arithmetic.scale, rate = 0.5 }
        for _, channel in ipairs(channels) do
            local transmit, llrs = channel.open(link), {}
            for i, bit in ipairs(oracle.encode(models.frozen(pattern), random:bits(#pattern))) do
                llrs[i] = transmit(bit, i, #pattern)
            end
            local expected, found = decode(plain, llrs), decode(exiting, llrs)
            assert.equal(table.concat(expected.payload), table.concat(found.payload),
                ("%s on %s"):format(pattern, table.concat(llrs, " ")))
            saved = saved + expected.steps - found.steps
        end
        return saved
    end

    for _, llr in ipairs({ "int8", "int16" }) do
        it("saves steps and changes no bit in " .. llr, function()
            local random, saved = seeded(6), 0
            for _, pattern in ipairs(long_patterns()) do
                local options = { llr = llr, metric = random:pick({ "ml", "magnitude" }),
                    max_paths = random:pick({ 1, 2, 16 }), rate_c = random:pick({ true, false }) }
                saved = saved + assert_same_bits(pattern, options, random)
            end
            assert.is_true(saved > 0)
        end)
    end
end)
