-- Lets Ctrl-C end the process during an action that leaves nothing to clean up. LuaJIT's own handler
-- acts only between bytecodes, so it never ends a compiled loop or a read that is waiting.

local ffi = require("ffi")
local fail = require("polargen.base.fail")
local unpack = require("polargen.base.tables").unpack

ffi.cdef("void *signal(int number, void *handler);")

local SIGINT, DEFAULT_ACTION = 2, nil

---@generic T
---@param action fun(...): T
---@param ... any its arguments
---@return T
return function(action, ...)
    local earlier, arguments = ffi.C.signal(SIGINT, DEFAULT_ACTION), { ... }
    return fail.finally(function() return action(unpack(arguments)) end, function()
        ffi.C.signal(SIGINT, earlier)
    end)
end
