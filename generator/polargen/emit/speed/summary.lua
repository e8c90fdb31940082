-- What a check needs to know of a node's LLRs, gathered as its vectors go by.

---@class Summary
---@field private l Lowering
---@field private shape Shape
---@field private key "magnitude"|"nonzero_key"
---@field weakest string the least key in each lane
---@field parity string the XOR of the hard decisions in each lane
local Summary = {}
Summary.__index = Summary

---@param l Lowering
---@param shape Shape
---@param key "magnitude"|"nonzero_key"
---@return Summary
function Summary.new(l, shape, key)
    return setmetatable({ l = l, shape = shape, key = key }, Summary)
end

---@param vector string
---@return string vector
function Summary:add(vector)
    local l, shape = self.l, self.shape
    local key, bits = l:apply(shape, self.key, vector), l:apply(shape, "hard", vector)
    if self.weakest then
        l.block:assign(self.weakest, l:apply(shape, "least", self.weakest, key))
        l.block:assign(self.parity, l:apply(shape.bits, "xor", self.parity, bits))
    else
        self.weakest = l.block:variable("weakest", shape.type, key)
        self.parity = l.block:variable("parity", shape.bits.type, bits)
    end
    return vector
end

return Summary
