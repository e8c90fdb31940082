-- Finds the lists of numbers in a file that is read whole: in JSON, in the columns of a table, in
-- running text, or in a .npy array.

local binary = require("polargen.input.binary")
local csv = require("polargen.input.csv")
local fail = require("polargen.base.fail")
local json = require("dkjson")
local lines = require("polargen.input.lines")
local npy = require("polargen.input.npy")
local rows = require("polargen.input.rows")
local words = require("polargen.input.words")

local lists = {}

---Lines or numbers. The longest code has a third of this, so the rest need not be read.
local MOST_ITEMS = 100000

local PYTHON_CONSTANTS = { True = "true", False = "false", None = "null" }

---@class Entry
---@field word string
---@field value number? nil if the word is no number
---@field line integer?

---@class NumberList
---@field name string? its label, key or column heading
---@field line integer? where it starts
---@field entries Entry[]
---@field aside boolean? a setting such as `N = 64`
---@field is_column boolean? of a table, so that its entries go with those of the other lists

---@param count number
local function check_count(count)
    fail.unless(count <= MOST_ITEMS, "there are more than %d lines or numbers", MOST_ITEMS)
end

---@param list NumberList
---@param word string
---@param line integer?
local function append(list, word, line)
    list.entries[#list.entries + 1] = { word = word, value = words.value(word), line = line }
    check_count(#list.entries)
end

---Arrays of values become lists, and so does each key of an array of records.
---@param node any
---@param name string
---@param found NumberList[] also keyed by name
---@param within ("array"|"record")?
local function gather_json(node, name, found, within)
    if type(node) == "table" and node ~= json.null then
        local keys, is_array = {}, getmetatable(node).__jsontype == "array"
        for key in pairs(node) do
            keys[#keys + 1] = key
        end
        table.sort(keys)
        for _, key in ipairs(keys) do
            local inner = is_array and name or name .. (name == "" and "" or ".") .. key
            gather_json(node[key], inner, found, within and not is_array and "record"
                or within or is_array and "array" or nil)
        end
    elseif within or type(node) == "string" and node:find("^[01][01][01][01]+$") then
        if not found[name] then
            found[name] = { name = name, entries = {}, is_column = within == "record" }
            found[#found + 1] = found[name]
        end
        append(found[name], node == json.null and "null" or words.of(node))
    end
end

---@param text string
---@return NumberList[]
local function from_json(text)
    text = text:gsub(":%s*NaN", ":null"):gsub(":%s*%-?Infinity", ":null") -- Python writes these
    local ok, root, stop, problem = pcall(json.decode, text, 1, json.null)
    fail.unless(ok and root, "this is not valid JSON: %s", ok and problem or "it is nested too deeply")
    fail.unless(not text:find("%S", stop), "text follows the end of the JSON value")
    local found = {}
    gather_json(root, "", found)
    local uses = {} -- dkjson keeps the last of two equal keys without a word
    for key in text:gmatch('"([^"]*)"%s*:%s*%[') do
        fail.unless(not (uses[key] and found[key]), "the key %s comes more than once", words.quoted(key))
        uses[key] = true
    end
    return found
end

---@param all Line[]
---@param headings Headings
---@return NumberList[]
local function from_table(all, headings)
    local index, names = headings.index, headings.names
    local columns, last = {}, #all
    for column, name in ipairs(names) do
        columns[column] = { name = name, line = all[index].number, entries = {}, is_column = true }
    end
    local function starts_with_number(line)
        return words.scan(line.text).starts_with_number
    end
    while starts_with_number(all[math.min(index + 2, #all)]) and not starts_with_number(all[last]) do
        last = last - 1 -- a total, or a remark under the table
    end
    for below = index + 1, last do
        local line = all[below]
        local cells = csv.is_rule(line.text) and {} or csv.cells(line.text, headings.delimiter)
        fail.unless(#cells == #names or #cells == 0, "line %d: there are %d cells under %d headings",
            line.number, #cells, #names)
        for column, cell in ipairs(cells) do
            append(columns[column], cell, line.number)
        end
    end
    for _, column in ipairs(columns) do
        while #column.entries > 0 and column.entries[#column.entries].word == "" do
            table.remove(column.entries)
        end
    end
    return columns
end

---Rows of two whose first numbers count up or down are a table without headings; any other rows are
---one list, wrapped.
---@param list NumberList
---@param its_rows Row[]
---@return NumberList[]
local function unwrapped(list, its_rows)
    local numbers = { name = "row", entries = {}, is_column = true }
    local values = { name = list.name or "value", entries = {}, is_column = true }
    local step = #its_rows >= 3 and its_rows[2].values[1] - its_rows[1].values[1]
    local counted = step == 1 or step == -1
    for index, row in ipairs(its_rows) do
        counted = counted and #row.values == 2 and row.values[1] == its_rows[1].values[1] + (index - 1) * step
        fail.unless(index < 3 or row.bracketed or #row.values == 1 or #its_rows[1].values > 1
            or #its_rows[2].values > 1, "line %d: a column of single numbers goes on with %s; is that a "
            .. "thousands separator?", row.line.number, words.quoted(row.line.text))
        numbers.entries[index], values.entries[index] = list.entries[2 * index - 1], list.entries[2 * index]
    end
    return counted and math.min(its_rows[1].values[1], its_rows[#its_rows].values[1]) <= 1
        and { numbers, values } or { list }
end

---@param all Line[]
---@return NumberList[]
local function from_rows(all)
    local found, list, its_rows, index = {}, nil, {}, 0
    local function close()
        local holds_data = list and (#its_rows > 0 or list.bracketed)
        for _, part in ipairs(holds_data and unwrapped(list, its_rows) or {}) do
            part.aside = list.aside or list.name and not list.bracketed and #list.entries == 1
            part.line, found[#found + 1] = list.line, part
        end
        list, its_rows = nil, {}
    end
    for row in rows.from(function() index = index + 1; return all[index] end) do
        if row.label or row.aside or row.prose and #its_rows > 0 then
            close()
        end
        if not row.prose then
            list = list or { name = row.label, line = row.line.number, entries = {}, aside = row.aside }
            list.bracketed, its_rows[#its_rows + 1] = row.bracketed, row.words[1] and row or nil
            for _, word in ipairs(row.words) do
                append(list, word, row.line.number)
            end
        end
        if row.closes then
            close()
        end
    end
    close()
    return found
end

---AFF3CT's .pc files open with N, the channel, and the noise level.
---@param all Line[]
---@return boolean
local function has_aff3ct_header(all)
    return #all >= 4 and all[1].text:find("^%s*%d+%s*$") ~= nil and all[2].text:find("^%s*%a+%s*$") ~= nil
        and all[3].text:find("^%s*[%d.*e-]+%s*$") ~= nil
        and ({ awgn = true, bec = true, bsc = true })[all[2].text:match("%a+"):lower()] ~= nil
end

---@param text string from polargen.input.text
---@return NumberList[]
function lists.from_text(text)
    if text:find(words.JSON_OBJECT) then
        return from_json(text)
    end
    check_count(select(2, text:gsub("\n", "")))
    local all, texts = {}, {}
    for line in lines.of(text) do
        all[#all + 1], texts[#all + 1] = line, line.text
    end
    local uncommented = table.concat(texts, "\n")
    if uncommented:find("^[%s[]*{%s*'") then -- a Python dict
        uncommented = uncommented:gsub("'", '"'):gsub("%a+", PYTHON_CONSTANTS)
    end
    if uncommented:find(words.JSON_OBJECT) then
        return from_json(uncommented)
    end
    local headings = csv.headings(all)
    if headings then
        return from_table(all, headings)
    end
    for _ = 1, has_aff3ct_header(all) and 3 or 0 do
        table.remove(all, 1)
    end
    return from_rows(all)
end

---@param bytes string
---@return NumberList[]
function lists.from_npy(bytes)
    local at = 1
    local header = npy.header(function(count)
        at = at + count
        return bytes:sub(at - count, at - 1)
    end)
    local size, read, list = header.element.size, binary.reader(header.element), { entries = {} }
    check_count(header.count)
    fail.unless(#header.shape <= 1, "the array has %d dimensions; save one list", #header.shape)
    fail.unless(#bytes - at + 1 == header.count * size, "the header promises %d numbers, but %d bytes of "
        .. "%d follow it", header.count, #bytes - at + 1, header.count * size)
    for start = at, #bytes, size do
        append(list, words.of(read(bytes, start)))
    end
    return { list }
end

return lists
