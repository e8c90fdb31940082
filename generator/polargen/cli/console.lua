-- Results on standard output, and messages on standard error.

local fail = require("polargen.base.fail")

local console = {}

local MAX_LENGTH = 2000

---@param ok any
---@param reason string?
local function check_output(ok, reason)
    fail.unless(ok, "cannot write the output: %s", reason)
end

---Like console.print, but the text may wait in a buffer.
---@param text string
function console.write(text)
    check_output(io.stdout:write(text))
end

---@param text string
function console.print(text)
    console.write(text)
    check_output(io.stdout:flush())
end

---Text that the message quotes can neither flood the terminal nor control it.
---@param message string
function console.say(message)
    if #message > MAX_LENGTH then
        message = message:sub(1, MAX_LENGTH / 2) .. " ... " .. message:sub(-MAX_LENGTH / 2)
    end
    local printable = message:gsub("[^\n\t -~\128-\255]", function(character)
        return ("\\x%02x"):format(character:byte())
    end)
    io.stdout:flush()
    io.stderr:write("polargen: ", printable, "\n")
end

---@param message string
function console.warn(message)
    console.say("warning: " .. message)
end

return console
