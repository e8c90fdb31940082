-- The targets by name. A new one is a file in this folder (see shape.lua) and its name here.

local fail = require("polargen.base.fail")

local target = {}

---@type string[]
target.names = { "portable", "sse4", "avx2", "avx512", "neon", "cortex-m4" }

---What `native` tries, in order.
---@type string[]
target.best_first = { "avx512", "avx2", "sse4", "neon" }

---@param name string
---@return Target
function target.get(name)
    for _, known in ipairs(target.names) do
        if name == known then
            return (require("polargen.target." .. name:gsub("-", "_")))
        end
    end
    fail.with("--target must be %s or native, not '%s'", table.concat(target.names, ", "), tostring(name))
end

return target
