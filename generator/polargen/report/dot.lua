-- Draws a schedule's decoding tree for Graphviz: a box for each decided node, and the checks above them.

local format = require("polargen.schedule.file.format")
local list_text = require("polargen.schedule.list.text")
local operations = require("polargen.schedule.operations")
local summary = require("polargen.report.summary")
local tree = require("polargen.schedule.tree")

---By a node's type, in lower case.
local FILLS = {
    general = "white", skip = "white", ["rate-0"] = "white", ["rate-1"] = "#d0d0d0", rep = "#c7e9c0",
    spc = "#fdd0a2", ["eg-pc"] = "#fdd0a2", sr = "#c6dbef", pc = "#fcbba1",
}
local CHECK_FILL = "#fff3a8"

---@param node Node
---@param levels Levels?
---@return string[] label
---@return string fill
local function describe_node(node, levels)
    local node_type, label = summary.node_type(node), {}
    label[1] = node.kind ~= "general" and node_type or nil
    if node_type == "SR" then
        label[1] = "SR v=" .. table.concat(node.v)
        label[2] = ("%s %d"):format(node.source.kind, node.source.size)
    end
    if node.thresholds then
        local fixed = levels.fixed and node.thresholds[1]
        label[#label + 1] = fixed and "|LLR| > " .. format.spell(fixed) or "threshold"
    end
    label[#label + 1] = node.exit and "early exit" or nil
    return label, (node.thresholds or node.exit) and CHECK_FILL or FILLS[node_type:lower()]
end

---@param node ListNode
---@return string[] label
---@return string fill
local function describe_list_node(node)
    local label = {}
    for token in (node.kind == "general" and "" or list_text.describe(node)):gmatch("%S+") do
        label[#label + 1] = token
    end
    return label, FILLS[node.kind] or FILLS.sr
end

---@param lines string[]
---@param name string
---@param caption string
---@param root Node|ListNode
---@param describe fun(node: any): string[], string
local function add_tree(lines, name, caption, root, describe)
    local function id(node)
        return ('"%s %s"'):format(name, operations.span(node))
    end
    lines[#lines + 1] = ('    subgraph cluster_%s {\n        label="%s";'):format(name, caption)
    for _, node in ipairs(tree.nodes(root)) do
        local label, fill = describe(node)
        table.insert(label, 1, operations.span(node))
        lines[#lines + 1] = ('        %s [label="%s", shape=%s, fillcolor="%s"];'):format(
            id(node), table.concat(label, "\\n"), node.kind == "general" and "ellipse" or "box", fill)
        for _, child in ipairs({ node.left, node.right }) do
            local style = child.merged and " [penwidth=3]" or ""
            lines[#lines + 1] = ("        %s -> %s%s;"):format(id(node), id(child), style)
        end
    end
    lines[#lines + 1] = "    }"
end

---@param schedule Schedule
---@return string
return function(schedule)
    local code = ("(%d, %d)"):format(schedule.code.n, schedule.code.k)
    local lines = {
        "digraph schedule {",
        '    graph [fontname="Helvetica", ordering=out, nodesep=0.15, ranksep=0.3, peripheries=0];',
        '    node [fontname="Helvetica", fontsize=11, style=filled, margin=0.06];',
        "    edge [arrowhead=none];",
    }
    if schedule.tree then
        local caption = code .. (schedule.settings.merge and "; a thick edge is a merged operation" or "")
        add_tree(lines, "sc", caption, schedule.tree, function(node)
            return describe_node(node, schedule.levels)
        end)
    end
    if schedule.list then
        local caption = ("%s; the list stage, with %d paths"):format(code, schedule.list.size)
        add_tree(lines, "list", caption, schedule.list.tree, describe_list_node)
    end
    return table.concat(lines, "\n") .. "\n}\n"
end
