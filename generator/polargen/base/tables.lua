-- Joins Lua tables.

local tables = {}

---@type fun(list: any[]): ...
tables.unpack = rawget(table, "unpack") or rawget(_G, "unpack")

---A new table with the entries of all. Of one table, that is a copy.
---@param ... table later tables win
---@return table
function tables.merged(...)
    local result = {}
    for _, entries in ipairs({ ... }) do
        for key, value in pairs(entries) do
            result[key] = value
        end
    end
    return result
end

---A new list with the items of all, in order.
---@generic T
---@param ... T[]
---@return T[]
function tables.joined(...)
    local result = {}
    for _, list in ipairs({ ... }) do
        for _, item in ipairs(list) do
            result[#result + 1] = item
        end
    end
    return result
end

return tables
