-- What programs print around rows of numbers: titles, prompts, and the trimmings of MATLAB, Octave and R.

local fail = require("polargen.base.fail")
local words = require("polargen.input.words")

local prints = {}

local rule = words.grammar([=[
trimming <- %s* ('>>' / 'In [' %d* ']:' / 'octave:' %d+ '>' / 'julia>' / '--' / %d+ 'x' %d+ ' ' %a
            / [-%s|:=_*+]* !.)
columns  <- %s* 'Column' 's'? ' ' {%d+} (' ' %a+ ' ' {%d+})?
-- The dash of a YAML list, R's count, and the colon of a numbered line.
trimmed  <- {~ %s* (('- ' / '[' %d+ ']' %s+ &[-%w]) -> '' / %d+ ': ' -> ' ')? .* ~}
tokens   <- {| (%number -> '' / {%word} / .)* |}
row_like <- [[%s,;|"']* %number
mistyped <- !'5G' !(%d+ [-/.] %d+ [-/.] %d) [-+.]? %d
]=])

---Tells a title from numbers with a slip among them. Three numbers in a row are never a title.
---@param text string
---@return string? stray the word that spoils the numbers; nil for a title
---@return any is_row whether it starts as a row of numbers does
function prints.slip(text)
    local tokens, strays, run, longest = rule.tokens:match(text), {}, 0, 0
    for _, word in ipairs(tokens) do
        strays[#strays + 1], run = word ~= "" and word or nil, word == "" and run + 1 or 0
        longest = math.max(longest, run)
    end
    local first = strays[1] or text
    local is_row = rule.missing:match(first) or first:find("^[]#]") or first:find("^%.%.%.")
        or rule.row_like:match(text) and (#strays < 2 or #tokens > 2 * #strays or not first:find("^%a%a"))
        or rule.mistyped:match(first) and (#strays == 1 or not text:find("%a%a"))
    return (is_row or longest >= 3) and first or nil, is_row
end

---@param lines Lines
---@return Lines without trimmings, and checked against their 'Columns' headings
function prints.trimmed(lines)
    local last, dimensions_at, promised
    return function()
        for line in lines do
            if not promised and rule.alone:match(line.raw) and not line.closer then
                return line -- most lines of a long capture
            end
            fail.unless(not line.raw:find("^# base, limit"),
                "line %d: Octave saved a range, not its numbers; save [x] in place of x", line.number)
            last, dimensions_at = line, line.raw:find("^# ndims:") and line.number + 1 or dimensions_at
            local first, final = rule.columns:match(line.text)
            if first then
                promised = (promised or 0) + (final or first) - first + 1
            elseif line.number ~= dimensions_at and not rule.trimming:match(line.text) then
                local tokens = promised and rule.tokens:match(line.text)
                fail.unless(not tokens or #tokens == promised or promised == 0 and tokens[1] ~= "",
                    "line %d: these numbers do not match their 'Columns' heading", line.number)
                promised = tokens and tokens[1] == "" and 0 or nil
                line.text = line.continued and line.text or rule.trimmed:match(line.text)
                return line
            end
        end
        fail.unless((promised or 0) == 0, "the last 'Columns' heading lacks its numbers")
        fail.unless(not last or (last.closer or "\n") == "\n", "a comment is never closed with %s",
            last and last.closer)
    end
end

---@param rows Row[]
---@param width integer
---@param period integer? after which the count may start again
---@return boolean whether each has that many numbers, the first counting up from 0 or 1, or down to it
function prints.are_numbered(rows, width, period)
    local first, last = words.convert(rows[1].words[1]), words.convert(rows[#rows].words[1])
    for index, row in ipairs(rows) do
        local steps = (words.convert(row.words[1]) - first) * (last < first and -1 or 1)
        if #row.words ~= width and (index < math.max(#rows, 2) or #row.words > width)
            or steps ~= index - 1 and steps ~= (index - 1) % (period or index) then
            return false
        end
    end
    return math.min(first, last) == 0 or math.min(first, last) == 1
end

return prints
