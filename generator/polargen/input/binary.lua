-- Reads binary numbers of any width and byte order, with arithmetic that Lua 5.4 and LuaJIT share.

local binary = {}

---@class BinaryType
---@field kind "int"|"uint"|"float"
---@field size integer in bytes
---@field big_endian boolean?

local FRACTION_BITS = { [2] = 10, [4] = 23, [8] = 52 }

local POWERS = {}
for exponent = -1074, 1023 do
    POWERS[exponent] = 2 ^ exponent
end

---@param high integer the first 16 bits
---@param low number the others
---@param size integer
---@return number
local function ieee_float(high, low, size)
    local fraction_bits, low_bits = FRACTION_BITS[size], 8 * size - 16
    local unit = POWERS[fraction_bits - low_bits]
    local sign, exponent = high >= 32768 and -1 or 1, math.floor(high % 32768 / unit)
    local fraction, bias = high % unit * POWERS[low_bits] + low, 16384 / unit - 1
    if exponent == 2 * bias + 1 then
        return fraction == 0 and sign * math.huge or 0 / 0
    elseif exponent > 0 then
        fraction = fraction + POWERS[fraction_bits]
    end
    return sign * fraction * POWERS[math.max(exponent, 1) - bias - fraction_bits]
end

---@param element BinaryType
---@return fun(bytes: string, at: integer): number
function binary.reader(element)
    local size = element.size
    local top, step = element.big_endian and 0 or size - 1, element.big_endian and 1 or -1
    local function appended(value, bytes, at, from)
        for index = from, size - 1 do
            value = value * 256.0 + bytes:byte(at + top + index * step)
        end
        return value
    end
    if element.kind == "float" then
        return function(bytes, at)
            local high = bytes:byte(at + top) * 256 + bytes:byte(at + top + step)
            return ieee_float(high, appended(0, bytes, at, 2), size)
        end
    end
    local sign_weight = element.kind == "int" and 256 or 0
    return function(bytes, at)
        local first = bytes:byte(at + top)
        return appended(first - math.floor(first / 128) * sign_weight, bytes, at, 1)
    end
end

local CONTAINERS = {
    { "^PK\3\4", "a zip archive, such as .npz or .xlsx" },
    { "^\31\139\8", "compressed with gzip" },
    { "^MATLAB %d%.%d MAT%-file", "a MATLAB .mat file" },
    { "^\137HDF", "an HDF5 file" },
    { "^\208\207\17\224", "an Excel .xls file" },
}

---@param start string a file's first bytes
---@return string? description of a format that holds numbers, but that is not read here
function binary.container(start)
    for _, container in ipairs(CONTAINERS) do
        if start:find(container[1]) then
            return container[2]
        end
    end
end

return binary
