-- Parity-check bits in the list stage. Each path has a register of one byte, with a bit for each check.

local integer = require("polargen.base.integer")

local parity = {}

---@param code Code
---@param position integer of a parity check
---@return integer
function parity.register_bit(code, position)
    assert(#code.parity_checks <= 8, "the parity checks do not fit in a byte")
    for index, check in ipairs(code.parity_checks) do
        if check.position == position then
            return integer.pow2(index - 1)
        end
    end
    error("no parity check at " .. position)
end

---Bit j of a node's u is the XOR of its bits of x whose index has all the ones of j.
---@param row integer
---@param j integer
---@param size integer
---@return boolean
local function enters(row, j, size)
    for level = 0, integer.log2(size) - 1 do
        if integer.has_bit(j, integer.pow2(level)) and not integer.has_bit(row, integer.pow2(level)) then
            return false
        end
    end
    return true
end

---The register's bits that a row of the node flips.
---@param code Code
---@param node ListNode
---@param row integer
---@return integer
local function checks_of_row(code, node, row)
    local bits = 0
    for _, check in ipairs(code.parity_checks) do
        local odd = false
        for _, source in ipairs(check.sources) do
            local j = source - node.first
            odd = odd ~= (j >= 0 and j < node.size and enters(row, j, node.size))
        end
        bits = bits + (odd and parity.register_bit(code, check.position) or 0)
    end
    return bits
end

---The call that brings the registers up to date after a leaf, if a later check needs it.
---@param code Code
---@param node ListNode
---@param unit Unit
---@return string?
function parity.tracking(code, node, unit)
    local last = code.parity_checks[#code.parity_checks]
    if not last or last.position < node.first + node.size or node.kind == "skip" or node.kind == "rate-0" then
        return nil
    end
    local checks = {}
    for row = 0, node.size - 1 do
        checks[row + 1] = checks_of_row(code, node, row)
    end
    return ("list_track_parity(s, %d, %d, %s);"):format(
        node.first, integer.log2(node.size), unit:constants("list_checks", "uint8_t", checks))
end

return parity
