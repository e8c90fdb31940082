-- The holes of templates/decoder/settings.c that concern thresholds: their table and its noise levels.

local decimal = require("polargen.base.decimal")
local noise_levels = require("polargen.schedule.levels")
local tree = require("polargen.schedule.tree")

---@param schedule Schedule
---@return Holes
return function(schedule)
    local levels, checked, rows = schedule.levels, {}, {}
    for _, node in ipairs(schedule.tree and tree.nodes(schedule.tree) or {}) do
        checked[#checked + 1] = node.thresholds
    end
    local holes = { has_epsilon = #checked > 0, has_set_ebn0 = noise_levels.are_set_at_run_time(schedule) }
    if not holes.has_epsilon then
        return holes
    end
    rows[1] = "/*  no checks */ {" .. ("-1, "):rep(#checked - 1) .. "-1},"
    for level = 1, levels.count do
        local row = {}
        for index, thresholds in ipairs(checked) do
            local text = decimal.write(thresholds[level] or -1)
            row[index] = text:find("[.e]") and text .. "f" or text
        end
        local ebn0 = noise_levels.hundredths(levels, level) / 100
        rows[level + 1] = ("/* %7.2f dB */ {%s},"):format(ebn0, table.concat(row, ", "))
    end
    holes.threshold_rows = table.concat(rows, "\n")
    holes.threshold_count, holes.level_count = #checked, levels.count
    holes.first_level = levels.fixed and 1 or 0
    holes.lowest_ebn0, holes.ebn0_step = levels.first, levels.step
    holes.highest_ebn0 = noise_levels.hundredths(levels, levels.count)
    return holes
end
