-- Lowers a parity-check bit. The bits of u that it covers all lie in left siblings on the way down,
-- so it is the parity of some of their partial sums.

local Lowering = require("polargen.emit.speed.lowering")
local branch = require("polargen.emit.speed.branch")
local integer = require("polargen.base.integer")
local sweep = require("polargen.emit.speed.sweep")
local values = require("polargen.emit.speed.values")

local ZERO = Lowering.ZERO

---Which of a node's partial sums add up to its share of the check: the transposed transform.
---@param node Node
---@param sources integer[]
---@return table<integer, boolean>
local function covered(node, sources)
    local flags, half = {}, 1
    for _, source in ipairs(sources) do
        flags[source - node.first] = true
    end
    while half < node.size do
        for i = 0, node.size - 1 do
            if integer.has_bit(i, half) and flags[i - half] then
                flags[i] = not flags[i]
            end
        end
        half = 2 * half
    end
    return flags
end

---@param l Lowering
---@param bits Value
---@param flags table<integer, boolean>
---@return string parity in every lane
local function parity_of(l, bits, flags)
    local shape, sum = bits.shape, ZERO
    for index = 0, values.vectors(bits) - 1 do
        local vector = values.get(l, bits, index)
        if shape.lanes == 1 then
            sum = l:let(shape, flags[index] and branch.xor(l, shape, sum, vector) or sum)
        elseif vector ~= ZERO then
            local mask = values.lane_mask(l, shape, function(lane)
                return flags[(index * shape.lanes + lane) % bits.size]
            end)
            sum = l:let(shape, l:apply(shape, "xor_masked", sum, vector, mask))
        end
    end
    local folded = values.locals(shape, math.min(bits.size, shape.lanes), nil, sum)
    while folded.size > 1 do
        local lower, upper = values.halves(l, folded)
        folded = values.locals(lower.shape, lower.size)
        sweep(l, { inputs = { lower, upper }, outputs = { folded }, step = function(a, b)
            return branch.xor(l, lower.shape, a, b)
        end })
    end
    return values.get(l, folded, 0)
end

---@param l Lowering
---@param node Node
---@param shape Shape of its bit
---@return Value
return function(l, node, shape)
    local bit = ZERO
    for _, check in ipairs(l.schedule.code.parity_checks) do
        for _, sibling in ipairs(check.position == node.first and l.decided or {}) do
            local share = parity_of(l, sibling.bits, covered(sibling.node, check.sources))
            bit = l:let(shape, branch.xor(l, shape, bit, share))
        end
    end
    return values.locals(shape, 1, nil, bit)
end
