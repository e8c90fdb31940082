-- The holes of templates/decoder/message.c: how a decoded message is checked and handed over.

local crc = require("polargen.emit.crc")
local integer = require("polargen.base.integer")
local spell = require("polargen.emit.spell")

---Up to 32 bits of the message as a number, first bit highest.
---@param first integer
---@param count integer
---@return string
local function field(first, count)
    local terms, last = {}, first + count
    for byte = integer.div(first, 8), integer.div(last - 1, 8) do
        local mask, shift = integer.pow2(8 - math.max(0, first - 8 * byte)) - 1, last - 8 * (byte + 1)
        local term = (mask == 255 and "(uint32_t)message[%d]" or "((uint32_t)message[%d] & 0x%02xu)")
            :format(byte, mask)
        terms[#terms + 1] = spell.shifted(term, shift)
    end
    return table.concat(terms, " | ")
end

---@param code Code
---@param target Target
---@return Holes
return function(code, target)
    local holes = {
        has_crc = code.crc ~= nil,
        has_padding = code.padding_bits > 0,
        has_spare_bits = code.payload_bits % 8 > 0,
        has_two_blocks = code.blocks == 2,
        data_bits = code.data_bits,
        filler_bits = code.filler_bits,
        last_byte_mask = ("0x%02x"):format(256 - integer.pow2(-code.payload_bits % 8)),
        padding = field(code.payload_bits, code.padding_bits),
    }
    if code.crc then
        holes.crc_definition, holes.crc_pointer = crc.reference(code.crc)
        holes.crc_function, holes.crc_start = target.crc, ("0x%xu"):format(code.crc.start)
        holes.received_crc = field(code.data_bits, code.crc.width)
    end
    return holes
end
