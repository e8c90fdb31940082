-- The first eight bits of a message's CRC syndrome, as a sum over its bits, by which the list sorts out
-- its paths before it packs them. An RNTI masks only the last 16 of 24.

local crc = require("polargen.model.crc")
local integer = require("polargen.base.integer")
local tables = require("polargen.base.tables")

---Beyond this many bits, the sum is no quicker than the whole CRC.
local LONGEST_MESSAGE = 256

---@param code Code
---@return integer[]? columns what each message bit adds, then zeros up to a multiple of 16
---@return integer? passing the sum of a message whose CRC can hold
return function(code)
    if not code.crc or code.k > LONGEST_MESSAGE then
        return nil
    end
    local dropped = integer.pow2(math.max(0, code.crc.width - 8))
    local linear, lone_one, zeros, columns = tables.merged(code.crc, { start = 0 }), { 1 }, {}, {}
    for index = 1, code.data_bits do
        lone_one[index + 1], zeros[index] = 0, 0
    end
    for index = 1, 16 * integer.div_up(code.k, 16) do
        local share = index <= code.data_bits and crc.compute(linear, lone_one, code.data_bits - index + 1)
            or index <= code.k and integer.pow2(code.k - index) or 0
        columns[index] = integer.div(share, dropped)
    end
    return columns, integer.div(crc.compute(code.crc, zeros), dropped)
end
