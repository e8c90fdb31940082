-- The positions that are not frozen, as the C literals of a mask: position i is bit i % 32 of word i / 32.

local WORD_BITS = 32

---@param code Code
---@return string[]
return function(code)
    local words = {}
    for first = 0, code.n - 1, WORD_BITS do
        local word = 0
        for position = math.min(first + WORD_BITS, code.n) - 1, first, -1 do
            word = 2 * word + (code.frozen[position] and 0 or 1)
        end
        words[#words + 1] = ("0x%08xu"):format(word)
    end
    return words
end
