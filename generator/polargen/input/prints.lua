-- Reads what programs print: rows of numbers, bare or in brackets, among labels, titles and prompts. A line
-- that is code starts a statement.

local fail = require("polargen.base.fail")
local json = require("polargen.input.json")
local rows = require("polargen.input.rows")
local statements = require("polargen.input.statements")
local tokens = require("polargen.input.tokens")

---A line must show its form within this many characters, which keeps the time linear.
local WINDOW = 400

local rule = tokens.grammar([=[
-- Captures a line's form, its label, and where its numbers start.
line     <- '' -> 'literal' ({%label} ':' %s* / {%declared} / {''}) {} %bracketed
            / '' -> 'bare' ({%label} [:=] {} %numbers / {''} {} !%prose %gaps %number)
            / '' -> 'code' {''} {} (!('=' / '<-' / '++' / 'del ' %name '[' / %w '(' / %object) .)* .
            / '' -> 'setting' ({%label} ':' {} %few [,;]? / {''} {} %tuple) !.
            / '' -> 'keyed' {%keywords} {} (%three / [01]^+4 [01%s]* !.)
            / ('' -> 'bare' &%damaged / '' -> 'other') {''} {}

label    <- ([-=<>!~+*/|&^] '=' / '::' / %d ':' %d / %aside / !%three !%value %step)*
value    <- [:=] %numbers / ':' %s* (%bracketed / %few [,;]? !.) / '=' %s* %opener / %object
object   <- '{' %s* %key
numbers  <- %unclosed / %gaps (%three / '...'? !. / %few ','? %s* '\' / %number %between %number ',' !.)
unclosed <- %s* ["']+ &([^"']* !.) %few ','? !.
bracketed <- !(%aside %s* %letter / %tuple) ["'\]? %opening
declared <- %letter ('[' %d* ']' / !%opening (%name / '<' [^>]* '>' / [%s*:]))* &('('? '{')
            / (%name %s+)+ !%aside / `frozen info` &'('
keywords <- !%missing %letter %letter (!%number %token / [%s,;|"])*
damaged  <- [[%s,;|"']* (%missing / []#] / '...' / !'5G' !(%d+ [-/.] %d+ [-/.] %d) !%prose [-+.]? %d)
prose    <- !%has_three &((!(%a %a) .)* .) ((%number / %separator)* %token)^+2

-- What MATLAB, Octave, Python, R and YAML put around the numbers.
prompt   <- %s* ('>>' / 'In [' %d* ']:' / 'octave:' %d+ '>' / 'julia>' / '--' / %d+ 'x' %d+ ' ' %a
            / [-%s|:=_*+]* !.)
columns  <- %s* 'Column' 's'? ' ' {%d+} (' ' %a+ ' ' {%d+})?
trimmed  <- %s* (('- ' / '[' %d+ ']' %s+ &[-%w]) {.*} / {~ %d+ ': ' -> ' ' .* ~}
            / '"' {[^":=]* [:=] [^"]*} '"' [,;]* !. / [({] {%name [ :] [^(){}]*} [)}] !. / {.*})
goes_on  <- %gaps (%number / %opener / []})])
]=])

---@param source Text
---@param emit RowSink
return function(source, emit)
    if source.is_json then
        return json(source.lines, emit)
    end
    local variables = setmetatable({}, { __mode = "v" })
    local open, last_row, last_title -- `open` is the list that may go on
    local owed -- the numbers that 'Columns' headings promise

    local function add(line, text)
        local row = line.is_number and { list = open, line = line, tokens = { text } }
            or rows.read(open, line, text)
        fail.unless(#row.tokens == (owed or #row.tokens),
            "line %d: these numbers do not match their 'Columns' heading", line.number)
        last_row, owed = row.tokens[1] and line or last_row, owed and 0
        emit(row)
    end

    local function start(line)
        local form, label, at = rule.line:match(line.text:sub(1, WINDOW))
        local text = line.text:sub(at)
        if form == "bare" and label == "" and open and open.kind == "bare" then
            return add(line, text)
        end
        local waiting = not last_row and open or nil -- a name whose numbers are yet to come
        owed = owed ~= 0 and owed or nil
        if form == "code" then
            open = nil
            statements(line, source.lines, variables, emit)
        elseif form == "other" then
            rows.doubt(open, line, last_row)
            open, last_title = waiting, line
            emit(rows.read(rows.list(form, line), line, rule.has_three:match(text) and text or ""))
        else
            label = label == "" and waiting and waiting.name or label
            open = rows.list(form == "keyed" and "bare" or form, line, label)
            variables[tokens.variable(open.name)], last_row = open, nil
            rows.doubt(open, last_title, line)
            add(line, text)
            open = form ~= "keyed" and form ~= "setting" and open or nil
        end
    end

    for line in source.lines do
        line.text = source.decimal_comma and line.text:gsub("(%d),(%d)", "%1.%2") or line.text
        local first, last = rule.columns:match(line.text)
        if first then
            owed = (owed or 0) + (last or first) - first + 1
        elseif open and (line.continued or line.is_number and open.kind == "bare"
            or open.closers[1] and (last_row or rule.goes_on:match(line.text))) then
            add(line, line.text)
        elseif line.raw:find("^# ndims:") then
            source.lines() -- Octave's dimensions
        elseif line.raw:find("^# base, limit") then
            fail.with("line %d: Octave saved a range, not its numbers; save [x] in place of x", line.number)
        elseif not rule.prompt:match(line.text) then
            line.text = rule.trimmed:match(line.text)
            start(line)
        end
    end
    fail.unless((owed or 0) == 0, "the last 'Columns' heading lacks its numbers")
    rows.finish(open, emit)
end
