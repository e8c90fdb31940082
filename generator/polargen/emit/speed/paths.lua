-- The paths of an SR node: widened so that their metrics are exact, and side by side in lanes.

local branch = require("polargen.emit.speed.branch")
local integer = require("polargen.base.integer")
local shapes = require("polargen.target.shape")
local sweep = require("polargen.emit.speed.sweep")
local values = require("polargen.emit.speed.values")

local paths = {}

local MOST_INT8_IN_A_16_BIT_SUM = 128

---@alias Decide fun(llrs: Value, place: Value?): Value, string?

---@param l Lowering
---@param shape Shape whose primitive it is
---@param primitive string
---@param other Shape
---@param from Shape of the arguments
---@param ... string
---@return string
local function convert(l, shape, primitive, other, from, ...)
    local arguments = { ... }
    for i, argument in ipairs(arguments) do
        arguments[i] = l:spelled(from, argument)
    end
    return l.unit:call(shape, primitive, arguments, { other = other })
end

---Calls `decide` with the LLRs in an exact type, and brings its bits back.
---@param l Lowering
---@param llrs Value
---@param place Value?
---@param decide Decide
---@return Value
function paths.widened(l, llrs, place, decide)
    local from, size = llrs.shape, llrs.size
    local element = l.target.wider[from.element]
    if not element or llrs.packed and size <= MOST_INT8_IN_A_16_BIT_SUM then
        return (decide(shapes.merged(llrs, { packed = true }), place))
    end
    local to = l:shape(element, size)
    local whole = to.lanes == from.lanes and not l.batch
    local both = not whole and not l.batch and size > to.lanes
    local decided, places = {}, {}
    -- A batch's frames need two registers when wide, so it decodes each half of them in turn.
    for i, primitive in ipairs(l.batch and { "widen_low", "widen_high" } or { whole and "widen" or "widen_low" }) do
        local wide = values.new(l, to, size, true)
        sweep(l, { inputs = { llrs }, outputs = { wide }, step = function(vector)
            local first = convert(l, from, primitive, to, from, vector)
            if both then
                return first, convert(l, from, "widen_high", to, from, vector)
            end
            return first
        end })
        places[i] = values.place_for_bits(l, to, size)
        decided[i] = paths.widened(l, wide, places[i], decide)
        values.release(wide)
    end
    local bits = branch.room_for_bits(llrs, place)
    sweep(l, { inputs = decided, outputs = { bits }, step = function(a, b)
        if whole then
            return convert(l, from.bits, "narrow", to.bits, to.bits, a)
        end
        return convert(l, from.bits, "narrow_pair", to.bits, to.bits, a, b or a)
    end })
    values.release(places[1])
    return bits
end

---@param l Lowering
---@param shape Shape
---@param metric_0 string
---@param metric_1 string
---@return string choice the REP bit of the better path
---@return string metric
local function compare(l, shape, metric_0, metric_1)
    return l:let(shape.bits, l:apply(shape, "less", metric_0, metric_1)),
        l:let(shape, l:apply(shape, "max", metric_0, metric_1))
end

---Both paths in one register: 0 in the lower half of each block of lanes, 1 in the upper.
---@param l Lowering
---@param llrs Value
---@param decide Decide
---@return Value, string
local function fork_in_lanes(l, llrs, decide)
    local shape, size = llrs.shape, llrs.size
    local function pair(of, vector)
        local lower, upper = values.halves(l, values.locals(of, size, true, vector))
        return values.get(l, lower, 0), values.get(l, upper, 0)
    end
    local tried = values.locals(shape.bits, integer.div(size, 2), true, values.half_mask(l, shape.bits, size, true))
    local bits, metrics = decide(branch.g(l, llrs, tried).llrs)
    local choice, metric = compare(l, shape, pair(shape, metrics))
    local chosen = l:apply(shape.bits, "select", choice, pair(shape.bits, values.get(l, bits, 0)))
    local combined = l:apply(shape.bits, "xor_masked", chosen, choice, values.half_mask(l, shape.bits, size))
    return values.locals(shape.bits, size, true, l:let(shape.bits, combined)), metric
end

---Decodes the right half for both values of a REP left half, and keeps the better.
---@param l Lowering
---@param llrs Value
---@param place Value?
---@param decide Decide
---@return Value bits
---@return string metric
function paths.fork(l, llrs, place, decide)
    if values.vectors(llrs) == 1 then
        return fork_in_lanes(l, llrs, decide)
    end
    local llrs_0 = branch.g(l, llrs, branch.frozen_half(l, llrs)).llrs
    local bits_0, metric_0 = decide(llrs_0, values.child_place(l, place, 0))
    values.release(llrs_0)
    local llrs_1 = branch.g_of_ones(l, llrs)
    local bits_1, metric_1 = decide(llrs_1, values.child_place(l, place, 1))
    values.release(llrs_1)

    local choice, metric = compare(l, llrs.shape, metric_0, metric_1)
    local bits = branch.room_for_bits(llrs, place)
    sweep(l, { inputs = { bits_0, bits_1 }, outputs = { values.halves(l, bits) }, uses_locals = true,
        step = function(a, b)
            local chosen = a == b and a or l:let(bits.shape, l:apply(bits.shape, "select", choice, a, b))
            return branch.xor(l, bits.shape, chosen, choice), chosen
        end })
    return bits, metric
end

---The sum of some LLRs, added upper half to lower, in every lane of its path.
---@param l Lowering
---@param llrs Value
---@return string
function paths.sum(l, llrs)
    if llrs.size == 1 then
        return l:let(llrs.shape, values.get(l, llrs, 0))
    end
    local folded = branch.g(l, llrs, branch.frozen_half(l, llrs)).llrs
    local sum = paths.sum(l, folded)
    values.release(folded)
    return sum
end

---@param l Lowering
---@param llrs Value
---@return string
function paths.sum_of_magnitudes(l, llrs)
    local magnitudes = values.new(l, llrs.shape, llrs.size, true)
    sweep(l, { inputs = { llrs }, outputs = { magnitudes }, step = function(vector)
        return l:apply(llrs.shape, "magnitude", vector)
    end })
    local sum = paths.sum(l, magnitudes)
    values.release(magnitudes)
    return sum
end

return paths
