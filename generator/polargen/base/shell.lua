-- Runs other programs. Every argument is quoted, so no text from the user is ever read by the shell.

local lpeg = require("lpeg")
local fail = require("polargen.base.fail")

local shell = {}

---@param argument string
---@return string
function shell.quote(argument)
    if argument:find("^[%w_./,:+@%-]+$") then
        return argument
    end
    return "'" .. argument:gsub("'", [['\'']]) .. "'"
end

---@param arguments string[]
---@return string
function shell.join(arguments)
    local quoted = {}
    for index, argument in ipairs(arguments) do
        quoted[index] = shell.quote(argument)
    end
    return table.concat(quoted, " ")
end

local P, S = lpeg.P, lpeg.S
local BLANK, BACKSLASH = S(" \t\r\n"), P("\\") / ""
local SINGLE_QUOTED = P("'") / "" * (1 - P("'")) ^ 0 * (P("'") / "")
local DOUBLE_QUOTED = P('"') / "" * (BACKSLASH * S('"\\$`') + (1 - P('"'))) ^ 0 * (P('"') / "")
local ARGUMENT = lpeg.Cs((SINGLE_QUOTED + DOUBLE_QUOTED + BACKSLASH * 1 + (1 - BLANK - S([['"]]))) ^ 1)
local ARGUMENTS = lpeg.Ct(BLANK ^ 0 * (ARGUMENT * BLANK ^ 0) ^ 0) * -1

---Takes off quotes and backslashes as a shell does, but expands nothing.
---@param line string
---@return string[]? arguments nil if a quote is never closed
function shell.split(line)
    return ARGUMENTS:match(line)
end

---@param arguments string[] the program and its arguments
---@return boolean ok
---@return string output standard output and standard error together
---@return integer status
function shell.run(arguments)
    -- The status comes through the pipe, because LuaJIT's close does not report it.
    local pipe = assert(io.popen(shell.join(arguments) .. [[ 2>&1; printf '\n%d' $?]]))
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
