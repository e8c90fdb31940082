-- Rows for the suite that are drawn from a seed, or read from the 5G test vectors.

local code = require("polargen.code")
local fail = require("polargen.base.fail")
local models = require("support.models")

local draws = {}

local function maybe(random, chance, flags)
    return random:uniform() < chance and " " .. flags or ""
end

local function decoder_flags(random, batch_chance)
    local epsilon = "--epsilon " .. random:pick({ "0.6", "0.9", "0.999" })
    return maybe(random, 0.3, "--metric magnitude")
        .. maybe(random, 0.4, "--max-paths " .. random:pick({ 1, 2, 4, 8, 32 }))
        .. maybe(random, 0.3, "--rate-c")
        .. maybe(random, 0.2, "--no-merge")
        .. maybe(random, 0.3, "--early-exit")
        .. maybe(random, 0.3, epsilon .. maybe(random, 0.4, "--threshold-ebn0 6"))
        .. maybe(random, 0.15, "--optimize size")
        .. maybe(random, batch_chance, "--batch")
end

-- Odd frozen sets with any options.
function draws.plain(random, count, lengths)
    local rows = {}
    for i = 1, count do
        local n = random:pick(lengths)
        local pattern = models.random_pattern(random, n)
        local _, k = pattern:gsub("1", "")
        local flags = ("-N %d --info %s"):format(n, pattern)
            .. maybe(random, k > 11 and 0.3 or 0, "--crc " .. random:pick({ "crc6", "crc11", "0x107" }))
            .. maybe(random, 0.15, "--systematic")
            .. maybe(random, 0.15, "--bit-reversed")
            .. decoder_flags(random, n <= 64 and 0.25 or 0)
        rows[i] = { "random_" .. i, flags, "once" }
    end
    return rows
end

-- Odd frozen sets with a list. Short CRCs, or none, let paths of every rank give the answer.
function draws.lists(random, count)
    local rows = {}
    for i = 1, count do
        local n = random:pick({ 4, 8, 16, 32, 32, 64, 128 })
        local pattern = models.random_pattern(random, n)
        local _, k = pattern:gsub("1", "")
        local flags = ("-N %d --info %s --list %d"):format(n, pattern, random:pick({ 2, 4, 8, 16, 32 }))
            .. maybe(random, k > 6 and 0.8 or 0, "--crc " .. random:pick({ "0xB", "crc6 --list-staged" }))
            .. maybe(random, 0.2, "--systematic")
            .. maybe(random, 0.3, "--max-paths " .. random:pick({ 1, 2, 64 }))
            .. maybe(random, 0.5, "--optimize size")
        rows[i] = { "random_list_" .. i, flags, "once" }
    end
    return rows
end

local function is_valid(channel, a, e)
    local built, problem = pcall(code.nr, channel, a, e)
    assert(built or fail.is_failure(problem), problem)
    return built
end

-- 5G configurations, with A and E spread evenly over their logarithms.
function draws.nr(random, count, most_e)
    local rows = {}
    while #rows < count do
        local channel, e = random:pick({ "dci", "uci" }), math.floor(20 * (most_e / 20) ^ random:uniform())
        local a = math.floor(8 * (e / 8) ^ random:uniform())
        if is_valid(channel, a, e) then
            local flags = ("--nr %s -A %d -E %d"):format(channel, a, e)
                .. decoder_flags(random, e <= 80 and 0.25 or 0)
            rows[#rows + 1] = { "nr_" .. #rows + 1, flags, "once", frames = 36 }
        end
    end
    return rows
end

-- A row for each test vector. `flags_for` gives further options from its mother length and number.
function draws.vectors(flags_for)
    local rows = {}
    for line in io.lines("tests/data/nr-vectors.tsv") do
        local channel, a, e, rnti, n, payload, codeword =
            line:match("^(%a+)\t(%d+)\t(%d+)\t(%S+)\t(%d+)\t([01]+)\t([01]+)")
        if channel then
            local number = #rows + 1
            local flags = ("--nr %s -A %s -E %s %s"):format(channel, a, e, flags_for(tonumber(n), number))
            rows[number] = { "vector_" .. number, flags, "once", frames = 6,
                vector = { rnti = tonumber(rnti), payload = payload, codeword = codeword } }
        end
    end
    assert(#rows == 126, "the file of vectors has lost rows")
    return rows
end

return draws
