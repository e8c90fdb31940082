-- Gathers the message from the words of u. Every bit map is settled here, at generation.

local integer = require("polargen.base.integer")
local spell = require("polargen.emit.spell")
local words = require("polargen.emit.speed.words")

---Bits that go from one word to another in one stroke.
---@class Move
---@field from table<integer, true>
---@field to table<integer, true>
---@field first { from: integer, to: integer }
---@field last { from: integer, to: integer }
---@field count integer

---Puts each pair of bits into the first move that `fits` them.
---@param pairs_of_bits { from: integer, to: integer }[] by ascending `to`
---@param fits fun(last: table, pair: table): boolean
---@return Move[]
local function group_into_moves(pairs_of_bits, fits)
    local moves = {}
    for _, pair in ipairs(pairs_of_bits) do
        local index = 1
        while moves[index] and not fits(moves[index].last, pair) do
            index = index + 1
        end
        local move = moves[index] or { from = {}, to = {}, first = pair, count = 0 }
        moves[index], move.last, move.count = move, pair, move.count + 1
        move.from[pair.from], move.to[pair.to] = true, true
    end
    return moves
end

---@param last table
---@param pair table
---@return boolean
local function same_distance(last, pair)
    return last.to - last.from == pair.to - pair.from
end

---@param last table
---@param pair table
---@return boolean
local function same_order(last, pair)
    return last.from < pair.from
end

---@param l Lowering
---@param set table<integer, true>
---@return string
local function mask_of(l, set)
    return (words.constant(l, function(bit)
        return set[bit]
    end))
end

---@param l Lowering
---@param source string
---@param pairs_of_bits { from: integer, to: integer }[]
---@param terms string[] grows
local function add_terms(l, source, pairs_of_bits, terms)
    local shifts = group_into_moves(pairs_of_bits, same_distance)
    local runs = l.word.primitives.extract and group_into_moves(pairs_of_bits, same_order)
    if not runs or #shifts <= #runs then
        for _, move in ipairs(shifts) do
            local masked = ("(%s & %s)"):format(source, mask_of(l, move.from))
            terms[#terms + 1] = spell.shifted(masked, move.first.to - move.first.from)
        end
        return
    end
    for _, move in ipairs(runs) do
        local packed = l:apply(l.word, "extract", source, mask_of(l, move.from))
        local is_solid = move.last.to - move.first.to == move.count - 1
        terms[#terms + 1] = is_solid and spell.shifted(packed, move.first.to)
            or l:apply(l.word, "deposit", packed, mask_of(l, move.to))
    end
end

---@param l Lowering
---@param index integer of a word of the message
---@param reversed boolean whether words hold their first bit highest
---@return string
local function message_word(l, index, reversed)
    local positions, width = l.schedule.code.positions, l.word.width
    local function place_of(bit)
        return reversed and width - 1 - bit or bit
    end
    local sources, by_source, terms = {}, {}, {}
    for to = 0, width - 1 do
        local position = positions[index * width + place_of(to) + 1]
        local source = position and integer.div(position, width)
        if source and not by_source[source] then
            sources[#sources + 1], by_source[source] = source, {}
        end
        if source then
            table.insert(by_source[source], { from = place_of(position % width), to = to })
        end
    end
    for _, source in ipairs(sources) do
        add_terms(l, ("words[%d]"):format(source), by_source[source], terms)
    end
    return l:apply(l.word, reversed and "swap_bytes" or "mirror", words.union(l, terms))
end

---Calls `store` with each word of the message: first byte lowest, first bit at the top of its byte.
---@param l Lowering
---@param store fun(index: integer, word: string)
return function(l, store)
    local code, width, reversed = l.schedule.code, l.word.width, words.are_transformed_last(l)
    local transformed = {}
    for _, position in ipairs(reversed and code.positions or {}) do
        local first = integer.div(position, width * l.word.group) * l.word.group
        if not transformed[first] then
            transformed[first] = true
            l.block:line("%s;", l:apply(l.word, "transform_group", "words + " .. first))
        end
    end
    for index = 0, integer.div_up(code.k, width) - 1 do
        store(index, message_word(l, index, reversed))
    end
end
