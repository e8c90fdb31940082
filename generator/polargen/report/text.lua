-- A schedule's report for people: the paper's tables of nodes and time steps, then the nodes themselves.

local columns = require("polargen.report.columns")
local format = require("polargen.schedule.file.format")
local operations = require("polargen.schedule.operations")
local rejection = require("polargen.schedule.list.rejection")
local summary = require("polargen.report.summary")

---@param facts table
---@return string
local function title(facts)
    local text = ("Polar code (%d, %d)"):format(facts.n, facts.k)
    if facts.nr then
        text = ("5G %s, A = %d, E = %d: %s (%d, %d) by %s"):format(facts.nr.channel:upper(), facts.nr.a,
            facts.nr.e, facts.blocks == 2 and "two blocks of" or "the code", facts.n, facts.k, facts.nr.mode)
    end
    return ("%s%s; %s LLRs at scale %s"):format(text, facts.crc and ", CRC " .. facts.crc or "",
        facts.arithmetic.llr, format.spell(facts.arithmetic.scale))
end

---@param facts table
---@param length integer? all lengths unless given
---@return (string|integer)[] row
---@return integer total
local function count_row(facts, length)
    local row, total = { length or "all" }, 0
    for index, column in ipairs(facts.paths) do
        local count = 0
        for _, node in ipairs(facts.nodes) do
            count = count + (node.paths == column.paths and node.size == (length or node.size) and 1 or 0)
        end
        row[index + 1], total = count, total + count
    end
    row[#row + 1] = total
    return row, total
end

---@param facts table
---@return string
local function node_counts(facts)
    local head = { "length \\ paths" }
    for index, column in ipairs(facts.paths) do
        head[index + 1] = column.paths
    end
    head[#head + 1] = "total"
    local rows, length = { head }, 1
    while length <= facts.n do
        local row, total = count_row(facts, length)
        rows[#rows + 1], length = total > 0 and row or nil, 2 * length
    end
    rows[#rows + 1] = count_row(facts)
    return ("SR nodes\n%s\nGeneral nodes: %d%s"):format(columns(rows, "r"), facts.general_nodes,
        facts.pc_nodes > 0 and ("\nParity-check bits: %d"):format(facts.pc_nodes) or "")
end

---@param facts table
---@return string
local function time_steps(facts)
    return "Time steps" .. (facts.blocks > 1 and " of a block\n" or "\n") .. columns({
        { "SRFSC", facts.steps.srfsc, "no operation merged" },
        { "SRFSC'", facts.steps.merged_spc, facts.settings.merge and "with G-SPC" or "(--no-merge)" },
        { "SRFSC''", facts.steps.merged, facts.settings.merge and "with Fx2 and G-F too" or "(--no-merge)" },
    }, "lrl")
end

---@param facts table
---@return string?
local function clock_cycles(facts)
    local counted = facts.cycles
    return counted and ("Clock cycles%s with %d processing element%s\n%s"):format(
        facts.blocks > 1 and " of a block" or "", counted.processing_elements,
        counted.processing_elements == 1 and "" or "s", columns({
            { "SRFSC", counted.srfsc, "no operation merged" },
            { "SRFSC*", counted.merged, facts.settings.merge and "with Fx2 and G-F" or "(--no-merge)" },
        }, "lrl"))
end

---@param facts table
---@return string
local function leaves(facts)
    local rows = { { "bits", "type", "v", "source", "paths", "steps" } }
    for _, node in ipairs(facts.nodes) do
        if node.kind ~= "general" then
            local v = node.v and #node.v > 0 and table.concat(node.v) or "-"
            local source = node.source and ("%s %d"):format(node.source.kind, node.source.size) or "-"
            rows[#rows + 1] = { operations.span(node), node.type, v, source, node.paths or "-", node.steps }
        end
    end
    return "Nodes\n" .. columns(rows, "llllr")
end

---Such as "32 at 5 dB", or "from 2.5 dB: 40 to 8".
---@param node table
---@param levels number[]
---@return string
local function threshold_range(node, levels)
    local first, last
    for level, threshold in ipairs(node.thresholds or {}) do
        if type(threshold) == "number" then
            last = ("%s at %s dB"):format(format.spell(threshold), format.spell(levels[level]))
            first = first or last
        end
    end
    return first == last and (first or "-") or first .. " ... " .. last
end

---@param facts table
---@return string?
local function checks(facts)
    local rows = { { "bits", "threshold", "early exit", "steps saved" } }
    for _, node in ipairs(facts.nodes) do
        if node.thresholds or node.exit then
            local range = threshold_range(node, facts.threshold_ebn0)
            rows[#rows + 1] = { operations.span(node), range, node.exit and "yes" or "-", node.steps - 1 }
        end
    end
    if #rows > 1 then
        return "Checks\n" .. columns(rows, "lllr")
    end
    return (facts.settings.epsilon or facts.settings.early_exit) and "Checks: no node qualifies" or nil
end

---@param stage table
---@param n integer
---@return string
local function list_stage(stage, n)
    local rows = { { "bits", "node", stage.early_reject and "rejects above" } }
    for index, node in ipairs(stage.nodes) do
        local limit = stage.early_reject and stage.early_reject[rejection.span_of(n, node)]
        local share = limit and ("%.2f%%"):format(100 * limit / rejection.WHOLE)
        rows[index + 1] = { operations.span(node), node.text, limit and node.kind == "skip" and "-" or share }
    end
    return ("List stage: %d paths, %d nodes, run %s\n%s"):format(stage.size, #stage.nodes,
        stage.only and "alone" or "if the CRC fails", columns(rows, "l"))
end

---@param schedule Schedule
---@param elements integer? processing elements, for the clock cycles
---@return string
return function(schedule, elements)
    local facts = summary.of(schedule, elements)
    local parts = { title(facts) }
    local tree_parts = { node_counts, time_steps, clock_cycles, leaves, checks }
    for _, part in ipairs(schedule.tree and tree_parts or {}) do
        parts[#parts + 1] = part(facts)
    end
    parts[#parts + 1] = facts.list and list_stage(facts.list, facts.n)
    return table.concat(parts, "\n\n") .. "\n"
end
