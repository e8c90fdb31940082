-- What the schedule file's writer and reader agree on, besides the spelling of operations.

local decimal = require("polargen.base.decimal")
local operations = require("polargen.schedule.operations")

local format = {}

format.VERSION = 1

---Positions on each line of the frozen set.
format.FROZEN_PER_LINE = 64

---@class Field
---@field key string
---@field value string|number|boolean

---@class HeaderLine
---@field keyword string
---@field fields Field[]

---@param value string|number|boolean
---@return string
function format.spell(value)
    if type(value) == "boolean" then
        return value and "yes" or "no"
    end
    return type(value) == "number" and decimal.write(value) or value
end

---@param keyword string
---@param keys string in order; a "-" in a key is a "_" in `values`
---@param values table<string, any>
---@return HeaderLine
function format.header_line(keyword, keys, values)
    local fields = {}
    for key in keys:gmatch("%S+") do
        local value = values[key:gsub("%-", "_")]
        if value ~= nil then
            fields[#fields + 1] = { key = key, value = value }
        end
    end
    return { keyword = keyword, fields = fields }
end

---@param schedule Schedule
---@return HeaderLine[]
function format.header(schedule)
    local code, header_line = schedule.code, format.header_line
    local with_crc_name = setmetatable({ crc = code.crc and code.crc.name or "none" }, { __index = code })
    local lines = {}
    lines[#lines + 1] = code.nr and header_line("nr", "channel a e mode", code.nr)
    lines[#lines + 1] = header_line("code",
        "n k origin design-ebn0 crc systematic bit-reversed bit-reversed-payload", with_crc_name)
    lines[#lines + 1] = header_line("arithmetic", "llr scale shift", schedule.arithmetic)
    lines[#lines + 1] =
        header_line("settings", "metric max-paths rate-c merge early-exit epsilon", schedule.settings)
    lines[#lines + 1] = schedule.levels and header_line("levels", "first step count fixed", schedule.levels)
    return lines
end

---@param line HeaderLine
---@return string
function format.header_text(line)
    local tokens = { line.keyword }
    for _, field in ipairs(line.fields) do
        tokens[#tokens + 1] = field.key .. "=" .. format.spell(field.value)
    end
    return table.concat(tokens, " ")
end

---Such as "frozen 0..15 11111111 11101000".
---@param code Code
---@param first integer
---@return string
function format.frozen_text(code, first)
    local span = { first = first, size = math.min(code.n, format.FROZEN_PER_LINE) }
    local flags = {}
    for position = first, first + span.size - 1 do
        flags[#flags + 1] = (position % 8 == 0 and " " or "") .. (code.frozen[position] and "1" or "0")
    end
    return "frozen " .. operations.span(span) .. table.concat(flags)
end

---Finds damage that leaves the file consistent, such as a changed digit of a threshold: the lines, each
---with its "\n", as a number in base 257, modulo the largest prime below 2^32.
---@param lines string[]
---@return string
function format.checksum(lines)
    local text, sum = table.concat(lines, "\n") .. "\n", 0
    for index = 1, #text do
        sum = (sum * 257 + text:byte(index)) % 4294967291
    end
    return ("%08x"):format(sum)
end

return format
