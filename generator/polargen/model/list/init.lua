-- The reference list decoder: N LLRs in, the best message that the caller accepts out.

local Account = require("polargen.model.list.account")
local arithmetic = require("polargen.model.arithmetic")
local halves = require("polargen.model.halves")
local integer = require("polargen.base.integer")
local leaves = require("polargen.model.list.leaves")
local message_of = require("polargen.model.message")
local ranking = require("polargen.model.list.ranking")
local rejection = require("polargen.schedule.list.rejection")
local transform = require("polargen.model.transform")
local tree = require("polargen.schedule.list.tree")

---@class ModelListWalk: ModelList
---@field code Code
---@field registers table<integer, integer>[] by lane: the value so far of the parity check at a position
---@field limits integer[]?
---@field is_rejected boolean? the rest of the walk changes nothing

---Adds the metric of each of a node's repetition sequences to `totals`.
---@param walk ModelListWalk
---@param node ListNode
---@param llrs number[] of one lane
---@param metric number
---@param totals number[]
local function weigh_sequences(walk, node, llrs, metric, totals)
    local entry, rest = tree.split(node)
    if not entry then
        totals[#totals + 1] = metric
        return
    end
    local repeated = rest and halves.f(walk.numbers, llrs) or llrs
    for bit = 0, entry do
        local total = leaves.weigh(walk, metric, repeated, bit)
        if rest then
            local rest_llrs = halves.g(walk.numbers, llrs, halves.repeated(rest.size, bit))
            weigh_sequences(walk, rest, rest_llrs, total, totals)
        else
            totals[#totals + 1] = total
        end
    end
end

---Takes over the metrics of the paths that left a node.
---@param walk ModelListWalk
---@param paths ModelPath[]
---@return ModelPath[]
local function settle(walk, paths)
    for lane, path in ipairs(paths) do
        walk.metrics[lane] = path.metric
    end
    return paths
end

---Decodes the right half of a node after its left half.
---@param walk ModelListWalk
---@param llrs number[][]
---@param left ModelPath[]
---@param decode_right fun(llrs: number[][]): ModelPath[]
---@return ModelPath[]
local function finish(walk, llrs, left, decode_right)
    local right_llrs, paths = {}, {}
    for lane, path in ipairs(left) do
        right_llrs[lane] = halves.g(walk.numbers, llrs[path.origin], path.bits)
    end
    for lane, right in ipairs(decode_right(right_llrs)) do
        local before = left[right.origin]
        paths[lane] = { origin = before.origin, bits = halves.combine(before.bits, right.bits) }
    end
    return paths
end

---@param walk ModelListWalk
---@param node ListNode a rate-1 or spc node
---@param llrs number[][]
---@return ModelPath[]
local function fork_weak_bits(walk, node, llrs)
    local decide = node.kind == "spc" and leaves.spc or leaves.rate_1
    return settle(walk, decide(walk, llrs, node.forks))
end

---Decodes a node whose repetition sequences are chosen.
---@param walk ModelListWalk
---@param node ListNode
---@param llrs number[][]
---@param chosen ModelPath[]
---@return ModelPath[]
local function follow_sequences(walk, node, llrs, chosen)
    local entry, rest = tree.split(node)
    if not entry then
        return fork_weak_bits(walk, node, llrs)
    end
    local below, left, unmoved = rest and tree.sequences(rest) or 1, {}, {}
    for lane, path in ipairs(chosen) do
        local bit = entry == 1 and integer.has_bit(path.sequence, below) and 1 or 0
        left[lane] = { origin = path.origin, bits = halves.repeated((rest or node).size, bit) }
        unmoved[lane] = { origin = lane, sequence = path.sequence }
    end
    return rest and finish(walk, llrs, left, function(rest_llrs)
        return follow_sequences(walk, rest, rest_llrs, unmoved)
    end) or left
end

---@param walk ModelListWalk
---@param node ListNode
---@param llrs number[][]
---@return ModelPath[]
local function decode_leaf(walk, node, llrs)
    if node.forks then
        return fork_weak_bits(walk, node, llrs)
    end
    local totals = {}
    for lane, metric in ipairs(walk.metrics) do
        totals[lane] = {}
        if node.kind == "pc" then
            totals[lane][1] = leaves.weigh(walk, metric, llrs[lane], walk.registers[lane][node.first] or 0)
        else
            weigh_sequences(walk, node, llrs[lane], metric, totals[lane])
        end
    end
    local chosen = settle(walk, leaves.choose(walk, totals))
    if node.kind ~= "pc" then
        return follow_sequences(walk, node, llrs, chosen)
    end
    for lane, path in ipairs(chosen) do
        path.bits = { walk.registers[lane][node.first] or 0 }
    end
    return chosen
end

---Moves each register with its path, and adds the node's bits of u to it.
---@param walk ModelListWalk
---@param node ListNode
---@param paths ModelPath[]
local function track_parity(walk, node, paths)
    local registers = {}
    for lane, path in ipairs(paths) do
        local u = transform(path.bits)
        registers[lane] = {}
        for _, check in ipairs(walk.code.parity_checks) do
            local value = walk.registers[path.origin][check.position] or 0
            for _, source in ipairs(check.sources) do
                value = (value + (u[source - node.first + 1] or 0)) % 2
            end
            registers[lane][check.position] = value
        end
    end
    walk.registers = registers
end

---@param walk ModelListWalk
---@param node ListNode
---@param llrs number[][] by lane
---@return ModelPath[]
local function decode(walk, node, llrs)
    if node.kind == "skip" then
        local paths = {}
        for lane in ipairs(llrs) do
            paths[lane] = { origin = lane, bits = halves.repeated(node.size, 0) }
        end
        return paths
    elseif node.kind ~= "general" then
        local paths = decode_leaf(walk, node, llrs)
        if walk.limits and walk.account:exceeds(walk.limits[rejection.span_of(walk.code.n, node)]) then
            walk.is_rejected = true
        end
        if #walk.code.parity_checks > 0 then
            track_parity(walk, node, paths)
        end
        return paths
    end
    local left_llrs = {}
    for lane, lane_llrs in ipairs(llrs) do
        left_llrs[lane] = halves.f(walk.numbers, lane_llrs)
    end
    return finish(walk, llrs, decode(walk, node.left, left_llrs), function(right_llrs)
        return decode(walk, node.right, right_llrs)
    end)
end

---@param schedule Schedule
---@param channel number[]
---@param accept fun(message: integer[]): boolean
---@return integer[]? message the best that is accepted, or else the best; nil if the frame is rejected
---@return boolean accepted
return function(schedule, channel, accept)
    local llr, llrs = schedule.arithmetic.llr, {}
    local walk = { code = schedule.code, llr = llr, numbers = arithmetic[llr], metrics = {}, registers = {} }
    for lane = 1, schedule.list.size do
        llrs[lane], walk.registers[lane] = channel, {}
        walk.metrics[lane] = lane == 1 and 0 or tree.CEILINGS[llr]
    end
    walk.limits = schedule.list.limits
    walk.account = walk.limits and Account.open(schedule, walk.numbers, channel)
    local paths, best = decode(walk, schedule.list.tree, llrs), nil
    if walk.is_rejected then
        return nil, false
    end
    for _, ranked in ipairs(ranking.sorted(walk.metrics)) do
        local message = message_of(schedule.code, paths[ranked.tag].bits)
        if accept(message) then
            return message, true
        end
        best = best or message
    end
    return best, false
end
