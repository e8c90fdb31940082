-- Writes the `recover` of an any-size decoder: by vectors where the target has them, else one LLR at a time.

local integer = require("polargen.base.integer")
local largest = require("polargen.schedule.arithmetic").largest
local move_tile = require("polargen.emit.recovery.tile")
local nodes = require("polargen.emit.any_size.nodes")
local rate_matching = require("polargen.code.nr.rate_matching")
local scalar = require("polargen.emit.recovery.scalar")
local shapes = require("polargen.target.shape")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")

---@param output Output
---@param shape Shape of one row of a tile
---@return string
local function deinterleave(output, shape)
    local memory, side = "d->scratch.recovery.", "d->plan->triangle_side"
    return template.render("recovery/deinterleave.c", {
        name = output.name,
        memory = memory,
        side = side,
        tile = shape.rows,
        tiles = ("(%s + %du) / %d"):format(side, shape.rows - 1, shape.rows),
        count = "d->plan->block_llrs",
        is_unrolled = false,
        body = "const uint16_t *const row_starts = d->plan->row_starts;\n"
            .. "const uint16_t *const column_starts = d->plan->column_starts;\n"
            .. move_tile(output.unit, shape, {
                columns = memory .. "columns",
                rows = memory .. "rows",
                row_starts = "row_starts",
                column_starts = "column_starts",
            }),
    })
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
        scratch[2] = { name = "columns", type = llr, count = bounds.block_llrs + side + tile }
        scratch[3] = { name = "rows", type = llr, count = integer.div(side * (side + 1), 2) + 2 * tile }
    end
    local text = template.render("any_size/recover_vectors.c", holes)
    return (holes.is_uci and deinterleave(output, narrow) or "") .. text, scratch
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
        { is_float = llr == "float", largest = largest[llr], sum_type = scalar.SUM_TYPES[llr] })
    -- Floats add their copies in the order sent, which tiles do not keep.
    local has_vectors = widths[1].lanes > 1 and (not common.is_uci or widths[1].rows and llr ~= "float")
    if has_vectors and not common.is_small then
        return by_vectors(bounds, output, widths, holes)
    end
    return by_scalars(llr, bounds, output, holes)
end
