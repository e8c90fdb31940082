-- Runs the reference model on plain codes given as lists, the way the oracles take them.

local code = require("polargen.code")
local decode = require("polargen.model.decode")
local oracle = require("support.oracle")
local schedule = require("polargen.schedule")

local models = {}

-- From a pattern such as "00010111", in which 1 carries information.
function models.frozen(pattern)
    local frozen = {}
    for i = 1, #pattern do
        frozen[i] = pattern:sub(i, i) == "0"
    end
    return frozen
end

-- Every pattern of length n that carries something.
function models.all_patterns(n)
    local patterns = { "" }
    for _ = 1, n do
        local longer = {}
        for _, pattern in ipairs(patterns) do
            longer[#longer + 1], longer[#longer + 2] = pattern .. "0", pattern .. "1"
        end
        patterns = longer
    end
    table.remove(patterns, 1)
    return patterns
end

-- A pattern with as many odd nodes as special ones: spans are Rate-0, REP, EG-PC, Rate-1 or split.
function models.random_pattern(random, n)
    local function span(size, splits)
        if size == 1 then
            return ("%d"):format(random:integer(0, 1))
        elseif splits or random:uniform() < 1 - 1.5 / math.sqrt(size + 4) then
            local half = math.floor(size / 2)
            local left = random:uniform() < 0.4 and ("0"):rep(half - 1) .. random:pick({ "0", "1", "1" })
            return (left or span(half)) .. span(half)
        end
        local zeros = math.min(size, random:pick({ 0, 0, 1, 1, 2, 3, 4, 7, 8, size - 2, size - 1, size }))
        return ("0"):rep(zeros) .. ("1"):rep(size - zeros)
    end
    local pattern = span(n, true)
    return pattern:find("1") and pattern or models.random_pattern(random, n)
end

function models.pattern_of(built)
    local flags = {}
    for position = 0, built.n - 1 do
        flags[position + 1] = built.frozen[position] and "0" or "1"
    end
    return table.concat(flags)
end

function models.schedule(pattern, options)
    local frozen = {}
    for i, is_frozen in ipairs(models.frozen(pattern)) do
        frozen[i - 1] = is_frozen
    end
    return schedule.build(code.plain({ n = #pattern, frozen = frozen, origin = "custom" }), options)
end

-- The model as a function from LLRs to the codeword that it decides on.
function models.decoder(pattern, options)
    local built, frozen = models.schedule(pattern, options), models.frozen(pattern)
    return function(llrs)
        return oracle.encode(frozen, decode(built, llrs).payload)
    end
end

return models
