-- The CODE and DECODER flags that make a schedule, as they are typed.

local format = require("polargen.schedule.file.format")
local recipe = require("polargen.schedule.recipe")

---@param schedule Schedule
---@return string? flags nil if only --from makes it: its frozen set is custom, or it is `kept`
return function(schedule)
    if schedule.code.origin == "custom" or schedule.kept then
        return nil
    end
    local tokens = {}
    for index, flag in ipairs(recipe.flags(schedule)) do
        tokens[index] = flag.value == true and flag.key or flag.key .. " " .. format.spell(flag.value)
    end
    return table.concat(tokens, " ")
end
