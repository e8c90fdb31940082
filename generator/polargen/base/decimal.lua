-- Reads and prints decimal numbers the same way on Lua 5.4 and LuaJIT.

local decimal = {}

---The number as an integer if it is whole, so that Lua 5.4 never prints it with ".0".
---@param value number
---@return number
function decimal.normal(value)
    if value % 1 == 0 and math.abs(value) < 2 ^ 53 then
        return value == 0 and 0 or math.floor(value)
    end
    return value
end

---@param text string
---@return number? value nil unless it is a finite decimal number
function decimal.read(text)
    local value = not text:find("[^%d.eE+-]") and tonumber(text)
    return value and math.abs(value) < math.huge and decimal.normal(value) or nil
end

---A short text that reads back as the same number.
---@param value number
---@return string
function decimal.write(value)
    local text = ("%.15g"):format(value)
    return tonumber(text) == value and text or ("%.17g"):format(value)
end

return decimal
