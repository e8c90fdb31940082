-- Small pieces of C text.

local spell = {}

---@param expression string
---@param distance integer towards the top
---@return string
function spell.shifted(expression, distance)
    return distance == 0 and expression
        or ("(%s %s %d)"):format(expression, distance > 0 and "<<" or ">>", math.abs(distance))
end

---The inside of an array's braces.
---@param entries (string|integer)[]
---@param per_line integer
---@return string
function spell.rows(entries, per_line)
    local lines = {}
    for first = 1, #entries, per_line do
        local last = math.min(first + per_line - 1, #entries)
        lines[#lines + 1] = table.concat(entries, ", ", first, last) .. ",\n"
    end
    return table.concat(lines)
end

---@param text string
---@return string
function spell.indented(text)
    return (text:gsub("[^\n]+", "    %0"))
end

return spell
