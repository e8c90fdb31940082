-- The steps between a node and its halves, which the SC walk and the list share.

local halves = {}

---@param llrs number[]
---@return integer[]
function halves.hard(llrs)
    local bits = {}
    for i, llr in ipairs(llrs) do
        bits[i] = llr < 0 and 1 or 0
    end
    return bits
end

---@param count integer
---@param bit integer
---@return integer[]
function halves.repeated(count, bit)
    local bits = {}
    for i = 1, count do
        bits[i] = bit
    end
    return bits
end

---@param numbers Numbers
---@param llrs number[]
---@return number[]
function halves.f(numbers, llrs)
    local half, result = #llrs / 2, {}
    for i = 1, half do
        result[i] = numbers.f(llrs[i], llrs[i + half])
    end
    return result
end

---@param numbers Numbers
---@param llrs number[]
---@param left integer[]
---@return number[]
function halves.g(numbers, llrs, left)
    local result = {}
    for i, bit in ipairs(left) do
        result[i] = numbers.g(llrs[i], llrs[i + #left], bit)
    end
    return result
end

---@param left integer[]
---@param right integer[]
---@return integer[]
function halves.combine(left, right)
    local bits = {}
    for i, bit in ipairs(right) do
        bits[i], bits[i + #right] = (left[i] + bit) % 2, bit
    end
    return bits
end

return halves
