-- Finds the LLRs in a text capture. Its first lines show whether it is a table, which of its lists are meant,
-- and whether its rows are numbered or have decimal commas. What they do not show, it asks.

local csv = require("polargen.input.csv")
local fail = require("polargen.base.fail")
local prints = require("polargen.input.prints")
local rows = require("polargen.input.rows")
local tokens = require("polargen.input.tokens")

---This much waits, as the end of a list or a later one may change what it means.
local HEAD_ROWS, HEAD_NUMBERS = 32, 100000
local HOLDS_LLRS = { literal = true, bare = true }

local rule = tokens.grammar([=[
decimal <- '"'? [-+]? %d+ ',' %d+ ([eE] [-+]? %d+)? '"'? !.
-- A heading for something about the LLRs, such as llr_scale, but not llr (scale=4).
about   <- (!%figure [_ %w])* %figure
figure  <- `scale gain count index offset mean max min` !%a !(%s* [=:%d])
listed  <- [[(]? {| %s* {%number} (%between {%number})^+2 |} %s* [])]? !.
]=])

---@param found Table
---@param job CaptureJob
---@return integer[] columns unless one is wanted: llr0, llr1 and so on, one with "llr", or a frame's worth
local function columns_of(found, job)
    local count, wanted, named, exact, similar, series, whole = job.count, job.column, {}, {}, {}, {}, {}
    for column, name in ipairs(found.names) do
        local stem, number = name:match("^(%D*)(%d+)%D?$")
        named[#named + 1] = name ~= "" and column or nil
        exact[#exact + 1] = name:lower() == (wanted or "llr"):lower() and column or nil
        similar[#similar + 1] = not wanted and name:lower():find("llr") and not rule.about:match(name)
            and column or nil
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
    local columns = not wanted and #whole == 1 and whole[1] or #exact == 1 and exact
        or (wanted == "all" or not wanted and #similar ~= 1 and (#named == 1 or #named == count)) and named
        or #similar == 1 and similar or (wanted or ""):find("^[1-9]%d?%d?%d?%d?$") and { tonumber(wanted) }
    fail.unless(columns or not wanted, "no single column is headed %s", tokens.quoted(wanted or ""))
    fail.unless(columns, "line %d: there are %d columns, and a frame has %d LLRs. Add --column NAME if one "
        .. "holds them, or --column all to read row by row", found.line, #found.names, count)
    return columns
end

---@param text Text
---@param found Table
---@param job CaptureJob
local function read_table(text, found, job)
    local columns, started, has_points = columns_of(found, job), false, false
    if not columns[2] and csv.doubt(found, columns[1]) then
        job.warn(csv.doubt(found, columns[1]))
    end
    csv.read(text.lines, found, function(cells, line, is_remark)
        if is_remark and (started or #cells < #found.names or line.raw:find("^[Ff]rame")) then
            return job.take(line)
        end
        local row = {}
        for index, column in ipairs(columns) do
            local cell = cells[column] or ""
            has_points = has_points or not job.decimal_comma and cell:find(".", 1, true)
            row[index] = has_points and cell or cell:gsub("^([-+]?%d+),(%d[%deE+-]*)$", "%1.%2")
            if job.column == "all" and cell .. (cells[columns[index + 1]] or "") == "" then
                row[index] = nil -- the last row may be short
            elseif not rule.alone:match(row[index]) then
                row = #columns == 1 and rule.listed:match(cell) -- one cell may hold whole frames
                fail.unless(row and #row % job.count == 0, "line %d: %s", line.number, tokens.complaint(cell))
            end
        end
        started = true
        job.take(line, row)
    end)
end

---@param head Line[]
---@param job CaptureJob
---@return any
local function has_decimal_commas(head, job)
    local example, certain
    for _, line in ipairs(head) do
        for token in (line.text:find("^[^%a[({]*%d") and line.text or ""):gmatch("[^%s;|]+") do
            if rule.decimal:match(token) then
                example, certain = example or line, certain or line.text:find('["\t;]')
            elseif token:find("[,.]") then
                return false
            end
        end
    end
    if example and not (certain or job.column) then
        fail.with("line %d: the comma in %s could be a decimal one or part two numbers; add --decimal-comma "
            .. "or --column all", example.number, tokens.quoted(example.text))
    end
    return certain
end

---@param head Row[]
---@param job CaptureJob
---@return boolean? whether each bare row starts with its number
local function is_numbered(head, job)
    local bare, rising = {}, true
    for _, row in ipairs(head) do
        if row.list.kind == "bare" and row.tokens[1] and not row.line.text:find("%a%a") then
            rising = rising and row.tokens[2]
                and (not bare[1] or tokens.convert(row.tokens[1]) > tokens.convert(bare[#bare].tokens[1]))
            bare[#bare + 1] = row
        end
    end
    local numbered = bare[1] and (rows.are_numbered(bare, job.count + 1)
        or job.count > 2 and bare[3] and rows.are_numbered(bare, 2, job.count))
    fail.unless(numbered or not (rising and bare[8]), "the first column rises, as times do. Add --column "
        .. "NUMBER if one holds the LLRs, or --column all to read row by row")
    return numbered
end

---@param head Row[]
---@param job CaptureJob
---@param is_json any
---@return RowSink filter for these rows and the rest
local function filter_for(head, job, is_json)
    local column, is_source, last, warned = job.column and job.column:lower()
    local wanted = column ~= "all" and column
    for _, row in ipairs(head) do
        local list, first = row.list, table.concat(row.tokens, " ", 1, math.min(#row.tokens, 8))
        if is_source == nil and list.kind == "bare" and first == "0 1 2 3 4 5 6 7"
            and row.tokens[#row.tokens] == tostring(#row.tokens - 1) then
            row.tokens = {} -- pandas heads the columns so
        elseif HOLDS_LLRS[list.kind] and row.tokens[1] then
            local name = list.name or "" -- above bare rows, "LLRs:" is a title
            wanted = wanted or not column and (list.kind == "bare" and name or name:lower()):match("llr")
            is_source = is_source ~= false and list.kind == "literal" and name ~= ""
        elseif list.problem and list.kind == "other" and not column then -- such as llr = -raw
            wanted = wanted or tokens.variable(list.name):lower():match("^llrs?$") and "llr"
        end
    end
    local numbered = not column and is_numbered(head, job)
    return function(row)
        local list, name = row.list, (row.list.name or ""):lower()
        local is_wanted = wanted and (name:match("[%w_]*$") == wanted or not column and name:find(wanted))
        local is_data = HOLDS_LLRS[list.kind] and (row.tokens[1] or list == last)
            and (is_wanted or not (wanted and (list.name or column)))
        local is_ignored = not is_data and (list.kind == "setting" or is_source and not is_wanted)
        fail.unless(is_ignored or not list.problem, "%s", list.problem)
        if not is_data then
            return not is_source and (row.tokens[1] or list.kind == "other") and job.take(row.line)
        elseif list ~= last and not (column or warned) and last and last.name and list.name
            and name:gsub("%d+", "") ~= last.name:lower():gsub("%d+", "") then
            warned = ("both %s and %s hold arrays; name the LLRs with --column")
                :format(tokens.quoted(last.name), tokens.quoted(list.name))
            fail.unless(not is_json, "%s", warned)
            job.warn(warned)
        end
        if numbered and list.kind == "bare" and not row.line.continued then
            table.remove(row.tokens, 1)
        end
        if list.doubt and not last then
            job.warn(list.doubt)
        end
        last = list
        job.take(row.line, row.tokens)
    end
end

---@param text Text
---@param job CaptureJob
return function(text, job)
    local found = csv.find(text) or (job.column or ""):find("^%d+$") and csv.find(text, true)
    if found then
        return read_table(text, found, job)
    end
    text.decimal_comma = not text.is_json and (job.decimal_comma or has_decimal_commas(text.head, job))
    local held, counted, numbers, filter = {}, 0, 0, nil
    local function release()
        filter = filter_for(held, job, text.is_json)
        for _, row in ipairs(held) do
            filter(row)
        end
    end
    prints(text, function(row)
        if filter then
            return filter(row)
        end
        local counts = row.tokens[1] and (row.list.kind == "bare" or row.line.number == row.list.line)
        held[#held + 1], counted = row, counted + (counts and 1 or 0)
        numbers = numbers + (row.list.is_code and 0 or #row.tokens + 1)
        return (counted >= HEAD_ROWS or numbers > HEAD_NUMBERS) and release()
    end)
    return filter or release()
end
