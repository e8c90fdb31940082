-- The polar transform, which is its own inverse.

local tables = require("polargen.base.tables")

---@param bits integer[] a power of two of them
---@return integer[]
return function(bits)
    local result, half = tables.joined(bits), 1
    while half < #bits do
        for start = 0, #bits - 1, 2 * half do
            for i = start + 1, start + half do
                result[i] = (result[i] + result[i + half]) % 2
            end
        end
        half = 2 * half
    end
    return result
end
