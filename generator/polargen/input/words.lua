-- Numbers as programs and people write them, and the rules that the readers' grammars share.

local re = require("re")

local words = {}

---Rules in LPeg's `re`, which call each other as %name. Words in backticks are choices in any case.
---@param text string
---@param others table? rules to build on, in place of the shared ones
---@return table<string, userdata> rules each compiled when it is first used
function words.grammar(text, others)
    text = text:gsub("\n%-%-[^\n]*", ""):gsub("([%w_]+) +<%- ", "\1%1 "):gsub("`(.-)`", function(choices)
        local any_case = choices:gsub("%a", function(a) return "'[" .. a .. a:upper() .. "]'" end)
        return "('" .. any_case:gsub("%s+", "'/'") .. "')"
    end)
    return setmetatable({}, { __index = function(rules, name)
        local body = text:match("\1" .. name .. " ([^\1]*)")
        rules[name] = body and re.compile(body, rules) or (others or words.rules)[name]
        return rawget(rules, name)
    end })
end

words.rules = words.grammar([=[
separator <- [][%s,;|(){}"'\]
word    <- (!%separator .)+
name    <- %letter (%letter / [%d.])*
string  <- '"' ('\' . / [^"])* '"' / "'" [^']* "'"
-- A step through code. A quote behind a word or a bracket is no string's.
step    <- '\"' / %string / []%w)}.] "'"+ / .
numeral <- {'0' [xX] %x %x^-9 / [-+]? (%d+ ('.' !'..' %d*)? / '.' %d+) ([eE] [-+]? %d+)?} [uUlLfF]^-3
number  <- (%numeral -> 0 / [-+]? `infinity inf nan` / 'np.'? `true false` '_'?)
           &(!("'" %d) %separator / '...' / !.)
alone   <- %number !.
missing <- `na n/a none null missing` !%word
group   <- [([] [^][(){}]* [])]
grouped <- '"' '-'? %d+ ',' %d+ '"'
padding <- (!%grouped [%s"'\])*
between <- %padding ','? %padding [;|]? %padding
-- A spreadsheet's #N/A or #DIV/0! is no comment.
mark    <- '/*' / '%{' / '//' / '%' / '#' !('N/A' / %u [%u/0]+ [!?])
json    <- [%s[]* '{' %s* %string %s* ':'
]=], { letter = re.compile("[a-zA-Z_\128-\255]") })

local NAMED = { t = 1, f = 0, n = 0 / 0 }

---@param word string one that %number takes
---@return number
function words.convert(word)
    return tonumber(word) or tonumber(words.rules.numeral:match(word) or "")
        or NAMED[word:lower():gsub("^np", ""):match("%a")] or word:find("^%-") and -math.huge or math.huge
end

---@param word string
---@return number?
function words.value(word)
    return words.rules.alone:match(word) and words.convert(word)
end

---@param value number|boolean|string
---@return string word
function words.of(value)
    return type(value) == "number" and ("%.17g"):format(value) or tostring(value)
end

---@param word string
---@return string safe and short enough for a message
function words.quoted(word)
    return "'" .. (#word > 40 and word:sub(1, 37) .. "..." or word) .. "'"
end

---@param word string which stands where a number should
---@return string
function words.complaint(word)
    return word == "" and "the cell is empty"
        or word:find("%.%.%.") and "'...' stands for numbers that were left out in printing; save them all"
        or word:find("^%(%d") and word .. " may be a spreadsheet's negative number; write it with a minus"
        or words.quoted(word:find("^#%u") and "NA" or word) .. " is not a number"
        .. (word:find("^%d+[-:]%d") and "; write a range out in full"
            or word:find("%d,%d") and "; a comma inside a number is ambiguous"
            or word:find("^0[xXb]%x+[uUlL]*$") and "; give a packed mask as 0s and 1s" or "")
end

return words
