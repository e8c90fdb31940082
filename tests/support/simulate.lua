-- Runs `polargen simulate`, and returns the points of its JSON.

local cli = require("support.cli")
local dkjson = require("dkjson")

return function(arguments)
    local folder = cli.folder()
    local result = folder:polargen("simulate --json - " .. arguments)
    folder:remove()
    assert(result.status == 0, result.err)
    return assert(dkjson.decode(result.out)).points
end
