-- Messages on standard error. Text that they quote cannot flood the terminal or control it.

local console = {}

local MAX_LENGTH = 2000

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
