-- Reads the key=value pairs of a schedule file's header line.

local decimal = require("polargen.base.decimal")
local fail = require("polargen.base.fail")

---@class Fields
---@field place string
---@field values table<string, string>
local Fields = {}
Fields.__index = Fields

---@param cursor Cursor
---@param keyword string
---@return Fields
function Fields.take(cursor, keyword)
    cursor:check(cursor:starts_with(keyword), "expected the '%s' line, but found '%s'", keyword,
        cursor:shown())
    local fields = setmetatable({ place = cursor:place(cursor.index), values = {} }, Fields)
    for key, value in cursor:peek():gmatch(" ([^ =]+)=(%S+)") do
        fields.values[key] = value
    end
    cursor:advance()
    return fields
end

---Builds from the fields, and names their line if that fails.
---@generic T
---@param build fun(): T
---@return T
function Fields:build(build)
    return fail.within(self.place, build)
end

---@param key string
---@return string
function Fields:text(key)
    return self.values[key] or fail.with("%s= is missing", key)
end

---@param key string
---@return number
function Fields:number(key)
    return decimal.read(self:text(key)) or fail.with("%s=%s is not a number", key, self.values[key])
end

---@param key string
---@param least integer
---@param most integer
---@return integer
function Fields:whole(key, least, most)
    local value = self:number(key)
    fail.unless(value % 1 == 0 and value >= least and value <= most,
        "%s must be a whole number from %d to %d, not %s", key, least, most, self.values[key])
    return value
end

---@param key string
---@return boolean
function Fields:flag(key)
    local text = self:text(key)
    fail.unless(text == "yes" or text == "no", "%s must be yes or no, not %s", key, text)
    return text == "yes"
end

return Fields
