-- Marks the general nodes that may be decided at once when all their LLRs are large, with a threshold
-- for each noise level. The means of the LLRs come from the Gaussian approximation.

local bound = require("polargen.schedule.bound")
local decimal = require("polargen.base.decimal")
local fail = require("polargen.base.fail")
local largest = require("polargen.schedule.arithmetic").largest
local node_means = require("polargen.schedule.means")
local noise_levels = require("polargen.schedule.levels")
local tree = require("polargen.schedule.tree")

local thresholds = {}

local LEVEL_STEP, LEVEL_COUNT = 25, 41 -- 0 to 10 dB

---@param code Code
---@param epsilon number
---@return number c
---@return number least_mean of a node that gets a threshold
function thresholds.constants(code, epsilon)
    return bound.constants(epsilon, code.blocks * code.n)
end

---An integer LLR above floor(T) was at least floor(T) + 1/2 before rounding, which is the nearest that
---it can come to T. A float threshold is a short binary fraction, exact in float32 and in print.
---@param threshold number on true LLRs
---@param arithmetic Arithmetic
---@return number
local function in_decoder_units(threshold, arithmetic)
    local scale = arithmetic.scale / 2 ^ arithmetic.shift
    local scaled = threshold * scale
    if arithmetic.llr ~= "float" then
        return math.min(math.floor(scaled), largest[arithmetic.llr] - 1)
    end
    local step = 2 ^ -16
    while 2 * step <= math.min(scale, 1) / 64 or scaled >= 65536 * step do
        step = 2 * step
    end
    return decimal.normal(math.floor(scaled / step + 0.5) * step)
end

---@param threshold_ebn0 number?
---@return Levels
local function levels_for(threshold_ebn0)
    if not threshold_ebn0 then
        return { first = 0, step = LEVEL_STEP, count = LEVEL_COUNT, fixed = false }
    end
    fail.unless(threshold_ebn0 >= -20 and threshold_ebn0 <= 30,
        "--threshold-ebn0 must be from -20 to 30 dB, not %.10g", threshold_ebn0)
    local hundredths = decimal.normal(math.floor(threshold_ebn0 * 100 + 0.5))
    return { first = hundredths, step = LEVEL_STEP, count = 1, fixed = true }
end

---@param node Node
---@return integer a number that no other node of the tree has, and that its copies keep
local function key_of(node)
    return 2 * node.first + node.size
end

---@param root Node
---@param code Code
---@param arithmetic Arithmetic
---@param epsilon number
---@param threshold_ebn0 number? in dB; without it, the level is chosen at run time
---@return Node marked
---@return Levels
function thresholds.place(root, code, arithmetic, epsilon, threshold_ebn0)
    local levels, c, least_mean = levels_for(threshold_ebn0), thresholds.constants(code, epsilon)
    local rows, eligible = {}, {}
    for level = 1, levels.count do
        local ebn0 = noise_levels.hundredths(levels, level) / 100
        for node, mean in pairs(node_means.least(root, code, ebn0)) do
            local key = key_of(node)
            rows[key] = rows[key] or {}
            rows[key][level] = mean >= least_mean and in_decoder_units(bound.threshold(c, mean), arithmetic)
            eligible[key] = eligible[key] or mean >= least_mean
        end
    end
    return tree.marked(root, function(node)
        if eligible[key_of(node)] and not tree.holds_parity_check(code, node.first, node.size) then
            node.thresholds = rows[key_of(node)]
        end
    end), levels
end

return thresholds
