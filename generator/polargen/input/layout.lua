-- Works out from the first lines of a text capture where its LLRs stand: under which heading, beside
-- a column of row numbers, with decimal commas. What it cannot tell, it asks.

local csv = require("polargen.input.csv")
local fail = require("polargen.base.fail")
local words = require("polargen.input.words")

local HEAD_LINES = 32

---@param text string
---@return string
local function with_decimal_points(text)
    return (text:gsub("(%d),(%d)", "%1.%2"))
end

---@param head Line[]
---@param settings CaptureSettings
---@return boolean
local function has_decimal_commas(head, settings)
    local example, certain
    for _, line in ipairs(head) do
        for word in (line.text:find("^[^%a[({]*%d") and line.text or ""):gmatch("[^%s;|]+") do
            if word:find('^"?[-+]?%d+,%d+"?$') or word:find('^"?[-+]?%d,%d+[eE][-+]?%d+"?$') then
                example, certain = example or line, certain or line.text:find('["\t;]')
            elseif word:find("[,.]") then
                return settings.decimal_comma == true
            end
        end
    end
    fail.unless(not example or certain or settings.decimal_comma or settings.column,
        "line %d: the comma in %s could be a decimal one or part two numbers; add --decimal-comma or "
        .. "--column all", example and example.number, example and words.quoted(example.text))
    return settings.decimal_comma or certain ~= nil
end

---Whether each row of `width` numbers starts with its own number.
---@param numeric number[][]
---@param width integer
---@param least_rows integer
---@return boolean
local function is_numbered(numeric, width, least_rows)
    local numbered = #numeric >= least_rows and (numeric[1][1] == 0 or numeric[1][1] == 1)
    for index, values in ipairs(numeric) do
        local whole = #values == width or index == #numeric and index > 1 and #values < width
        numbered = numbered and whole and values[1] == numeric[1][1] + index - 1
    end
    return numbered
end

---@param headings Headings?
---@param wanted string? a heading, or a number from 1
---@return integer? column
local function column_of(headings, wanted)
    local found, count = nil, 0
    for column, name in ipairs(headings and headings.names or {}) do
        if wanted and name:lower() == wanted:lower() or not wanted and name:lower():find("llr") then
            found, count = column, count + 1
        end
    end
    local column = count == 1 and found or tonumber((wanted or ""):match("^[1-9]%d?%d?%d?%d?$") or "")
    fail.unless(column or not wanted, "no single column is headed %s", words.quoted(wanted or ""))
    return column
end

---The columns of a table that has a frame in each row: llr0, llr1 and so on, or all that have a name.
---@param headings Headings
---@param count integer
---@return integer[]?
local function frame_columns(headings, count)
    local named, series = {}, {}
    for column, name in ipairs(headings.names) do
        local stem, number = name:match("^(%D*)(%d+)%D?$")
        named[#named + 1] = name ~= "" and column or nil
        if stem then
            series[stem] = series[stem] or {}
            series[stem][tonumber(number)] = column
        end
    end
    local whole = {}
    for _, by_number in pairs(series) do
        local columns, number = {}, by_number[0] and 0 or 1
        while by_number[number] do
            columns[#columns + 1], number = by_number[number], number + 1
        end
        whole[#whole + 1] = #columns == count and columns or nil
    end
    return #whole == 1 and whole[1] or #named == count and named or nil
end

---@param columns integer[]
---@param delimiter string?
---@return fun(text: string): string
local function only_columns(columns, delimiter)
    return function(text)
        local parted_by = delimiter or csv.delimiter(text)
        local cells = csv.cells(parted_by and text or text:match("%S.*"):gsub("%s+", " "), parted_by or " ")
        if csv.is_rule(text) or #cells == 1 and not words.value(cells[1]) then
            return text
        end
        local kept = {}
        for index, column in ipairs(columns) do
            kept[index] = (cells[column] or "") ~= "" and cells[column] or "missing"
        end
        return table.concat(kept, " ")
    end
end

---@param text string
---@param continued boolean
---@return string
local function without_row_number(text, continued)
    return continued and text or (text:gsub('^[%s,;|"]*%d[%d.e+]*"?[%s,;|:]', ""))
end

---In JSON, keeps the arrays of one key, and drops the keys of single values.
---@return fun(text: string): string
local function without_keys()
    local array_key
    return function(text)
        text = text:gsub('"[^"]*"%s*:%s*"[^"]*"%s*,?', ""):gsub('"[^"]*"%s*:%s*[%w.+-]+%s*,?', "")
        return (text:gsub('"([^"]*)"%s*:%s*([[{])', function(key, bracket)
            array_key = array_key or bracket == "[" and key or nil
            fail.unless(bracket == "{" or key == array_key, "both %s and %s hold arrays; keep only the LLRs",
                words.quoted(array_key or ""), words.quoted(key))
            return bracket
        end))
    end
end

---pandas heads the columns 0, 1, 2 and so on.
---@param values number[]
---@return boolean
local function counts_columns(values)
    for index, value in ipairs(values) do
        if value ~= index - 1 then
            return false
        end
    end
    return #values >= 8
end

---@param head Line[]
---@param count integer LLRs of a frame
---@param settings CaptureSettings
---@return integer skipped lines of the head
---@return (fun(text: string, continued: boolean): string)? pick the LLRs of a line
local function plan(head, count, settings)
    local opening = ""
    for index = 1, math.min(#head, 3) do
        opening = opening .. head[index].text
    end
    if opening:find(words.JSON_OBJECT) then
        return 0, without_keys()
    end
    local headings, numeric = csv.headings(head), {}
    local skipped = headings and headings.index or 0
    for index = skipped + 1, #head do
        local scan = words.scan(head[index].text)
        if #numeric == 0 and #scan.strays == 0 and counts_columns(scan.values) then
            skipped = index
        elseif #scan.strays == 0 and scan.starts_with_number then
            numeric[#numeric + 1] = scan.values
        end
    end
    local column = settings.column ~= "all" and column_of(headings, settings.column)
    local columns = headings and not settings.column and frame_columns(headings, count)
        or column and { column }
    if columns then
        return skipped, only_columns(columns, headings and headings.delimiter)
    elseif settings.column == "all" then
        return skipped
    elseif is_numbered(numeric, count + 1, 1) or count > 2 and is_numbered(numeric, 2, 3) then
        return skipped, without_row_number
    end
    fail.unless(not headings, "line %d: there are %d columns, and a frame has %d LLRs. Add --column NAME if "
        .. "one holds them, or --column all to read row by row",
        headings and head[headings.index].number, headings and #headings.names, count)
    return skipped
end

---@param next_line fun(): Line?
---@param count integer LLRs of a frame
---@param settings CaptureSettings
---@return fun(): Line? the same lines with nothing but their LLRs
return function(next_line, count, settings)
    local head, length = {}, 0
    for line in next_line do
        head[#head + 1], length = line, length + #line.text
        if #head == HEAD_LINES or #head >= 4 and length > 4 * count * HEAD_LINES then
            break
        end
    end
    local commas = has_decimal_commas(head, settings)
    local function repunctuated(line)
        line.text = commas and with_decimal_points(line.text) or line.text
        return line
    end
    for _, line in ipairs(head) do
        repunctuated(line)
    end
    local index, pick = plan(head, count, settings)
    return function()
        index = index + 1
        local line = head[index] or next_line()
        if line then
            line.text = head[index] and line.text or repunctuated(line).text
            line.text = pick and pick(line.text, line.continued) or line.text
        end
        return line
    end
end
