-- Finds the LLRs in a text capture. Its first lines show whether it is a table, which of its lists are meant,
-- and whether its rows are numbered or have decimal commas. What they do not show, it asks.

local columns = require("polargen.input.columns")
local csv = require("polargen.input.csv")
local fail = require("polargen.base.fail")
local prints = require("polargen.input.prints")
local statements = require("polargen.input.statements")
local words = require("polargen.input.words")

---This much waits, as the end of a list or a later one may change what it means.
local HEAD_ROWS, HEAD_NUMBERS = 32, 100000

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

---@param head Row[]
---@param count integer
---@param column string?
---@param take fun(line: Line, words: string[]?)
---@param warn fun(message: string)
---@return fun(row: Row) filter for these rows and the rest
local function filter_for(head, count, column, take, warn)
    local wanted, rows, rising = column ~= "all" and column and column:lower(), {}, true
    local is_source, heading, last, warned
    for _, row in ipairs(head) do
        local list, width = row.list, row.list.kind ~= "setting" and #row.words or 0
        if width > 0 then
            wanted = wanted or not column and list.name -- above bare rows, "LLRs:" is a title
                and (list.kind == "literal" and list.name:lower() or list.name):match("llr")
            is_source = is_source ~= false and list.kind == "literal" and (list.name or false)
        end
        if not rows[1] and list.kind == "bare" and table.concat(row.words, " "):find("^0 1 2 3 4 5 6 7%f[%D]")
            and row.words[width] == tostring(width - 1) then
            heading = row -- pandas heads the columns 0, 1, 2 and so on
        elseif width > 0 and list.kind == "bare" and not row.line.text:find("%a%a") then
            rising = rising and width > 1
                and (not rows[1] or words.convert(row.words[1]) > words.convert(rows[#rows].words[1]))
            rows[#rows + 1] = row
        end
    end
    local numbered = not column and rows[1] and (prints.are_numbered(rows, count + 1)
        or count > 2 and rows[3] and prints.are_numbered(rows, 2, count))
    fail.unless(column or numbered or not (rising and rows[8]), "the first column rises, as times do. Add "
        .. "--column NUMBER if one holds the LLRs, or --column all to read row by row")
    return function(row)
        local list, name = row.list, (row.list.name or ""):lower()
        local is_wanted = wanted and (name:match("[%w_]*$") == wanted or not column and name:find(wanted))
        local is_data = list.kind ~= "setting" and (row.words[1] or list == last)
            and (is_wanted or not (wanted and (list.name or column)))
        fail.unless(not list.problem or not is_data and not is_wanted and is_source, "%s", list.problem)
        if is_data and row ~= heading then
            if not (column or warned) and last and last.name and list.name
                and name:gsub("%d+", "") ~= last.name:lower():gsub("%d+", "") then
                warned = warn(("both %s and %s hold arrays; name the LLRs with --column")
                    :format(words.quoted(last.name), words.quoted(list.name))) or true
            end
            if numbered and list.kind == "bare" and not row.line.continued then
                table.remove(row.words, 1)
            end
            last = list
            take(row.line, row.words)
        elseif not is_source and row ~= heading and (row.words[1] or list.kind == "other") then
            take(row.line)
        end
    end
end

---@param input Stream
---@param count integer LLRs of a frame
---@param settings CaptureSettings
---@param take fun(line: Line, words: string[]?) without words for a remark
---@param warn fun(message: string)
return function(input, count, settings, take, warn)
    local lines, head, start = input:lines()
    local column, is_json = settings.column, words.rules.json:match(start)
    local found = not is_json and (csv.find(head) or (column or ""):find("^%d+$") and csv.find(head, true))
    if found then
        return columns(lines, found, count, settings, take)
    end
    local commas = not is_json and has_decimal_commas(head, settings)
    local held, rows, numbers, filter = {}, 0, 0, nil
    local function release()
        filter = filter_for(held, count, column, take, is_json and function(m) fail.with("%s", m) end or warn)
        for _, row in ipairs(held) do
            filter(row)
        end
    end
    statements(commas and function()
        local line = lines()
        return line and rawset(line, "text", (line.text:gsub("(%d),(%d)", "%1.%2")))
    end or lines, function(row)
        if filter then
            return filter(row)
        end
        local counts = row.words[1] and (row.list.kind == "bare" or row.line.number == row.list.line)
        held[#held + 1], rows, numbers = row, rows + (counts and 1 or 0), numbers + #row.words + 1
        return (rows >= HEAD_ROWS or numbers > HEAD_NUMBERS) and release()
    end)
    return filter or release()
end
