-- PDCCH's aggregation levels, which may stand for E on the command line and in manifests.

local channels = require("polargen.code.nr.channels")
local decimal = require("polargen.base.decimal")
local fail = require("polargen.base.fail")
local tables = require("polargen.base.tables")

local levels = {}

local ALL, BITS_PER_LEVEL = { 1, 2, 4, 8, 16 }, 108

---@param a integer?
---@return integer[] levels if none can carry A, the last is kept for its message
local function valid_for(a)
    local valid = {}
    for _, level in ipairs(ALL) do
        local fits = fail.catch(function() return channels.framing("dci", a, level * BITS_PER_LEVEL) end)
        valid[#valid + 1] = (fits or level == ALL[#ALL]) and level or nil
    end
    return valid
end

---@param given integer|string
---@return integer
local function checked(given)
    local number = type(given) == "string" and decimal.read(given) or given
    for _, level in ipairs(ALL) do
        if level == number then
            return level
        end
    end
    fail.with("--level is 1, 2, 4, 8, 16 or all, not %s", given == "" and "nothing" or given)
end

---@param given integer[]|string such as "2,4"
---@return (integer|string)[]
local function listed(given)
    if type(given) == "table" then
        return given
    end
    local items = {}
    for item in (given .. ","):gmatch("(.-),") do
        items[#items + 1] = item
    end
    return items
end

---@param options table<string, any> with one A
---@return table<string, any>[] each the options at one of their levels, with its E
function levels.expand(options)
    if not options.level then
        return { options }
    end
    fail.unless(options.nr == "dci" or options.from, "--level is an aggregation level, and needs --nr dci")
    fail.unless(not options.e, "--level and -E conflict, as a level fixes E")
    local expanded = {}
    for index, given in ipairs(options.level == "all" and valid_for(options.a) or listed(options.level)) do
        local level = checked(given)
        expanded[index] = tables.merged(options, { level = level, e = level * BITS_PER_LEVEL })
    end
    return expanded
end

return levels
