-- Integer helpers. LuaJIT has neither `//` nor bit operators, and Lua 5.4 prints 4 / 2 as "2.0".

local integer = {}

---@param a number
---@param b number
---@return integer
function integer.div(a, b)
    return math.floor(a / b)
end

---@param a number
---@param b number
---@return integer
function integer.div_up(a, b)
    return math.ceil(a / b)
end

---@param exponent integer
---@return integer
function integer.pow2(exponent)
    return math.floor(2 ^ exponent)
end

---The least exponent whose power of two is at least `value`.
---@param value number
---@return integer
function integer.log2(value)
    local exponent, power = 0, 1
    while power < value do
        exponent, power = exponent + 1, power * 2
    end
    return exponent
end

---@param value number
---@return boolean
function integer.is_power_of_two(value)
    return integer.pow2(integer.log2(value)) == value
end

---How many of its bits are 1.
---@param value integer not negative
---@return integer
function integer.ones(value)
    return value == 0 and 0 or value % 2 + integer.ones(integer.div(value, 2))
end

---@param value integer
---@param power integer a power of two
---@return boolean
function integer.has_bit(value, power)
    return value % (2 * power) >= power
end

return integer
