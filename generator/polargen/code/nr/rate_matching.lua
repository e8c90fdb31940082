-- 5G rate matching: the mother length, and which bits of x are sent in which order.
-- Brackets give clauses of TS 38.212.

local integer = require("polargen.base.integer")
local tables = require("polargen.code.nr.tables")

local rate_matching = {}

---@class RateMatching
---@field n integer
---@field mode "repetition"|"puncturing"|"shortening"
---@field sent integer[] for each transmitted bit, its position in x
---@field unusable table<integer, true> positions of u that are frozen in advance

---[5.3.1]
---@param k integer
---@param e integer
---@param longest integer
---@return integer
local function mother_length(k, e, longest)
    local covering = integer.pow2(integer.log2(e))
    if 16 * e <= 9 * covering and 16 * k < 9 * e then
        covering = integer.div(covering, 2)
    end
    return math.max(32, math.min(covering, integer.pow2(integer.log2(8 * k)), longest))
end

---[5.4.1.1]
---@param n integer
---@return integer[] positions of x
local function subblock_order(n)
    local size, positions = integer.div(n, 32), {}
    for _, subblock in ipairs(tables.subblock_interleaver) do
        for offset = 0, size - 1 do
            positions[#positions + 1] = subblock * size + offset
        end
    end
    return positions
end

---The side of the least triangle with `cells` cells [5.4.1.3].
---@param cells integer
---@return integer
function rate_matching.triangle_side(cells)
    local side = 0
    while side * (side + 1) < 2 * cells do
        side = side + 1
    end
    return side
end

---Writes a triangle by rows and reads it by columns [5.4.1.3].
---@param bits integer[]
---@return integer[]
local function channel_interleaved(bits)
    local side, read = rate_matching.triangle_side(#bits), {}
    for column = 1, side do
        local cell = column
        for row = 0, side - column do
            read[#read + 1] = bits[cell] -- nil in the empty cells at the end
            cell = cell + side - row
        end
    end
    return read
end

---@param k integer message bits of a block
---@param e integer transmitted bits of a block
---@param downlink boolean
---@return RateMatching
function rate_matching.plan(k, e, downlink)
    local n = mother_length(k, e, downlink and 512 or 1024)
    local mode = e >= n and "repetition" or 16 * k <= 7 * e and "puncturing" or "shortening"
    local circle, skipped = subblock_order(n), mode == "puncturing" and n - e or 0
    local sent, unusable = {}, {}
    for index = 0, math.max(e, n) - 1 do
        local position = circle[(skipped + index) % n + 1]
        if index < e then
            sent[index + 1] = position
        else
            unusable[position] = true
        end
    end
    if mode == "puncturing" then
        local weakened = 4 * e >= 3 * n and 3 * n / 4 - e / 2 or 9 * n / 16 - e / 4
        for position = 0, math.ceil(weakened) - 1 do
            unusable[position] = true
        end
    end
    return { n = n, mode = mode, sent = downlink and sent or channel_interleaved(sent), unusable = unusable }
end

return rate_matching
