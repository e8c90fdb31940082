-- Lowers an SR node. It follows polargen.model.walk half by half, so it gives the same bits.

local branch = require("polargen.emit.speed.branch")
local checks = require("polargen.emit.speed.checks")
local codeword = require("polargen.emit.speed.codeword")
local exits = require("polargen.emit.speed.exits")
local lane_per_path = require("polargen.emit.speed.lane_per_path")
local paths = require("polargen.emit.speed.paths")
local values = require("polargen.emit.speed.values")

---@class SrLowering
---@field l Lowering
---@field node Node
---@field decode_tree fun(l: Lowering, node: Node, input: Input, want: Want): Value, string? for Rate-C

---A Rate-0 left half, then whatever `decide` makes of the right half.
---@param l Lowering
---@param llrs Value
---@param place Value?
---@param decide Decide
---@return Value, string?
local function after_frozen_half(l, llrs, place, decide)
    local left = branch.frozen_half(l, llrs)
    local right_llrs = branch.g(l, llrs, left).llrs
    local right_place = values.child_place(l, place, 1)
    local right, metric = decide(right_llrs, right_place)
    values.release(right_llrs)
    return branch.combine(l, llrs, left, paths.expanded(l, right, right_place), place), metric
end

---@param l Lowering
---@param llrs Value
---@param place Value?
---@return Value
local function repetition(l, llrs, place)
    if llrs.size == 1 then
        return branch.hard(l, llrs)
    end
    return (after_frozen_half(l, llrs, place, function(right_llrs, right_place)
        return repetition(l, right_llrs, right_place)
    end))
end

---Wagner decoding by folding onto the leftmost part.
---@param l Lowering
---@param source Source
---@param input Input
---@param want Want
---@return Value, string?
local function wagner(l, source, input, want)
    local llrs, left = input.llrs, branch.frozen_half(l, input.llrs)
    if want.metric and llrs.size == 4 and llrs.shape.lanes == 1 and llrs.shape.element ~= "f32" then
        -- In exact arithmetic, trying both values of the REP half gives the same bits, sooner.
        return paths.fork(l, llrs, nil, function(right_llrs)
            return branch.hard(l, right_llrs), paths.sum_of_magnitudes(l, right_llrs)
        end)
    end
    if left.size > source.checks or source.leftmost == "rep" then
        local folded, place = input.left_llrs or branch.f(l, llrs).llrs, values.child_place(l, want.place, 0)
        left = left.size > source.checks and wagner(l, source, { llrs = folded }, { place = place })
            or repetition(l, folded, place)
        values.release(folded)
    end
    if not want.metric then
        return branch.finish_with_rate_1(l, llrs, left, want.place)
    end
    local right_llrs = branch.g(l, llrs, left).llrs
    local right = branch.hard(l, right_llrs, values.child_place(l, want.place, 1))
    local metric = paths.sum_of_magnitudes(l, right_llrs)
    values.release(right_llrs)
    return branch.combine(l, llrs, left, right, want.place), metric
end

---Hard decisions that form a codeword, with no LLR zero, are what `decide` would return. That is
---the usual case in a strong node, and a branch that the processor predicts costs no latency.
---@param sr SrLowering
---@param input Input
---@param place Value?
---@param decide fun(): Value, string?
---@return Value, string?
local function unless_codeword(sr, input, place, decide)
    local l, llrs = sr.l, input.llrs
    local chance = not llrs.packed and exits.chance(l, sr.node)
    if not chance then
        return decide()
    end
    local condition = checks.hinted(codeword.test(l, sr.node, input, { chance = chance }), chance)
    return checks.either(l, condition, llrs, { bits = true, place = place }, function()
        return branch.hard(l, llrs, place)
    end, decide)
end

---@param sr SrLowering
---@param input Input
---@param want Want
---@return Value, string?
local function decode_source(sr, input, want)
    local l, source, llrs = sr.l, sr.node.source, input.llrs
    if source.kind == "rate-0" then
        return values.zero(llrs.shape.bits, llrs.size), want.metric and paths.sum(l, llrs)
    elseif source.kind == "rate-1" then
        return branch.hard(l, llrs, want.place), want.metric and paths.sum_of_magnitudes(l, llrs)
    elseif source.kind == "rate-c" then
        return sr.decode_tree(l, source.tree, input, want)
    end
    return unless_codeword(sr, input, want.place, function()
        return wagner(l, source, input, want)
    end)
end

---@param sr SrLowering
---@param depth integer which entry of v comes next
---@param input Input
---@param want Want
---@param compared boolean? whether this is one of several paths
---@return Value, string?
local function decode_from(sr, depth, input, want, compared)
    local l, entry, llrs = sr.l, sr.node.v[depth], input.llrs
    if not entry and compared and l.schedule.settings.metric == "magnitude" then
        return decode_source(sr, input, { bits = true, place = want.place }), paths.sum_of_magnitudes(l, llrs)
    elseif not entry then
        return decode_source(sr, input, want)
    end
    local function decode_right_half(right_llrs, place)
        local right_want = { bits = true, place = place, metric = want.metric or entry == 1 }
        return decode_from(sr, depth + 1, { llrs = right_llrs }, right_want, compared or entry == 1)
    end
    if entry == 0 then
        return after_frozen_half(l, llrs, want.place, decode_right_half)
    elseif compared then
        return paths.fork(l, llrs, want.place, decode_right_half)
    end
    local function compare_paths()
        if lane_per_path.suits(l, sr.node, depth, llrs) then
            return lane_per_path.decode(l, llrs, sr.node.source.size, want.place, function(rest, entries)
                return decode_from(sr, depth + entries, { llrs = rest }, { bits = true, metric = true }, true)
            end)
        end
        return paths.widened(l, llrs, want.place, function(wide_llrs, place)
            return paths.fork(l, wide_llrs, place, decode_right_half)
        end)
    end
    return unless_codeword(sr, input, want.place, compare_paths)
end

---@param l Lowering
---@param node Node
---@param input Input
---@param want Want
---@param decode_tree fun(l: Lowering, node: Node, input: Input, want: Want): Value, string?
---@return Value bits
---@return string? metric
return function(l, node, input, want, decode_tree)
    local bits, metric = decode_from({ l = l, node = node, decode_tree = decode_tree }, 1, input, want)
    return bits and paths.expanded(l, bits, want.place), metric
end
