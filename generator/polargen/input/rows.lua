-- Every reader hands on rows: the numbers that one line adds to a list. A list that is not understood whole
-- carries its problem, which matters only if the list is used.

local tokens = require("polargen.input.tokens")

local rows = {}

---@class NumberList
---@field kind "literal"|"bare"|"column"|"setting"|"other" in brackets, not, of a table, `N = 64`, or no list
---@field name string?
---@field line integer
---@field closers string[] of its open brackets
---@field problem string?
---@field is_code boolean?
---@field below number? a later statement keeps only the entries below this
---@field doubt string? deserves a warning

---@alias Row { list: NumberList, line: Line, tokens: string[] }
---@alias RowSink fun(row: Row)

local CLOSERS = { ["("] = ")", ["["] = "]", ["{"] = "}" }

local rule = tokens.grammar([=[
row      <- %edge {| ({%number} ((%between &%number / %gaps %bracket %edge) {%number})*)? |} %edge {%stray}?
edge     <- (%gaps %bracket)* %gaps
bracket  <- !%negative %opener / [])}] / %option
option   <- `dtype shape device` '=' (%group / %string / %token) / %wrapper %padding &')'
negative <- '(' [%d.]+ ')'
stray    <- '...' .* / %grouped / %negative / %token ("'" %d+)?
brackets <- {| ({[[({]} / {[])}]} "'"* / %step)* |}
-- Cells that start or end with a number, unless they sum up or are a setting.
cells    <- !%summary !([NK] %W) (%number [,;%c] / ([^,;%c]+ [,;%c])+ %s* %alone)
]=])

---@param kind string
---@param line Line
---@param label string? the text before the numbers
---@return NumberList
function rows.list(kind, line, label)
    local name = (label or ""):gsub("%b[]", ""):gsub("%b()", ""):gsub("[\"']", "")
    name = name:gsub("^.*[=;]%s*[^%s,]*[%s,]+(%a)", "%1") -- as "snr=3" before "llr"
    return { kind = kind, line = line.number, closers = {}, name = name:match("[^%s,].*%f[%s,;|%z]") }
end

---@param list NumberList keeps its first problem
---@param number integer of the line
---@param problem string|false
function rows.spoil(list, number, problem)
    list.problem = list.problem or problem and ("line %d: %s"):format(number, problem) or nil
end

---@param closers string[] follow the brackets of `text`
---@param text string
---@return boolean whether those pair up
function rows.nest(closers, text)
    local paired = true
    for _, bracket in ipairs(text:find("[][(){}]") and rule.brackets:match(text) or {}) do
        if CLOSERS[bracket] then
            closers[#closers + 1] = CLOSERS[bracket]
        else
            paired = table.remove(closers) == bracket and paired
        end
    end
    return paired
end

---@param list NumberList
---@param line Line
---@param text string the part of it that belongs to the list
---@return Row
function rows.read(list, line, text)
    local found, stray = rule.row:match(text)
    local paired = rows.nest(list.closers, text)
    -- MATLAB ends a line with dots, but NumPy cuts after three numbers.
    local goes_on = stray and stray:find("^%.%.%.%s*$") and list.closers[1] and #found ~= 3
    rows.spoil(list, line.number, stray and not goes_on and tokens.complaint(stray)
        or not paired and "a bracket closes that was never opened")
    return { list = list, line = line, tokens = found }
end

---A skipped line that has the cells of the row beside it may be a damaged row.
---@param list NumberList?
---@param skipped Line?
---@param row Line?
function rows.doubt(list, skipped, row)
    if list and skipped and row and math.abs(skipped.number - row.number) == 1
        and skipped.text:gsub("[^,;\t]", "") == row.text:gsub("[^,;\t]", "") then
        list.doubt = rule.cells:match(skipped.text) and ("line %d: %s is taken as text, not as a row")
            :format(skipped.number, tokens.quoted(skipped.text)) or list.doubt
    end
end

---@param list NumberList? which has come to its end
---@param emit RowSink
function rows.finish(list, emit)
    if list and list.closers[1] then
        rows.spoil(list, list.line, "a bracket opens and never closes")
        emit({ list = list, line = { number = list.line, text = "" }, tokens = {} })
    end
end

---@param them Row[]
---@param width integer
---@param period integer? after which the count may start again
---@return boolean whether each has that many numbers, the first counting up from 0 or 1, or down to it
function rows.are_numbered(them, width, period)
    local first, last = tokens.convert(them[1].tokens[1]), tokens.convert(them[#them].tokens[1])
    for index, row in ipairs(them) do
        local steps = (tokens.convert(row.tokens[1]) - first) * (last < first and -1 or 1)
        if #row.tokens ~= width and (index < math.max(#them, 2) or #row.tokens > width)
            or steps ~= index - 1 and steps ~= (index - 1) % (period or index) then
            return false
        end
    end
    return math.min(first, last) == 0 or math.min(first, last) == 1
end

return rows
