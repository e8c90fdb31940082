-- Compares the plans that C prepares with the codes and trees that the generator builds.

local census = require("polargen.emit.any_size.census")
local families = require("polargen.schedule.family")
local list_text = require("polargen.schedule.list.text")
local list_tree = require("polargen.schedule.list.tree")
local nodes = require("polargen.emit.any_size.nodes")
local operations = require("polargen.schedule.operations")

local plans = {}

local PARITY_CHECK = 1

-- All about a subtree that can change a bit.
local function shape(node)
    if node.kind == "general" then
        return ("(%s %s)"):format(shape(node.left), shape(node.right))
    end
    return node.size .. " " .. (node.kind == "sr" and operations.sr_parameters(node) or node.kind)
end

local function list_shape(node)
    return node.size .. " " .. list_text.describe(node)
end

local function leaves_of(text)
    local leaves = {}
    for entry, first, level, routine in text:gmatch("((%d+),(%d+),%d+,%d+,%d+),(%d+)") do
        leaves[#leaves + 1] =
            { text = entry, first = tonumber(first), size = 2 ^ tonumber(level), routine = tonumber(routine) }
    end
    return leaves
end

-- A leaf must be a parity check, a codelet that was made from an equal node, or describe the node.
local function is_leaf_for(leaf, node, code, codelets, describe)
    if leaf.first ~= node.first or leaf.size ~= node.size then
        return false
    elseif leaf.routine >= nodes.FIRST_CODELET then
        return describe(codelets[leaf.routine - nodes.FIRST_CODELET + 1].node) == describe(node)
    elseif node.kind == "general" or node.kind == "pc" or leaf.routine == PARITY_CHECK then
        return node.kind == "pc" and leaf.routine == PARITY_CHECK
    end
    local wanted = census.leaf(code, node)
    return leaf.text == ("%d,%d,%d,%d,%d"):format(node.first, wanted.level, wanted.source_level,
        wanted.frozen, wanted.repetitions)
end

local function covers_tree(leaves, schedule, codelets, splits_sr_nodes)
    local taken = 0
    local function covers(node)
        if is_leaf_for(leaves[taken + 1] or {}, node, schedule.code, codelets, shape) then
            taken = taken + 1
            return true
        end
        local halves = (node.kind == "general" or splits_sr_nodes) and census.halves(node) or {}
        return #halves > 0 and covers(halves[1]) and (#halves == 1 or covers(halves[2]))
    end
    return covers(schedule.tree) and taken == #leaves
end

local function covers_list(leaves, schedule, codelets)
    local taken = 0
    for _, node in ipairs(list_tree.leaves(schedule.list.tree)) do
        if node.kind ~= "skip" then
            taken = taken + 1
            if not is_leaf_for(leaves[taken] or {}, node, schedule.code, codelets, list_shape) then
                return false
            end
        end
    end
    return taken == #leaves
end

local function code_text(schedule)
    local code, arithmetic = schedule.code, schedule.arithmetic
    local text = ("%d %d %g %d %s"):format(code.n, code.blocks, arithmetic.scale, arithmetic.shift,
        table.concat(code.positions, " "))
    for _, check in ipairs(code.parity_checks) do
        text = text .. " pc" .. check.position
    end
    for _, limit in ipairs(schedule.list.limits or {}) do
        text = text .. " limit" .. limit
    end
    return text
end

-- The subjects print their leaves, and share a family that has both stages at every size.
function plans.compare(subjects, sizes)
    local requests, answers = {}, {}
    for index, size in ipairs(sizes) do
        requests[index] = ("plan %d %d"):format(size.a, size.e)
    end
    for index, subject in ipairs(subjects) do
        answers[index] = subject:answers(requests)
    end
    for at, size in ipairs(sizes) do
        local schedule = families.at(subjects[1].family, size.a, size.e)
        local wanted = code_text(schedule)
        for index, subject in ipairs(subjects) do
            local code, single, list = answers[index][at]:match("^(.-) |(.-) |(.*)$")
            local codelets, is_fast = subject:codelets(), subject.optimize == "speed"
            local fault = code ~= wanted and "code"
                or not covers_tree(leaves_of(single), schedule, codelets.single, is_fast) and "tree"
                or not covers_list(leaves_of(list), schedule, codelets.list) and "list's tree"
            if fault then
                error(("the %s of A = %d, E = %d, built for %s, is not the generator's: %s"):format(
                    fault, size.a, size.e, subject.optimize, answers[index][at]))
            end
        end
    end
end

return plans
