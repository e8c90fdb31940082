-- Moves one square tile of UCI's triangle from its columns to its rows.

local Block = require("polargen.emit.block")
local transpose = require("polargen.emit.transpose")

---C expressions for the LLRs in either order, and for the tables of where each line starts.
---@alias TrianglePlaces { columns: string, rows: string, column_starts: string, row_starts: string }

---@param unit Unit
---@param shape Shape of one row of a tile
---@param at TrianglePlaces
---@return string body of a loop over `row` and `column`
return function(unit, shape, at)
    local block = Block.new()
    local rows = transpose(unit, block, shape, function(index)
        local address = ("%s + %s[column + %d] + row"):format(at.columns, at.column_starts, index)
        return unit:call(shape, "load", { address })
    end)
    for index, row in ipairs(rows) do
        local address = ("%s + %s[row + %d] + column"):format(at.rows, at.row_starts, index - 1)
        block:line("%s;", unit:call(shape, "store", { address, row }))
    end
    return (block:render())
end
