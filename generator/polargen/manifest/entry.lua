-- One entry of a manifest: checks its keys, lays it over the defaults, and expands its lists.

local codes = require("polargen.code")
local decimal = require("polargen.base.decimal")
local fail = require("polargen.base.fail")
local lfs = require("lfs")
local option_lists = require("polargen.request.options")
local parse = require("polargen.manifest.parse")
local source = require("polargen.input.source")
local tables = require("polargen.base.tables")

local entry = {}

local MOST_DECODERS = 4096
local LEVELS = { 1, 2, 4, 8, 16 }
local BITS_PER_LEVEL = 108

---Keys that take a list, for a decoder with each value. The last varies fastest.
local LISTED = { "n", "k", "a", "e", "level" }

---@type table<string, string> each key's kind
local KINDS = { name = "word", level = "integer", c = "flag" }
for _, group in ipairs({ option_lists.code, option_lists.decoder, option_lists.target }) do
    for _, option in ipairs(group) do
        KINDS[option.key] = option.kind
    end
end

---@param key string
---@param value any
---@return integer
local function whole_number(key, value)
    fail.unless(type(value) == "number" and value % 1 == 0 and math.abs(value) < 2 ^ 53,
        '"%s" needs a whole number, not %s', key, parse.shown(value))
    return decimal.normal(value)
end

---@param key string
---@param list any[]
---@return integer[]
local function whole_numbers(key, list)
    local numbers = {}
    for index, item in ipairs(list) do
        numbers[index] = whole_number(key, item)
    end
    return numbers
end

---@param path string
---@param folder string the manifest's, with its "/"
---@return string
local function beside(path, folder)
    return path:sub(1, 1) == "/" and path or folder .. path
end

---@param key string
---@param value any
---@param folder string
---@return any
local function checked(key, value, folder)
    local kind = KINDS[key]
    if key == "level" and value == "all" then
        return value
    elseif kind == "integer" and parse.is_list(value) and key ~= "list" and key ~= "max_paths" then
        fail.unless(#value > 0, 'the list "%s" is empty', key)
        return whole_numbers(key, value)
    elseif kind == "set" and parse.is_list(value) then
        return whole_numbers(key, value)
    elseif kind == "integer" then
        return whole_number(key, value)
    end
    local wanted = kind == "flag" and "boolean" or kind == "number" and "number" or "string"
    fail.unless(type(value) == wanted and value ~= math.huge and value ~= -math.huge, '"%s" needs %s, not %s',
        key, wanted == "boolean" and "true or false" or "a " .. wanted, parse.shown(value))
    fail.unless(wanted ~= "string" or not value:find("%c"), '"%s" holds a control character', key)
    if kind == "word" and key ~= "name" then
        return value:lower()
    end
    local is_path = kind == "path"
        or kind == "set" and (lfs.attributes(beside(value, folder)) or not source.is_inline(value))
    return is_path and beside(value, folder) or kind == "number" and decimal.normal(value) or value
end

---@param object any the defaults or an entry, as parsed
---@param folder string what its paths are relative to, with its "/"
---@return table<string, any> values where parse.null cancels a default
function entry.read(object, folder)
    local values, keys = parse.object(object)
    for _, key in ipairs(keys) do
        fail.unless(KINDS[key],
            'the key "%s" is unknown; the keys are the options of generate, "level" and "c"', key)
        if values[key] ~= parse.null then
            values[key] = checked(key, values[key], folder)
        end
    end
    return values
end

---A schedule file fixes the code and the decoder, so their defaults pass over an entry with "from".
---@param defaults table<string, any>
---@param values table<string, any>
---@return table<string, any>
function entry.with_defaults(defaults, values)
    local result = tables.merged(defaults, values)
    local fixed_by_schedule = { option_lists.code, option_lists.decoder, { { key = "level" } } }
    for _, group in ipairs(type(values.from) == "string" and fixed_by_schedule or {}) do
        for _, option in ipairs(group) do
            result[option.key] = values[option.key]
        end
    end
    for key, value in pairs(result) do
        if value == parse.null then
            result[key] = nil
        end
    end
    return result
end

---@param count integer of decoders
function entry.check_count(count)
    fail.unless(count <= MOST_DECODERS, "a manifest may make at most %d decoders", MOST_DECODERS)
end

---@param options table<string, any>
---@param key string
---@return integer[]
local function values_of(options, key)
    local value = options[key]
    if value ~= "all" then
        return type(value) == "table" and value or { value }
    end
    -- If no level is valid, the last one is kept for its message.
    local valid = {}
    for _, level in ipairs(LEVELS) do
        local code = fail.catch(function() return codes.nr("dci", options.a, level * BITS_PER_LEVEL) end)
        valid[#valid + 1] = (code or level == LEVELS[#LEVELS]) and level or nil
    end
    return valid
end

---@param options table<string, any>
local function set_length_from_level(options)
    for _, level in ipairs(LEVELS) do
        options.e = level == options.level and level * BITS_PER_LEVEL or options.e
    end
    fail.unless(options.e, '"level" is 1, 2, 4, 8, 16 or "all", not %d', options.level)
end

---@param options table<string, any>
---@return table<string, any>[] expanded the options of each decoder
function entry.expand(options)
    fail.unless(not options.level or options.nr == "dci",
        '"level" is an aggregation level, and needs "nr": "dci", not %s', parse.shown(options.nr))
    fail.unless(not (options.level and options.e), '"level" and "e" conflict, as a level fixes E')
    local expanded = { options }
    for _, key in ipairs(LISTED) do
        local longer = {}
        for _, partial in ipairs(options[key] and expanded or {}) do
            for _, value in ipairs(values_of(partial, key)) do
                longer[#longer + 1] = tables.merged(partial, { [key] = value })
                entry.check_count(#longer)
            end
        end
        expanded = options[key] and longer or expanded
    end
    for _, one in ipairs(options.level and expanded or {}) do
        set_length_from_level(one)
    end
    return expanded
end

---Such as "a=40 level=4": what tells a decoder from the others of its entry.
---@param options table<string, any>
---@return string
function entry.label(options)
    local words = {}
    for _, key in ipairs(LISTED) do
        words[#words + 1] = options[key] and ("%s=%d"):format(key, options[key]) or nil
    end
    return table.concat(words, " ")
end

---Fills the holes of a name such as "dci_{a}_al{level}".
---@param pattern string
---@param code Code
---@param level integer?
---@return string
function entry.name(pattern, code, level)
    local holes = { n = code.n, k = code.k, a = code.payload_bits, e = code.llr_count, level = level }
    return (pattern:gsub("{([^{}]*)}", function(hole)
        fail.unless(holes[hole:lower()], "the name has the hole {%s}; it may have {n}, {k}, {a}, {e} and, "
            .. 'with "level", {level}', hole)
        return ("%d"):format(holes[hole:lower()])
    end))
end

return entry
