-- One entry of a manifest: checks its keys, and lays it over the defaults.

local decimal = require("polargen.base.decimal")
local fail = require("polargen.base.fail")
local lfs = require("lfs")
local option_lists = require("polargen.request.options")
local parse = require("polargen.manifest.parse")
local sizes = require("polargen.manifest.sizes")
local source = require("polargen.input.source")
local tables = require("polargen.base.tables")

local entry = {}

---@type table<string, string> each key's kind
local KINDS = { name = "text", c = "flag", skip_invalid = "flag" }
for _, group in ipairs({ option_lists.code, option_lists.decoder, option_lists.target }) do
    for _, option in ipairs(group) do
        KINDS[option.key] = option.kind
    end
end

---@param key string
---@param list any[]
---@return integer[]
local function whole_numbers(key, list)
    local numbers = {}
    for index, item in ipairs(list) do
        numbers[index] = parse.whole_number(key, item)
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
    elseif sizes.is_listed(key) then
        return sizes.read(key, value)
    elseif kind == "set" and parse.is_list(value) then
        return whole_numbers(key, value)
    elseif kind == "integer" then
        return parse.whole_number(key, value)
    end
    local wanted = kind == "flag" and "boolean" or kind == "number" and "number" or "string"
    fail.unless(type(value) == wanted and value ~= math.huge and value ~= -math.huge, '"%s" needs %s, not %s',
        key, wanted == "boolean" and "true or false" or "a " .. wanted, parse.shown(value))
    fail.unless(wanted ~= "string" or not value:find("%c"), '"%s" holds a control character', key)
    if kind == "text" and key ~= "name" then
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
            'the key "%s" is unknown; the keys are the options of generate, "c" and "skip_invalid"', key)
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
    local fixed_by_schedule = { option_lists.code, option_lists.decoder }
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

return entry
