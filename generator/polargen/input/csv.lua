-- Tables, with the quoting of RFC 4180, whether commas, semicolons, tabs, bars or spaces part their cells.

local fail = require("polargen.base.fail")
local tokens = require("polargen.input.tokens")

local csv = {}

local DELIMITERS, ROWS_TRIED, MOST_LINES_IN_CELL = "\t;|, ", 4, 100
local rule = tokens.grammar([=[
quoted    <- ' '* '='? '"' {~ ('""' -> '"' / [^"])* ~}
ruled     <- [-%s|:]* !.
trimmed   <- [%s']* ({%number} %s+ {%mark} / {([%s']* [^%s']+)*})
-- A number, also with a decimal comma, or a time.
numeric   <- %alone / [-+]? %d [-+.,:/ eET%d]* !.
unit      <- ([([] .* / `- # a.u. db hz ms ns us s v`)? !.
-- A heading is no fraction or negative, and its brackets pair up. An "=" outside them may be a title's.
heading   <- !(&%alone %d* [-.]) (%group / [^][(){}])* !.
setting   <- [^=([]* '='
known     <- `llr` 's'? !(' ' %a) / `frozen info index position rank order` !.
]=])

local RECORDS = {}
for delimiter in DELIMITERS:gmatch(".") do
    RECORDS[delimiter] = tokens.grammar(([[
cell   <- %quoted '"' (!PART ' ')* &(PART / %mark / !.) / !(%quoted !.) {(!PART !%nl .)*}
record <- ' '* {| %cell (PART %cell)* |} (%mark .*)? !.]])
        :gsub("PART", delimiter == " " and "' '+" or "[" .. delimiter .. "]"), rule)
end

---@param lines Lines? which give the rest of a cell that has several
---@param line Line
---@param delimiter string
---@return string[]? cells trimmed; nil if a quote does not close its cell
local function cells_of(lines, line, delimiter)
    local text = line.raw
    for _ = 1, MOST_LINES_IN_CELL do
        local cells = RECORDS[delimiter].record:match(text)
        for index, cell in ipairs(cells or {}) do
            local trimmed, mark = rule.trimmed:match(cell)
            cells[index], cells.comment = trimmed, cells.comment or mark
        end
        line = not cells and #text < 65536 and lines and lines()
        if not line then
            return cells
        end
        text = text .. "\n" .. line.raw
    end
end

---@param cells string[]
---@param name string of a rule
---@param from integer? the first cell that counts
---@return integer how many it takes
local function count(cells, name, from)
    local taken = 0
    for column = from or 1, #cells do
        taken = taken + (rule[name]:match(cells[column]) and 1 or 0)
    end
    return taken
end

---Headings are two or more names, or `llr` alone, and one stands over numbers. Known ones may have fewer.
---@param records string[][]
---@param index integer
---@return any
local function is_headed(records, index)
    local names, below, named, over_numbers = records[index], records[index + 1], 0, false
    local is_known, rows = count(names, "known") > count(below, "known"), {}
    local is_sure = count(names, "known", 2) > 0 -- no title has one after its first comma
    for row = index + (count(below, "unit") == #below and 2 or 1), math.min(index + ROWS_TRIED, #records) do
        local fits = is_sure or count(records[row], "numeric", #names + 1) == 0
        rows[#rows + 1] = fits and #records[row] >= #names and records[row] or {}
    end
    for column, name in ipairs(names) do
        local weight = 0
        for _, row in ipairs(rows) do
            weight = weight + (rule.numeric:match(row[column] or "") and (is_known and 2 or 1) or 0)
        end
        if name ~= "" and not rule.numeric:match(name) or names.line.text:find("^ *.0$") then -- pandas' ",0"
            named, over_numbers = named + 1, over_numbers or weight >= math.max(#rows, 1)
        end
    end
    return over_numbers and count(names, "heading") == #names and #below >= #names
        and (is_known or names[1] == "" or names[1] ~= below[1])
        and (named > 1 and (is_known or count(names, "setting") == 0) or names.line.raw:upper() == "LLR"
            and not below[2] and (records[index + 2] or below).line.is_number)
end

---@class Table
---@field delimiter string
---@field names string[] its headings, or as many empty strings
---@field line integer its rows come after this one
---@field is_numeric boolean its first column, so that no row starts with text

---@param text Text
---@param unheaded boolean? it is a table anyway
---@return Table?
function csv.find(text, unheaded)
    local head, delimiters = text.is_json and {} or text.head, DELIMITERS:sub(1, unheaded and -1 or -2)
    for delimiter in delimiters:gmatch(".") do
        local records, index = {}, 0
        local function lines() index = index + 1; return head[index] end
        for line in lines do
            local cells = (line.text ~= "" or line.raw:find("^#%w")) and not rule.ruled:match(line.raw)
                and cells_of(lines, line, delimiter)
            if cells then
                records[#records + 1], cells.line = cells, head[index]
            end
        end
        for row = 1, #records - 1 do
            local names, below, firsts = records[row], records[row + 1], {}
            local is_row = #names == #below and (count(names, "numeric") > 0 or names[1] == below[1])
            if (names[2] or delimiter == delimiters:sub(-1)) and names.line.text ~= ""
                and (unheaded and is_row or not unheaded and is_headed(records, row)) then
                for later = row + 1, #records do
                    firsts[#firsts + 1] = records[later].line.text:match('[^%s"|][^"\t;|,]*')
                end
                for column, name in ipairs(names) do
                    names[column] = name:sub(1, unheaded and 0 or 200)
                end
                return { delimiter = names[2] and delimiter or "\t", names = names,
                    line = names.line.number - (unheaded and 1 or 0),
                    is_numeric = 2 * count(firsts, "numeric") > #firsts }
            end
        end
    end
end

---@param found Table
---@param column integer the one that is used
---@return string|false? warning if its heading may be its first number
function csv.doubt(found, column)
    return found.names[1] ~= "" and rule.alone:match(found.names[column] or "")
        and ("line %d is taken as headings, not as a row"):format(found.line)
end

---What starts as a comment is a row if the first column holds text, and it has a row's cells.
---@param lines Lines
---@param found Table
---@param take fun(cells: string[], line: Line, is_remark: any)
function csv.read(lines, found, take)
    local width, is_first = #found.names, true
    for line in lines do
        local is_comment, is_above = line.text == "", line.number <= found.line
        local cells = is_above and {} or cells_of(not is_comment and lines, line, found.delimiter)
        fail.unless(is_comment or cells and not line.continued,
            "line %d: a quote does not close its cell, or the line is too long", line.number)
        local is_text = cells and count(cells, "numeric") == 0
        if cells and table.concat(cells) ~= "" and not rule.ruled:match(line.raw)
            and not (is_first and count(cells, "unit") == #cells)
            and not (is_comment and (found.is_numeric or #cells ~= width or is_text)) then
            fail.unless(cells.comment or count(cells, "numeric", width + 1) == 0,
                "line %d: there are %d cells, but %d columns", line.number, #cells, width)
            is_first = false
            take(cells, line, is_text and (#cells == 1 or found.is_numeric or cells[1] == found.names[1])
                or found.is_numeric and rule.summary:match(line.text))
        end
    end
end

return csv
