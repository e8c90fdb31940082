-- Reads the LLRs in a table: from the column that is asked for, or those that the headings show.

local csv = require("polargen.input.csv")
local fail = require("polargen.base.fail")
local words = require("polargen.input.words")

local rule = words.grammar("listed <- [[(]? {| %s* {%number} (%between {%number})^+2 |} %s* [])]? !.")

---@param found Table
---@param count integer
---@param wanted string? a heading, a number from 1, or "all"
---@return integer[] columns unless one is wanted: llr0, llr1 and so on, one with "llr", or a frame's worth
local function columns_of(found, count, wanted)
    local named, matching, series, whole = {}, {}, {}, {}
    for column, name in ipairs(found.names) do
        local stem, number = name:match("^(%D*)(%d+)%D?$")
        named[#named + 1] = name ~= "" and column or nil
        matching[#matching + 1] = (wanted and name:lower() == wanted:lower()
            or not wanted and name:lower():find("llr")) and column or nil
        if stem then
            series[stem] = series[stem] or {}
            series[stem][tonumber(number)] = column
        end
    end
    for _, by_number in pairs(series) do
        local columns, first = {}, by_number[0] and 0 or 1
        while by_number[first + #columns] do
            columns[#columns + 1] = by_number[first + #columns]
        end
        whole[#whole + 1] = #columns == count and columns or nil
    end
    local columns = not wanted and #whole == 1 and whole[1] or #matching == 1 and matching
        or (wanted == "all" or not wanted and (#named == 1 or #named == count)) and named
        or (wanted or ""):find("^[1-9]%d?%d?%d?%d?$") and { tonumber(wanted) }
    fail.unless(columns or not wanted, "no single column is headed %s", words.quoted(wanted or ""))
    fail.unless(columns, "line %d: there are %d columns, and a frame has %d LLRs. Add --column NAME if one "
        .. "holds them, or --column all to read row by row", found.line, #found.names, count)
    return columns
end

---@param lines Lines
---@param found Table
---@param count integer LLRs of a frame
---@param settings CaptureSettings
---@param take fun(line: Line, words: string[]?)
return function(lines, found, count, settings, take)
    local columns, started, has_points = columns_of(found, count, settings.column), false, false
    csv.read(lines, found, function(cells, line, is_remark)
        if is_remark and (started or #cells < #found.names or line.raw:find("^[Ff]rame")) then
            return take(line)
        end
        local row = {}
        for index, column in ipairs(columns) do
            local cell = cells[column] or ""
            has_points = has_points or not settings.decimal_comma and cell:find(".", 1, true)
            row[index] = has_points and cell or cell:gsub("^([-+]?%d+),(%d[%deE+-]*)$", "%1.%2")
            if settings.column == "all" and cell .. (cells[columns[index + 1]] or "") == "" then
                row[index] = nil -- the last row may be short
            elseif not rule.alone:match(row[index]) then
                row = #columns == 1 and rule.listed:match(cell) -- one cell may hold whole frames
                fail.unless(row and #row % count == 0, "line %d: %s", line.number, words.complaint(cell))
            end
        end
        started = true
        take(line, row)
    end)
end
