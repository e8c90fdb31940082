-- The reference walk down the decoding tree: N LLRs in, the decided bits of x out.
-- It defines every tie and every order of sums. Merges change no bit, so it ignores them.

local arithmetic = require("polargen.model.arithmetic")
local halves = require("polargen.model.halves")
local steps = require("polargen.schedule.steps")
local transform = require("polargen.model.transform")

---@class ModelWalk
---@field code Code
---@field metric "ml"|"magnitude"
---@field level integer? which of a node's thresholds applies; nil turns them off
---@field u table<integer, integer> the bits decided so far, kept for parity checks
---@field steps integer
---@field comparisons integer
---@field hard_decided boolean

local f, g, combine, hard, repeated = halves.f, halves.g, halves.combine, halves.hard, halves.repeated

---Adds the upper half to the lower until one value is left.
---@param numbers Numbers
---@param llrs number[]
---@return number
local function sum(numbers, llrs)
    while #llrs > 1 do
        llrs = g(numbers, llrs, repeated(#llrs / 2, 0))
    end
    return llrs[1]
end

---@param numbers Numbers
---@param llrs number[]
---@return number
local function sum_of_magnitudes(numbers, llrs)
    local magnitudes = {}
    for i, llr in ipairs(llrs) do
        magnitudes[i] = math.abs(llr)
    end
    return sum(numbers.wide, magnitudes)
end

-- Each decoder below returns its bits and their correlation with its LLRs, the ml metric. A node's
-- correlation is its right child's, because G has already turned the signs by the left child's bits.

---Wagner decoding by folding. F carries each check's parity and weakest magnitude down to the
---leftmost part; on the way back, G changes a sign only at that weakest bit.
---@param numbers Numbers
---@param source Source
---@param llrs number[]
---@return integer[], number?
local function decode_parity_checks(numbers, source, llrs)
    if #llrs == source.checks then
        return repeated(#llrs, source.leftmost == "rep" and sum(numbers, llrs) < 0 and 1 or 0)
    end
    local left = decode_parity_checks(numbers, source, f(numbers, llrs))
    local right = g(numbers, llrs, left)
    return combine(left, hard(right)), sum_of_magnitudes(numbers, right)
end

local decode_node

---@param walk ModelWalk
---@param numbers Numbers
---@param source Source
---@param llrs number[]
---@return integer[], number
local function decode_source(walk, numbers, source, llrs)
    if source.kind == "rate-0" then
        return repeated(#llrs, 0), sum(numbers.wide, llrs)
    elseif source.kind == "rate-1" then
        return hard(llrs), sum_of_magnitudes(numbers, llrs)
    elseif source.kind == "eg-pc" then
        return decode_parity_checks(numbers, source, llrs)
    end
    return decode_node(walk, numbers, source.tree, llrs)
end

---@param walk ModelWalk
---@param numbers Numbers
---@param node Node
---@param depth integer which entry of v comes next
---@param llrs number[]
---@param compared boolean whether the result is one of several paths
---@return integer[], number
local function decode_sr(walk, numbers, node, depth, llrs, compared)
    local entry = node.v[depth]
    if not entry then
        local bits, correlation = decode_source(walk, numbers, node.source, llrs)
        local by_magnitude = compared and walk.metric == "magnitude"
        return bits, by_magnitude and sum_of_magnitudes(numbers, llrs) or correlation
    end
    if entry == 1 then
        numbers, compared = numbers.wide, true
    end
    local best, best_metric
    for bit = 0, entry do
        local left = repeated(#llrs / 2, bit)
        local right, metric = decode_sr(walk, numbers, node, depth + 1, g(numbers, llrs, left), compared)
        if not best or metric > best_metric then
            best, best_metric = combine(left, right), metric
        end
    end
    return best, best_metric
end

---@param walk ModelWalk
---@param position integer
---@return integer
local function parity_check_bit(walk, position)
    local bit = 0
    for _, check in ipairs(walk.code.parity_checks) do
        for _, source in ipairs(check.position == position and check.sources or {}) do
            bit = (bit + walk.u[source]) % 2
        end
    end
    return bit
end

---@param llrs number[]
---@param threshold number
---@return boolean
local function all_above(llrs, threshold)
    for _, llr in ipairs(llrs) do
        if math.abs(llr) <= threshold then
            return false
        end
    end
    return true
end

---@param code Code
---@param node Node
---@param bits integer[]
---@return boolean
local function is_codeword(code, node, bits)
    for i, bit in ipairs(transform(bits)) do
        if bit == 1 and code.frozen[node.first + i - 1] then
            return false
        end
    end
    return true
end

---Whether a threshold or an early exit settles the node by its hard decisions.
---@param walk ModelWalk
---@param numbers Numbers
---@param node Node
---@param llrs number[]
---@return boolean
local function is_settled(walk, numbers, node, llrs)
    local threshold = walk.level and node.thresholds and node.thresholds[walk.level]
    if threshold then
        walk.comparisons = walk.comparisons + 1
        if all_above(llrs, numbers.fit(threshold)) then
            walk.hard_decided = true
            return true
        end
    end
    return node.exit and all_above(llrs, 0) and is_codeword(walk.code, node, hard(llrs))
end

---@param walk ModelWalk
---@param numbers Numbers
---@param node Node
---@param llrs number[]
---@return integer[], number?
function decode_node(walk, numbers, node, llrs)
    local bits, metric
    if node.kind == "pc" then
        bits = { parity_check_bit(walk, node.first) }
    elseif node.kind == "sr" then
        bits, metric = decode_sr(walk, numbers, node, 1, llrs, false)
    elseif is_settled(walk, numbers, node, llrs) then
        bits = hard(llrs)
        walk.steps = walk.steps + 1 - steps.srfsc(node)
    else
        local left = decode_node(walk, numbers, node.left, f(numbers, llrs))
        local right, correlation = decode_node(walk, numbers, node.right, g(numbers, llrs, left))
        bits, metric = combine(left, right), correlation
    end
    if #walk.code.parity_checks > 0 then
        for i, bit in ipairs(transform(bits)) do
            walk.u[node.first + i - 1] = bit
        end
    end
    return bits, metric
end

---@param schedule Schedule
---@param channel number[]
---@param level integer?
---@return integer[] x
---@return ModelWalk walk what it cost, and whether a threshold decided a node
return function(schedule, channel, level)
    local walk = {
        code = schedule.code,
        metric = schedule.settings.metric,
        level = level,
        u = {},
        steps = steps.srfsc(schedule.tree),
        comparisons = 0,
        hard_decided = false,
    }
    return decode_node(walk, arithmetic[schedule.arithmetic.llr], schedule.tree, channel), walk
end
