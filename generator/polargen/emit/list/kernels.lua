-- The list stage's kernels for one target, LLR type and list size, from templates/list/.
-- The decisions are written once, over rows; a vector layer and a scalar layer supply the rows.

local c_types = require("polargen.schedule.arithmetic").c_types
local integer = require("polargen.base.integer")
local largest = require("polargen.schedule.arithmetic").largest
local portable = require("polargen.target.portable")
local shapes = require("polargen.target.shape")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")
local tree = require("polargen.schedule.list.tree")

local kernels = {}

---In bytes. Most nodes are a few rows, which wider vectors would not fill.
local NARROW, WIDE = 16, 32

---In lanes, where rows are vectors.
local NARROWEST_ROW = 8

local DECISIONS = { "ranking", "state", "rejection", "kernels", "forks", "messages" }

---The bits of 2^100 as a float.
local FLOAT_CEILING = "0x71800000u"

---@param target Target
---@param element Element
---@param bytes integer
---@return Shape? shape the one of that width, if the target has it
local function of_width(target, element, bytes)
    local lanes = integer.div(bytes, shapes.bytes[element])
    local shape = shapes.holding(target, element, lanes)
    return shape.lanes == lanes and shape or nil
end

---@param target Target
---@param element Element
---@return integer? bytes of the widest vectors that can hold LLRs and move paths between their lanes
local function vector_width(target, element)
    for _, width in ipairs({ WIDE, NARROW }) do
        local bytes = of_width(target, "i8", width)
        if bytes and bytes.primitives.look_up and of_width(target, element, width) then
            return width
        end
    end
end

---@param count integer
---@return string "0, 1, ..."
local function counting(count)
    local numbers = {}
    for index = 1, count do
        numbers[index] = ("%d"):format(index - 1)
    end
    return table.concat(numbers, ", ")
end

---Each round mirrors blocks of `size` lanes onto each other, then halves the distance down to 1.
---@param paths integer
---@return string
local function sorting_network(paths)
    local layers = {}
    for round = 1, integer.log2(paths) do
        for level = round - 1, 0, -1 do
            local top_bit = integer.pow2(level)
            local apart = level == round - 1 and 2 * top_bit - 1 or top_bit
            layers[#layers + 1] = ("list_order_pairs(row, %d, %d, falling);"):format(apart, top_bit)
        end
    end
    return table.concat(layers, "\n")
end

---The hard decisions of the LLRs from `llrs + first` on, narrowed to fill one register of `shape`.
---@param unit Unit
---@param llrs Shape
---@param shape Shape
---@param first integer
---@return string
local function hard_decisions(unit, llrs, shape, first)
    if shape == llrs.bits then
        return unit:call(llrs, "hard", { unit:call(llrs, "load", { ("llrs + %d"):format(first) }) })
    end
    local wider = of_width(unit.target, unit.target.wider[shape.element], NARROW)
    local halves = {
        hard_decisions(unit, llrs, wider, first),
        hard_decisions(unit, llrs, wider, first + wider.lanes),
    }
    return unit:call(shape, "narrow_pair", halves, { other = wider })
end

---@alias ListPart { [1]: string, [2]: Holes? } a template, and holes that only it has

---@param holes Holes gains the layer's
---@param element Element
---@param width integer
---@param unit Unit
---@return ListPart[]
local function vector_layer(holes, element, width, unit)
    local target, chunk = unit.target, math.min(width, holes.lanes * holes.metric_bits / 8)
    local llrs, bytes = of_width(target, element, width), of_width(target, "i8", width)
    local half, metrics = of_width(target, "i8", NARROW), of_width(target, "i" .. holes.metric_bits, chunk)
    holes.width, holes.has_32, holes.zero = width, width == WIDE, "{0}"
    holes.chunk, holes.chunk_lanes, holes.wide_chunks = chunk, metrics.lanes, chunk == WIDE
    holes.chunk_offsets = counting(metrics.lanes)
    holes.chunk_levels = integer.log2(math.min(metrics.lanes, holes.paths))
    holes.row_in_register = holes.float and llrs.lanes == holes.lanes and llrs.bits.primitives.permute ~= nil
    holes.sorting_network = sorting_network(holes.paths)
    holes.unroll_every = "LIST_UNROLLED"
    holes.unroll_along = holes.shared and "" or '_Pragma("GCC unroll 4")'
    holes.llrs, holes.llr_bits = unit:primitives(llrs), unit:primitives(llrs.bits)
    holes.bytes, holes.half = unit:primitives(bytes), unit:primitives(half)
    holes.metrics, holes.numbers = unit:primitives(metrics), unit:primitives(of_width(target, "f32", chunk))
    holes.hard_bytes = hard_decisions(unit, of_width(target, element, NARROW), half, 0)

    local narrow = { width = NARROW, offsets = counting(NARROW), bytes = holes.half, twice = "a" }
    local parts = { { "vector_shuffles", narrow } }
    if width == WIDE then
        local twice = unit:call(bytes, "twice", { ("(%s)a"):format(half.type) }, { other = half })
        holes.join = unit:primitive(bytes, "join", { other = half })
        parts[2] = { "vector_shuffles", { offsets = counting(WIDE), twice = twice } }
    end
    parts = tables.joined(parts, { { "vector_rows" }, { "vector_nodes" } })
    holes.spreads_least = metrics.primitives.spread_least ~= nil
    holes.eight_keys = holes.int8 and holes.paths == NARROWEST_ROW
    if holes.eight_keys then
        parts[#parts + 1] = { "eight_keys", { pairs = unit:primitives(of_width(target, "i32", chunk)) } }
    end
    holes.stacks = holes.int8 and holes.lanes == NARROWEST_ROW
    holes.stacks_metrics = holes.stacks and width == WIDE
    if holes.stacks then
        local stack = of_width(target, "i16", width)
        local function part(primitive)
            return width == WIDE and unit:primitive(stack, primitive, { other = metrics })
        end
        holes.stack, holes.low, holes.high = unit:primitives(stack), part("low"), part("high")
        parts[#parts + 1] = { "stacked" }
    end
    return parts
end

---F needs no shuffle, so it takes several lanes at once where the target's registers hold them.
---@param holes Holes gains the layer's
---@param element Element
---@param unit Unit
---@return ListPart[]
local function scalar_layer(holes, element, unit)
    local single, packed = portable.shapes[element][1], shapes.holding(unit.target, element, holes.paths)
    holes.zero, holes.chunk_lanes, holes.unroll_every, holes.unroll_along = "0", 1, "", ""
    holes.stacks, holes.stacks_metrics, holes.eight_keys = false, false, false
    holes.packed = unit:primitives(packed.lanes <= holes.paths and packed or single)
    holes.in_fours = packed.lanes == 4 and holes.int8 and holes.paths >= 4
    return { { "scalar_rows" }, { "scalar_nodes" }, holes.in_fours and { "four_lanes" } or nil }
end

---Two frames share a register only where one leaves half of it empty.
---@param schedule Schedule
---@param target Target
---@return boolean
function kernels.has_room_for_pair(schedule, target)
    return schedule.arithmetic.llr == "int8" and schedule.list.size <= NARROWEST_ROW
        and vector_width(target, "i8") ~= nil
end

---A pair's C is that of one frame's list, and stands beside it under another prefix.
---@param text string
---@return string
function kernels.for_pair(text)
    return (text:gsub("%f[%w_]list_", "pair_"):gsub("%f[%w_]LIST_", "PAIR_"))
end

---@class ListRows
---@field lanes integer
---@field frames integer
---@field bytes integer of a row of LLRs
---@field metric string the C type of a cost
---@field in_vectors boolean

---Defines the kernels in the output's unit, which drops those that nothing calls.
---@param schedule Schedule
---@param output Output
---@param frames 1|2 side by side
---@return ListRows
function kernels.define(schedule, output, frames)
    local llr, paths, unit = schedule.arithmetic.llr, schedule.list.size, output.unit
    local element, metric_bits = shapes.element_of[llr], llr == "int8" and 16 or 32
    local width = vector_width(output.target, element)
    local frame_lanes = width and math.max(paths, NARROWEST_ROW) or paths
    local lanes = frames * frame_lanes
    local holes = {
        paths = paths,
        lanes = lanes,
        frames = frames,
        is_pair = frames == 2,
        frame_lanes = frame_lanes,
        padded = frame_lanes > paths,
        in_vectors = width ~= nil,
        in_fours = false,
        sums_in_vectors = width ~= nil and llr ~= "float",
        int8 = llr == "int8",
        float = llr == "float",
        llr = c_types[llr],
        metric = ("uint%d_t"):format(metric_bits),
        metric_bits = metric_bits,
        tag_bits = tree.TAG_BITS,
        ceiling = llr == "float" and FLOAT_CEILING or tree.CEILINGS[llr],
        rejects = schedule.list.limits ~= nil,
        columns = width and 16 or frames,
        sums_bytes = width ~= nil and llr == "int8",
        cost_type = llr == "float" and "float" or "int32_t",
        largest = largest[llr],
        single = unit:primitives(portable.shapes[element][1]),
        shared = output.optimize == "size",
        inline_helpers = output.optimize == "speed" and width ~= nil and lanes * metric_bits <= 256,
    }
    local layer = width and vector_layer(holes, element, width, unit) or scalar_layer(holes, element, unit)
    local parts, pieces = tables.joined({ { "types" } }, layer), {}
    for _, name in ipairs(DECISIONS) do
        parts[#parts + 1] = { name }
    end
    for _, part in ipairs(parts) do
        local own = template.pieces(("list/%s.c"):format(part[1]), tables.merged(holes, part[2] or {}))
        pieces = tables.joined(pieces, own)
    end
    for _, piece in ipairs(frames == 2 and pieces or {}) do
        piece.name, piece.text = piece.name and kernels.for_pair(piece.name), kernels.for_pair(piece.text)
    end
    unit:add(pieces, holes.shared and "shared" or "inline")
    return {
        lanes = lanes,
        frames = frames,
        bytes = lanes * shapes.bytes[element],
        metric = holes.metric,
        in_vectors = holes.in_vectors,
    }
end

return kernels
