-- Lowers a parity-check bit. The bits of u that it covers all lie in left siblings on the way down,
-- so it is the parity of some of their partial sums.

local Lowering = require("polargen.emit.speed.lowering")
local branch = require("polargen.emit.speed.branch")
local parity = require("polargen.emit.parity")
local sweep = require("polargen.emit.speed.sweep")
local values = require("polargen.emit.speed.values")

local ZERO = Lowering.ZERO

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
    local check, bit = parity.check_at(l.schedule.code, node.first), ZERO
    for _, sibling in ipairs(l.decided) do
        local share = parity_of(l, sibling.bits, parity.covered(check, sibling.node))
        bit = l:let(shape, branch.xor(l, shape, bit, share))
    end
    return values.locals(shape, 1, nil, bit)
end
