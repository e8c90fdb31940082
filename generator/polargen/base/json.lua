-- Writes JSON through dkjson, the same on Lua 5.4 and LuaJIT: keys are sorted, and 2.0 is 2.

local decimal = require("polargen.base.decimal")
local dkjson = require("dkjson")
local unicode = require("polargen.base.unicode")

local json = {}

json.null = dkjson.null

---Marks a table as an object, which matters only if it is empty.
---@generic T: table
---@param value T
---@return T
function json.object(value)
    return setmetatable(value, { __jsontype = "object" })
end

---@param value any
---@return any
local function ordered(value)
    if type(value) == "number" then
        return decimal.normal(value)
    elseif type(value) == "string" then
        return unicode.repaired(value)
    elseif type(value) ~= "table" or value == json.null then
        return value
    end
    local copy, keys = {}, {}
    for key, item in pairs(value) do
        copy[key] = ordered(item)
        keys[#keys + 1] = type(key) == "string" and key or nil
    end
    table.sort(keys)
    return setmetatable(copy, { __jsonorder = keys, __jsontype = (getmetatable(value) or {}).__jsontype })
end

---@param value table
---@return string
function json.encode(value)
    return dkjson.encode(ordered(value), { indent = true }) .. "\n"
end

return json
