-- Reads a manifest's JSON through dkjson, and refuses the slips that dkjson would pass over in silence.

local decimal = require("polargen.base.decimal")
local dkjson = require("dkjson")
local fail = require("polargen.base.fail")
local recipe = require("polargen.schedule.recipe")

local parse = {}

local MEMBERS = {}
local MOST_SHOWN = 100

---Keeps every member of an object, in order, even if its key repeats.
local OBJECT = {
    __newindex = function(object, key, value)
        local members = rawget(object, MEMBERS) or {}
        members[#members + 1] = { key = key, value = value }
        rawset(object, MEMBERS, members)
    end,
}

local ARRAY = {
    __newindex = function(array, key, value)
        fail.unless(key == #array + 1, "a list in [ ] holds a key and a colon; those belong in { }")
        rawset(array, key, value)
    end,
}

parse.null = {}

---@param value any
---@return boolean
function parse.is_list(value)
    return getmetatable(value) == ARRAY
end

---A value as a message quotes it.
---@param value any
---@return string
function parse.shown(value)
    if type(value) == "table" then
        return value == parse.null and "null" or parse.is_list(value) and "a list" or "an object"
    elseif type(value) == "string" and #value > MOST_SHOWN then
        return dkjson.encode(value:sub(1, MOST_SHOWN) .. "...")
    end
    return type(value) == "number" and ("%.14g"):format(value) or dkjson.encode(value)
end

---@param key string
---@param value any
---@return integer
function parse.whole_number(key, value)
    fail.unless(type(value) == "number" and value % 1 == 0 and math.abs(value) < 2 ^ 53,
        '"%s" needs a whole number, not %s', key, parse.shown(value))
    return decimal.normal(value)
end

---An object's values. Keys ignore case, and "-" is "_", so that flags can be pasted in.
---@param object any
---@return table<string, any> values
---@return string[] keys in the order written
function parse.object(object)
    fail.unless(getmetatable(object) == OBJECT, "expected an object in { }, not %s", parse.shown(object))
    local values, keys = {}, {}
    for index, member in ipairs(rawget(object, MEMBERS) or {}) do
        fail.unless(type(member.key) == "string", "the value %s has no key%s", parse.shown(member.value),
            type(member.value) == "number" and "; numbers take a decimal point, and lists need [ ]" or "")
        local key = recipe.key(member.key)
        fail.unless(values[key] == nil, 'the key "%s" is given twice', member.key)
        values[key], keys[index] = member.value, key
    end
    return values, keys
end

---@param text string
---@param position integer
---@return integer
local function line_at(text, position)
    return select(2, text:sub(1, position - 1):gsub("\n", "")) + 1
end

---@param text string
---@return boolean
local function only_comments(text)
    local padded = text .. "\n0"
    local ok, _, after_first_value = pcall(dkjson.decode, padded)
    return ok and after_first_value == #padded + 1 and dkjson.decode(padded) == 0
end

---@param text string JSON, which may have comments and trailing commas
---@return any
function parse.document(text)
    fail.unless(text:find("%S"), "the manifest is empty")
    local ok, value, position, problem = pcall(dkjson.decode, text, 1, parse.null, OBJECT, ARRAY)
    if not ok then
        fail.with("%s", fail.is_failure(value) and value.message or "the brackets nest too deeply")
    elseif problem then
        local curly = text:find("^\226\128[\152-\157]", position)
        fail.with("this is not JSON: %s%s", problem, curly and '; use straight quotes (")' or "")
    end
    fail.unless(only_comments(text:sub(position)), "there is text after the last } on line %d",
        line_at(text, position))
    return value
end

return parse
