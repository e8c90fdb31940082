-- Writes the `recover` of an any-size decoder: by vectors where the target has them, else one LLR at a time.

local Block = require("polargen.emit.block")
local integer = require("polargen.base.integer")
local largest = require("polargen.schedule.arithmetic").largest
local nodes = require("polargen.emit.any_size.nodes")
local rate_matching = require("polargen.code.nr.rate_matching")
local scalar = require("polargen.emit.recovery.scalar")
local shapes = require("polargen.target.shape")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")
local transpose = require("polargen.emit.transpose")

local SUM_TYPES = { int8 = "int16_t", int16 = "int32_t", float = "float" }

---@param unit Unit
---@param shape Shape
---@return string statements that move one tile from the columns to the rows
local function transposition(unit, shape)
    local block = Block.new()
    local rows = transpose(unit, block, shape, function(index)
        return unit:call(shape, "load", { ("columns + column_starts[column + %d] + row"):format(index) })
    end)
    for index, row in ipairs(rows) do
        local address = ("rows + row_starts[row + %d] + column"):format(index - 1)
        block:line("%s;", unit:call(shape, "store", { address, row }))
    end
    return (block:render())
end

---@param bounds Bounds
---@param output Output
---@param widths Shape[]
---@param holes Holes
---@return string text, ScratchArray[] scratch
local function by_vectors(bounds, output, widths, holes)
    local narrow, wide = widths[1], widths[#widths]
    local llr = wide.storage
    local scratch = { { name = "circle", type = llr, count = bounds.n + wide.lanes, aligned = true } }
    holes.wide = output.unit:primitives(wide)
    holes.placements = nodes.cases(nodes.LEAST_ROOT_LEVEL, integer.log2(bounds.n), function(size)
        return ("place_subblocks(channel, circle, %d); break;"):format(integer.div(size, 32))
    end)
    if holes.is_uci then
        local side, tile = rate_matching.triangle_side(bounds.block_llrs), narrow.rows
        holes.tile = tile
        holes.transposition = transposition(output.unit, narrow)
        scratch[2] = { name = "columns", type = llr, count = bounds.block_llrs + side + tile }
        scratch[3] = { name = "rows", type = llr, count = integer.div(side * (side + 1), 2) + 2 * tile }
    end
    return template.render("any_size/recover_vectors.c", holes), scratch
end

---@param llr string
---@param bounds Bounds
---@param output Output
---@param holes Holes
---@return string text, ScratchArray[] scratch
local function by_scalars(llr, bounds, output, holes)
    local r = { arithmetic = { llr = llr, shift = 0 }, output = output }
    holes.cleaned, holes.cleaned_copy = scalar.cleaned(r, "*llr"), scalar.cleaned(r, "llr[at]")
    local shifted = llr == "int8" and "(sum + (1 << plan->shift >> 1)) >> plan->shift" or "sum"
    holes.fitted = scalar.fitted(r, shifted)
    return template.render("any_size/recover_scalars.c", holes),
        { holes.is_uci and { name = "sums", type = holes.sum_type, count = bounds.n } or nil }
end

---@param llr string
---@param bounds Bounds
---@param output Output
---@param common Holes
---@return string text, ScratchArray[] scratch
return function(llr, bounds, output, common)
    local widths = output.target.shapes[shapes.element_of[llr]]
    local holes = tables.merged(common,
        { is_float = llr == "float", largest = largest[llr], sum_type = SUM_TYPES[llr] })
    -- Floats add their copies in the order sent, which tiles do not keep.
    local has_vectors = widths[1].lanes > 1 and (not common.is_uci or widths[1].rows and llr ~= "float")
    if has_vectors and not common.is_small then
        return by_vectors(bounds, output, widths, holes)
    end
    return by_scalars(llr, bounds, output, holes)
end
