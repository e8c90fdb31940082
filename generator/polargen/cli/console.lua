-- Results on standard output, and messages on standard error.

local fail = require("polargen.base.fail")

local console = {}

local MAX_LENGTH = 2000

---@param text string
function console.print(text)
    local written, write_reason = io.stdout:write(text)
    local flushed, flush_reason = io.stdout:flush()
    fail.unless(written and flushed, "cannot write the output: %s", write_reason or flush_reason)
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
