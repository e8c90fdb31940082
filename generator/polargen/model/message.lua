-- The message bits that a codeword carries.

local transform = require("polargen.model.transform")

---@param code Code
---@param x integer[]
---@return integer[]
return function(code, x)
    local bits, message = code.systematic and x or transform(x), {}
    for i, position in ipairs(code.positions) do
        message[i] = bits[position + 1]
    end
    return message
end
