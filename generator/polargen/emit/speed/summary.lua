-- What a codeword check needs to know of a node's LLRs, gathered as its vectors go by.

local sweep = require("polargen.emit.speed.sweep")
local values = require("polargen.emit.speed.values")

local CALL_SIZE = 16

---Vectors of floats are summed up as integers, whose order their magnitudes share.
---@class Summary
---@field private l Lowering
---@field private llrs Shape
---@field shape Shape of the three below
---@field weakest string in each lane: zero if an LLR was; of floats, the least magnitude
---@field strongest string of floats, the greatest
---@field private signs string the XOR of the LLRs, or of their hard decisions if those have another shape
local Summary = {}
Summary.__index = Summary

---@param l Lowering
---@param shape Shape
---@return Summary
function Summary.new(l, shape)
    local as_integers = shape.element == "f32" and shape.bits.element == "i32"
    return setmetatable({ l = l, llrs = shape, shape = as_integers and shape.bits or shape }, Summary)
end

---@param key string
---@param signs string
function Summary:merge(key, signs)
    local l, shape = self.l, self.shape
    key = l:let(shape, key)
    if self.weakest then
        l.block:assign(self.weakest, l:apply(shape, "least", self.weakest, key))
        l.block:assign(self.strongest, l:apply(shape, "max", self.strongest, key))
        l.block:assign(self.signs, l:apply(shape.bits, "xor", self.signs, signs))
    else
        self.weakest = l.block:variable("weakest", shape.type, key)
        self.strongest = l.block:variable("strongest", shape.type, key)
        self.signs = l.block:variable("signs", shape.bits.type, signs)
    end
end

---@param vector string
---@return string vector
function Summary:add(vector)
    local l, shape = self.l, self.shape
    vector = l:let(self.llrs, vector)
    if shape ~= self.llrs then
        local integers = ("(%s)%s"):format(shape.type, l:spelled(self.llrs, vector))
        self:merge(l:apply(self.llrs, "magnitude_bits", vector), integers)
    else
        local signs = shape == shape.bits and l:spelled(shape, vector) or l:apply(shape, "hard", vector)
        self:merge(l:apply(shape, "nonzero_key", vector), signs)
    end
    return vector
end

---@return string parity the XOR of the hard decisions in each lane
function Summary:parity()
    return self.l:apply(self.shape.bits, "hard", self.signs)
end

---@param l Lowering
---@param llrs Value
---@return Summary
function Summary.of(l, llrs)
    local summary, size = Summary.new(l, llrs.shape), llrs.size
    if llrs.shape.lanes > 1 or not values.suits_calls(l, llrs) or size <= CALL_SIZE or l.loops then
        sweep(l, { inputs = { llrs }, outputs = {}, uses_locals = true, step = function(vector)
            summary:add(vector)
        end })
        return summary
    end
    for first = 0, size - 1, CALL_SIZE do
        local function call(field, c_type)
            local piece = { first = first, size = CALL_SIZE, name = field, type = c_type }
            return values.reduced(l, llrs, piece, function(part)
                return Summary.of(l, part)[field]
            end)
        end
        summary:merge(call("weakest", summary.shape.type), call("signs", summary.shape.bits.type))
    end
    return summary
end

return Summary
