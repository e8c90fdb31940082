-- Chooses the nodes that first test whether their hard decisions are a codeword. Passing changes no
-- bit, so the schedule has no say: a check goes where the target's costs make it pay on average.
--
-- A node that passes has descendants that all would. So a check gains only the frames that the
-- nearest check above it has not taken, which for a left child are next to none.

local chances_of = require("polargen.schedule.chances")
local integer = require("polargen.base.integer")
local tables = require("polargen.base.tables")
local tree = require("polargen.schedule.tree")

local exits = {}

-- A choice is judged at these distances in dB from the Shannon limit. At the first, about one frame
-- in ten is lost.
local CHANNELS = { { above = 2, weight = 1 }, { above = 3, weight = 2 }, { above = 4, weight = 1 } }
-- Thresholds are asked for where signals are strong.
local THRESHOLD_CHANNELS = tables.joined(CHANNELS, { { above = 5, weight = 2 } })
local LARGEST_CHECKED = 4096
local MOST_PATH_LLRS_UNPLANNED = 8

---@class ExitPlanner
---@field l Lowering
---@field lanes integer of LLRs in a register
---@field channels { above: number, weight: number }[]
---@field chances table<Node, number>[] on each channel, that a node passes

---@param p ExitPlanner
---@param size integer
---@return number cost of F, G and combine on a node's LLRs
local function branch_cost(p, size)
    return 2 * p.l.costs.step + 2.5 * p.l.costs.vector * integer.div_up(size, 2 * p.lanes)
end

---@param p ExitPlanner
---@param node Node
---@return number cost that its check can save, besides that of its children
local function own_cost(p, node)
    if node.kind ~= "sr" then
        return node.kind == "general" and branch_cost(p, node.size) or 0
    end
    local size, paths, cost = tree.size_after_zeros(node), tree.paths(node), 0
    if paths == 1 and node.source.kind ~= "eg-pc" then
        return 0
    end
    local widening = paths > 1 and 2 or 1
    while size > (paths == 1 and node.source.checks or 0.5) do
        cost, size = cost + branch_cost(p, widening * size), size / 2
    end
    return cost
end

---@param p ExitPlanner
---@param node Node
---@return number
local function check_cost(p, node)
    local l, size = p.l, tree.size_after_zeros(node)
    local span = tree.frozen_span(l.schedule.code, node.first + node.size - size, size)
    local packing = span > p.lanes and l.costs.look * (size + span) / p.lanes / 2 or 0
    local transform = l.costs.word * (span == 1 and 0.5 or integer.div_up(span, l.word.width))
    local look = l.costs.look * integer.div_up(size, p.lanes)
    local guards_ties = l.schedule.arithmetic.llr == "float" and tree.compares_paths(node)
    return look + packing + transform + (guards_ties and look + l.costs.word or 0)
end

---The guard against ties by rounding exists only for vectors.
---@param l Lowering
---@param node Node
---@return boolean
local function could_tie(l, node)
    return l.schedule.arithmetic.llr == "float" and l:shape("f32", 1).lanes == 1 and tree.compares_paths(node)
end

---Where the schedule has exits, they stay the only ones, as their counts are part of it.
---@param p ExitPlanner
---@param node Node
---@return boolean
local function may_check(p, node)
    local l = p.l
    if node.size > LARGEST_CHECKED or tree.holds_parity_check(l.schedule.code, node.first, node.size) then
        return false
    elseif l.batch then
        return node.kind == "sr" and tree.paths(node) == 1 and node.source.checks == 1
    end
    for _, part in ipairs(tree.nodes(node)) do
        if part.exit then
            return false
        end
    end
    return not could_tie(l, node)
end

---@class ExitPlan
---@field cost number
---@field chance number? if the node has a check: that it passes, once it is reached
---@field left ExitPlan?
---@field right ExitPlan?

---@param p ExitPlanner
---@return fun(node: Node, above: Node?): ExitPlan plan the best, given the nearest check above
local function planner(p)
    local known, plan = {}, nil
    local function unchecked(node, above)
        local result = { cost = 0 }
        for index, channel in ipairs(p.channels) do
            local reached = 1 - (p.chances[index][above] or 0)
            result.cost = result.cost + channel.weight * reached * own_cost(p, node)
        end
        if node.kind == "general" then
            result.left, result.right = plan(node.left, above), plan(node.right, above)
            result.cost = result.cost + result.left.cost + result.right.cost
        end
        return result
    end
    local function checked(node, above)
        local result, passed, reached = unchecked(node, node), 0, 1e-9
        for index, channel in ipairs(p.channels) do
            local taken = p.chances[index][above] or 0
            local passes = math.max(0, p.chances[index][node] - taken)
            local surprises = math.min(passes, 1 - taken - passes)
            result.cost = result.cost
                + channel.weight * ((1 - taken) * known[node].check + surprises * p.l.costs.surprise)
            passed, reached = passed + channel.weight * passes, reached + channel.weight * (1 - taken)
        end
        result.chance = passed / reached
        return result
    end
    function plan(node, above)
        known[node] = known[node] or { check = may_check(p, node) and check_cost(p, node) }
        local key = above or "none"
        if not known[node][key] then
            local without, with = unchecked(node, above), known[node].check and checked(node, above)
            known[node][key] = with and with.cost < without.cost and with or without
        end
        return known[node][key]
    end
    return plan
end

---@param l Lowering
---@param shape Shape of the LLRs at the root
---@return table<Node, number> chosen the chance that each passes, once it is reached
function exits.choose(l, shape)
    if not l.skips then
        return {}
    end
    local root, code = l.schedule.tree, l.schedule.code
    local p, chosen = { l = l, lanes = shape.lanes, chances = {} }, {}
    p.channels = l.schedule.levels and THRESHOLD_CHANNELS or CHANNELS
    for index, channel in ipairs(p.channels) do
        p.chances[index] = chances_of(root, code, channel.above, shape.frames or 1)
    end
    local function collect(node, plan)
        chosen[node] = plan.chance
        if node.kind == "general" then
            collect(node.left, plan.left)
            collect(node.right, plan.right)
        end
    end
    collect(root, planner(p)(root))
    return chosen
end

---Where the channel is unknown, as for a node that many codes share, the leaves that are usually strong
---get a check: those of one path, and small ones.
---@param l Lowering
---@param node Node
---@return number? chance that its check passes, if it has one
function exits.chance(l, node)
    if l.exits then
        return l.exits[node]
    elseif not l.skips or node.kind ~= "sr" or could_tie(l, node) then
        return nil
    elseif tree.paths(node) == 1 then
        return node.source.kind == "eg-pc" and 1 or nil
    end
    return tree.size_after_zeros(node) <= MOST_PATH_LLRS_UNPLANNED and 1 or nil
end

return exits
