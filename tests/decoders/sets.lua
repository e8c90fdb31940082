-- The sets of decoders that can be tested, and how a row becomes decoders.

local draws = require("decoders.draws")
local seeded = require("polargen.base.random")

local sets = {}

local TARGETS = { "portable", "sse4", "avx2", "avx512" }
local TYPES = { "int8", "int16", "float" }
local COUNTS = { ["everywhere"] = 12, ["each target"] = 4, ["each type"] = 3, ["once"] = 1 }

local function quick()
    local random = seeded(1)
    return {
        require("decoders.cases"),
        draws.plain(random, 30, { 4, 8, 16, 16, 32, 32, 64, 64, 128, 256 }),
        draws.nr(random, 8, 400),
        draws.lists(random, 8),
        draws.vectors(function(n)
            return n > 128 and "--optimize size" or ""
        end),
    }
end

local function sweep(seed)
    local random = seeded(seed)
    return {
        draws.plain(random, 300, { 2, 4, 8, 16, 32, 64, 64, 128, 128, 256, 512, 1024, 2048 }),
        draws.nr(random, 100, 16385),
        draws.lists(random, 100),
        draws.vectors(function()
            return ""
        end),
    }
end

local function hash(text)
    local value = 0
    for i = 1, #text do
        value = (value * 31 + text:byte(i)) % 1000003
    end
    return value
end

-- Since 4 and 3 share no factor, 12 steps through both lists meet every pair.
local function add_cases(cases, row, seed)
    local name, flags, start = row[1], row[2], hash(row[1]) + seed
    for step = start, start + assert(COUNTS[row[3]], name) - 1 do
        local target = flags:match("%-%-target (%S+)") or TARGETS[step % #TARGETS + 1]
        local llr = flags:match("%-%-llr (%S+)") or TYPES[step % #TYPES + 1]
        local id = ("%s_%s_%s"):format(name, target, llr)
        cases[#cases + 1] = {
            name = id,
            flags = ("%s --target %s --llr %s"):format(
                flags:gsub(" %-%-target %S+", ""):gsub(" %-%-llr %S+", ""), target, llr),
            target = target,
            variant = math.floor(hash(id) / 7) % 2 + 1,
            frames = row.frames,
            vector = row.vector,
        }
    end
end

-- The decoders of a set ("quick" or "sweep") whose names match a Lua pattern.
function sets.cases(name, seed, pattern)
    local cases, chosen = {}, {}
    for _, rows in ipairs(({ quick = quick, sweep = sweep })[name](seed)) do
        for _, row in ipairs(rows) do
            add_cases(cases, row, name == "sweep" and seed or 0)
        end
    end
    for _, case in ipairs(cases) do
        chosen[#chosen + 1] = case.name:find(pattern) and case or nil
    end
    assert(#chosen > 0, "no decoder's name matches " .. pattern)
    return chosen
end

return sets
