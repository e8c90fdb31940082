-- The arithmetic that every target follows, bit for bit.

local largest = require("polargen.schedule.arithmetic").largest

local arithmetic = {}

---@type fun(value: number): number
local to_float32
if rawget(string, "pack") then
    local pack, unpack = rawget(string, "pack"), rawget(string, "unpack")
    to_float32 = function(value)
        return (unpack("f", pack("f", value)))
    end
else
    local cell = require("ffi").new("float[1]")
    to_float32 = function(value)
        cell[0] = value
        return cell[0]
    end
end

---@class Numbers
---@field fit fun(value: number): number saturates or rounds an exact result
---@field f fun(a: number, b: number): number
---@field g fun(lo: number, hi: number, bit: integer): number
---@field clean fun(value: number): number what becomes of the caller's LLR
---@field wide Numbers the arithmetic in which paths are compared

---@param fit fun(value: number): number
---@param clean? fun(value: number): number
---@return Numbers
local function numbers(fit, clean)
    local result = { fit = fit, clean = clean or fit }
    function result.f(a, b)
        return math.max(math.min(a, b), fit(0 - math.max(a, b)))
    end
    function result.g(lo, hi, bit)
        return fit(bit == 1 and hi - lo or hi + lo)
    end
    result.wide = result
    return result
end

local exact = numbers(function(value)
    return value
end)

---@param top integer
---@return Numbers
local function saturating(top)
    local result = numbers(function(value)
        return math.max(-top - 1, math.min(top, value))
    end)
    result.wide = exact
    return result
end

---@param value number
---@return number
local function clean_float(value)
    if value ~= value or value == 0 then
        return 0
    end
    return to_float32(math.max(-largest.float, math.min(largest.float, value)))
end

---@type Numbers
arithmetic.int8 = saturating(largest.int8)
---@type Numbers
arithmetic.int16 = saturating(largest.int16)
---@type Numbers
arithmetic.float = numbers(to_float32, clean_float)

return arithmetic
