-- Decided bits as packed words, where the polar transform is a few shifts.

local Lowering = require("polargen.emit.speed.lowering")
local integer = require("polargen.base.integer")
local spell = require("polargen.emit.spell")
local tables = require("polargen.base.tables")
local values = require("polargen.emit.speed.values")

local ZERO = Lowering.ZERO
local MOST_UNROLLED_WORDS = 16
local FEWEST_WORDS_FOR_VECTORS = 4
local FEWEST_WORDS_FOR_A_CALL = 8
local TERMS_A_LINE = 4

local words = {}

---@param l Lowering
---@param is_set fun(bit: integer): boolean?
---@return string literal
---@return integer ones
function words.constant(l, is_set)
    local digits, ones = {}, 0
    for nibble = l.word.width - 4, 0, -4 do
        local digit = 0
        for bit = nibble + 3, nibble, -1 do
            local one = is_set(bit) and 1 or 0
            digit, ones = 2 * digit + one, ones + one
        end
        digits[#digits + 1] = ("%x"):format(digit)
    end
    return "0x" .. table.concat(digits):rep(l.word.repeats or 1) .. "u", ones
end

---The OR of some words, named.
---@param l Lowering
---@param terms string[]
---@return string
function words.union(l, terms)
    local union = ZERO
    for first = 1, #terms, TERMS_A_LINE do
        local line = table.concat(terms, " | ", first, math.min(first + TERMS_A_LINE - 1, #terms))
        union = l:let(l.word, union == ZERO and line or union .. " | " .. line)
    end
    return union
end

---A word for each frame of a batch. Each bit enters at the top, where its lane has it already.
---@param l Lowering
---@param bits Value
---@param index integer
---@param cursor string?
---@return string
local function pack_lanes(l, bits, index, cursor)
    local width, word = l.word.width, ZERO
    local top = words.constant(l, function(bit)
        return bit == width - 1
    end)
    for offset = 0, width - 1 do
        local vector = offset < bits.size and values.get(l, bits, index * width + offset, cursor) or ZERO
        if word ~= ZERO and bits.shape.primitives.shift_in then
            local grown = l:apply(bits.shape, "shift_in", ("(%s)%s"):format(bits.shape.type, word), vector)
            word = l:let(l.word, ("(%s)%s"):format(l.word.type, grown))
        else
            local terms = { word ~= ZERO and spell.shifted(word, -1) or nil }
            terms[#terms + 1] = vector ~= ZERO and ("((%s)%s & %s)"):format(l.word.type, vector, top) or nil
            word = words.union(l, terms)
        end
    end
    return word
end

---One word of a value's bits. If the value is shorter, repeats of it may follow.
---@param l Lowering
---@param value Value
---@param are_llrs boolean? whether the bits are the hard decisions on it
---@param index integer
---@param cursor string?
---@return string
local function pack(l, value, are_llrs, index, cursor)
    if l.batch then
        return pack_lanes(l, value, index, cursor)
    end
    local shape, width, terms = value.shape.bits, l.word.width, {}
    local count = integer.div_up(math.min(width, value.size), shape.lanes)
    local at_once = count >= 4 and shape.primitives.signs_of_four and 4 or 1
    for first = 0, count - 1, at_once do
        local vectors, is_zero = {}, true
        for i = 1, at_once do
            local vector = values.get(l, value, index * count + first + i - 1, cursor)
            vectors[i] = are_llrs and vector ~= ZERO and l:apply(value.shape, "hard", vector) or vector
            is_zero = is_zero and vector == ZERO
        end
        if not is_zero then
            local signs = l:apply(shape, at_once == 4 and "signs_of_four" or "signs", tables.unpack(vectors))
            terms[#terms + 1] = spell.shifted(signs, first * shape.lanes)
        end
    end
    return words.union(l, terms)
end

---@param l Lowering
---@param value Value
---@param are_llrs boolean?
---@param finish (fun(word: string): string)? what is to be done to each word, best in a shared function
---@return string[]
function words.of(l, value, are_llrs, finish)
    local list, width = {}, l.word.width
    local function word_of(part, index)
        local word = pack(l, part, are_llrs, index)
        return finish and finish(word) or word
    end
    local by_calls = value.array and value.size >= width and values.suits_calls(l, value)
    for index = 0, integer.div_up(value.size, width) - 1 do
        local piece = { first = index * width, size = width, name = "pack", type = l.word.type }
        list[index + 1] = by_calls and l:let(l.word, values.reduced(l, value, piece, function(part)
            return word_of(part, 0)
        end)) or word_of(value, index)
    end
    return list
end

---The transform inside one word. A stage that no wanted bit depends on is skipped.
---@param l Lowering
---@param word string
---@param size integer
---@param is_wanted fun(bit: integer): boolean?
---@return string
local function transform_word(l, word, size, is_wanted)
    local half, span = 1, math.min(size, l.word.width)
    while half < span and word ~= ZERO do
        local mask = words.constant(l, function(bit)
            return not integer.has_bit(bit, half)
        end)
        local matters = false
        for bit = 0, span - 1 do
            matters = matters or is_wanted(bit) and not integer.has_bit(bit, half)
        end
        if matters then
            word = l:let(l.word, ("%s ^ ((%s >> %d) & %s)"):format(word, word, half, mask))
        end
        half = 2 * half
    end
    return word
end

---@param l Lowering
---@param list string[]
---@return string[]
function words.transform_across(l, list)
    local result, half = tables.joined(list), 1
    while half < #list do
        for index = 1, #list do
            if not integer.has_bit(index - 1, half) then
                local a, b = result[index], result[index + half]
                result[index] = a == ZERO and b or b == ZERO and a or l:let(l.word, a .. " ^ " .. b)
            end
        end
        half = 2 * half
    end
    return result
end

---@param l Lowering
---@param list string[]
---@param size integer
---@param is_wanted fun(position: integer): boolean? the other bits may come out wrong
---@return string[]
function words.transform(l, list, size, is_wanted)
    local result = words.transform_across(l, list)
    for index, word in ipairs(result) do
        result[index] = transform_word(l, word, size, function(bit)
            return is_wanted((index - 1) * l.word.width + bit)
        end)
    end
    return result
end

---Whether the transform within words is left to the end, where vectors do it for several at once.
---@param l Lowering
---@return boolean
function words.are_transformed_last(l)
    local code = l.schedule.code
    return l.word.group ~= nil and code.n >= FEWEST_WORDS_FOR_VECTORS * l.word.width and not code.systematic
end

---Whether words are stored with the transform within them done.
---@param l Lowering
---@return boolean
function words.are_transformed_at_once(l)
    return not l.schedule.code.systematic and not words.are_transformed_last(l)
end

---@param l Lowering
---@return fun(word: string): string transform what every word gets before it is stored
local function word_transform(l)
    return function(word)
        return transform_word(l, word, l.word.width, function()
            return words.are_transformed_at_once(l)
        end)
    end
end

---The words to store for a node of several words that its hard decisions settle.
---@param l Lowering
---@param llrs Value
---@return string[]
function words.decided(l, llrs)
    return words.transform_across(l, words.of(l, llrs, true, word_transform(l)))
end

---@param l Lowering
---@param node Node
---@param bits Value
---@param are_llrs boolean?
local function store_by_loops(l, node, bits, are_llrs)
    local width, systematic = l.word.width, l.schedule.code.systematic
    local first, count = integer.div(node.first, width), integer.div(node.size, width)
    l.block:nest(("for (size_t i = 0; i < %d; i += %d)"):format(bits.size, width), function()
        local word = word_transform(l)(pack(l, bits, are_llrs, 0, "i"))
        l.block:line("words[%d + i / %d] = %s;", first, width, word)
    end)
    if not systematic then
        l.block:nest(("for (size_t half = 1; half < %d; half *= 2)"):format(count), function()
            l.block:line("for (size_t i = half; i < %d; i = (i + 1) | half)", count)
            l.block:line("    words[%d + i - half] ^= words[%d + i];", first, first)
        end)
    end
end

---Checks that pass end in this function, which nodes of one size share. A large one calls its halves'.
---@param l Lowering
---@param address string of the words
---@param llrs Value
local function store_by_call(l, address, llrs)
    local own, half = values.at_pointer(llrs.shape, llrs.size, "in"), integer.div(llrs.size, 2 * l.word.width)
    local body = l:capture(function()
        if half < FEWEST_WORDS_FOR_A_CALL then
            for index, word in ipairs(words.decided(l, own)) do
                l.block:line("out[%d] = %s;", index - 1, word)
            end
            return
        end
        local lower, upper = values.halves(l, own)
        store_by_call(l, "out", lower)
        store_by_call(l, "out + " .. half, upper)
        for index = 0, half - 1 do
            l.block:line("out[%d] ^= out[%d];", index, index + half)
        end
    end)
    local head = ("POLARGEN_NOINLINE void @(%s *out, const %s *in)"):format(l.word.type, llrs.shape.storage)
    local name = l.unit:shared("decide", ("%s\n{\n%s}\n"):format(head, body))
    l.block:line("%s(%s, %s);", name, address, values.address(llrs, 0))
end

---@param l Lowering
---@param node Node
---@param list string[]
local function store_open(l, node, list)
    local width = l.word.width
    for index, word in ipairs(list) do
        local first = node.first + (index - 1) * width
        local _, open = words.constant(l, function(bit)
            return bit < node.size and not l.schedule.code.frozen[first + bit]
        end)
        if open > 0 then
            l.block:line("words[%d] = %s;", integer.div(first, width), l:spelled(l.word, word))
        end
    end
end

---@param l Lowering
---@param node Node
---@param value Value
---@return boolean
local function suits_loops(l, node, value)
    return l.loops and value.array ~= nil and node.size > MOST_UNROLLED_WORDS * l.word.width
end

---Puts a node's part of u into `words`; for a systematic code, the root's x.
---@param l Lowering
---@param node Node
---@param bits Value
function words.store(l, node, bits)
    local code, width = l.schedule.code, l.word.width
    if suits_loops(l, node, bits) then
        return store_by_loops(l, node, bits)
    elseif code.systematic then
        return store_open(l, node, words.of(l, bits))
    elseif words.are_transformed_last(l) or node.size > width and values.suits_calls(l, bits) then
        return store_open(l, node, words.transform_across(l, words.of(l, bits, false, word_transform(l))))
    end
    store_open(l, node, words.transform(l, words.of(l, bits), node.size, function(position)
        return position < node.size and not code.frozen[node.first + position]
    end))
end

---The same for a node of several words that its hard decisions settle.
---@param l Lowering
---@param node Node
---@param llrs Value
---@param decided string[]? from words.decided, if its check needed them
function words.store_decided(l, node, llrs, decided)
    if not decided and suits_loops(l, node, llrs) then
        store_by_loops(l, node, llrs, true)
    elseif not decided and values.suits_calls(l, llrs) then
        store_by_call(l, "words + " .. integer.div(node.first, l.word.width), llrs)
    else
        store_open(l, node, decided or words.decided(l, llrs))
    end
end

return words
