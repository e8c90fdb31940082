-- The sizes that one entry stands for: its lists and ranges, in every combination.

local channels = require("polargen.code.nr.channels")
local decimal = require("polargen.base.decimal")
local fail = require("polargen.base.fail")
local levels = require("polargen.request.levels")
local parse = require("polargen.manifest.parse")
local tables = require("polargen.base.tables")

local sizes = {}

local MOST_DECODERS = 4096
local MOST_COMBINATIONS = 65536 -- of an entry, with those that it skips

---Keys that take a list, for a decoder with each value. The last varies fastest.
local LISTED = { "n", "k", "a", "e", "level" }

---@param key string
---@return boolean
function sizes.is_listed(key)
    for _, listed in ipairs(LISTED) do
        if key == listed then
            return true
        end
    end
    return false
end

---@param count integer of decoders
function sizes.check_count(count)
    fail.unless(count <= MOST_DECODERS, "a manifest may make at most %d decoders", MOST_DECODERS)
end

---@param count number
local function check_combinations(count)
    fail.unless(count <= MOST_COMBINATIONS,
        "an entry may have %d combinations of sizes, and a manifest may make at most %d decoders",
        MOST_COMBINATIONS, MOST_DECODERS)
end

---@param key string
---@param text string FIRST:LAST or FIRST:STEP:LAST
---@return integer first, integer step, integer last
local function read_range(key, text)
    local first, step, last = text:match("^ *(%d+) *: *(%d+) *: *(%d+) *$")
    if not first then
        step, first, last = "1", text:match("^ *(%d+) *: *(%d+) *$")
    end
    fail.unless(first and math.max(#first, #step, #last) < 10,
        '"%s" needs a whole number, not %s; a range is "FIRST:LAST" or "FIRST:STEP:LAST"', key,
        parse.shown(text))
    first, step, last = decimal.read(first), decimal.read(step), decimal.read(last)
    -- Python's order, FIRST:LAST:STEP, would otherwise give one size in silence.
    fail.unless(step > 0 and (first == last or first + step <= last),
        'the range "%s" of "%s" never leads from %d to %d; the form is "FIRST:STEP:LAST"', text, key,
        first, last)
    return first, step, last
end

---@param key string
---@param value any a number, a range, or a list of those
---@return integer[]
function sizes.read(key, value)
    local numbers = {}
    for _, item in ipairs(parse.is_list(value) and value or { value }) do
        if type(item) == "string" then
            local first, step, last = read_range(key, item)
            check_combinations(#numbers + (last - first) / step)
            for number = first, last, step do
                numbers[#numbers + 1] = number
            end
        else
            numbers[#numbers + 1] = parse.whole_number(key, item)
        end
    end
    fail.unless(#numbers > 0, 'the list "%s" is empty', key)
    return numbers
end

---@param options table<string, any>
---@return table<string, any>[]
local function combinations(options)
    local expanded = { options }
    for _, key in ipairs(LISTED) do
        local longer = {}
        for _, partial in ipairs(options[key] and expanded or {}) do
            for _, value in ipairs(key == "level" and levels.expand(partial) or partial[key]) do
                longer[#longer + 1] = key == "level" and value or tables.merged(partial, { [key] = value })
            end
            check_combinations(#longer)
        end
        expanded = options[key] and longer or expanded
    end
    return expanded
end

---Only sizes are judged here, so that no other mistake is ever skipped.
---@param options table<string, any>
---@return boolean
local function is_possible(options)
    if options.nr and options.a and options.e then
        return fail.catch(function() return channels.framing(options.nr, options.a, options.e) end) ~= nil
    end
    return not (options.n and options.k) or options.k <= options.n
end

---@param options table<string, any> an entry's, with the defaults
---@return table<string, any>[] expanded the options of each decoder
function sizes.expand(options)
    local all, kept = combinations(options), {}
    for _, one in ipairs(all) do
        kept[#kept + 1] = (not options.skip_invalid or is_possible(one)) and one or nil
    end
    sizes.check_count(#kept)
    -- If none is possible, the last is kept for its message.
    return #kept > 0 and kept or { all[#all] }
end

---Such as "a=40 level=4": what tells a decoder from the others of its entry.
---@param options table<string, any>
---@return string
function sizes.label(options)
    local tokens = {}
    for _, key in ipairs(LISTED) do
        tokens[#tokens + 1] = options[key] and ("%s=%d"):format(key, options[key]) or nil
    end
    return table.concat(tokens, " ")
end

return sizes
