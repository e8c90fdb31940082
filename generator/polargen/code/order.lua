-- Reliability orders (positions of u, least reliable first) and the permutation by reversed bits.

local integer = require("polargen.base.integer")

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

---Orders positions by a score for each, such as a Bhattacharyya value or a capacity. A position gets better
---when a 0 of its index becomes a 1, which shows whether high scores are good, and settles ties.
---@param scores number[] from position 0
---@return integer[]? positions nil if the scores go against that rule too often, or are merely sorted
function order.by_scores(scores)
    local positions, rises, falls, is_sorted = {}, 0, 0, #scores >= 8
    for position = 0, #scores - 1 do
        local score, bit = scores[position + 1], 1
        while bit <= position do
            local worse = integer.has_bit(position, bit) and scores[position - bit + 1] or score
            rises, falls = rises + (score > worse and 1 or 0), falls + (score < worse and 1 or 0)
            bit = 2 * bit
        end
        positions[position + 1] = position
    end
    if 8 * math.min(rises, falls) >= rises + falls then
        return nil
    end
    table.sort(positions, function(a, b)
        local first, second = scores[a + 1], scores[b + 1]
        return first == second and a < b or first ~= second and (first < second) == (rises > falls)
    end)
    for index, position in ipairs(positions) do
        is_sorted = is_sorted and position == index - 1
    end
    return not is_sorted and positions or nil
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
