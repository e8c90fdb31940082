-- The value of --frozen, --info or --reliability: a list written in place, or a file that holds one.

local binary = require("polargen.input.binary")
local choose = require("polargen.input.choose")
local csv = require("polargen.input.csv")
local fail = require("polargen.base.fail")
local files = require("polargen.base.files")
local lfs = require("lfs")
local lines = require("polargen.input.lines")
local npy = require("polargen.input.npy")
local prints = require("polargen.input.prints")
local rows = require("polargen.input.rows")
local text = require("polargen.input.text")
local tokens = require("polargen.input.tokens")

local source = {}

---Room for N = 32768 as two columns of NumPy's savetxt, in UTF-16.
source.MOST_BYTES = 4194304
---Lines or numbers. The longest code has a third of this, so the rest need not be read.
local MOST_ITEMS = 100000

local rule = tokens.grammar([=[
-- AFF3CT's .pc files open with N, the channel and the noise level.
aff3ct <- {%s* %d+ %s+ `awgn bec bsc` %s+ ('*' / %number) (!%nl %s)* %nl}
]=])

---@alias Entry { token: string, value: number?, line: integer? }

---@class WholeList: NumberList
---@field entries Entry[]
---@field order "most-first"? what its file says

---@param count number
local function check_count(count)
    fail.unless(count <= MOST_ITEMS, "there are more than %d lines or numbers", MOST_ITEMS)
end

---@param list WholeList
---@param token string
---@param line integer?
local function append(list, token, line)
    list.entries[#list.entries + 1] = { token = token, value = tokens.value(token), line = line }
    check_count(#list.entries)
end

---@param all Lines
---@param found Table
---@return WholeList[]
local function from_table(all, found)
    local columns, records, last = {}, {}, 0
    csv.read(all, found, function(cells, line, is_remark) -- remarks may follow the last row
        is_remark = is_remark or found.is_numeric and cells[1]:find("^%a%D*$")
        records[#records + 1], cells.line, last = cells, line, is_remark and last or #records + 1
        check_count(#records * #found.names / 40)
    end)
    for column, name in ipairs(found.names) do
        local filled = last
        while filled > 0 and (records[filled][column] or "") == "" do
            filled = filled - 1
        end
        columns[column] = { kind = "column", name = name, entries = {}, doubt = csv.doubt(found, column) }
        for row = 1, filled do
            append(columns[column], records[row][column] or "", records[row].line.number)
        end
        rows.doubt(columns[column], (records[last + 1] or {}).line, (records[last] or {}).line)
    end
    return columns
end

---Numbered rows of two are a table without headings; any other rows are one list, wrapped.
---@param list WholeList
---@param its Row[]
local function join(list, its)
    local is_numbered = its[3] and its[#its].tokens[2] and rows.are_numbered(its, 2)
    if is_numbered then
        table.sort(its, function(a, b) return tokens.convert(a.tokens[1]) < tokens.convert(b.tokens[1]) end)
    end
    for number, row in ipairs(its) do
        for place = is_numbered and 2 or 1, #row.tokens do
            append(list, row.tokens[place], row.line.number)
        end
        if list.kind == "bare" and number > 2 and row.tokens[2] and #its[1].tokens + #its[2].tokens == 2 then
            rows.spoil(list, row.line.number, "a column of single numbers goes on with "
                .. tokens.quoted(row.line.text) .. "; is that a thousands separator?")
        end
    end
    list.kind = list.kind == "bare" and list.name and #list.entries == 1 and "setting" or list.kind
end

---@param content string
---@return WholeList[]
local function from_text(content)
    check_count(select(2, content:gsub("\n", "")))
    local all = lines((content .. "\n"):gmatch(".+"))
    local found, header = csv.find(all), rule.aff3ct:match(all.start)
    if found then
        return from_table(all.lines, found)
    end
    for _ in (header or ""):gmatch("\n") do
        all.lines()
    end
    local lists, rows_of = {}, {}
    prints(all, function(row)
        local list = row.list
        if not rows_of[list] then
            lists[#lists + 1], rows_of[list], list.entries, list.order = list, {}, {}, header and "most-first"
            check_count(#lists)
        end
        rows_of[list][#rows_of[list] + 1] = row.tokens[1] and row
    end)
    for _, list in ipairs(lists) do
        join(list, rows_of[list])
    end
    return lists
end

---@param value string|(number|boolean)[]
---@param bytes string? of its file
---@return WholeList[]
local function lists_in(value, bytes)
    binary.refuse_container(bytes or "")
    value = bytes and (npy.is_npy(bytes) and npy.values(bytes) or text.decode(bytes)) or value
    if type(value) == "string" then
        return from_text(value)
    end
    local list = { kind = "literal", entries = {} }
    for _, item in ipairs(type(value) == "table" and value or { value }) do
        append(list, type(item) == "table" and "a nested list" or tokens.of(item))
    end
    return { list }
end

---Whether the value is a list, and not the name of a file.
---@param value string|(number|boolean)[]
---@return boolean
function source.is_inline(value)
    return type(value) ~= "string"
        or not value:lower():gsub("true", ""):gsub("false", ""):gsub("0x%x+", ""):find("[^][%d%s,;:.(){}+-]")
end

---@param value string|(number|boolean)[]
---@param role Role
---@param n integer
---@return WholeList list all of it numbers
---@return string place what messages call the source
function source.read(value, role, n)
    local inline = source.is_inline(value)
    local place, bytes = inline and "--" .. role or value, not inline and files.read(value, source.MOST_BYTES)
    return fail.within(place, function()
        fail.unless(bytes or type(value) ~= "string" or lfs.attributes(value, "mode") ~= "file",
            "%s is both a list and a file; write ./%s or [%s]", value, value, value)
        local list = choose(lists_in(value, bytes), role, n)
        fail.unless(not list.problem, "%s", list.problem)
        fail.unless((list.below or n) >= n, "the list is cut off below %s, which is less than N", list.below)
        for _, entry in ipairs(list.entries) do
            entry.line = not inline and entry.line or nil
            fail.unless(entry.value, "%s%s", entry.line and ("line %d: "):format(entry.line) or "",
                entry.value or tokens.complaint(entry.token))
        end
        return list
    end), place
end

return source
