-- Gathers the lists of numbers in a file that is read whole: a table, JSON, statements or a .npy array.

local binary = require("polargen.input.binary")
local csv = require("polargen.input.csv")
local fail = require("polargen.base.fail")
local json = require("dkjson")
local lines = require("polargen.input.lines")
local npy = require("polargen.input.npy")
local prints = require("polargen.input.prints")
local statements = require("polargen.input.statements")
local text = require("polargen.input.text")
local words = require("polargen.input.words")

---Lines or numbers. The longest code has a third of this, so the rest need not be read.
local MOST_ITEMS = 100000

local rule = words.grammar([=[
-- AFF3CT's .pc files open with N, the channel and the noise level.
aff3ct <- %s* %d+ %s+ `awgn bec bsc` %s+ ('*' / %number) (!%nl %s)* %nl
python <- {~ ('"' [^"]* '"' / "'" -> '"' / 'True' -> 'true' / 'False' -> 'false' / '(' -> '[' / ')' -> ']'
          / ('None' / 'NaN' / '-'? 'Infinity') -> 'null' / .)* ~}
]=])

---@alias Entry { word: string, value: number?, line: integer? }

---@class WholeList: NumberList
---@field entries Entry[]
---@field order "most-first"? what its file says

---@param count number
local function check_count(count)
    fail.unless(count <= MOST_ITEMS, "there are more than %d lines or numbers", MOST_ITEMS)
end

---@param list WholeList
---@param word string
---@param line integer?
local function append(list, word, line)
    list.entries[#list.entries + 1] = { word = word, value = words.value(word), line = line }
    check_count(#list.entries)
end

---Each array is a list, named by its keys, and so is each key of an array of records.
---@param all Lines
---@return WholeList[]
local function from_json(all)
    local found, texts = {}, {}
    for line in all do
        texts[#texts + 1] = rule.python:match(line.text)
    end
    local code, keeps_members = table.concat(texts, "\n"), { __newindex = function(object, key, value)
        rawset(object, #object + 1, { key = key, value = value }) -- even if a key repeats
    end }
    local ok, root, stop, problem = pcall(json.decode, code, 1, "null", keeps_members, {})
    fail.unless(ok and root, "this is not valid JSON: %s", ok and problem or "it is nested too deeply")
    fail.unless(not code:find("%S", stop), "text follows the end of the JSON value")
    local function gather(node, name, within, kind)
        if getmetatable(node) == keeps_members then
            for _, member in ipairs(node) do
                gather(member.value, (name and name .. "." or "") .. words.of(member.key):sub(1, 99), within,
                    within and "column" or "setting")
            end
        elseif type(node) == "table" then
            within = kind == "literal" and within or {}
            for _, item in ipairs(node) do
                gather(item, name, within, "literal")
            end
        else
            local list = within and within[name or ""] or { kind = kind, name = name, entries = {} }
            found[#found + 1], (within or {})[name or ""] = not list.entries[1] and list or nil, list
            append(list, words.of(node))
        end
    end
    gather(root)
    return found
end

---@param all Lines
---@param found Table
---@return WholeList[]
local function from_table(all, found)
    local columns, records, last = {}, {}, 0
    csv.read(all, found, function(cells, line, is_remark) -- remarks may follow the last row
        is_remark = is_remark or found.is_numeric and cells[1]:find("^%a%D*$")
        records[#records + 1], cells.line, last = cells, line.number, is_remark and last or #records + 1
        check_count(#records * #found.names / 40)
    end)
    for column, name in ipairs(found.names) do
        local filled = last
        while filled > 0 and (records[filled][column] or "") == "" do
            filled = filled - 1
        end
        columns[column] = { kind = "column", name = name, entries = {} }
        for row = 1, filled do
            append(columns[column], records[row][column] or "", records[row].line)
        end
    end
    return columns
end

---Numbered rows of two are a table without headings; any other rows are one list, wrapped.
---@param all Lines
---@return WholeList[]
local function from_statements(all)
    local found, rows = {}, {}
    statements(all, function(row)
        local list = row.list
        found[#found + 1], rows[list] = not rows[list] and list or nil, rows[list] or {}
        rows[list][#rows[list] + 1] = row.words[1] and row or nil
        check_count(#found)
    end)
    for index = 1, #found do
        local list, its = found[index], rows[found[index]]
        local key = #its > 2 and #its[#its].words == 2 and prints.are_numbered(its, 2)
            and { kind = "column", name = "row", line = list.line, entries = {} }
        list.entries, list.name, found[#found + 1] = {}, list.name or key and "value", key or nil
        for number, row in ipairs(its) do
            for place, word in ipairs(row.words) do
                append(place == 1 and key or list, word, row.line.number)
            end
            if list.kind == "bare" and number > 2 and row.words[2] and #its[1].words + #its[2].words == 2 then
                list.problem = list.problem or ("line %d: a column of single numbers goes on with %s; is "
                    .. "that a thousands separator?"):format(row.line.number, words.quoted(row.line.text))
            end
        end
        list.kind = list.kind == "bare" and list.name and #list.entries == 1 and "setting" or list.kind
    end
    return found
end

---@param content string
---@return WholeList[]
local function from_text(content)
    check_count(select(2, content:gsub("\n", "")))
    local all, head, start = lines.from((content .. "\n"):gmatch(".+"))
    if rule.json:match(start) then
        return from_json(all)
    end
    local found, header = csv.find(head), rule.aff3ct:match(start)
    for _ in start:sub(1, (header or 1) - 1):gmatch("\n") do
        all()
    end
    found = found and from_table(all, found) or from_statements(all)
    for _, list in ipairs(header and found or {}) do
        list.order = "most-first"
    end
    return found
end

---@param bytes string
---@return number[]
local function npy_values(bytes)
    local at, values = 1, {}
    local header = npy.header(function(count)
        at = at + count
        return bytes:sub(at - count, at - 1)
    end)
    local size, read = header.element.size, binary.reader(header.element)
    check_count(header.count)
    fail.unless(#header.shape <= 1, "the array has %d dimensions; save one list", #header.shape)
    fail.unless(#bytes - at + 1 == header.count * size, "the header promises %d numbers, but %d bytes of "
        .. "%d follow it", header.count, #bytes - at + 1, header.count * size)
    for start = at, #bytes, size do
        values[#values + 1] = read(bytes, start)
    end
    return values
end

---@param value string|(number|boolean)[]
---@param bytes string? of its file
---@return WholeList[]
return function(value, bytes)
    binary.refuse_container(bytes or "")
    value = bytes and (npy.is_npy(bytes) and npy_values(bytes) or text.decode(bytes)) or value
    if type(value) == "string" then
        return from_text(value)
    end
    local list = { kind = "literal", entries = {} }
    for _, item in ipairs(type(value) == "table" and value or { value }) do
        append(list, type(item) == "table" and "a nested list" or words.of(item))
    end
    return { list }
end
