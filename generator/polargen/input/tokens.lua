-- Numbers as programs and people write them, and the rules that the readers' grammars share.

local re = require("re")

local tokens = {}

---Rules in LPeg's `re`, which call each other as %name. Names in backticks are choices in any case.
---@param text string
---@param others table? rules to build on, in place of the shared ones
---@return table<string, userdata> rules each compiled when it is first used
function tokens.grammar(text, others)
    text = text:gsub("\n%-%-[^\n]*", ""):gsub("([%w_]+) +<%- ", "\1%1 "):gsub("`(.-)`", function(choices)
        local any_case = choices:gsub("%a", function(a) return "'[" .. a .. a:upper() .. "]'" end)
        return "('" .. any_case:gsub("%s+", "'/'") .. "')"
    end)
    return setmetatable({}, { __index = function(rules, name)
        local body = text:match("\1" .. name .. " ([^\1]*)")
        rules[name] = body and re.compile(body, rules) or (others or tokens.rules)[name]
        return rawget(rules, name)
    end })
end

tokens.rules = tokens.grammar([=[
separator <- [][%s,;|(){}"'\]
token     <- (!%separator .)+
name      <- %letter (%letter / [%d.])*
string    <- '"' ('\' . / [^"])* '"' / "'" [^']* "'"
key       <- %string %s* ':'
group     <- [([] [^][(){}]* [])]
aside     <- !(. %three) %group
-- A step through code. A quote behind a name or a bracket is no string's.
step      <- '\"' / %string / []%w)}.] "'"+ / .
-- A spreadsheet's #N/A or #DIV/0! is no comment.
mark      <- '/*' / '%{' / '//' / '%' / '#' !('N/A' / %u [%u/0]+ [!?])
summary   <- %W* (`total sum mean average count frame` !%a / %a+ ' ' %d+ ', ' [12] %d^3 !.)

numeral   <- {'0' [xX] %x %x^-9 / [-+]? (%d+ ('.' !'..' %d*)? / '.' %d+) ([eE] [-+]? %d+)?} [uUlLfF]^-3
number    <- (%numeral -> 0 / [-+]? `infinity inf nan` / 'np.'? `true false` '_'?)
             &(!("'" %d) %separator / '...' / !.)
alone     <- %number !.
missing   <- `na n/a none null missing` !%token
grouped   <- '"' '-'? %d+ ',' %d+ '"'
padding   <- (!%grouped [%s"'\])*
between   <- %padding ','? %padding [;|]? %padding
gaps      <- (%padding [,;|])* %padding
-- One or two numbers may be a setting or part of a title. Three in a row never are.
few       <- %padding %number (%between %number)? %padding
tuple     <- '(' %few ','? ')'
three     <- %number %between %number %between %number
has_three <- (!%three (%token / .))* %three

-- These only wrap the numbers in their brackets, as `range(0, 32)` does not.
wrapper   <- (%l+ '.')? `array asarray tensor matrix list tuple set frozenset vec! c logical bool_ bool double
             single float int64index index int uint print` %d^-2
opener    <- (%wrapper / '&')? [[({]
opening   <- (%opener %padding)+ (%number / []}] !(%s* %letter) / '...'? %s* !.)
]=], { letter = re.compile("[a-zA-Z_\128-\255]") })

local NAMED = { t = 1, f = 0, n = 0 / 0 }

---@param token string one that %number takes
---@return number
function tokens.convert(token)
    return tonumber(token) or tonumber(tokens.rules.numeral:match(token) or "")
        or NAMED[token:lower():gsub("^np", ""):match("%a")] or token:find("^%-") and -math.huge or math.huge
end

---@param token string
---@return number?
function tokens.value(token)
    return tokens.rules.alone:match(token) and tokens.convert(token)
end

---@param value number|boolean|string
---@return string token
function tokens.of(value)
    return type(value) == "number" and ("%.17g"):format(value) or tostring(value)
end

---@param name string? with its type
---@return string
function tokens.variable(name)
    return (name or ""):gsub("^([%w_]+): .*", "%1"):reverse():match("^[%w_.]*"):reverse()
end

---@param token string
---@return string safe and short enough for a message
function tokens.quoted(token)
    return "'" .. (#token > 40 and token:sub(1, 37) .. "..." or token) .. "'"
end

---@param token string which stands where a number should
---@return string
function tokens.complaint(token)
    return token == "" and "the cell is empty"
        or tokens.value(token) and "a cell between two numbers is empty"
        or token:find("%.%.%.") and "'...' stands for numbers that were left out in printing; save them all"
        or token:find("^%(%d") and token .. " may be a spreadsheet's negative number; write it with a minus"
        or tokens.quoted(token:find("^#%u") and "NA" or token) .. " is not a number"
        .. (token:find("^%d+[-:]%d") and "; write a range out in full"
            or token:find("%d,%d") and "; a comma inside a number is ambiguous"
            or token:find("^0[xXb]%x+[uUlL]*$") and "; give a packed mask as 0s and 1s" or "")
end

return tokens
