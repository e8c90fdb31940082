-- The polar transform x = u G, without bit reversal. It is its own inverse.

---@param u table<integer, integer> bits by position, from 0
---@param n integer
---@return table<integer, integer> x
return function(u, n)
    local x = {}
    for position = 0, n - 1 do
        x[position] = u[position]
    end
    local half = 1
    while half < n do
        for first = 0, n - 1, 2 * half do
            for position = first, first + half - 1 do
                x[position] = (x[position] + x[position + half]) % 2
            end
        end
        half = 2 * half
    end
    return x
end
