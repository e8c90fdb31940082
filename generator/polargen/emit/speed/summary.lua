-- What a check needs to know of a node's LLRs, gathered as its vectors go by.

local sweep = require("polargen.emit.speed.sweep")
local values = require("polargen.emit.speed.values")

local CALL_SIZE = 16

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

---@param key string
---@param bits string
function Summary:merge(key, bits)
    local l, shape = self.l, self.shape
    if self.weakest then
        l.block:assign(self.weakest, l:apply(shape, "least", self.weakest, key))
        l.block:assign(self.parity, l:apply(shape.bits, "xor", self.parity, bits))
    else
        self.weakest = l.block:variable("weakest", shape.type, key)
        self.parity = l.block:variable("parity", shape.bits.type, bits)
    end
end

---@param vector string
---@return string vector
function Summary:add(vector)
    self:merge(self.l:apply(self.shape, self.key, vector), self.l:apply(self.shape, "hard", vector))
    return vector
end

---@param l Lowering
---@param llrs Value
---@param key "magnitude"|"nonzero_key"
---@return Summary
function Summary.of(l, llrs, key)
    local summary, size = Summary.new(l, llrs.shape, key), llrs.size
    if not values.suits_calls(llrs) or size <= CALL_SIZE or l.loops then
        sweep(l, { inputs = { llrs }, outputs = {}, uses_locals = true, step = function(vector)
            summary:add(vector)
        end })
        return summary
    end
    for first = 0, size - 1, CALL_SIZE do
        local function call(field, c_type)
            local piece = { first = first, size = CALL_SIZE, name = field, type = c_type }
            return values.reduced(l, llrs, piece, function(part)
                return Summary.of(l, part, key)[field]
            end)
        end
        summary:merge(call("weakest", llrs.shape.type), call("parity", llrs.shape.bits.type))
    end
    return summary
end

return Summary
