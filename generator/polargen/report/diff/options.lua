-- The fields that differ between the headers of two schedules.

local json = require("polargen.base.json")

---@param header HeaderLine[]
---@param names string[] gains those that it lacks, in the file's order
---@return table<string, any> values by names such as "code.n"
local function option_values(header, names)
    local values = {}
    for _, line in ipairs(header) do
        for _, field in ipairs(line.fields) do
            local name = line.keyword .. "." .. field.key
            values[name] = field.value
            names[#names + 1], names[name] = not names[name] and name or nil, true
        end
    end
    return setmetatable(values, { __index = function() return json.null end })
end

---@param old HeaderLine[]
---@param new HeaderLine[]
---@return { name: string, old: any, new: any }[]
return function(old, new)
    local names, changes = {}, {}
    local before, after = option_values(old, names), option_values(new, names)
    for _, name in ipairs(names) do
        if before[name] ~= after[name] then
            changes[#changes + 1] = { name = name, old = before[name], new = after[name] }
        end
    end
    return changes
end
