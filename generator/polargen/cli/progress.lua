-- One line of progress on standard error, if that is a terminal. It needs LuaJIT.

local ffi = require("ffi")

ffi.cdef("int isatty(int descriptor);")

local progress = {}

local on_terminal = ffi.C.isatty(2) == 1

---Replaces the line.
---@param text string
function progress.show(text)
    if on_terminal then
        io.stderr:write("\r", text, "\27[K")
    end
end

function progress.clear()
    progress.show("")
end

return progress
