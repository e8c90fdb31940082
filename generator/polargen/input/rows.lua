-- Tells the data in a text file from what surrounds it: titles, declarations, prompts, and the
-- trimmings that NumPy, MATLAB, Octave and R print. A line that could be either is refused.

local fail = require("polargen.base.fail")
local words = require("polargen.input.words")

local rows = {}

---@class Row
---@field line Line
---@field prose boolean? a title or a remark; its digits are not data
---@field label string? the words in front of its numbers, as in `frozen = [`
---@field aside boolean? a setting such as `N = 64`, if the file has other numbers
---@field words string[]
---@field values number[]
---@field bracketed boolean? wholly or partly inside brackets
---@field closes boolean? its numbers cannot go on in the next row

local NOISE = {
    "^%s*>>", "^In %[%d*%]:", "^octave:%d+>", "^julia>", -- what was typed at a prompt
    "^%s*%-%-", "^[%s|:=_*+-]+$", -- remarks and rules
    "^%s*%d+x%d+ %a", -- MATLAB's "1x64 logical array"
}
local MISSING = { na = true, ["n/a"] = true, none = true, null = true, missing = true }
local DATE = "^%d+[-/.]%d+[-/.]%d+"

---Three numbers in a row are data, not a title.
local RUN = 3

---@param text string
---@return string? label
---@return string? rest
local function split_label(text)
    local at = text:match("^.*()=") or text:match("^[^{]*[%w_] ?(){") or text:match("^.*%D():")
        or text:match("^.*():%s")
    local label = at and text:sub(1, at - 1)
    if label and label:find("[%a\128-\255]") then
        return label, text:sub(text:sub(at, at) == "{" and at or at + 1)
    end
end

---@param text string
---@param scan Scan
---@return boolean
local function is_prose(text, scan)
    local first = scan.strays[1]
    if scan.longest_run >= RUN or MISSING[first:lower()] or text:find("=%s*[[{]%s*[-%d]") then
        return false
    elseif scan.starts_with_number or text:find("^%s*%[%s*[-%d]") then
        return #scan.strays >= 2 and #scan.values <= #scan.strays and first:find("^%a%a") ~= nil
    end
    local mistyped_number = first:find("^[-+.]?%d") and not first:find("^5G") and not first:find(DATE)
    return not mistyped_number or text:find("%a%a") ~= nil and #scan.strays > 1
end

---A line outside all brackets that has words other than numbers.
---@param text string
---@param scan Scan
---@return Scan? data nil for prose
---@return string? label
---@return boolean? alone whether the next line cannot continue it
local function among_words(text, scan)
    local label, rest = split_label(text)
    local data = label and words.scan(rest)
    local in_label = label and words.scan(label)
    if data and in_label.longest_run < RUN and in_label.opened == 0 then
        if #data.strays == 0 or data.opened > 0 and #data.values > 0 or data.longest_run >= RUN then
            return data, label
        end
    elseif #scan.values >= RUN and scan.last_run == #scan.values and scan.strays[1]:find("^%a%a")
        and not MISSING[scan.strays[1]:lower()] then
        label, scan.strays = table.concat(scan.strays, " "), {}
        return scan, label, true
    end
    if not is_prose(text, scan) then
        words.refuse(data and data.strays[1] or scan.strays[1])
    end
end

---Refuses what spreadsheets write that would read as other numbers.
---@param text string
local function check_cells(text)
    fail.unless(not text:find('"%d+,%d+"'), "%s has a comma inside a number; write numbers with a "
        .. "decimal point and without thousands separators", text:match('"%d+,%d+"'))
    fail.unless(not text:find("[%d.]%s*,%s*,[%s,]*[-%d]") and not text:find("[%d.];;+[-%d]"),
        "a cell between two numbers is empty")
    local accounted = (" " .. text):match('[%s,;"](%([%d.]+%))')
    fail.unless(not accounted, "%s may be a spreadsheet's negative number; write it with a minus", accounted)
end

---@class RowReader
---@field depth integer open brackets
---@field scopes integer open braces of C++ that hold declarations, not data
---@field opened_at integer? the line of the outermost
---@field count integer numbers since then
---@field columns integer? numbers that the last "Columns" heading still promises
local Reader = {}
Reader.__index = Reader

---MATLAB and Octave print a long row in blocks under headings. Each block must be one whole row.
---@param text string
---@return boolean
function Reader:takes_heading(text)
    local first, rest = text:match("^%s*Columns? (%d+)(.*)$")
    if first then
        fail.unless((self.columns or 0) == 0, "the 'Columns' heading before this has too few numbers")
        self.columns = tonumber(rest:match("^ %a+ (%d+)") or first) - tonumber(first) + 1
    end
    return first ~= nil
end

---@param text string
---@return boolean
function Reader:takes_scope(text)
    local opens = text:find('^%s*extern%s*"C"%s*{%s*$') or text:find("^%s*namespace[%w_: ]*{%s*$")
    local change = opens and 1 or self.scopes > 0 and text:find("^%s*}[%s;]*$") and -1 or 0
    self.scopes = self.scopes + change
    return change ~= 0
end

---@param row Row
function Reader:count_columns(row)
    if row.label or row.prose and self.columns == 0 then
        self.columns = self.columns ~= 0 and self.columns or nil
    elseif self.columns and #row.values > 0 then
        fail.unless(#row.values == self.columns, "these %d numbers do not match their 'Columns' heading; "
            .. "print one whole row vector", #row.values)
        self.columns = 0
    end
end

---MATLAB continues a line with "..."; NumPy prints it after three numbers, in place of the rest.
---@param data Scan
---@param text string
---@return boolean
function Reader:is_continued(data, text)
    return #data.strays == 1 and self.depth + data.opened > 0 and text:find("%.%.%.%s*$") ~= nil
        and (#data.values > 0 or data.opened > 0) and self.count + #data.values ~= 3
end

---@param line Line
---@return Row?
function Reader:read(line)
    local text, outside = line.text, self.depth == 0 and not line.continued
    for _, pattern in ipairs(outside and NOISE or {}) do
        if text:find(pattern) then
            return nil
        end
    end
    if outside and (self:takes_heading(text) or self:takes_scope(text)) then
        return nil
    elseif outside then -- the marks of a YAML list, and the counts of R and of numbered lines
        text = text:gsub("^%s*%- ", ""):gsub("^%s*%[%d+%] +%f[%w-]", ""):gsub("^(%s*%d+): ", "%1 ")
    end
    text = words.without_keywords(text):gsub("(%d)%.%.%.", "%1 ...")
    local row, data = { line = line }, words.scan(text)
    if outside and data.strays[1] and data.strays[1] ~= "..." then
        data, row.label, row.closes = among_words(text, data)
    end
    if not data then
        row.prose, row.words, row.values = true, {}, {}
    else
        self:take_data(row, data, row.label and select(2, split_label(text)) or text)
    end
    self:count_columns(row)
    return row
end

---@param row Row
---@param data Scan
---@param text string
function Reader:take_data(row, data, text)
    if data.strays[1] and not self:is_continued(data, text) then
        words.refuse(data.strays[1])
    end
    check_cells(text)
    row.words, row.values = data.words, data.values
    row.bracketed = self.depth > 0 or text:find("[[({]") ~= nil
    local few = #data.values > 0 and #data.values < RUN and self.depth == 0 and data.opened == 0
    row.aside = few and not text:find("[[{]") and (row.label ~= nil or row.bracketed)
    self.opened_at = self.depth > 0 and self.opened_at or row.line.number
    self.depth = self.depth + data.opened
    self.count = self.depth > 0 and self.count + #data.values or 0
    fail.unless(self.depth >= 0, "a bracket closes that was never opened; is the start missing?")
    row.closes = row.closes or row.aside or row.bracketed and self.depth == 0
end

---@param next_line fun(): Line?
---@return fun(): Row?
function rows.from(next_line)
    local reader = setmetatable({ depth = 0, scopes = 0, count = 0 }, Reader)
    return function()
        for line in next_line do
            local alone = reader.depth == 0 and not reader.columns and words.value(line.text)
            if alone then -- most lines of a long capture, so it pays to skip the rest
                return { line = line, words = { line.text }, values = { alone } }
            end
            local row = fail.within(("line %d"):format(line.number), function()
                return reader:read(line)
            end)
            if row then
                return row
            end
        end
        fail.unless(reader.depth == 0, "line %d: a bracket opens and never closes; is the end missing?",
            reader.opened_at)
        fail.unless((reader.columns or 0) == 0, "the last 'Columns' heading lacks its numbers")
    end
end

return rows
