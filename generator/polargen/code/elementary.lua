-- Exponentials and logarithms from IEEE's exact operations alone. libm's last digits differ between
-- systems, and one of them could swap two positions of a frozen set or move a threshold.

local elementary = {}

local LN_2 = 0.6931471805599453
local LN_10 = 2.302585092994046

---e^x - 1 for |x| <= ln 2, by its Taylor series.
---@param x number
---@return number
local function exp_series(x)
    local sum = 1
    for term = 17, 2, -1 do
        sum = 1 + sum * x / term
    end
    return sum * x
end

---@param x number finite, or minus infinity
---@return number
function elementary.exp(x)
    if x < -700 then
        return 0.0
    end
    local exponent = math.floor(x / LN_2 + 0.5)
    return (1 + exp_series(x - exponent * LN_2)) * 2 ^ exponent
end

---e^x - 1, accurate near 0.
---@param x number
---@return number
function elementary.expm1(x)
    return math.abs(x) <= LN_2 and exp_series(x) or elementary.exp(x) - 1
end

---ln(1 + x), accurate near 0.
---@param x number above -1
---@return number
function elementary.log1p(x)
    if x < -0.5 or x > 1 then
        return elementary.log(1 + x)
    end
    local ratio = x / (2 + x)
    local square, sum = ratio * ratio, 0
    for term = 33, 1, -2 do
        sum = 1 / term + sum * square
    end
    return 2 * ratio * sum
end

---@param x number positive and finite
---@return number
function elementary.log(x)
    assert(x > 0 and x < math.huge)
    local exponent = 0
    while x > 1.5 do
        x, exponent = x / 2, exponent + 1
    end
    while x < 0.75 do
        x, exponent = x * 2, exponent - 1
    end
    return elementary.log1p(x - 1) + exponent * LN_2
end

---@param decibels number
---@return number ratio of powers
function elementary.from_decibels(decibels)
    return elementary.exp(decibels * LN_10 / 10)
end

return elementary
