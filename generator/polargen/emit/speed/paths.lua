-- The paths of an SR node: widened so that their metrics are exact, and side by side in lanes.

local branch = require("polargen.emit.speed.branch")
local integer = require("polargen.base.integer")
local sweep = require("polargen.emit.speed.sweep")
local tables = require("polargen.base.tables")
local values = require("polargen.emit.speed.values")

local paths = {}

local MOST_INT8_IN_A_16_BIT_SUM = 128

---@alias Decide fun(llrs: Value, place: Value?): Value, string?

---@param l Lowering
---@param llrs Value
---@param wide Value takes them
---@param primitives string[] one for each wide vector that a narrow one gives
local function widen(l, llrs, wide, primitives)
    sweep(l, { inputs = { llrs }, outputs = { wide }, step = function(vector)
        local first = l:convert_to(llrs.shape, primitives[1], wide.shape, vector)
        return first, primitives[2] and l:convert_to(llrs.shape, primitives[2], wide.shape, vector)
    end })
end

---@param l Lowering
---@param decided Value[]
---@param bits Value takes them
---@param primitive "narrow"|"narrow_pair"
---@return Value bits
local function narrow(l, decided, bits, primitive)
    local wide = decided[1].shape
    sweep(l, { inputs = decided, outputs = { bits }, step = function(a, b)
        local second = primitive == "narrow_pair" and (b or a) or nil
        return l:convert_from(bits.shape, primitive, wide, a, second)
    end })
    return bits
end

---A batch's frames fill two wide registers, so a function decodes each half of them in turn. Nodes
---of one kind share that function, which keeps the code in the processor's caches.
---@param l Lowering
---@param llrs Value
---@param to Shape
---@param bits Value
---@param decide Decide
---@return Value bits
local function widened_batch(l, llrs, to, bits, decide)
    local size = llrs.size
    local wide = values.reserve(l, "llrs", to, size)
    local decided = { values.reserve(l, "bits", to.bits, size), values.reserve(l, "bits", to.bits, size) }
    wide.packed = true
    local head = ("POLARGEN_NOINLINE void @(%s_decoder *d, %s *out)"):format(l.name, to.bits.storage)
    local name = l.unit:shared("paths", l:decoder_function(head, function()
        local out = values.at_pointer(to.bits, size, "out")
        local result = paths.widened(l, wide, values.is_wide(l, to, size) and out or nil, decide)
        if result ~= out then
            sweep(l, { inputs = { result }, outputs = { out }, step = function(vector)
                return vector
            end })
        end
    end))
    for half, primitive in ipairs({ "widen_low", "widen_high" }) do
        widen(l, llrs, wide, { primitive })
        l.block:line("%s(d, %s);", name, values.address(decided[half], 0))
    end
    values.release(wide)
    values.release(decided[1])
    return narrow(l, decided, bits, "narrow_pair")
end

---Calls `decide` with the LLRs in an exact type, and brings its bits back.
---@param l Lowering
---@param llrs Value
---@param place Value?
---@param decide Decide
---@return Value
function paths.widened(l, llrs, place, decide)
    local size, element = llrs.size, l.target.wider[llrs.shape.element]
    if not element or llrs.packed and size <= MOST_INT8_IN_A_16_BIT_SUM then
        return (decide(tables.merged(llrs, { packed = true }), place))
    end
    local to, bits = l:shape(element, size), branch.room_for_bits(llrs, place)
    if l.batch then
        return widened_batch(l, llrs, to, bits, decide)
    end
    local is_whole, wide = to.lanes == llrs.shape.lanes, values.new(l, to, size, true)
    widen(l, llrs, wide, is_whole and { "widen" } or { "widen_low", size > to.lanes and "widen_high" or nil })
    local wide_place = values.place_for_bits(l, to, size)
    local decided = paths.widened(l, wide, wide_place, decide)
    values.release(wide)
    values.release(wide_place)
    return narrow(l, { decided }, bits, is_whole and "narrow" or "narrow_pair")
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
    local upper_ones = values.half_mask(l, shape.bits, size, true)
    local tried = values.locals(shape.bits, integer.div(size, 2), true, upper_ones)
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
