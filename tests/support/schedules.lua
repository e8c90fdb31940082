-- Builds schedules for specs, from a table of options.

local code = require("polargen.code")
local schedule = require("polargen.schedule")

local schedules = {}

function schedules.build(options)
    return schedule.build(code.build(options), options)
end

-- `pattern` is the frozen set as the paper draws it: 0 is frozen, 1 carries information.
function schedules.from_pattern(pattern, options)
    local frozen = {}
    for index = 1, #pattern do
        frozen[index - 1] = pattern:sub(index, index) == "0"
    end
    return schedule.build(code.plain({ n = #pattern, frozen = frozen, origin = "custom" }), options or {})
end

return schedules
