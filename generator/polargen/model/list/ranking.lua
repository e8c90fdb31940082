-- How the list compares paths: the range of a metric, and which paths survive a fork.
--
-- A cost is ranked as one integer, with a tag in its low bits. So it has a ceiling, a float gives up its
-- last bits, and the lower tag wins a tie.

local tree = require("polargen.schedule.list.tree")

local ranking = {}

local FLOAT_BITS = 24

---@param value number not negative
---@return number
local function shorten_float(value)
    local unit = 2 ^ -149 * 2 ^ tree.TAG_BITS
    for _, step in ipairs({ 2 ^ 128, 2 ^ 64, 2 ^ 32, 2 ^ 16, 2 ^ 8, 2 ^ 4, 2 ^ 2, 2 }) do
        if value >= unit * step * 2 ^ (FLOAT_BITS - tree.TAG_BITS - 1) then
            unit = unit * step
        end
    end
    return math.floor(value / unit) * unit
end

---What is left of a cost in its key.
---@param llr string the LLR type
---@param cost number
---@return number
function ranking.coarse(llr, cost)
    cost = math.min(cost, tree.CEILINGS[llr])
    return llr == "float" and shorten_float(cost) or cost
end

---@class Ranked
---@field cost number
---@field tag integer

---@param a Ranked
---@param b Ranked
---@return boolean
local function precedes(a, b)
    return a.cost < b.cost or a.cost == b.cost and a.tag < b.tag
end

---The costs from the least up, each tagged with its index.
---@param costs number[]
---@param offset integer? is added to the tags
---@return Ranked[]
function ranking.sorted(costs, offset)
    local ranked = {}
    for index, cost in ipairs(costs) do
        ranked[index] = { cost = cost, tag = index + (offset or 0) }
    end
    table.sort(ranked, precedes)
    return ranked
end

---The best half of the L paths and their L rivals, whose tags are above L. A lane gets the better of
---the i-th best path and the i-th worst rival, which spares vector code a last sort.
---@param metrics number[]
---@param rivals number[]
---@return Ranked[]? survivors nil if no rival beats a path: then none moves
function ranking.survivors(metrics, rivals)
    local size = #metrics
    local kept, offered = ranking.sorted(metrics), ranking.sorted(rivals, size)
    if not precedes(offered[1], kept[size]) then
        return nil
    end
    local survivors = {}
    for lane, path in ipairs(kept) do
        local rival = offered[size + 1 - lane]
        survivors[lane] = precedes(rival, path) and rival or path
    end
    return survivors
end

return ranking
