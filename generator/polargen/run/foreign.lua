-- What the modules that call C share.

local ffi = require("ffi")

local foreign = {}

foreign.ALIGNMENT = 64

---Gives the FFI a header's declarations.
---@param header string
function foreign.declare(header)
    ffi.cdef((header:gsub("#ifdef __cplusplus.-#endif", ""):gsub("\n#[^\n]*", "")))
end

---@param bytes integer
---@return ffi.cdata* start aligned
---@return ffi.cdata* memory which must be kept alive while `start` is used
function foreign.allocate(bytes)
    local memory = ffi.new("uint8_t[?]", bytes + foreign.ALIGNMENT)
    return memory + (foreign.ALIGNMENT - ffi.cast("uintptr_t", memory) % foreign.ALIGNMENT), memory
end

return foreign
