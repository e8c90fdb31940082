-- The polar transform of one byte, with its bits then reversed: a linear map that two look-ups do.

local byte_transform = {}

---Bit j of u is the parity of the bits of x under entry j.
byte_transform.covers = { 0xff, 0xaa, 0xcc, 0x88, 0xf0, 0xa0, 0xc0, 0x80 }

---@param weight integer 1 for the low nibble, 16 for the high
---@return integer[] entries as signed bytes
function byte_transform.of_nibbles(weight)
    local entries = {}
    for nibble = 0, 15 do
        local byte = 0
        for _, cover in ipairs(byte_transform.covers) do
            local ones = 0
            for bit = 0, 7 do
                ones = ones + math.floor(nibble * weight / 2 ^ bit) % 2 * (math.floor(cover / 2 ^ bit) % 2)
            end
            byte = 2 * byte + ones % 2
        end
        entries[nibble + 1] = byte < 128 and byte or byte - 256
    end
    return entries
end

return byte_transform
