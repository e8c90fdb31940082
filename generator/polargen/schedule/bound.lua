-- The paper's Observation 1: from epsilon to the constant c, and to the least mean that a node needs
-- for a hard decision. Q is the upper tail of the normal distribution.

local elementary = require("polargen.code.elementary")

local bound = {}

---@param x number
---@return number
function bound.q(x)
    local density = elementary.exp(-x * x / 2) / math.sqrt(2 * math.pi)
    if x < 0 then
        return 1 - bound.q(-x)
    elseif x < 2 then
        local series = 1
        for odd = 61, 3, -2 do
            series = 1 + series * x * x / odd
        end
        return 0.5 - density * x * series
    end
    local fraction = x -- Laplace's continued fraction
    for depth = 100, 1, -1 do
        fraction = x + depth / fraction
    end
    return density / fraction
end

---@param probability number
---@return number
local function inverse_q(probability)
    local low, high = -10, 10
    for _ = 1, 50 do
        local middle = (low + high) / 2
        if bound.q(middle) > probability then
            low = middle
        else
            high = middle
        end
    end
    return low
end

---@param epsilon number the least probability that all of a frame's hard decisions are right
---@param bits integer positions of u in a frame
---@return number c the least that the observation allows, rounded up to 0.1
---@return number least_mean
function bound.constants(epsilon, bits)
    local share = elementary.log(epsilon) / bits
    local tenths = 1
    while bound.q(tenths / 10) > -elementary.expm1(share) do
        tenths = tenths + 1
    end
    local c = tenths / 10
    local distance = c - inverse_q(bound.q(c) / elementary.expm1(-share))
    return c, distance * distance / 2
end

---@param c number
---@param mean number
---@return number threshold on the magnitude of true LLRs
function bound.threshold(c, mean)
    return math.abs(c * math.sqrt(2 * mean) - mean)
end

return bound
