-- Undoes UCI's channel interleaver. It writes a triangle by rows and reads it by columns, so its
-- inverse is a transposition, which vectors do a square tile at a time.

local Block = require("polargen.emit.block")
local integer = require("polargen.base.integer")
local move_any_tile = require("polargen.emit.recovery.tile")
local rate_matching = require("polargen.code.nr.rate_matching")
local shapes = require("polargen.target.shape")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")
local transpose = require("polargen.emit.transpose")

local MOST_UNROLLED_ZIPS = 640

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

---@class Triangle
---@field unit Unit
---@field shape Shape of one row of a tile
---@field count integer of LLRs
---@field side integer
---@field row_starts integer[]
---@field column_starts integer[]

---@param t Triangle
---@param row integer
---@param column integer
---@return boolean
local function holds(t, row, column)
    return row + column < t.side and t.row_starts[row + 1] + column < t.count
end

---A tile that overhangs the triangle spills into columns further left, so those go last.
---@param t Triangle
---@return { row: integer, column: integer }[]
local function tiles_of(t)
    local tiles, size = {}, t.shape.rows
    for column = size * integer.div(t.side - 1, size), 0, -size do
        for row = 0, t.side - 1, size do
            tiles[#tiles + 1] = holds(t, row, column) and { row = row, column = column } or nil
        end
    end
    return tiles
end

---A load may not pass the end of the LLRs, so the last columns are shifted out of the last vector.
---@param t Triangle
---@param vector string
---@param lanes integer
---@return string
local function shifted_down(t, vector, lanes)
    local bytes, sliding = t.unit.target.shapes.i8[1], {}
    for index = 1, 2 * bytes.lanes do
        sliding[index] = (index - 1) % bytes.lanes
    end
    local table_at = ("%s + %d"):format(t.unit:constants("sliding", "int8_t", sliding),
        lanes * shapes.bytes[t.shape.element])
    local arguments = { ("(%s)%s"):format(bytes.type, vector), t.unit:call(bytes, "load", { table_at }) }
    return ("(%s)%s"):format(t.shape.type, t.unit:call(bytes, "look_up", arguments))
end

---@param t Triangle
---@param tile { row: integer, column: integer }
---@param index integer of a column in it
---@return string
local function load_column(t, tile, index)
    local column = tile.column + (holds(t, tile.row, tile.column + index) and index or 0)
    local at, last = t.column_starts[column + 1] + tile.row, t.count - t.shape.lanes
    local vector = t.unit:call(t.shape, "load", { "llr + " .. math.min(at, last) })
    return at <= last and vector or shifted_down(t, vector, at - last)
end

---Transposes one tile, or two side by side in a wider register.
---@param t Triangle
---@param block Block
---@param wide Shape
---@param tiles { row: integer, column: integer }[]
local function move_tiles(t, block, wide, tiles)
    local unit, shape, halves = t.unit, #tiles == 2 and wide or t.shape, { other = t.shape }
    local rows = transpose(unit, block, shape, function(index)
        local first = load_column(t, tiles[1], index)
        local second = tiles[2] and load_column(t, tiles[2], index)
        return second and unit:call(wide, "join", { first, second }, halves) or first
    end)
    for half, tile in ipairs(tiles) do
        for index, row in ipairs(rows) do
            if holds(t, tile.row + index - 1, tile.column) then
                local part = tiles[2] and unit:call(wide, half == 1 and "low" or "high", { row }, halves)
                local address = "d->rows + " .. t.row_starts[tile.row + index] + tile.column
                block:line("%s;", unit:call(t.shape, "store", { address, part or row }))
            end
        end
    end
end

---@param t Triangle
---@param wide Shape
---@param tiles { row: integer, column: integer }[]
---@return string
local function unrolled(t, wide, tiles)
    local block, at_once = Block.new(), wide.lanes == 2 * t.shape.lanes and 2 or 1
    for first = 1, #tiles, at_once do
        move_tiles(t, block, wide, { tables.unpack(tiles, first, math.min(first + at_once - 1, #tiles)) })
    end
    return (block:render())
end

---@param t Triangle
---@return string body of a loop over tiles
local function any_tile(t)
    return move_any_tile(t.unit, t.shape, {
        columns = "d->columns",
        rows = "d->rows",
        row_starts = t.unit:constants("row_starts", "uint16_t", t.row_starts),
        column_starts = t.unit:constants("column_starts", "uint16_t", t.column_starts),
    })
end

---@param schedule Schedule
---@param output Output
---@return Preparation? pass nil where a table of positions has to do
return function(schedule, output)
    local code, element = schedule.code, shapes.element_of[schedule.arithmetic.llr]
    local shape = output.target.shapes[element][1]
    -- Floats add their copies in the order sent, which matters from three up.
    local keeps_sums = element ~= "f32" or #code.sent <= 2 * code.n
    local is_uci = code.nr and code.nr.channel == "uci"
    if not (is_uci and shape.rows and output.optimize == "speed" and keeps_sums) then
        return nil
    end
    local side, tile = rate_matching.triangle_side(#code.sent), shape.rows
    local across = integer.div_up(side, tile)
    local t, sent = { unit = output.unit, shape = shape, count = #code.sent, side = side }
    t.row_starts, t.column_starts, sent = layout(code, side, across * tile)

    local tiles, wide = tiles_of(t), shapes.for_one_frame(output.target, element)
    local is_unrolled = #tiles * tile * integer.log2(tile) <= MOST_UNROLLED_ZIPS and t.count >= tile
    local rows = { name = "rows", type = shape.storage, count = t.row_starts[side] + 2 * tile }
    local columns = { name = "columns", type = shape.storage, count = t.count + side + tile }
    return {
        name = "deinterleave",
        sent = sent,
        text = template.render("recovery/deinterleave.c", {
            name = output.name,
            memory = "d->",
            side = side,
            tile = tile,
            tiles = across,
            count = t.count,
            is_unrolled = is_unrolled,
            body = is_unrolled and unrolled(t, wide, tiles) or any_tile(t),
        }),
        arrays = is_unrolled and { rows } or { columns, rows },
    }
end
