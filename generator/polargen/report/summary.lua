-- The facts of a schedule as plain data: what `report --json` prints, and what its text is made from.

local cycles = require("polargen.report.cycles")
local json = require("polargen.base.json")
local list = require("polargen.schedule.list")
local noise_levels = require("polargen.schedule.levels")
local operations = require("polargen.schedule.operations")
local steps = require("polargen.schedule.steps")
local tree = require("polargen.schedule.tree")

local summary = {}

---The paper's table has a column for up to this many paths, even if no node has them.
local TABLE_PATHS = 16

---The SR node's usual name in the literature, if it has one.
---@param node Node
---@return string?
local function usual_name(node)
    local v, source = table.concat(node.v), node.source
    if tree.is_rate_0(node) then
        return "Rate-0"
    elseif tree.is_spc(node) then
        return "SPC"
    elseif v == "" then
        return source.kind == "rate-1" and "Rate-1" or "EG-PC"
    elseif not v:find("1") and source.kind == "rate-1" and source.size == 1 then
        return "REP"
    end
end

---Such as "Rate-1", "SPC", "SR" or "general".
---@param node Node
---@return string
function summary.node_type(node)
    return node.kind == "sr" and (usual_name(node) or "SR") or node.kind == "pc" and "PC" or "general"
end

---@param node Node
---@return any[]? values with null where the check is off
function summary.thresholds(node)
    local values = node.thresholds and {}
    for level, threshold in ipairs(node.thresholds or {}) do
        values[level] = threshold or json.null
    end
    return values
end

---@param root Node?
---@return table<string, integer> counts by name, and in "total"
function summary.operation_counts(root)
    local counts = { total = 0 }
    for _, operation in ipairs(root and operations.list(root) or {}) do
        counts[operation.name], counts.total = (counts[operation.name] or 0) + 1, counts.total + 1
    end
    return counts
end

---@param root Node?
---@return Steps
function summary.steps(root)
    return root and steps.count(root) or { srfsc = 0, merged_spc = 0, merged = 0 }
end

---@param node Node
---@return table
local function describe_node(node)
    local source = node.source
    return {
        first = node.first,
        size = node.size,
        kind = node.kind,
        type = summary.node_type(node),
        steps = steps.srfsc(node),
        merged = node.merged or false,
        exit = node.exit or false,
        thresholds = summary.thresholds(node),
        v = node.v,
        paths = source and tree.paths(node),
        source = source and {
            kind = source.kind, size = source.size, checks = source.checks, leftmost = source.leftmost,
        },
    }
end

---@param facts table gains the nodes and their counts
---@param root Node?
local function add_nodes(facts, root)
    local most_paths = TABLE_PATHS
    facts.nodes, facts.paths, facts.sr_nodes, facts.general_nodes, facts.pc_nodes = {}, {}, 0, 0, 0
    for index, node in ipairs(root and tree.nodes(root) or {}) do
        facts.nodes[index] = describe_node(node)
        facts[node.kind .. "_nodes"] = facts[node.kind .. "_nodes"] + 1
        most_paths = math.max(most_paths, facts.nodes[index].paths or 0)
    end
    local paths = 1
    while paths <= most_paths do
        local count = 0
        for _, node in ipairs(facts.nodes) do
            count = count + (node.paths == paths and 1 or 0)
        end
        facts.paths[#facts.paths + 1], paths = { paths = paths, nodes = count }, 2 * paths
    end
end

---@param levels Levels?
---@return number[]? ebn0 in dB
local function level_list(levels)
    local decibels = levels and {}
    for level = 1, levels and levels.count or 0 do
        decibels[level] = noise_levels.hundredths(levels, level) / 100
    end
    return decibels
end

---@param schedule Schedule
---@param elements integer? processing elements, for the clock cycles
---@return table facts described in docs/schedules.md
function summary.of(schedule, elements)
    local code, stage = schedule.code, schedule.list
    local facts = {
        n = code.n,
        k = code.k,
        frozen = {},
        crc = code.crc and code.crc.name,
        systematic = code.systematic,
        bit_reversed = code.bit_reversed,
        bit_reversed_payload = code.bit_reversed_payload,
        nr = code.nr,
        blocks = code.blocks,
        payload_bits = code.payload_bits,
        llr_count = code.llr_count,
        arithmetic = schedule.arithmetic,
        settings = schedule.settings,
        threshold_ebn0 = level_list(schedule.levels),
        steps = summary.steps(schedule.tree),
        cycles = elements and cycles.count(schedule.tree, elements),
        operations = summary.operation_counts(schedule.tree),
        list = stage and {
            size = stage.size, only = stage.only, nodes = list.nodes(stage), early_reject = stage.limits,
        },
    }
    for position = 0, code.n - 1 do
        facts.frozen[#facts.frozen + 1] = code.frozen[position] and position or nil
    end
    add_nodes(facts, schedule.tree)
    return facts
end

return summary
