-- Runs other programs. Every word is quoted, so no text from the user is ever read by the shell.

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
