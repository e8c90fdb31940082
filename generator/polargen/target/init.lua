-- The targets by name. A new one is a file in this folder (see shape.lua) and its name here.

local check = require("polargen.target.check")
local fail = require("polargen.base.fail")

local target = {}

---@type string[]
target.names = { "portable", "sse4", "avx2", "avx512", "neon", "neon32", "helium", "cortex-m4", "rvv" }

---@param name string
---@return Target
function target.get(name)
    for _, known in ipairs(target.names) do
        if name == known then
            local found = require("polargen.target." .. name:gsub("-", "_"))
            check(found)
            return found
        end
    end
    fail.with("--target must be %s or native, not '%s'", table.concat(target.names, ", "), tostring(name))
end

---The preprocessor condition under which a target's code compiles.
---@param chosen Target
---@return string? condition nil for plain C
function target.compiles_if(chosen)
    local tests = { chosen.condition }
    for _, need in ipairs(chosen.needs or {}) do
        tests[#tests + 1] = need.test
    end
    return #tests > 0 and table.concat(tests, " && ") or nil
end

---@param names string[]
---@return Target[] those that can be detected, fastest first
function target.ranked(names)
    local ranked = {}
    for _, name in ipairs(names) do
        ranked[#ranked + 1] = target.get(name).detection and target.get(name) or nil
    end
    table.sort(ranked, function(a, b)
        return a.detection.rank > b.detection.rank or a.detection.rank == b.detection.rank and a.name < b.name
    end)
    return ranked
end

return target
