-- What changed between two schedules, and whether it can change a decoded bit.

local format = require("polargen.schedule.file.format")
local json = require("polargen.base.json")
local list = require("polargen.schedule.list")
local operations = require("polargen.schedule.operations")
local option_changes = require("polargen.report.diff.options")
local summary = require("polargen.report.summary")
local tree = require("polargen.schedule.tree")

---@class Change
---@field old any null if it is new
---@field new any null if it is gone

---@class NodeChange
---@field change "added"|"removed"|"changed"
---@field first integer
---@field size integer
---@field old any
---@field new any

---@class Comparison
---@field verdict "same"|"cost-only"|"can-decode-differently"
---@field reasons string[] why they can decode differently
---@field options { name: string, old: any, new: any }[]
---@field frozen { added: integer[], removed: integer[] }
---@field nodes NodeChange[]
---@field list_nodes NodeChange[]
---@field thresholds NodeChange[]
---@field exits NodeChange[]
---@field merges NodeChange[]
---@field steps table<string, Change>
---@field operations table<string, Change>

---Header fields that only record how the frozen set and the nodes were chosen. Those are compared
---themselves.
local ONLY_RECORDED = {
    ["code.origin"] = true, ["code.design-ebn0"] = true, ["settings.max-paths"] = true,
    ["settings.rate-c"] = true, ["settings.merge"] = true, ["settings.early-exit"] = true,
    ["settings.epsilon"] = true,
}

---@param value any
---@return any
local function or_null(value)
    return value == nil and json.null or value
end

---@param schedule Schedule
---@return HeaderLine[]
local function header_of(schedule)
    local header = format.header(schedule)
    header[#header + 1] = schedule.list and list.header(schedule.list)
    return header
end

---Positions are compared only between codes of one length.
---@param old Code
---@param new Code
---@return { added: integer[], removed: integer[] }
local function frozen_changes(old, new)
    local changes = { added = {}, removed = {} }
    for position = 0, old.n == new.n and old.n - 1 or -1 do
        if old.frozen[position] ~= new.frozen[position] then
            table.insert(new.frozen[position] and changes.added or changes.removed, position)
        end
    end
    return changes
end

---Every node, those inside Rate-C sources included.
---@param root Node?
---@param nodes Node[]
---@return Node[]
local function all_nodes(root, nodes)
    for _, node in ipairs(root and tree.nodes(root) or {}) do
        nodes[#nodes + 1] = node
        all_nodes(node.source and node.source.tree, nodes)
    end
    return nodes
end

---@param schedule Schedule
---@return table[]
local function list_nodes(schedule)
    return schedule.list and list.nodes(schedule.list) or {}
end

---Compares one property of the nodes, by position: parents first, and left before right.
---@param old_nodes table[]
---@param new_nodes table[]
---@param property fun(node: table): any nil if the node lacks it
---@return NodeChange[]
local function node_changes(old_nodes, new_nodes, property)
    local by_span, changes = {}, {}
    for side, nodes in pairs({ old = old_nodes, new = new_nodes }) do
        for _, node in ipairs(nodes) do
            local span = operations.span(node)
            by_span[span] = by_span[span] or { first = node.first, size = node.size }
            by_span[span][side] = property(node)
        end
    end
    for _, pair in pairs(by_span) do
        local both_lists = type(pair.old) == "table" and type(pair.new) == "table"
        if pair.old ~= pair.new and not (both_lists and json.encode(pair.old) == json.encode(pair.new)) then
            pair.change = not pair.old and "added" or not pair.new and "removed" or "changed"
            pair.old, pair.new = or_null(pair.old), or_null(pair.new)
            changes[#changes + 1] = pair
        end
    end
    table.sort(changes, function(a, b)
        return a.first < b.first or a.first == b.first and a.size > b.size
    end)
    return changes
end

---@param node Node
---@return string
local function shape(node)
    return node.kind == "sr" and "sr " .. operations.sr_parameters(node) or node.kind
end

---Merges that came or went at nodes which stay; the others follow from their nodes.
---@param old_nodes Node[]
---@param new_nodes Node[]
---@return NodeChange[]
local function merge_changes(old_nodes, new_nodes)
    local changes = {}
    local all = node_changes(old_nodes, new_nodes, function(node) return node.merged or "no" end)
    for _, node in ipairs(all) do
        if node.change == "changed" then
            node.old, node.new = node.old == true, node.new == true
            node.change = node.new and "added" or "removed"
            changes[#changes + 1] = node
        end
    end
    return changes
end

---@param old table<string, integer>
---@param new table<string, integer>
---@return table<string, Change>
local function count_changes(old, new)
    local changes = {}
    for _, counts in ipairs({ old, new }) do
        for name in pairs(counts) do
            changes[name] = { old = old[name] or 0, new = new[name] or 0 }
        end
    end
    return changes
end

---@param nodes Node[]
---@param test fun(node: Node): any
---@return boolean
local function any(nodes, test)
    for _, node in ipairs(nodes) do
        if test(node) then
            return true
        end
    end
    return false
end

---@param name string of a changed option
---@param nodes Node[] of the new schedule; if the old one's differ, that is a reason already
---@return boolean
local function option_matters(name, nodes)
    if name == "settings.metric" then
        return any(nodes, function(node) return node.kind == "sr" and tree.paths(node) > 1 end)
    elseif name:find("^levels%.") then
        return any(nodes, function(node) return node.thresholds end)
    end
    return not ONLY_RECORDED[name]
end

---@param result Comparison
---@param new Schedule
---@return string[]
local function reasons_to_differ(result, new)
    local reasons, nodes, names = {}, all_nodes(new.tree, {}), {}
    for _, option in ipairs(result.options) do
        names[#names + 1] = option_matters(option.name, nodes) and option.name or nil
    end
    for _, reason in ipairs({
        { #names > 0, table.concat(names, ", ") },
        { #result.frozen.added + #result.frozen.removed > 0, "the frozen set" },
        { #result.nodes > 0, "the nodes" },
        { #result.thresholds > 0, "the thresholds" },
        { #result.exits > 0 and new.arithmetic.llr == "float", "early exits, where floats round to a tie" },
        { #result.list_nodes > 0, "the list stage's nodes" },
    }) do
        reasons[#reasons + 1] = reason[1] and reason[2] or nil
    end
    return reasons
end

---@param old Schedule
---@param new Schedule
---@return Comparison
return function(old, new)
    local before, after = all_nodes(old.tree, {}), all_nodes(new.tree, {})
    local result = {
        options = option_changes(header_of(old), header_of(new)),
        frozen = frozen_changes(old.code, new.code),
        nodes = node_changes(before, after, shape),
        thresholds = node_changes(before, after, summary.thresholds),
        exits = node_changes(before, after, function(node) return node.exit end),
        merges = merge_changes(before, after),
        list_nodes = node_changes(list_nodes(old), list_nodes(new), function(node) return node.text end),
        steps = count_changes(summary.steps(old.tree), summary.steps(new.tree)),
        operations = count_changes(summary.operation_counts(old.tree), summary.operation_counts(new.tree)),
    }
    result.reasons = reasons_to_differ(result, new)
    result.verdict = #result.reasons > 0 and "can-decode-differently"
        or #result.options + #result.exits + #result.merges > 0 and "cost-only" or "same"
    return result
end
