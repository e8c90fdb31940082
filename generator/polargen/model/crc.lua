-- The reference CRC: long division on lists of bits, highest power first, nothing reflected or inverted.

local integer = require("polargen.base.integer")

local crc = {}

---@param value integer
---@param width integer
---@return integer[] bits highest first
function crc.bits_of(value, width)
    local bits = {}
    for index = width, 1, -1 do
        bits[index], value = value % 2, integer.div(value, 2)
    end
    return bits
end

---The register after `count` bits, starting from `definition.start`.
---@param definition Crc
---@param bits integer[]
---@param count integer? all of them, if nil
---@return integer
function crc.compute(definition, bits, count)
    count = count or #bits
    local width, taps = definition.width, {}
    for offset, bit in ipairs(crc.bits_of(definition.polynomial, width)) do
        taps[#taps + 1] = bit == 1 and offset or nil
    end
    local pending = crc.bits_of(definition.start, width) -- what the register adds to each coming bit
    for index = 1, count do
        pending[index + width] = 0
        if pending[index] ~= bits[index] then
            for _, offset in ipairs(taps) do
                pending[index + offset] = 1 - pending[index + offset]
            end
        end
    end
    local value = 0
    for index = count + 1, count + width do
        value = 2 * value + pending[index]
    end
    return value
end

---The bits that follow a block's data: its CRC, with the RNTI on the last 16 if the code has one.
---@param code Code one with a CRC
---@param data integer[] its first code.data_bits count
---@param rnti integer?
---@return integer[]
function crc.check_bits(code, data, rnti)
    local width = code.crc.width
    local bits = crc.bits_of(crc.compute(code.crc, data, code.data_bits), width)
    for index, mask in ipairs(crc.bits_of(code.has_rnti and rnti or 0, width)) do
        bits[index] = (bits[index] + mask) % 2
    end
    return bits
end

return crc
