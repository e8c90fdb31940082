-- Seeded random numbers that are the same on every Lua. For test frames: the generator is small
-- (Park and Miller's), and its Gaussian stops at six deviations, so error rates use the one in C.

local MODULUS, MULTIPLIER = 2147483647, 48271

---@class Random
---@field state integer
local Random = {}
Random.__index = Random

---@return number value between 0 and 1, and neither
function Random:uniform()
    self.state = self.state * MULTIPLIER % MODULUS
    return self.state / MODULUS
end

---@param least integer
---@param most integer
---@return integer
function Random:integer(least, most)
    return least + math.floor(self:uniform() * (most - least + 1))
end

---@generic T
---@param list T[]
---@return T
function Random:pick(list)
    return list[self:integer(1, #list)]
end

---@param count integer
---@return integer[]
function Random:bits(count)
    local bits = {}
    for index = 1, count do
        bits[index] = self:integer(0, 1)
    end
    return bits
end

---@return number
function Random:gaussian()
    local sum = -6
    for _ = 1, 12 do
        sum = sum + self:uniform()
    end
    return sum
end

---@param seed integer
---@return Random
return function(seed)
    local random = setmetatable({ state = seed % (MODULUS - 1) + 1 }, Random)
    for _ = 1, 4 do -- neighbouring seeds start close together
        random:uniform()
    end
    return random
end
