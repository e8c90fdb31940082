-- Cuts a message into runs of bits that stand side by side in one 32-bit word of u.

local WORD_BITS = require("polargen.emit.words").BITS
local LONGEST_RUN = 25 -- what a word holds beside the 7 odd bits of a byte

---@param code Code
---@return integer[] starts positions
---@return integer[] lengths
return function(code)
    local starts, lengths = {}, {}
    for _, position in ipairs(code.positions) do
        local last = #starts
        local follows = last > 0 and position == starts[last] + lengths[last]
        if follows and position % WORD_BITS > 0 and lengths[last] < LONGEST_RUN then
            lengths[last] = lengths[last] + 1
        else
            starts[last + 1], lengths[last + 1] = position, 1
        end
    end
    return starts, lengths
end
