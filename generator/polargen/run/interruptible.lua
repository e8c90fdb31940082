-- Lets Ctrl-C end the process during an action that leaves nothing to clean up. LuaJIT's own handler
-- acts only between bytecodes, so it never ends a compiled loop or a read that is waiting.

local ffi = require("ffi")

ffi.cdef("void *signal(int number, void *handler);")

local SIGINT, DEFAULT_ACTION = 2, nil

---@generic T
---@param action fun(...): T
---@param ... any its arguments
---@return T
return function(action, ...)
    local earlier = ffi.C.signal(SIGINT, DEFAULT_ACTION)
    local ok, result = pcall(action, ...)
    ffi.C.signal(SIGINT, earlier)
    if not ok then
        error(result, 0)
    end
    return result
end
