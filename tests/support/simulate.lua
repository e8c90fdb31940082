-- Runs `polargen simulate` for specs.

local cli = require("support.cli")
local dkjson = require("dkjson")

local simulate = {}

-- The points of its JSON.
function simulate.points(arguments)
    local folder = cli.folder()
    local result = folder:polargen("simulate --json - " .. arguments)
    folder:remove()
    assert(result.status == 0, result.err)
    return assert(dkjson.decode(result.out)).points
end

-- The dB that int8 at its default scale needs beyond float, for as few errors. Both see the same
-- noise, so a small difference shows in few frames.
function simulate.int8_loss(code, ebn0, frames)
    local line, span = ("%s --frames %d --errors 0 --ebn0 %g"):format(code, frames, ebn0), 0.2
    local float = simulate.points(("%s,%g --llr float"):format(line, ebn0 - span))
    local int8 = simulate.points(line)
    assert(float[1].errors >= 200, "too few errors to judge by")
    return span * math.log(int8[1].errors / float[1].errors) / math.log(float[2].errors / float[1].errors)
end

return simulate
