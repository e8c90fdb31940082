-- A plain polar code: one block, every bit of x sent once.

local check = require("polargen.code.check")
local fail = require("polargen.base.fail")
local order = require("polargen.code.order")

local plain = {}

---@class PlainDescription
---@field n integer
---@field frozen table<integer, boolean> true at the frozen positions
---@field crc Crc? from polargen.code.crc
---@field systematic boolean?
---@field bit_reversed boolean?
---@field bit_reversed_payload boolean?
---@field origin "5g"|"ga"|"custom"
---@field design_ebn0 number?

---@param description PlainDescription
---@return Code
function plain.build(description)
    local n, crc = check.length(description.n), description.crc
    local frozen, positions, natural = {}, {}, {}
    for position = 0, n - 1 do
        frozen[position], natural[position + 1] = description.frozen[position] or false, position
    end
    for _, position in ipairs(description.bit_reversed_payload and order.bit_reversal(n) or natural) do
        positions[#positions + 1] = not frozen[position] and position or nil
    end
    local k, crc_bits = #positions, crc and crc.width or 0
    fail.unless(k > 0, "all %d positions are frozen, so the code carries nothing", n)
    fail.unless(k > crc_bits, "a CRC of %d bits leaves no payload in K = %d, which counts the CRC bits",
        crc_bits, k)
    return {
        n = n,
        k = k,
        origin = description.origin,
        design_ebn0 = description.design_ebn0,
        frozen = frozen,
        positions = positions,
        parity_checks = {},
        crc = crc,
        has_rnti = false,
        systematic = description.systematic or false,
        bit_reversed = description.bit_reversed or false,
        bit_reversed_payload = description.bit_reversed_payload or nil,
        payload_bits = k - crc_bits,
        llr_count = n,
        blocks = 1,
        data_bits = k - crc_bits,
        filler_bits = 0,
        padding_bits = 0,
        sent = description.bit_reversed and order.bit_reversal(n) or natural,
        shortened = {},
    }
end

return plain
