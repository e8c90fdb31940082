-- Checks on the numbers that describe a code, shared by options and schedule files.

local fail = require("polargen.base.fail")
local integer = require("polargen.base.integer")

local check = {}

check.MAX_N = 32768

---@param value any
---@return string the same on Lua 5.4 and LuaJIT
function check.shown(value)
    return type(value) == "number" and ("%.14g"):format(value) or tostring(value)
end

---@param value any
---@param least integer
---@param most integer
---@return integer? whole nil unless `value` is a whole number in the range
function check.whole(value, least, most)
    local fits = type(value) == "number" and value >= least and value <= most and value % 1 == 0
    return fits and math.floor(value) or nil
end

---@param value any
---@return integer n
function check.length(value)
    local n = check.whole(value, 2, check.MAX_N)
    fail.unless(n and integer.is_power_of_two(n),
        "N must be a power of two from 2 to %d, not %s", check.MAX_N, check.shown(value))
    return n
end

---@param value any
---@param n integer
---@return integer k
function check.dimension(value, n)
    local k = check.whole(value, 1, n)
    fail.unless(k, "K must be a whole number from 1 to N = %d, not %s", n, check.shown(value))
    return k
end

return check
