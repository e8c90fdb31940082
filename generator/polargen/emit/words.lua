-- Bits packed into 32-bit words, for code that loops over them. The encoder keeps the first bit highest,
-- as its bytes have it; size builds keep it lowest, as vectors yield their signs.

local integer = require("polargen.base.integer")
local template = require("polargen.base.template")

local words = {}

words.BITS = 32

---@alias FirstBit "lowest"|"highest"

---The positions that are not frozen, as C literals.
---@param code Code
---@param first_bit FirstBit
---@return string[]
function words.open_positions(code, first_bit)
    local literals = {}
    for first = 0, code.n - 1, words.BITS do
        local word = 0
        for offset = 0, math.min(words.BITS, code.n) - 1 do
            local bit = first_bit == "lowest" and offset or words.BITS - 1 - offset
            word = word + (code.frozen[first + offset] and 0 or integer.pow2(bit))
        end
        literals[#literals + 1] = ("0x%08xu"):format(word)
    end
    return literals
end

---The upper half of u comes from the upper half of x alone. So this is the end of a node that holds its
---message bits, cut by halves down to one word.
---@param code Code
---@param node { first: integer, size: integer }
---@return { first: integer, size: integer }? end none if all of the node is frozen
function words.open_end(code, node)
    local first, size, open = node.first, node.size, node.first
    while code.frozen[open] do
        open = open + 1
    end
    while size > words.BITS and open >= first + size / 2 do
        first, size = first + integer.div(size, 2), integer.div(size, 2)
    end
    return open < first + size and { first = first, size = size } or nil
end

---C statements that take `count` `words` through the polar transform, in place.
---@param first_bit FirstBit
---@return string
function words.transform(first_bit)
    local is_lowest = first_bit == "lowest"
    local holes = { back = is_lowest and ">>" or "<<", flip = is_lowest and "" or "~" }
    return template.render("size/transform.c", holes)
end

return words
