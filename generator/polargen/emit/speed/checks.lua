-- The checks that settle a node by its hard decisions, and the branch that follows them.

local decimal = require("polargen.base.decimal")
local Lowering = require("polargen.emit.speed.lowering")
local Summary = require("polargen.emit.speed.summary")
local branch = require("polargen.emit.speed.branch")
local integer = require("polargen.base.integer")
local sweep = require("polargen.emit.speed.sweep")
local values = require("polargen.emit.speed.values")
local words = require("polargen.emit.speed.words")

local ZERO = Lowering.ZERO

-- Comparing so few vectors is cheaper than asking first whether the check is on.
local MOST_VECTORS_UNGUARDED = 2

local checks = {}

---@param l Lowering
---@param node Node
---@param llrs Value
---@return string passed a C variable: a truth value, or in a batch a bit for each frame
function checks.threshold(l, node, llrs)
    local entry = ("thresholds[%d]"):format(l.threshold_indices[node]) -- negative if the check is off
    local is_fixed = l.schedule.levels.fixed
    local constant = is_fixed and node.thresholds[1]
    local threshold = constant and ("(%s_llr)%s"):format(l.name, decimal.write(constant)) or entry
    local bits = llrs.shape.bits
    local passed = l.batch and l.block:variable("settled", bits.type, l:spelled(bits, ZERO))
        or l.block:variable("settled", "int", "0")
    local function compare()
        local weakest = Summary.of(l, llrs, "magnitude").weakest
        l.block:assign(passed, l:apply(llrs.shape, l.batch and "above" or "all_above", weakest, threshold))
    end
    if l.batch or is_fixed or values.vectors(llrs) > MOST_VECTORS_UNGUARDED then
        local is_often_on = node.thresholds[integer.div_up(#node.thresholds, 2)]
        local hint = is_often_on and "POLARGEN_LIKELY" or "POLARGEN_UNLIKELY"
        l.block:nest(("if (%s(%s >= 0))"):format(hint, entry), compare)
    else
        compare()
    end
    if not l.batch then
        l.block:line("POLARGEN_TALLY(d, 0, %s >= 0);", entry)
        l.block:line("if (%s)", passed)
        l.block:line("    d->hard_decided = 1;")
    end
    return passed
end

---A C condition: the frozen bits are zero in the transform of `bits`, of which `span` can be frozen.
---@param l Lowering
---@param first integer
---@param span integer
---@param bits Value
---@return string
local function frozen_are_zero(l, first, span, bits)
    local function is_frozen(position)
        return position < span and l.schedule.code.frozen[first + position]
    end
    local list, size, terms = words.of(l, bits), bits.size, {}
    if span == 1 and is_frozen(0) and l.word.primitives.parity then
        local own = words.constant(l, function(bit)
            return bit < size
        end)
        local has_repeats = size < bits.shape.lanes
        return "!" .. l:apply(l.word, "parity", has_repeats and list[1] .. " & " .. own or list[1])
    end
    while size > span do
        size = integer.div(size, 2)
        list[1] = l:let(l.word, ("%s ^ (%s >> %d)"):format(list[1], list[1], size))
    end
    for index, word in ipairs(words.transform(l, list, size, is_frozen)) do
        local mask, ones = words.constant(l, function(bit)
            return is_frozen((index - 1) * l.word.width + bit)
        end)
        terms[#terms + 1] = ones > 0 and ("(%s & %s)"):format(word, mask) or nil
    end
    return "!" .. words.union(l, terms)
end

---Whether the hard decisions are a codeword and no LLR is zero.
---@param l Lowering
---@param first integer
---@param input Input
---@return string condition
function checks.codeword(l, first, input)
    local llrs, span = input.llrs, 1
    for position = 0, llrs.size - 1 do
        while l.schedule.code.frozen[first + position] and position >= span do
            span = 2 * span
        end
    end
    -- The XOR of all vectors is what the leftmost descendant would decide. Its checks come cheap,
    -- and catch most errors; often they are all that the node has.
    local summary = input.summary or Summary.of(l, llrs, "nonzero_key")
    local folded = values.locals(llrs.shape.bits, math.min(llrs.size, llrs.shape.lanes), nil, summary.parity)
    local passes_folded = ("%s && !%s"):format(frozen_are_zero(l, first, math.min(span, folded.size), folded),
        l:apply(llrs.shape, "has_zero", summary.weakest))
    if span <= folded.size then
        return passes_folded
    end
    local passed = l.block:variable("codeword", "int", passes_folded)
    l.block:nest(("if (%s)"):format(passed), function()
        local bits = values.locals(llrs.shape.bits, span)
        for index = 0, values.vectors(llrs) - 1 do
            local at = index % values.vectors(bits)
            local sum = index > at and values.get(l, bits, at) or ZERO
            local decided = l:apply(llrs.shape, "hard", values.get(l, llrs, index))
            values.set(l, bits, at, nil, branch.xor(l, bits.shape, sum, decided))
        end
        l.block:assign(passed, frozen_are_zero(l, first, span, bits))
    end)
    return passed
end

---Branches on `condition`, and gives the bits that the way taken returns.
---@param l Lowering
---@param condition string
---@param llrs Value
---@param want Want
---@param settled fun(): Value?
---@param otherwise fun(): Value?
---@return Value?
function checks.either(l, condition, llrs, want, settled, otherwise)
    local bits = want.bits and branch.room_for_bits(llrs, want.place)
    for index = 0, bits and bits.cells and values.vectors(bits) - 1 or -1 do
        values.set(l, bits, index, nil, l.block:variable("bits", bits.shape.type))
    end
    local function way(decide)
        return function()
            local decided = decide()
            for index = 0, bits and bits.cells and values.vectors(bits) - 1 or -1 do
                local vector = l:spelled(bits.shape, values.get(l, decided, index))
                l.block:assign(values.get(l, bits, index), vector)
            end
        end
    end
    l.block:nest(("if (%s)"):format(condition), way(settled), way(otherwise))
    return bits or nil
end

---In a batch, gives the frames that passed a threshold their hard decisions after all.
---@param l Lowering
---@param passed string
---@param llrs Value
---@param place Value?
---@param decided Value
---@return Value
function checks.blend(l, passed, llrs, place, decided)
    local bits = branch.room_for_bits(llrs, place)
    local inputs = { llrs, decided }
    sweep(l, { inputs = inputs, outputs = { bits }, uses_locals = true, step = function(vector, bit)
        return l:apply(bits.shape, "select", passed, bit, l:apply(llrs.shape, "hard", vector))
    end })
    return bits
end

return checks
