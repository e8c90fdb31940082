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
---@param bits Value that it was packed from
---@param is_frozen fun(bit: integer): boolean?
---@return string syndrome zero if the frozen bits of its transform are
local function syndrome_of(l, word, bits, is_frozen)
    local size, has_repeats = math.min(bits.size, l.word.width), bits.size < bits.shape.lanes
    local mask, count = words.constant(l, is_frozen)
    if count == 1 and is_frozen(0) and l.word.primitives.parity then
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

---A C condition: the frozen bits of a node are zero, as far as these words reach.
---@param l Lowering
---@param first integer
---@param list string[] its bits or those of a leftmost descendant, transformed across words
---@param bits Value that they were packed from
---@param are_transformed boolean? within words too
---@return string
local function frozen_are_zero(l, first, list, bits, are_transformed)
    local width, terms = l.word.width, {}
    for index, word in ipairs(list) do
        local function is_frozen(bit)
            return bit < bits.size and l.schedule.code.frozen[first + (index - 1) * width + bit]
        end
        local mask, count = words.constant(l, is_frozen)
        terms[#terms + 1] = count > 0 and (are_transformed and ("(%s & %s)"):format(word, mask)
            or syndrome_of(l, word, bits, is_frozen)) or nil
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
        local a, b = values.unordered_halves(l, values.locals(shape, integer.pow2(level), true, strongest))
        strongest = l:let(shape, l:apply(shape, "max", values.get(l, a, 0), values.get(l, b, 0)))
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
---@field wants_words boolean?

---@param l Lowering
---@param node Node
---@param input Input its LLRs, after any leading Rate-0 halves
---@param check CodewordCheck
---@return string condition
---@return string[]? decided the node's words, if they were wanted and came on the way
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
        return frozen_are_zero(l, first, words.transform_across(l, words.of(l, bits)), bits)
    end
    if span > lanes and (check.chance or 0) > 0.5 then
        local decided = check.wants_words and words.decided(l, llrs) or nil
        local frozen = decided and frozen_are_zero(l, first, decided, llrs, words.are_transformed_at_once(l))
        return ("%s && %s"):format(frozen or passes(folded(l, llrs, span)), are_heard), decided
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
