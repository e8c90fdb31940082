-- Undoes UCI's channel interleaver. It writes a triangle by rows and reads it by columns, so its
-- inverse is a transposition, which vectors do a square tile at a time.

local Block = require("polargen.emit.block")
local integer = require("polargen.base.integer")
local rate_matching = require("polargen.code.nr.rate_matching")
local shapes = require("polargen.target.shape")
local template = require("polargen.base.template")
local transpose = require("polargen.emit.transpose")

---@param code Code
---@param side integer
---@param count integer of rows and columns, with those that whole tiles add
---@return integer[] row_starts, integer[] column_starts, integer[] sent
local function layout(code, side, count)
    local row_starts, column_starts, sent, read = { 0 }, {}, {}, 0
    for row = 1, count - 1 do
        row_starts[row + 1] = row_starts[row] + math.max(0, side + 1 - row)
    end
    for column = 1, count do
        column_starts[column] = read
        for row = 1, side + 1 - column do
            if row_starts[row] + column <= #code.sent then
                read = read + 1
                sent[row_starts[row] + column] = code.sent[read]
            end
        end
    end
    return row_starts, column_starts, sent
end

---@param schedule Schedule
---@param output Output
---@return Preparation? pass nil where a table of positions has to do
return function(schedule, output)
    local code, unit = schedule.code, output.unit
    local shape = output.target.shapes[shapes.element_of[schedule.arithmetic.llr]][1]
    -- Floats add their copies in the order sent, which matters from three up.
    local keeps_sums = shape.element ~= "f32" or #code.sent <= 2 * code.n
    local is_uci = code.nr and code.nr.channel == "uci"
    if not (is_uci and shape.rows and output.optimize == "speed" and keeps_sums) then
        return nil
    end
    local side, tile = rate_matching.triangle_side(#code.sent), shape.rows
    local tiles = integer.div_up(side, tile)
    local row_starts, column_starts, sent = layout(code, side, tiles * tile)
    local rows_at = unit:constants("row_starts", "uint16_t", row_starts)
    local columns_at = unit:constants("column_starts", "uint16_t", column_starts)

    local block = Block.new()
    local rows = transpose(unit, block, shape, function(index)
        return unit:call(shape, "load", { ("d->columns + %s[column + %d] + row"):format(columns_at, index) })
    end)
    for index, row in ipairs(rows) do
        local address = ("d->rows + %s[row + %d] + column"):format(rows_at, index - 1)
        block:line("%s;", unit:call(shape, "store", { address, row }))
    end
    local holes = { name = output.name, block_llrs = #sent, side = side, tile = tile, tiles = tiles }
    holes.body = block:render()
    return {
        name = "deinterleave",
        sent = sent,
        text = template.render("recovery/deinterleave.c", holes),
        arrays = {
            { name = "columns", type = shape.storage, count = #sent + side + tile },
            { name = "rows", type = shape.storage, count = row_starts[side] + 2 * tile },
        },
    }
end
