-- The mean LLR at each node of the tree, by the Gaussian approximation.

local gaussian = require("polargen.code.gaussian")
local elementary = require("polargen.code.elementary")
local integer = require("polargen.base.integer")

local node_means = {}

---@param code Code
---@return number Eb/N0 in dB
function node_means.shannon_limit(code)
    local snr = elementary.expm1(elementary.log(4) * code.k / #code.sent)
    return 10 * elementary.log(snr * code.llr_count / (2 * code.payload_bits)) / elementary.log(10)
end

---The mean LLR at each position of x. A plain code's are all alike, and one stands for them.
---@param code Code
---@param ebn0 number
---@return number[]
function node_means.at_root(code, ebn0)
    local mean = gaussian.channel_mean(ebn0, code.payload_bits / code.llr_count)
    if not code.nr then
        return { mean }
    end
    local lanes = {}
    for position = 0, code.n - 1 do
        lanes[position + 1] = code.shortened[position] and math.huge or 0
    end
    for _, position in ipairs(code.sent) do
        lanes[position + 1] = lanes[position + 1] + mean
    end
    return lanes
end

---@param lanes number[]
---@return number[] left
---@return number[] right
function node_means.of_children(lanes)
    local half, left, right = integer.div(#lanes, 2), {}, {}
    for lane = 1, math.max(half, 1) do
        local a, b = lanes[lane], lanes[lane + half]
        local as_before = lane > 1 and a == lanes[lane - 1] and b == lanes[lane + half - 1]
        left[lane], right[lane] = as_before and left[lane - 1] or gaussian.f(a, b), a + b
    end
    return left, right
end

---The mean of each general node: the least over its lanes, in true LLRs.
---@param root Node
---@param code Code
---@param ebn0 number in dB, per payload bit
---@return table<Node, number>
function node_means.least(root, code, ebn0)
    local means = {}
    local function visit(node, lanes)
        if node.kind ~= "general" then
            return
        end
        means[node] = lanes[1]
        for lane = 2, #lanes do
            means[node] = math.min(means[node], lanes[lane])
        end
        local left, right = node_means.of_children(lanes)
        visit(node.left, left)
        visit(node.right, right)
    end
    visit(root, node_means.at_root(code, ebn0))
    return means
end

return node_means
