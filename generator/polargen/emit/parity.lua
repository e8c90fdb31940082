-- Spells a parity-check bit in the bits that a decoder holds when it gets there: not those of u, but
-- the codewords of the nodes to its left.

local integer = require("polargen.base.integer")

local parity = {}

---@param code Code
---@param position integer
---@return ParityCheck
---@return integer index among the code's
function parity.check_at(code, position)
    for index, check in ipairs(code.parity_checks) do
        if check.position == position then
            return check, index
        end
    end
    error("no parity check at " .. position)
end

---Which bits of a node's codeword add up to its share of the check. Bit i is in u[j] for each j whose
---ones are among i's, so this is the transposed transform of the check's sources.
---@param check ParityCheck
---@param node { first: integer, size: integer }
---@return table<integer, boolean> flags by offset in the node
function parity.covered(check, node)
    local flags, half = {}, 1
    for _, source in ipairs(check.sources) do
        flags[source - node.first] = true
    end
    while half < node.size do
        for i = 0, node.size - 1 do
            if integer.has_bit(i, half) and flags[i - half] then
                flags[i] = not flags[i]
            end
        end
        half = 2 * half
    end
    return flags
end

return parity
