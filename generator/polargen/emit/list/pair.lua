-- The lists of two frames of a batch, side by side in each row. templates/decoder/pair.c pairs the frames.

local kernels = require("polargen.emit.list.kernels")
local list_walk = require("polargen.emit.list")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")

---Two frames are interleaved a vector at a time.
local SHORTEST_CODE = 16

---@param schedule Schedule
---@param output Output
---@return Walk? none where frames go one by one
return function(schedule, output)
    local code = schedule.code
    if output.optimize ~= "speed" or code.blocks > 1 or code.n < SHORTEST_CODE
        or not kernels.has_room_for_pair(schedule, output.target) then
        return nil
    end
    -- The name goes in last, as it too may start with the prefix.
    local pair = list_walk(schedule, tables.merged(output, { name = "${name}" }), nil, 2)
    for _, name in ipairs({ "recovered", "both" }) do
        table.insert(pair.scratch, { type = "int8_t", name = name, count = 2 * code.n, aligned = true })
    end
    return { text = template.fill(kernels.for_pair(pair.text), output), scratch = pair.scratch }
end
