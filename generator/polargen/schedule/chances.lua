-- How likely it is that the hard decisions on a node's LLRs are all right, by the Gaussian
-- approximation. For an SR node these are the LLRs that its leading Rate-0 halves leave.

local bound = require("polargen.schedule.bound")
local elementary = require("polargen.code.elementary")
local means = require("polargen.schedule.means")
local tree = require("polargen.schedule.tree")

---@param root Node
---@param code Code
---@param above number how far the channel is from the Shannon limit, in dB
---@param frames integer that must all be right
---@return table<Node, number>
return function(root, code, above, frames)
    local chances, logs = {}, {}
    local function chance(lanes, size)
        local sum = 0
        for _, mean in ipairs(lanes) do
            logs[mean] = logs[mean] or mean < 200 and elementary.log1p(-bound.q(math.sqrt(mean / 2))) or 0
            sum = sum + logs[mean]
        end
        return elementary.exp(math.max(-100, frames * sum * size / #lanes))
    end
    local function visit(node, lanes)
        local size = node.size
        while size > tree.size_after_zeros(node) do
            lanes, size = select(2, means.of_children(lanes)), size / 2
        end
        chances[node] = chance(lanes, size)
        if node.kind == "general" then
            local left, right = means.of_children(lanes)
            visit(node.left, left)
            visit(node.right, right)
            -- F keeps nearly every error, which the approximation does not know.
            if tree.size_after_zeros(node.left) == node.left.size then
                chances[node.left] = chances[node]
            end
        end
    end
    visit(root, means.at_root(code, means.shannon_limit(code) + above))
    return chances
end
