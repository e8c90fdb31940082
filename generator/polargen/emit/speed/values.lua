-- A node's LLRs or bits as vectors: locals when they are few, scratch memory when they are many.

local Lowering = require("polargen.emit.speed.lowering")
local integer = require("polargen.base.integer")
local tables = require("polargen.base.tables")

local ZERO = Lowering.ZERO

local values = {}

---@class Value
---@field shape Shape
---@field size integer
---@field offset integer where it starts in its cells or array
---@field cells table<integer, string>? C expressions, by the offset of each vector
---@field array string? the C pointer to its memory
---@field arena (Arena|false)? where that memory was reserved; a part owns none
---@field whole Value? the value that it is a part of
---@field zeros table<integer, true>? offsets of vectors that are zero, and so never stored
---@field zero boolean? all of it is zero
---@field children Value[]? bits: those of its two children, which are yet to be combined
---@field narrow Shape? its memory holds this shape, of which it is half the frames, widened
---@field flips (string[]|false)? bits: REP bits, innermost first, that paths.expanded has still to apply
---@field packed boolean? its registers hold paths side by side, so they keep their width

---@param value Value
---@return integer
function values.vectors(value)
    return integer.div_up(value.size, value.shape.lanes)
end

---@param l Lowering
---@param shape Shape
---@param size integer
---@return boolean
function values.is_wide(l, shape, size)
    return size > shape.lanes * l.target.registers
end

---@param shape Shape
---@param size integer
---@return Value
function values.zero(shape, size)
    return { shape = shape, size = size, offset = 0, zero = true }
end

---@param shape Shape
---@param size integer
---@param packed boolean?
---@param vector string? its only vector, if that is known already
---@return Value
function values.locals(shape, size, packed, vector)
    return { shape = shape, size = size, offset = 0, packed = packed, cells = { [0] = vector } }
end

---Memory that a C function gets as a parameter.
---@param shape Shape
---@param size integer
---@param pointer string
---@return Value
function values.at_pointer(shape, size, pointer)
    return { shape = shape, size = size, offset = 0, array = pointer }
end

---@param l Lowering
---@param kind "llrs"|"bits"
---@param shape Shape
---@param size integer
---@return Value
function values.reserve(l, kind, shape, size)
    local arena, frames = l:arena(kind .. "_" .. shape.element, shape.storage), shape.frames or 1
    local offset = integer.div(arena.top, frames)
    arena.top = arena.top + size * frames
    arena.count = math.max(arena.count, arena.top)
    return { shape = shape, size = size, offset = offset, array = arena.name, arena = arena }
end

---Room for new LLRs.
---@param l Lowering
---@param shape Shape
---@param size integer
---@param packed boolean?
---@return Value
function values.new(l, shape, size, packed)
    if not values.is_wide(l, shape, size) then
        return values.locals(shape, size, packed)
    end
    local value = values.reserve(l, "llrs", shape, size)
    value.packed, value.zeros = packed, not (l.loops or l.batch) and {} or nil
    return value
end

---Memory for the bits of these LLRs, unless they are few enough to stay in locals.
---@param l Lowering
---@param shape Shape of the LLRs
---@param size integer
---@return Value?
function values.place_for_bits(l, shape, size)
    return values.is_wide(l, shape, size) and values.reserve(l, "bits", shape.bits, size) or nil
end

---Gives back a value's memory, and all that was reserved after it.
---@param value Value?
function values.release(value)
    if value and value.arena then
        value.arena.top = value.offset * (value.shape.frames or 1)
    end
end

---The end of a value of several vectors, in the same cells or memory.
---@param value Value
---@param size integer
---@return Value
function values.tail(value, size)
    return tables.merged(value, { size = size, offset = value.offset + value.size - size, arena = false })
end

---A half of a value of several vectors, in the same cells or memory.
---@param value Value
---@param index 0|1
---@return Value
local function half_of(value, index)
    local size = integer.div(value.size, 2)
    return tables.merged(value, { size = size, offset = value.offset + index * size, arena = false,
        whole = value.whole or value })
end

---The half of a place that a child's bits go to, unless they stay in locals.
---@param l Lowering
---@param place Value?
---@param index 0|1
---@return Value?
function values.child_place(l, place, index)
    return place and values.is_wide(l, place.shape, place.size / 2) and half_of(place, index) or nil
end

---@param a Value
---@param b Value
---@return boolean
function values.same_memory(a, b)
    return a.array ~= nil and a.array == b.array and a.offset == b.offset
end

---@param value Value
---@param index integer of a vector, from 0
---@param cursor string? a loop's counter, in elements
---@return string
function values.address(value, index, cursor)
    local frames = (value.narrow or value.shape).frames or 1
    local address = ("%s + %d"):format(value.array, (value.offset + index * value.shape.lanes) * frames)
    return cursor and ("%s + %s%s"):format(address, cursor, frames > 1 and " * " .. frames or "") or address
end

---@param l Lowering
---@param value Value
---@param index integer
---@param cursor string?
---@return string
function values.get(l, value, index, cursor)
    local offset = value.offset + index * value.shape.lanes
    if value.zero or value.zeros and value.zeros[offset] then
        return ZERO
    end
    local load = value.narrow and "load_widened" or "load"
    return value.cells and value.cells[offset]
        or l:apply(value.shape, load, values.address(value, index, cursor))
end

---@param l Lowering
---@param value Value
---@param index integer
---@param cursor string?
---@param vector string
function values.set(l, value, index, cursor, vector)
    local offset = value.offset + index * value.shape.lanes
    if value.cells then
        value.cells[offset] = l:let(value.shape, vector)
        return
    elseif value.zeros then
        value.zeros[offset] = vector == ZERO or nil
    end
    if not (value.zeros and vector == ZERO) then
        l.block:line("%s;", l:apply(value.shape, "store", values.address(value, index, cursor), vector))
    end
end

---Whether it is in memory, and the code has so many vectors that unrolled work on them would be too
---large to compile or to cache. Such work goes into short functions that many nodes share.
---@param l Lowering
---@param value Value
---@return boolean
function values.suits_calls(l, value)
    return (value.shape.lanes == 1 or l.shares_sweeps) and not value.cells and not next(value.zeros or {})
end

---A call that computes one result from `size` entries of a value, from its entry `first`.
---@param l Lowering
---@param value Value one that suits calls
---@param piece { first: integer, size: integer, name: string, type: string }
---@param compute fun(piece: Value): string
---@return string
function values.reduced(l, value, piece, compute)
    local body = l:capture(function()
        l.block:line("return %s;", compute(values.at_pointer(value.shape, piece.size, "in")))
    end)
    local head = ("POLARGEN_NOINLINE %s @(const %s *in)"):format(piece.type, value.shape.storage)
    local text = ("%s\n{\n%s}\n"):format(head, body)
    local address = values.address(value, integer.div(piece.first, value.shape.lanes))
    return ("%s(%s)"):format(l.unit:shared(piece.name, text), address)
end

---The shape that each half of a value has.
---@param l Lowering
---@param value Value
---@return Shape
function values.half_shape(l, value)
    if value.packed or value.size > value.shape.lanes then
        return value.shape
    end
    return l:shape(value.shape.element, value.size / 2)
end

---@param l Lowering
---@param value Value
---@return Value lower, Value upper
function values.halves(l, value)
    if value.children then
        return value.children[1], value.children[2]
    elseif value.size > value.shape.lanes then
        return half_of(value, 0), half_of(value, 1)
    end
    local shape, half = values.half_shape(l, value), integer.div(value.size, 2)
    local vector = l:let(value.shape, values.get(l, value, 0))
    local function take(within, narrower)
        local taken = vector == ZERO and ZERO
            or shape == value.shape and l.unit:call(shape, within, { vector }, { half = half })
            or l:convert_to(value.shape, narrower, shape, vector)
        return values.locals(shape, half, value.packed, l:let(shape, taken))
    end
    return take("lower", "low"), take("upper", "high")
end

---The same for an operation whose operands may change places, which in a register saves a shuffle.
---@param l Lowering
---@param value Value
---@return Value, Value
function values.unordered_halves(l, value)
    local shape, half = value.shape, integer.div(value.size, 2)
    if value.size > shape.lanes or values.half_shape(l, value) ~= shape or not shape.primitives.swapped then
        return values.halves(l, value)
    end
    local vector = l:let(shape, values.get(l, value, 0))
    local other = vector == ZERO and ZERO
        or l:let(shape, l.unit:call(shape, "swapped", { vector }, { half = half }))
    return values.locals(shape, half, value.packed, vector), values.locals(shape, half, value.packed, other)
end

---@param l Lowering
---@param shape Shape
---@param size integer
---@param vector string
---@return string lower, string upper a half of each block of `size` lanes, twice in that block
function values.block_halves(l, shape, size, vector)
    local lower, upper = values.halves(l, values.locals(shape, size, true, vector))
    return values.get(l, lower, 0), values.get(l, upper, 0)
end

---A constant vector of bits.
---@param l Lowering
---@param shape Shape
---@param is_set fun(lane: integer): boolean
---@return string
function values.lane_mask(l, shape, is_set)
    local lanes = {}
    for lane = 0, shape.lanes - 1 do
        lanes[lane + 1] = is_set(lane) and "-1" or "0"
    end
    return l:apply(shape, "load", l.unit:constants("lanes", shape.storage, lanes))
end

---Ones in the lower (or upper) half of each block of `size` lanes.
---@param l Lowering
---@param shape Shape
---@param size integer
---@param upper boolean?
---@return string
function values.half_mask(l, shape, size, upper)
    return values.lane_mask(l, shape, function(lane)
        return (lane % size >= size / 2) == (upper == true)
    end)
end

return values
