-- Places early-exit checks by their expected cost. A check costs time whether it passes or not, and
-- more when its outcome is hard to predict, so it pays only where it often skips a large subtree.

local bound = require("polargen.schedule.bound")
local elementary = require("polargen.code.elementary")
local node_means = require("polargen.schedule.means")
local steps = require("polargen.schedule.steps")
local tree = require("polargen.schedule.tree")

-- Costs are rough cycles of a processor with wide vectors.
local STEP, PER_LLR, MISPREDICTION = 5, 1 / 16, 30
local FIRST_LOOK, FULL_LOOK_PER_LLR = 18, 1 / 8
local LARGEST_CHECKED = 4096

-- A placement is judged at these distances in dB from the Shannon limit. The first is about where
-- one frame in ten is lost, and weighs most, since there every check is a loss.
local CHANNELS = {
    { above = 2, weight = 3 }, { above = 3, weight = 1 }, { above = 4, weight = 1 },
    { above = 5, weight = 2 }, { above = 6, weight = 1 },
}

---@param mean number
---@param size integer
---@return number chance that no hard decision is wrong
local function chance_to_pass(mean, size)
    local wrong = mean < 200 and bound.q(math.sqrt(mean / 2)) or 0
    return elementary.exp(size * elementary.log1p(-wrong))
end

---@param root Node
---@param code Code
---@return Node
return function(root, code)
    local marked, means = tree.marked(root), {}
    for index, channel in ipairs(CHANNELS) do
        means[index] = node_means.least(marked, code, node_means.shannon_limit(code) + channel.above)
    end

    ---@param node Node
    ---@return number[] the expected cost of its subtree on each channel
    local function place(node)
        local plain, checked, gain = {}, {}, 0
        if node.kind ~= "general" then
            for index in ipairs(CHANNELS) do
                plain[index] = node.v and tree.paths(node) > 1 and 3 * STEP * steps.srfsc(node) or STEP
            end
            return plain
        end
        local left, right = place(node.left), place(node.right)
        for index, channel in ipairs(CHANNELS) do
            local pass = chance_to_pass(means[index][node], node.size)
            plain[index] = 2 * STEP + node.size * PER_LLR + left[index] + right[index]
            checked[index] = FIRST_LOOK + node.size * PER_LLR / 2 + pass * node.size * FULL_LOOK_PER_LLR
                + math.min(pass, 1 - pass) * MISPREDICTION + (1 - pass) * plain[index]
            gain = gain + channel.weight * (plain[index] - checked[index])
        end
        node.exit = gain > 0 and node.size <= LARGEST_CHECKED
            and not tree.holds_parity_check(code, node.first, node.size) or nil
        return node.exit and checked or plain
    end

    place(marked)
    return marked
end
