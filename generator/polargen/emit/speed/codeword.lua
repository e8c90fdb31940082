-- Tests whether the hard decisions on a node's LLRs are a codeword, with no LLR zero. With integers,
-- decoding the node would then give just those decisions.

local Lowering = require("polargen.emit.speed.lowering")
local Summary = require("polargen.emit.speed.summary")
local branch = require("polargen.emit.speed.branch")
local integer = require("polargen.base.integer")
local tree = require("polargen.schedule.tree")
local values = require("polargen.emit.speed.values")
local words = require("polargen.emit.speed.words")

local ZERO = Lowering.ZERO

-- A metric is at most 16 levels of additions, each of which errs by up to 2^-24 of the magnitudes' sum.
local EXACT_BITS, FRACTION_BITS = 20, 23

local codeword = {}

---@param l Lowering
---@param word string
---@param size integer of the bits in it
---@param has_repeats boolean whether other bits follow them
---@param is_frozen fun(bit: integer): boolean?
---@return string? syndrome zero if the frozen bits of its transform are; nil if it has none
local function syndrome_of(l, word, size, has_repeats, is_frozen)
    local mask, count = words.constant(l, is_frozen)
    if count == 0 then
        return nil
    elseif count == 1 and is_frozen(0) and l.word.primitives.parity then
        local own = words.constant(l, function(bit)
            return bit < size
        end)
        return l:apply(l.word, "parity", has_repeats and word .. " & " .. own or word)
    end
    local span = size
    while span > 1 and select(2, words.constant(l, function(bit)
        return bit < span / 2 and is_frozen(bit)
    end)) == count do
        span = integer.div(span, 2)
        word = l:let(l.word, ("%s ^ (%s >> %d)"):format(word, word, span))
    end
    return ("(%s & %s)"):format(words.transform(l, { word }, span, is_frozen)[1], mask)
end

---A C condition: the frozen bits of a node are zero, as far as these bits reach.
---@param l Lowering
---@param first integer
---@param packed string[] its bits, or those of a leftmost descendant
---@param bits Value that they were packed from
---@return string
local function frozen_are_zero(l, first, packed, bits)
    local width, has_repeats, terms = l.word.width, bits.size < bits.shape.lanes, {}
    for index, word in ipairs(words.transform_across(l, packed)) do
        terms[#terms + 1] = syndrome_of(l, word, math.min(bits.size, width), has_repeats, function(bit)
            return bit < bits.size and l.schedule.code.frozen[first + (index - 1) * width + bit]
        end)
    end
    return "!" .. words.union(l, terms)
end

---The bits of the leftmost descendant of `size`, if the hard decisions are right.
---@param l Lowering
---@param llrs Value
---@param size integer
---@return Value
local function folded(l, llrs, size)
    local bits = values.locals(llrs.shape.bits, size)
    for at = 0, values.vectors(bits) - 1 do
        local sum = ZERO
        for index = at, values.vectors(llrs) - 1, values.vectors(bits) do
            local decided = l:apply(llrs.shape, "hard", values.get(l, llrs, index))
            sum = l:let(bits.shape, branch.xor(l, bits.shape, sum, decided))
        end
        values.set(l, bits, at, nil, sum)
    end
    return bits
end

---A C condition: no LLR is so much weaker than the strongest that rounding could hide it in a metric.
---A wrong path loses at least twice the weakest magnitude, so it could then not tie with the right one.
---@param l Lowering
---@param summary Summary of floats
---@param size integer
---@return string
local function none_is_negligible(l, summary, size)
    local shape, strongest = summary.shape, summary.strongest
    for level = 1, integer.log2(math.min(size, shape.lanes)) do
        local lower, upper = values.block_halves(l, shape, integer.pow2(level), strongest)
        strongest = l:let(shape, l:apply(shape, "max", lower, upper))
    end
    local function exponent(value)
        return l.unit:call(shape, "splat", { value * integer.pow2(FRACTION_BITS) })
    end
    local scaled = l:apply(shape, "sub", strongest, exponent(EXACT_BITS - integer.log2(size)))
    local floor = l:apply(shape, "max", scaled, exponent(1))
    return l:apply(shape, "all_set", l:apply(shape, "less", floor, summary.weakest))
end

---@class CodewordCheck
---@field chance number? that it passes, for a check that the schedule does not ask for and must change no bit
---@field packs boolean? the node's words are wanted

---@param l Lowering
---@param node Node
---@param input Input its LLRs, after any leading Rate-0 halves
---@param check CodewordCheck
---@return string condition
---@return string[]? packed the hard decisions, if the check had to pack them all
function codeword.test(l, node, input, check)
    local llrs, summary = input.llrs, input.summary or Summary.of(l, input.llrs)
    local first, lanes = node.first + node.size - llrs.size, llrs.shape.lanes
    local may_tie = check.chance and llrs.shape.element == "f32" and tree.compares_paths(node)
    local are_heard = may_tie and none_is_negligible(l, summary, llrs.size)
        or "!" .. l:apply(summary.shape, "has_zero", summary.weakest)
    if l.batch then
        return ("!%s && %s"):format(l:apply(llrs.shape.bits, "signs", summary:parity()), are_heard)
    end
    local span = tree.frozen_span(l.schedule.code, first, llrs.size)
    local function passes(bits)
        return frozen_are_zero(l, first, words.of(l, bits), bits)
    end
    if span > lanes and (check.chance or 0) > 0.5 then
        local packed = check.packs and words.of(l, llrs, true)
        local frozen = packed and frozen_are_zero(l, first, packed, llrs) or passes(folded(l, llrs, span))
        return ("%s && %s"):format(frozen, are_heard), packed or nil
    end
    -- The XOR of all vectors is what the leftmost descendant would decide. Its checks come cheap,
    -- and catch most errors; often they are all that the node has.
    local one_vector = values.locals(llrs.shape.bits, math.min(llrs.size, lanes), nil, summary:parity())
    local condition = ("%s && %s"):format(passes(one_vector), are_heard)
    if span <= lanes then
        return condition
    end
    local passed = l.block:variable("codeword", "int", condition)
    l.block:nest(("if (%s)"):format(passed), function()
        l.block:assign(passed, passes(folded(l, llrs, span)))
    end)
    return passed
end

return codeword
