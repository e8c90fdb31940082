-- Transposes each square of `shape.rows` lanes across as many registers, by rounds of perfect shuffles.

local integer = require("polargen.base.integer")

---@param unit Unit
---@param block Block
---@param shape Shape
---@param vector_at fun(row: integer): string
---@return string[]
return function(unit, block, shape, vector_at)
    local vectors, half = {}, integer.div(shape.rows, 2)
    for row = 0, shape.rows - 1 do
        vectors[row + 1] = block:let("v", shape.type, vector_at(row))
    end
    for _ = 1, integer.log2(shape.rows) do
        local shuffled = {}
        for i = 1, half do
            local pair = { vectors[i], vectors[i + half] }
            shuffled[2 * i - 1] = block:let("v", shape.type, unit:call(shape, "zip_low", pair))
            shuffled[2 * i] = block:let("v", shape.type, unit:call(shape, "zip_high", pair))
        end
        vectors = shuffled
    end
    return vectors
end
