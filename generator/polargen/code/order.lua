-- Reliability orders (positions of u, least reliable first) and the permutation by reversed bits.

local order = {}

---The order for a shorter code that a longer one contains.
---@param positions integer[]
---@param n integer
---@param left_out table<integer, true>? further positions to drop
---@return integer[]
function order.below(positions, n, left_out)
    local kept = {}
    for _, position in ipairs(positions) do
        if position < n and not (left_out and left_out[position]) then
            kept[#kept + 1] = position
        end
    end
    return kept
end

---Freezes all but the `k` most reliable positions.
---@param positions integer[]
---@param n integer
---@param k integer
---@return table<integer, boolean> frozen
function order.freeze(positions, n, k)
    local frozen = {}
    for position = 0, n - 1 do
        frozen[position] = true
    end
    for rank = #positions - k + 1, #positions do
        frozen[positions[rank]] = false
    end
    return frozen
end

---0 to n - 1, each with its bits reversed.
---@param n integer
---@return integer[]
function order.bit_reversal(n)
    local reversed = { 0 }
    while #reversed < n do
        local count = #reversed
        for index = 1, count do
            reversed[index], reversed[count + index] = 2 * reversed[index], 2 * reversed[index] + 1
        end
    end
    return reversed
end

return order
