-- The operations on the branches of the tree: F, G and combine, alone or fused.

local Lowering = require("polargen.emit.speed.lowering")
local integer = require("polargen.base.integer")
local sweep = require("polargen.emit.speed.sweep")
local tables = require("polargen.base.tables")
local values = require("polargen.emit.speed.values")

local ZERO = Lowering.ZERO
local BULK = 4 -- vectors, from which throughput matters more than latency

local branch = {}

---@param l Lowering
---@param half Value of the LLRs that a and b come from
---@param a string
---@param b string
---@return string
local function f(l, half, a, b)
    local is_awaited = half.shape.lanes > 1 and values.vectors(half) < BULK and half.shape.primitives.quick_f
    return (a == ZERO or b == ZERO) and ZERO or l:apply(half.shape, is_awaited and "quick_f" or "f", a, b)
end

---@param l Lowering
---@param half Value of the LLRs that a and b come from
---@param a string
---@param b string
---@param bit string
---@return string
local function g(l, half, a, b, bit)
    local shape = half.shape
    if a == ZERO then
        return b
    elseif bit == ZERO then
        return l:apply(shape, "add", b, a)
    end
    if l.batch and shape.primitives.hard_mask then
        return l:apply(shape, "g_by_mask", a, b, bit)
    end
    local in_bulk = (l.batch or values.vectors(half) >= BULK) and shape.primitives.bulk_g
    return l:apply(shape, in_bulk and "bulk_g" or "g", a, b, bit)
end

---@param l Lowering
---@param shape Shape
---@param a string
---@return string
function branch.decision(l, shape, a)
    local primitive = l.batch and shape.primitives.hard_mask and "hard_mask" or "hard"
    return a == ZERO and ZERO or l:apply(shape, primitive, a)
end

---@param l Lowering
---@param shape Shape
---@param a string
---@param b string
---@return string
function branch.xor(l, shape, a, b)
    return a == ZERO and b or b == ZERO and a or l:apply(shape, "xor", a, b)
end

---What a child gets from its parent's operation.
---@class Input
---@field llrs Value
---@field left_llrs Value? the LLRs of its own left child, after F×2 or G-F
---@field summary Summary? after G-SPC

---@class Fusion
---@field with_f boolean? compute the child's F in the same pass
---@field summary Summary? feed each new vector to it
---@field in_place boolean? the parent's LLRs are spent, so the child's may overwrite them
---@field into Value? the memory for the child's LLRs, if the caller has chosen it

---@param l Lowering
---@param inputs Value[]
---@param step fun(...: string): string
---@param fusion Fusion
---@return Input
local function child_llrs(l, inputs, step, fusion)
    local shape, size, packed = inputs[1].shape, inputs[1].size, inputs[1].packed
    local function room(count, spent)
        local reuses = fusion.in_place and values.is_wide(l, shape, count)
        return reuses and spent or values.new(l, shape, count, packed)
    end
    local child = { llrs = fusion.into or room(size, inputs[2]), summary = fusion.summary }
    if not (fusion.with_f and size > shape.lanes) then
        sweep(l, {
            inputs = inputs,
            outputs = { child.llrs },
            uses_locals = fusion.summary ~= nil,
            step = function(...)
                return fusion.summary and fusion.summary:add(l:let(shape, step(...))) or step(...)
            end,
        })
        child.left_llrs = fusion.with_f and branch.f(l, child.llrs).llrs or nil
        return child
    end

    local halves = {}
    for i, input in ipairs(inputs) do
        halves[i], halves[i + #inputs] = values.halves(l, input)
    end
    child.left_llrs = room(integer.div(size, 2), halves[1])
    local lower_half, upper_half = values.halves(l, child.llrs)
    sweep(l, {
        inputs = halves,
        outputs = { lower_half, upper_half, child.left_llrs },
        step = function(...)
            local vectors = { ... }
            if inputs[3] and inputs[3].children then -- G's bits, 3 and 6, still need their combine
                vectors[6] = l:let(shape.bits, vectors[6])
                vectors[3] = l:let(shape.bits, branch.xor(l, shape.bits, vectors[3], vectors[6]))
            end
            local lower = l:let(shape, step(tables.unpack(vectors, 1, #inputs)))
            local upper = l:let(shape, step(tables.unpack(vectors, #inputs + 1)))
            return lower, upper, f(l, lower_half, lower, upper)
        end,
    })
    return child
end

---@param l Lowering
---@param llrs Value
---@param fusion Fusion?
---@return Input
function branch.f(l, llrs, fusion)
    local lower, upper = values.unordered_halves(l, llrs)
    return child_llrs(l, { lower, upper }, function(a, b)
        return f(l, lower, a, b)
    end, fusion or {})
end

---@param l Lowering
---@param llrs Value
---@param left Value the left child's bits
---@param fusion Fusion?
---@return Input
function branch.g(l, llrs, left, fusion)
    local lower, upper = (left.zero and values.unordered_halves or values.halves)(l, llrs)
    return child_llrs(l, { lower, upper, left }, function(a, b, bit)
        return g(l, lower, a, b, bit)
    end, fusion or {})
end

---G for a left child whose bits are all 1.
---@param l Lowering
---@param llrs Value
---@return Value
function branch.g_of_ones(l, llrs)
    local lower, upper = values.halves(l, llrs)
    return child_llrs(l, { lower, upper }, function(a, b)
        return a == ZERO and b or l:apply(lower.shape, "sub", b, a)
    end, {}).llrs
end

---The bits of a Rate-0 child of these LLRs.
---@param l Lowering
---@param llrs Value
---@return Value
function branch.frozen_half(l, llrs)
    return values.zero(values.half_shape(l, llrs).bits, integer.div(llrs.size, 2))
end

---@param llrs Value
---@param place Value?
---@return Value
function branch.room_for_bits(llrs, place)
    return place or values.locals(llrs.shape.bits, llrs.size, llrs.packed)
end

---@param l Lowering
---@param from Value
---@param to Value
function branch.copy(l, from, to)
    if not values.same_memory(from, to) then
        sweep(l, { inputs = { from }, outputs = { to }, step = function(vector)
            return vector
        end })
    end
end

---@param l Lowering
---@param llrs Value
---@param place Value?
---@return Value
function branch.hard(l, llrs, place)
    local bits = branch.room_for_bits(llrs, place)
    sweep(l, { inputs = { llrs }, outputs = { bits }, step = function(a)
        return branch.decision(l, llrs.shape, a)
    end })
    return bits
end

---@param l Lowering
---@param llrs Value the parent's
---@param left Value
---@param right Value
---@return string
local function combine_in_register(l, llrs, left, right)
    local shape, a, b = llrs.shape.bits, values.get(l, left, 0), values.get(l, right, 0)
    if right.shape ~= shape then
        return l:convert_from(shape, "join", right.shape, branch.xor(l, right.shape, a, b), b)
    end
    return a == ZERO and b or l:apply(shape, "xor_masked", b, a, values.half_mask(l, shape, llrs.size))
end

---@param l Lowering
---@param llrs Value the parent's
---@param left Value
---@param right Value
---@param place Value?
---@return Value
function branch.combine(l, llrs, left, right, place)
    local bits = branch.room_for_bits(llrs, place)
    if values.vectors(bits) == 1 then
        values.set(l, bits, 0, nil, combine_in_register(l, llrs, left, right))
        return bits
    end
    local lower, upper = values.halves(l, bits)
    local in_place = values.same_memory(right, upper)
    local outputs = in_place and { lower } or { lower, upper }
    sweep(l, { inputs = { left, right }, outputs = outputs, step = function(a, b)
        if in_place then
            return branch.xor(l, bits.shape, a, b)
        end
        b = l:let(bits.shape, b)
        return branch.xor(l, bits.shape, a, b), b
    end })
    return bits
end

---G, a Rate-1 right child and combine, in one pass.
---@param l Lowering
---@param llrs Value
---@param left Value
---@param place Value?
---@return Value
function branch.finish_with_rate_1(l, llrs, left, place)
    if not place then
        return branch.combine(l, llrs, left, branch.hard(l, branch.g(l, llrs, left).llrs))
    end
    local lower, upper = values.halves(l, llrs)
    local outputs = { values.halves(l, place) }
    sweep(l, { inputs = { lower, upper, left }, outputs = outputs, step = function(a, b, bit)
        bit = l:let(place.shape, bit)
        local right = l:let(place.shape, branch.decision(l, llrs.shape, g(l, lower, a, b, bit)))
        return branch.xor(l, place.shape, bit, right), right
    end })
    return place
end

return branch
