-- Runs other programs. Every word is quoted, so no text from the user is ever read by the shell.

local lpeg = require("lpeg")
local fail = require("polargen.base.fail")

local shell = {}

---@param word string
---@return string
function shell.quote(word)
    if word:find("^[%w_./,:+@%-]+$") then
        return word
    end
    return "'" .. word:gsub("'", [['\'']]) .. "'"
end

---@param words string[]
---@return string
function shell.join(words)
    local quoted = {}
    for index, word in ipairs(words) do
        quoted[index] = shell.quote(word)
    end
    return table.concat(quoted, " ")
end

local P, S = lpeg.P, lpeg.S
local BLANK, BACKSLASH = S(" \t\r\n"), P("\\") / ""
local SINGLE_QUOTED = P("'") / "" * (1 - P("'")) ^ 0 * (P("'") / "")
local DOUBLE_QUOTED = P('"') / "" * (BACKSLASH * S('"\\$`') + (1 - P('"'))) ^ 0 * (P('"') / "")
local WORD = lpeg.Cs((SINGLE_QUOTED + DOUBLE_QUOTED + BACKSLASH * 1 + (1 - BLANK - S([['"]]))) ^ 1)
local WORDS = lpeg.Ct(BLANK ^ 0 * (WORD * BLANK ^ 0) ^ 0) * -1

---Takes off quotes and backslashes as a shell does, but expands nothing.
---@param line string
---@return string[]? words nil if a quote is never closed
function shell.split(line)
    return WORDS:match(line)
end

---@param words string[] the program and its arguments
---@return boolean ok
---@return string output standard output and standard error together
---@return integer status
function shell.run(words)
    -- The status comes through the pipe, because LuaJIT's close does not report it.
    local pipe = assert(io.popen(shell.join(words) .. [[ 2>&1; printf '\n%d' $?]]))
    local text = pipe:read("*a")
    pipe:close()
    local output, status = text:match("^(.*)\n(%d+)$")
    return status == "0", output or text, tonumber(status) or 130
end

---@param name string
---@param debian_package string
function shell.require_program(name, debian_package)
    local found = shell.run({ "command", "-v", name })
    fail.unless(found, "%s was not found; install the Debian package %s", name, debian_package)
end

return shell
