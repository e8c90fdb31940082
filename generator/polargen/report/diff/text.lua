-- A comparison of schedules, for people.

local columns = require("polargen.report.columns")
local format = require("polargen.schedule.file.format")
local json = require("polargen.base.json")
local operations = require("polargen.schedule.operations")

local SIGNS = { added = "+", removed = "-", changed = "~" }

---@param value any
---@return string
local function shown(value)
    if value == json.null then
        return "-"
    elseif type(value) ~= "table" then
        return format.spell(value)
    end
    local tokens = {}
    for index, item in ipairs(value) do
        tokens[index] = shown(item)
    end
    return table.concat(tokens, " ")
end

---@param comparison Comparison
---@return string[][]
local function option_rows(comparison)
    local rows = {}
    for index, option in ipairs(comparison.options) do
        rows[index] = { option.name, shown(option.old) .. " -> " .. shown(option.new) }
    end
    local frozen = comparison.frozen
    rows[#rows + 1] = #frozen.added > 0 and { "now frozen", shown(frozen.added) } or nil
    rows[#rows + 1] = #frozen.removed > 0 and { "no longer frozen", shown(frozen.removed) } or nil
    return rows
end

---@param changes NodeChange[]
---@return string[][]
local function node_rows(changes)
    local rows = {}
    for _, node in ipairs(changes) do
        local value = node.change == "added" and node.new or node.old
        local label = SIGNS[node.change] .. " " .. operations.span(node)
        rows[#rows + 1] = { label, value == true and "" or shown(value) }
        rows[#rows + 1] = node.change == "changed" and { "    becomes", shown(node.new) } or nil
    end
    return rows
end

---@param label string
---@param count Change
---@return (string|integer)[]
local function cost_row(label, count)
    local change = count.new - count.old
    return { label, count.old, "->", count.new, change == 0 and "" or ("%+d"):format(change) }
end

---@param comparison Comparison
---@return (string|integer)[][]
local function cost_rows(comparison)
    local rows = {
        cost_row("time steps, SRFSC", comparison.steps.srfsc),
        cost_row("time steps, merged", comparison.steps.merged),
        cost_row("operations", comparison.operations.total),
    }
    local names = {}
    for name, count in pairs(comparison.operations) do
        names[#names + 1] = name ~= "total" and count.old ~= count.new and name or nil
    end
    table.sort(names)
    for _, name in ipairs(names) do
        rows[#rows + 1] = cost_row("  " .. name, comparison.operations[name])
    end
    return rows
end

local SHORT_VERDICTS = {
    same = "The schedules are the same.",
    added = "The schedule is new.",
    removed = "The schedule is gone.",
}

---@param comparison FileComparison
---@return string
local function file_text(comparison)
    if SHORT_VERDICTS[comparison.verdict] then
        return SHORT_VERDICTS[comparison.verdict] .. "\n"
    end
    local parts = {}
    local function section(title, rows, alignment)
        parts[#parts + 1] = #rows > 0 and title .. "\n" .. columns(rows, alignment or "l") or nil
    end
    section("Code and options", option_rows(comparison))
    section("Nodes", node_rows(comparison.nodes))
    section("Thresholds", node_rows(comparison.thresholds))
    section("Early exits", node_rows(comparison.exits))
    section("Nodes merged with their parent", node_rows(comparison.merges))
    section("List nodes", node_rows(comparison.list_nodes))
    section("Cost", comparison.operations.total.old + comparison.operations.total.new > 0
        and cost_rows(comparison) or {}, "lr")
    parts[#parts + 1] = comparison.verdict == "cost-only"
        and "They decode the same bits, and differ only in cost."
        or ("They can decode differently, because of %s."):format(table.concat(comparison.reasons, "; "))
    return table.concat(parts, "\n") .. "\n"
end

---@param comparison FolderComparison
---@return string
local function folder_text(comparison)
    local parts, counts = {}, {}
    for _, file in ipairs(comparison.schedules) do
        counts[file.verdict] = (counts[file.verdict] or 0) + 1
        if file.verdict ~= "same" then
            parts[#parts + 1] = ("== %s\n%s\n"):format(file.name, file_text(file))
        end
    end
    return table.concat(parts)
        .. ("Schedules: %d the same, %d differ only in cost, %d can decode differently, %d new, %d gone.\n")
            :format(counts.same or 0, counts["cost-only"] or 0, counts["can-decode-differently"] or 0,
                counts.added or 0, counts.removed or 0)
end

---@param comparison FileComparison|FolderComparison
---@return string
return function(comparison)
    return (comparison.schedules and folder_text or file_text)(comparison)
end
