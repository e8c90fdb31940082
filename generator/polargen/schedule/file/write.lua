-- Writes a schedule as text.

local format = require("polargen.schedule.file.format")
local operations = require("polargen.schedule.operations")

---Such as "frozen 0..15 11111111 11101000".
---@param code Code
---@param first integer
---@return string
local function frozen_line(code, first)
    local span = { first = first, size = math.min(code.n, format.FROZEN_PER_LINE) }
    local flags = {}
    for position = first, first + span.size - 1 do
        flags[#flags + 1] = (position % 8 == 0 and " " or "") .. (code.frozen[position] and "1" or "0")
    end
    return "frozen " .. operations.span(span) .. table.concat(flags)
end

---@param schedule Schedule
---@return string
return function(schedule)
    local lines = { ("polargen-schedule %d"):format(format.VERSION) }
    for _, line in ipairs(format.header(schedule)) do
        lines[#lines + 1] = format.header_text(line)
    end
    for first = 0, schedule.code.n - 1, format.FROZEN_PER_LINE do
        lines[#lines + 1] = frozen_line(schedule.code, first)
    end
    for _, operation in ipairs(schedule.tree and operations.list(schedule.tree) or {}) do
        lines[#lines + 1] = operations.line(operation)
    end
    for _, line in ipairs(schedule.list and require("polargen.schedule.list").lines(schedule.list) or {}) do
        lines[#lines + 1] = line
    end
    lines[#lines + 1] = "end checksum=" .. format.checksum(lines)
    return table.concat(lines, "\n") .. "\n"
end
