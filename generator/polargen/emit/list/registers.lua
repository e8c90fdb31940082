-- Parity-check bits in the list stage. Each path has a register of one byte, with a bit for each check.

local integer = require("polargen.base.integer")
local parity = require("polargen.emit.parity")

local registers = {}

---@param code Code
---@param position integer of a parity check
---@return integer
function registers.bit(code, position)
    assert(#code.parity_checks <= 8, "the parity checks do not fit in a byte")
    return integer.pow2(select(2, parity.check_at(code, position)) - 1)
end

---The call that brings the registers up to date after a leaf, if a later check needs it.
---@param code Code
---@param node ListNode
---@param unit Unit
---@return string?
function registers.tracking(code, node, unit)
    local last = code.parity_checks[#code.parity_checks]
    if not last or last.position < node.first + node.size or node.kind == "skip" or node.kind == "rate-0" then
        return nil
    end
    local checks = {} -- for each row, the register's bits that it flips
    for _, check in ipairs(code.parity_checks) do
        local covered, bit = parity.covered(check, node), registers.bit(code, check.position)
        for row = 1, node.size do
            checks[row] = (checks[row] or 0) + (covered[row - 1] and bit or 0)
        end
    end
    return ("list_track_parity(s, %d, %d, %s);"):format(
        node.first, integer.log2(node.size), unit:constants("parity_checks", "uint8_t", checks))
end

return registers
