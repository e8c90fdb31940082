-- Reads source code and prints as statements: lists, settings, and the rest. A list that is not understood to
-- its end carries its problem, which matters only if it is used.

local prints = require("polargen.input.prints")
local words = require("polargen.input.words")

---@class NumberList
---@field kind "literal"|"bare"|"column"|"setting"|"other" in brackets, not, of a table, `N = 64`, or no list
---@field name string?
---@field line integer
---@field problem string?

---@class Row the numbers of one list on one line
---@field list NumberList
---@field line Line
---@field words string[]

---A statement must show its form within this many characters, which keeps the time linear.
local WINDOW = 400

local rule = words.grammar([=[
gaps     <- (%padding [,;|])* %padding
three    <- %number %between %number %between %number
run      <- %gaps {| ({%number} (%between {%number})*)? |} %gaps {}
-- These only wrap the numbers in their brackets, as `range(0, 32)` does not.
wrapper  <- (%l+ '.')? `array asarray tensor matrix list tuple set frozenset vec! c logical bool_ bool double
            single float int uint print` %d^-2
opener   <- (%wrapper / '&')? &[[({]
opening  <- (%opener . %padding)+ (%number / []}] / '...'? %s* !.)
option   <- `dtype shape device` '=' (%group / %string / %word) / %wrapper %padding &')'
token    <- ({%grouped / '(' [%d.]+ ')'} / %opener {.} / %option -> '' / {%word ("'" %d+)? / .}) {}
another  <- [%s,]+ %opener . %s* (%number / [[({])
key      <- '.' %name %s* '=' / [^"']^-60 ["'] %s* ':'
-- After a literal, a transpose or a change of type may come before the end of the statement.
tail     <- ([%s"'>] / ".'" / '.T' !%w / '.astype' %group)*
            (!. / '--' .* / &[])}] / [,;] !(%gaps %number) / &(%name %s* [:=] !'=')) {}

type     <- ('new ' / '[]')? [_:%w]+ ('<' [^<>]* '>' / '[]')? %s* &'{'
rest     <- %gaps (%three / (%number %between)^-2 %gaps '...'? [%s)};]* !.)
value    <- {':=' / '<-' / '='} %s* %type? {} &(%opening / [[{]) '' -> 'literal'
            / {[:=]} %s* {} (&(["']? %opening) '' -> 'literal' / &%rest)
-- An operator, a time of day or a range ends no label, and no label holds three numbers in a row.
joined   <- [-=<>!~+*/|&^] '=' / '::' / %d ':' %d / !%value '=' %s* [^%s:]+ %s* ':' !(%s* %three)
label    <- (%string &(%s* ':') / ["'])? (%joined / !(. %three) %group / !%three !%value %step)*
declared <- %letter ('[' %d* ']' / !%opening (%name / '<' [^>]* '>' / [%s*:]))* &('('? '{') / (%name %s+)+
keywords <- !%missing %letter %letter (!%number %word / [%s,;|"])*
-- Captures the label, the sign after it, where the numbers start, and whether they are a literal.
statement <- {%label} %value / {''} {''} {} &(%gaps %number)
            / ({%declared} / {''} ["'\]? !(!(. %three) %group %s* %letter))
              {''} {} &%opening '' -> 'literal'
            / {%keywords} {''} {} &(%three / [01]^+4 [01%s]* !.)
-- Brackets of blocks, and the members of JSON that hold no numbers in an array.
member   <- %string %s* ':' %s* (%string / %word / !%opening ('[' (%string / [%s,])* ']' / [[{]))
passed   <- (!%opening [{})%s;,] / '[' &(%s* '{' %s* ["']) / %member)+ {}

-- What changes a variable, and does more than to copy, sort or shorten it or to start a new list.
same     <- (%wrapper / 'np.'? `sorted sort`) '(' %name [,)]
            / %name ("'" / [([] (':' / %name %s* '<' '='? %s* %word) [])]) %gaps !.
method   <- '.' `append extend insert remove pop push` '_back'? '('
change   <- {(!%method [_.%w])+} (%method / %s* [-+*/|&^] '=' / %group+ %s* [-+]? '=' !'='
            / %s* '=' %s* !('=' / %opening / %three / %same / !.))
changes  <- (!%change [^;]* ';' %s*)* %change
brackets <- {| ({[][()]} / %step)* |}
]=])

local CLOSERS = { ["("] = ")", ["["] = "]", ["{"] = "}" }
local AS_IS = ", and polargen computes nothing; save the result"

---@param label string
---@return string? name without what is in brackets, and the settings before it
local function name_in(label)
    label = label:gsub("%b[]", ""):gsub("%b()", ""):gsub("[\"']", "")
    return label:gsub("^.*[=;]%s*[^%s,]*[%s,]+(%a)", "%1"):match("^[%s,{]*(.*[^%s,;|])")
end

---@param source Lines
---@param emit fun(row: Row)
return function(source, emit)
    local lines, line = prints.trimmed(source), nil
    local variables, open = setmetatable({}, { __mode = "v" }), nil -- the next bare row goes on with `open`

    local function spoil(list, problem, number)
        list.problem = list.problem or problem and ("line %d: %s"):format(number or line.number, problem)
    end

    -- Reads a row to the end of its line, or a literal to its last bracket, unless that holds code.
    local function scan(list, at, is_assigned)
        local row, closers, count, token = { list = list, line = line, words = {} }, {}, 0
        local is_literal = list.kind == "literal"
        while true do
            local found, stop = rule.run:match(line.text, at)
            for _, word in ipairs(found) do
                count, row.words[#row.words + 1] = count + 1, word
            end
            token, at = rule.token:match(line.text, stop)
            if not token then
                local below = is_literal and lines()
                if not below then
                    spoil(list, closers[1] and "a bracket opens and never closes", list.line)
                    return row, nil, count
                end
                emit(row)
                row, line, at = { list = list, line = below, words = {} }, below, 1
            elseif CLOSERS[token] then
                closers[#closers + 1] = CLOSERS[token]
            elseif token:find("^[])}]") then
                spoil(list, table.remove(closers) ~= token and "a bracket closes that was never opened")
                if is_literal and not closers[1] and not rule.another:match(line.text, at) then
                    return row, at, count
                end
            elseif is_literal and count == 0 and token:find("^%.?[%a_]") and not list.problem
                and (not is_assigned or rule.key:match(line.text, stop)) then
                return nil, line.text:sub(stop - 1, stop - 1):find("[\"']") and stop - 1 or stop
            elseif token == "..." then -- MATLAB ends a line with it, and NumPy cuts after three numbers
                spoil(list, (count == 3 or line.text:find("%S", at) or not closers[1] and count > 0)
                    and words.complaint(token))
            elseif token ~= "" then
                spoil(list, words.value(token) and "a cell between two numbers is empty"
                    or words.complaint(token))
            end
        end
    end

    local function literal(name, sign, at)
        local is_declared = name and sign == ""
        name = name or open and not open.filled and open.name
        local list, start = { kind = "literal", name = name, line = line.number }, line.text:sub(at, at + 2)
        local row, after, count = scan(list, at, sign:find("[=<]") or list.name and start:find("^%["))
        if not row then
            return after
        end
        local stop = after and rule.tail:match(line.text, after)
        if after and (not stop or start == "np." and (line.comment or ""):find("^[%%/]")) then -- Python's %
            local rest = line.raw:match("[^%s;][^;]*", after) or ""
            spoil(list, words.quoted(rest) .. " follows the list" .. AS_IS)
        end
        if count < 3 and list.problem then
            list.kind = list.name and "other" or list.kind
        elseif count < 3 and (is_declared or start:find("^%(")) then
            list.kind = "setting" -- as in "P(16,8)" or "see [1]"
        end
        open, variables[(list.name or ""):gsub(":.*", ""):match("[%w_.]*$")] = nil, list
        emit(row)
        return stop
    end

    -- A title, or code, which goes on while its brackets are open or its lines end in "\" or "+ ...".
    local function other(at)
        local text, first, depth = line.text:sub(at), line, 0
        local stray, is_row = prints.slip(text)
        local code = not is_row and (text:find("=") or text:find("%w%(")) and text
        local list = { kind = is_row and "bare" or "other", line = line.number,
            name = code and name_in(text:sub(1, WINDOW):match("^[^=]*")) }
        while code do
            for _, bracket in ipairs(rule.brackets:match(code)) do
                depth = depth + (CLOSERS[bracket] and 1 or -1)
            end
            local below = (depth > 0 and (line ~= first or code:find("[,([]%s*$")) or code:find("%W\\$")
                or code:find("[-+*] ?%.%.%.")) and lines()
            line, code = below or line, below and below.text
            stray = stray or code and prints.slip("x " .. code)
        end
        spoil(list, stray and (list.name and words.quoted(text) .. " is no plain list" .. AS_IS
            or words.complaint(stray)), list.line)
        open = open and not open.filled and open or nil
        emit({ list = list, line = first, words = {} })
    end

    local function bare(name, sign, at)
        local list = { kind = "bare", name = name, line = line.number }
        local row, _, count = scan(list, at)
        if list.problem and not (name or line.continued) and line.text:find("%a%a")
            and not prints.slip(line.text) then
            return other(at)
        end
        list.kind = name and count > 0 and count < 3 and "setting" or "bare"
        row.list = not name and open or list
        row.list.problem, row.list.filled = row.list.problem or list.problem, count > 0
        open = (not name or sign ~= "" and list.kind == "bare") and row.list or nil
        emit(row)
    end

    local function statement(at)
        local window = line.text:sub(at, at + WINDOW)
        local changed = variables[rule.changes:match(window)]
        if changed then
            spoil(changed, words.quoted(window) .. " changes the list" .. AS_IS)
            emit({ list = changed, line = line, words = {} })
        end
        local passed = rule.passed:match(line.text, at)
        local label, sign, start, is_literal = rule.statement:match(passed and "" or window)
        if not label then
            return passed or other(at)
        end
        return (is_literal and literal or bare)(name_in(label), sign, at + start - 1)
    end

    for first in lines do
        local at = 1
        line = first
        if line.continued and open or rule.alone:match(line.text) then
            at = bare(nil, "", 1)
        end
        while at and line.text:find("%S", at) do
            at = statement(line.text:find("%S", at))
        end
    end
end
