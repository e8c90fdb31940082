-- What work costs on a processor, from which the speed lowering decides where a check pays and how
-- far to unroll. No choice changes a bit. A target's `costs` overrides any of these defaults, which
-- suit a simple core that runs one instruction at a time.

local tables = require("polargen.base.tables")

---Times are in any one unit, such as cycles.
---@class Costs
---@field vector number F or G on one register, with its loads and its store
---@field step number what an operation of the tree takes besides its registers, such as latency
---@field look number a check's work on one register
---@field word number a check's work on one word of hard decisions
---@field surprise number a branch that goes the unusual way
---@field most_unrolled integer registers at the root; with more, wide operations share functions
---@field frame_bytes table<Element, integer> the widest register that helps a single frame, if not all do
local DEFAULTS = {
    vector = 7,
    step = 3,
    look = 4,
    word = 20,
    surprise = 3,
    most_unrolled = math.huge,
    frame_bytes = {},
}

---@param target Target
---@return Costs
return function(target)
    return tables.merged(DEFAULTS, target.costs or {})
end
