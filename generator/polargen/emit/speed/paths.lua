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

---Doubles bits for each of their flips: the left half is the right one XOR the flip.
---@param l Lowering
---@param bits Value
---@param place Value? for the result
---@param count integer? of the flips to apply, if not all
---@return Value
function paths.expanded(l, bits, place, count)
    count = count or #(bits.flips or {})
    if count == 0 then
        return bits
    end
    local shape, flip = bits.shape, bits.flips[count]
    local right = paths.expanded(l, bits, values.child_place(l, place, 1), count - 1)
    local whole = place or values.locals(shape, 2 * right.size, true)
    if whole.size <= shape.lanes then
        local left_half = values.half_mask(l, shape, whole.size)
        values.set(l, whole, 0, nil, l:apply(shape, "xor_masked", values.get(l, right, 0), flip, left_half))
        return whole
    end
    local lower, upper = values.halves(l, whole)
    local outputs = { lower, not values.same_memory(right, upper) and upper or nil }
    sweep(l, { inputs = { right }, outputs = outputs, uses_locals = true, step = function(vector)
        vector = l:let(shape, vector)
        return branch.xor(l, shape, vector, flip), vector
    end })
    return whole
end

---A node's bits from those decided in a wider type. They are narrowed first, while they are few.
---@param l Lowering
---@param decided Value[] in a batch, one for each half of the frames
---@param llrs Value the node's
---@param place Value?
---@return Value
function paths.narrowed(l, decided, llrs, place)
    local wide, shape, bits = decided[1].shape, llrs.shape.bits, decided[1]
    if wide ~= shape then
        local is_pair = #decided == 2 or wide.lanes < shape.lanes
        local function narrow(a, b)
            return is_pair and l:convert_from(shape, "narrow_pair", wide, a, b or a)
                or l:convert_from(shape, "narrow", wide, a)
        end
        local tail, flips = place, {}
        for index, flip in ipairs(bits.flips or {}) do
            tail = values.child_place(l, tail, 1)
            flips[index] = l:let(shape, narrow(flip, decided[#decided].flips[index]))
        end
        bits = tables.merged(tail or values.locals(shape, bits.size), { flips = flips })
        sweep(l, { inputs = decided, outputs = { bits }, step = narrow })
    end
    return tables.merged(paths.expanded(l, bits, place), { packed = llrs.packed or false, flips = false })
end

---A batch's frames fill two wide registers, so a function decodes each half of them in turn. Nodes
---of one kind share that function, which keeps the code in the processor's caches.
---@param l Lowering
---@param llrs Value
---@param to Shape
---@param place Value?
---@param decide Decide
---@return Value bits
local function widened_batch(l, llrs, to, place, decide)
    local size, stored, flip_count = llrs.size, llrs, 0
    if not llrs.array or llrs.narrow then
        stored = values.reserve(l, "llrs", llrs.shape, size)
        branch.copy(l, llrs, stored)
    end
    local decided = { values.reserve(l, "bits", to.bits, size), values.reserve(l, "bits", to.bits, size) }
    local head = ("POLARGEN_NOINLINE void @(%s_decoder *d, %s *out, const %s *in)"):format(l.name,
        to.bits.storage, llrs.shape.storage)
    -- The bits go to the end of `out`, where they may be already, and their flips to its start.
    local name = l.unit:shared("paths", l:decoder_function(head, function()
        local wide, out = values.at_pointer(to, size, "in"), values.at_pointer(to.bits, size, "out")
        wide.packed, wide.narrow = true, llrs.shape
        local place_out = values.is_wide(l, to, size) and out or nil
        local bits = size > MOST_INT8_IN_A_16_BIT_SUM and paths.widened(l, wide, place_out, decide)
            or decide(wide, place_out)
        flip_count = #(bits.flips or {})
        branch.copy(l, bits, values.tail(out, bits.size))
        for index = 1, flip_count do
            values.set(l, out, index - 1, nil, bits.flips[index])
        end
    end))
    for half, out in ipairs(decided) do
        local from = ("%s + %d"):format(values.address(stored, 0), (half - 1) * to.frames)
        l.block:line("%s(d, %s, %s);", name, values.address(out, 0), from)
    end
    values.release(stored ~= llrs and stored or nil)
    values.release(decided[1])
    for half, out in ipairs(decided) do
        decided[half] = values.tail(out, integer.div(size, integer.pow2(flip_count)))
        decided[half].flips = {}
        for index = 1, flip_count do
            decided[half].flips[index] = values.get(l, out, index - 1)
        end
    end
    return paths.narrowed(l, decided, llrs, place)
end

---Calls `decide` with the LLRs in an exact type, and brings its bits back.
---@param l Lowering
---@param llrs Value
---@param place Value?
---@param decide Decide
---@return Value
function paths.widened(l, llrs, place, decide)
    local size, element = llrs.size, l.target.wider[llrs.shape.element]
    if not element then
        return paths.narrowed(l, { (decide(tables.merged(llrs, { packed = true }), place)) }, llrs, place)
    end
    local to = l:shape(element, size)
    if l.batch then
        return widened_batch(l, llrs, to, place, decide)
    end
    local is_whole, wide = to.lanes == llrs.shape.lanes, values.new(l, to, size, true)
    widen(l, llrs, wide, is_whole and { "widen" } or { "widen_low", size > to.lanes and "widen_high" or nil })
    local wide_place = to.bits == llrs.shape.bits and place or values.place_for_bits(l, to, size)
    local decided = (size > MOST_INT8_IN_A_16_BIT_SUM and paths.widened(l, wide, wide_place, decide))
        or decide(wide, wide_place)
    values.release(wide)
    values.release(wide_place ~= place and wide_place or nil)
    return paths.narrowed(l, { decided }, llrs, place)
end

---@param l Lowering
---@param shape Shape
---@param metric_0 string
---@param metric_1 string
---@return string choice the REP bit of the better path
---@return string metric
function paths.compare(l, shape, metric_0, metric_1)
    return l:let(shape.bits, l:apply(shape, "less", metric_0, metric_1)),
        l:let(shape, l:apply(shape, "max", metric_0, metric_1))
end

---@param l Lowering
---@param shape Shape of bits
---@param choice string
---@param a string
---@param b string
---@return string a or, where the choice is 1, b
function paths.chosen(l, shape, choice, a, b)
    return a == b and a or l:let(shape, l:apply(shape, "select", choice, a, b))
end

---Both paths in one register: 0 in the lower half of each block of lanes, 1 in the upper.
---@param l Lowering
---@param llrs Value
---@param decide Decide
---@return Value, string
local function fork_in_lanes(l, llrs, decide)
    local shape, size = llrs.shape, llrs.size
    local upper_ones = values.half_mask(l, shape.bits, size, true)
    local tried = values.locals(shape.bits, integer.div(size, 2), true, upper_ones)
    local bits, metrics = decide(branch.g(l, llrs, tried).llrs)
    local choice, metric = paths.compare(l, shape, values.block_halves(l, shape, size, metrics))
    local bits_0, bits_1 = values.block_halves(l, shape.bits, size, values.get(l, bits, 0))
    local chosen = paths.chosen(l, shape.bits, choice, bits_0, bits_1)
    local combined = l:apply(shape.bits, "xor_masked", chosen, choice, values.half_mask(l, shape.bits, size))
    return values.locals(shape.bits, size, true, l:let(shape.bits, combined)), metric
end

---Decodes the right half for both values of a REP left half, and keeps the better. The left
---half is only noted as a flip, so that a later fork has few bits to choose from.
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

    local shape, flips = llrs.shape.bits, {}
    local choice, metric = paths.compare(l, llrs.shape, metric_0, metric_1)
    local bits = bits_1.array and tables.merged(bits_1) or values.locals(shape, bits_1.size, true)
    sweep(l, { inputs = { bits_0, bits_1 }, outputs = { bits }, uses_locals = true, step = function(a, b)
        return paths.chosen(l, shape, choice, a, b)
    end })
    for index, flip in ipairs(bits_1.flips or {}) do
        flips[index] = paths.chosen(l, shape, choice, bits_0.flips[index], flip)
    end
    bits.flips = tables.joined(flips, { choice })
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
