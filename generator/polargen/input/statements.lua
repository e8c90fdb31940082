-- Reads source code a statement at a time: the lists that it assigns, and what it then does to them.

local rows = require("polargen.input.rows")
local tokens = require("polargen.input.tokens")

local rule = tokens.grammar([=[
-- A statement is cut into clauses. Each ends at a sign, at three numbers, or at a comma or the like.
clause  <- {([=!~<>] '=' / %aside / !%sign !%three ![;,({[] %step)*} {%sign / %three / .} {}
sign    <- %assigns / [-+*/|&^] '=' / '++' / '.' `append extend insert remove pop push reverse` '_back'? '('
assigns <- ':=' / '<-' / '=' / %key
-- The statements of a block stand alone, and a title may leave a parenthesis open.
loose   <- (!%trails .)* %trails
trails  <- (')' %s* '{' / '(' %a [%w ]*) !.

-- What may be assigned: a setting, a literal, or a list that is only copied, sorted or shortened.
setting <- {%s* %tuple / %few} %ending
literal <- [%s\]* %type? ["'\]? {} &(%opening / !%block [[{]) (%wrapper / '&')? {}
type    <- ('new ' / '[]')? [_:%w]+ ('<' [^<>]* '>' / '[]')? %s* &'{'
block   <- [[{%s]+ (%key / '.' %name %s* '=')
tail    <- ([%s"'>] / ".'" / '.astype' %group)* (%ending / '--' / %name %s* [:=] !'=')
same    <- %s* ((%wrapper / 'np.'? `sorted sort`) '(' {%name} (',' [^)]*)? ')'
           / {%name} ("'" / [([] (':' / %name %s* '<' {'='?} %s* {%token}) [])])?) %ending
renewed <- [%s\]* %type? (%opener %padding)+ %number (%between %number)* %gaps [])}]
derived <- %s* ([-%d.]* %s* [-+*] %s* {%name} / '-' {%name} / {%name} %s* [-+*/] %s* [-%d.]+) %ending
deleted <- %s* 'del' %s+ {%name} '['
octal   <- '{' (!%padded [^"'])* %padded
padded  <- [^%w.] '0'+ [1-7] %d
ending  <- %s* (!. / [])}] / [,;] !(%gaps %number))
]=])

local AS_IS = ", and polargen computes nothing; save the result"
local BALANCED = { ["("] = "^%b()", ["["] = "^%b[]", ["{"] = "^%b{}" }

---A statement goes on while its brackets are open, or a line ends in "\" or "...".
---@param first Line
---@param lines Lines
---@return string text with the file's line ends
local function gather(first, lines)
    local parts, closers, line = {}, {}, first
    while line do
        local text, dots = line.text:gsub("%.%.%.$", "")
        rows.nest(closers, text)
        local is_open = closers[1] and (line ~= first or not rule.loose:match(text))
        local below = (is_open or dots > 0 and text:find("[^%w ] *$") or text:find("%W\\$")) and lines()
        parts[#parts + 1], line = text .. ("\n"):rep(below and below.number - line.number or 0), below
    end
    return table.concat(parts, " ")
end

---@param text string
---@param at integer
---@return string what stands there, for a message
local function shown(text, at)
    return tokens.quoted(text:match("[^%s;][^\n]*%f[%s;%z]", at) or "")
end

---@param list NumberList
---@param text string
---@param start integer
---@param bracket integer where its outermost one opens
---@param emit RowSink
---@return integer after
local function read_literal(list, text, start, bracket, emit)
    local _, stop = text:find(BALANCED[text:sub(bracket, bracket)], bracket)
    local body, after, number = text:sub(start, stop), (stop or #text) + 1, list.line
    rows.spoil(list, number + select(2, body:gsub("\n", "")),
        not rule.tail:match(text, after) and shown(text, after) .. " follows the list" .. AS_IS)
    rows.spoil(list, number, rule.octal:match(body) and "C reads a number that starts with 0 as octal")
    list.kind, list.is_code = "literal", true
    for part in (body .. "\n"):gmatch("(.-)\n") do
        emit(rows.read(list, { number = number, text = part }, part))
        number = number + 1
    end
    rows.finish(list, emit)
    list.kind = list.problem and not rule.has_three:match(body) and "other" or "literal"
    return after
end

---@param line Line where the statement starts
---@param lines Lines
---@param variables table<string, NumberList> the lists so far
---@param emit RowSink
return function(line, lines, variables, emit)
    local text, at, before, target = gather(line, lines), 1, ";", nil
    local function refuse(list, problem)
        rows.spoil(list, line.number, problem .. AS_IS)
        emit({ list = list, line = line, tokens = {} })
    end
    if variables[rule.deleted:match(text)] then
        refuse(variables[rule.deleted:match(text)], shown(text, 1) .. " changes the list")
    end
    while rule.clause:match(text, at) do
        local label, sign, after = rule.clause:match(text, at)
        local list = rows.list("setting", line, sign:match("^(%p.*):$") or before:match("=?") .. label)
        local assigns, variable = rule.assigns:match(sign), tokens.variable(list.name)
        local setting, start, bracket = rule.setting:match(text, after), rule.literal:match(text, after)
        local is_argument = before == "(" or before == "," or label:find("^function")
        local origin, or_equal, bound = rule.same:match(text, after)
        local is_kept = rule.renewed:match(text, after) or origin == variable
        if variables[variable] and origin == variable and tonumber(bound or "") then
            variables[variable].below = tonumber(bound) + #or_equal
        end
        target = assigns and list.name or sign ~= ";" and target or nil
        if variables[variable] and rule.sign:match(sign) and not (is_argument or assigns and is_kept) then
            refuse(variables[variable], shown(text, at) .. " changes the list")
        elseif assigns and setting then
            emit(rows.read(list, line, setting))
        elseif assigns and start then
            after, variables[variable] = read_literal(list, text, start, bracket, emit), list
        elseif rule.three:match(sign) or assigns and variables[rule.derived:match(text, after)] then
            refuse(rows.list("other", line, target), shown(text, 1) .. " is no plain list")
        end
        line = { number = line.number + select(2, text:sub(at, after - 1):gsub("\n", "")), text = line.text }
        at, before = after, sign
    end
end
