-- Writes a schedule as text.

local family_file = require("polargen.schedule.file.family")
local format = require("polargen.schedule.file.format")
local list = require("polargen.schedule.list")
local operations = require("polargen.schedule.operations")

---@param schedule Schedule
---@param lines string[] grows
local function add_frozen_set_and_trees(schedule, lines)
    for first = 0, schedule.code.n - 1, format.FROZEN_PER_LINE do
        lines[#lines + 1] = format.frozen_text(schedule.code, first)
    end
    for _, operation in ipairs(schedule.tree and operations.list(schedule.tree) or {}) do
        lines[#lines + 1] = operations.line(operation)
    end
    for _, line in ipairs(schedule.list and list.lines(schedule.list) or {}) do
        lines[#lines + 1] = line
    end
end

---@param schedule Schedule|Family
---@return string
return function(schedule)
    local lines = { ("polargen-schedule %d"):format(format.VERSION) }
    for _, line in ipairs(schedule.any_size and family_file.header(schedule) or format.header(schedule)) do
        lines[#lines + 1] = format.header_text(line)
    end
    if not schedule.any_size then
        add_frozen_set_and_trees(schedule, lines)
    end
    lines[#lines + 1] = "end checksum=" .. format.checksum(lines)
    return table.concat(lines, "\n") .. "\n"
end
