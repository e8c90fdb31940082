-- Declares the arrays in NAME_decoder.

local integer = require("polargen.base.integer")

local state = {}

---@param array ScratchArray
---@param target Target
---@return string
function state.array(array, target)
    local bytes = array.type == "float" and 4 or integer.div(tonumber(array.type:match("%d+")) or 8, 8)
    local spare = array.aligned and integer.div(target.alignment - 1, bytes) or 0
    return ("%s %s[%d%s];"):format(array.type, array.name, array.count, spare > 0 and " + " .. spare or "")
end

---The room that a walk has for its message: whole words, and one to read ahead.
---@param code Code
---@return integer
function state.message_bytes(code)
    return 8 * integer.div_up(code.k, 64) + 8
end

---The walks never run at once, so they share their memory.
---@param walks { name: string, scratch: ScratchArray[] }[]
---@param target Target
---@return string
function state.scratch(walks, target)
    local lines = { "union {" }
    for _, walk in ipairs(walks) do
        lines[#lines + 1] = "    struct {"
        for _, array in ipairs(walk.scratch) do
            lines[#lines + 1] = "        " .. state.array(array, target)
        end
        lines[#lines + 1] = ("    } %s;"):format(walk.name)
    end
    return table.concat(lines, "\n") .. "\n} scratch;"
end

return state
