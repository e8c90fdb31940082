-- Reads binary numbers of any width and byte order, with arithmetic that Lua 5.4 and LuaJIT share.

local fail = require("polargen.base.fail")

local binary = {}

---@class BinaryType
---@field kind ("int"|"uint"|"float")? unsigned if left out
---@field size integer in bytes
---@field big_endian boolean?

local FRACTION_BITS = { [2] = 10, [4] = 23, [8] = 52 }

---@alias BinaryReader fun(bytes: string, at: integer): number

---Reads up to 8 bytes as a whole number. It has no loop, as LuaJIT is slow on short ones.
---@param offset integer of the highest byte
---@param step integer to the next lower one
---@param count integer
---@param signed boolean?
---@return BinaryReader
local function whole_number(offset, step, count, signed)
    local wrap = signed and 128 or 0
    if count == 0 then
        return function() return 0 end
    elseif count == 1 then
        return function(bytes, at) return (bytes:byte(at + offset) + wrap) % 256 - wrap end
    elseif count == 2 then
        return function(bytes, at)
            return ((bytes:byte(at + offset) + wrap) % 256 - wrap) * 256 + bytes:byte(at + offset + step)
        end
    end
    local high, low = whole_number(offset, step, 2, signed), whole_number(offset + 2 * step, step, count - 2)
    local weight = 256 ^ (count - 2)
    return function(bytes, at) return high(bytes, at) * weight + low(bytes, at) end
end

---@param top integer the offset of the highest byte
---@param step integer
---@param size integer
---@return BinaryReader
local function ieee_float(top, step, size)
    local first_16_bits, other_bits = whole_number(top, step, 2), whole_number(top + 2 * step, step, size - 2)
    local one, low_weight = 2 ^ FRACTION_BITS[size], 256 ^ (size - 2)
    local exponent_unit = one / low_weight
    local bias, last_place = 16384 / exponent_unit - 1, {}
    for exponent = 0, 2 * bias do
        last_place[exponent] = 2 ^ (math.max(exponent, 1) - bias) / one
    end
    return function(bytes, at)
        local high = first_16_bits(bytes, at)
        local sign, exponent = 1 - 2 * math.floor(high / 32768), math.floor(high % 32768 / exponent_unit)
        local fraction = high % exponent_unit * low_weight + other_bits(bytes, at)
        if exponent > 2 * bias then
            return fraction == 0 and sign * math.huge or 0 / 0
        end
        return sign * (fraction + math.min(exponent, 1) * one) * last_place[exponent]
    end
end

---@param element BinaryType
---@return BinaryReader
function binary.reader(element)
    local size = element.size
    local top, step = element.big_endian and 0 or size - 1, element.big_endian and 1 or -1
    return element.kind == "float" and ieee_float(top, step, size)
        or whole_number(top, step, size, element.kind == "int")
end

---Formats that hold numbers, but that are not read here, by their first bytes.
local CONTAINERS = {
    ["^PK\3\4"] = "a zip archive, such as .npz or .xlsx", ["^\31\139\8"] = "compressed with gzip",
    ["^MATLAB %d%.%d MAT%-file"] = "a MATLAB .mat file", ["^\137HDF"] = "an HDF5 file",
    ["^\208\207\17\224"] = "an Excel .xls file",
}

---@param start string
function binary.refuse_container(start)
    for mark, name in pairs(CONTAINERS) do
        fail.unless(not start:find(mark), "this is %s; save the numbers as text or .npy", name)
    end
end

return binary
