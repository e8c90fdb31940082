-- Spells a parity-check bit in the bits that a size decoder holds when it gets there: not those of u,
-- but the codewords of the nodes to its left.

local integer = require("polargen.base.integer")

---@param code Code
---@param position integer of the parity-check bit
---@param decided { first: integer, size: integer, offset: integer }[]
---@return integer[] places in `work`, whose bits' XOR is the parity-check bit
return function(code, position, decided)
    local is_source, places = {}, {}
    for _, check in ipairs(code.parity_checks) do
        for _, source in ipairs(check.position == position and check.sources or {}) do
            is_source[source] = true
        end
    end
    for _, node in ipairs(decided) do
        -- Bit i of the codeword is in u[j] for each j whose ones are among i's.
        local counts = {}
        for i = 0, node.size - 1 do
            counts[i] = is_source[node.first + i] and 1 or 0
        end
        local half = 1
        while half < node.size do
            for i = 0, node.size - 1 do
                counts[i] = counts[i] + (integer.has_bit(i, half) and counts[i - half] or 0)
            end
            half = 2 * half
        end
        for i = 0, node.size - 1 do
            places[#places + 1] = counts[i] % 2 == 1 and node.offset + i or nil
        end
    end
    return places
end
