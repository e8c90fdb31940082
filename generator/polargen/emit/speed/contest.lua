-- The fast way through the commonest SR nodes: int8, 4 to 16 paths, and a source of 4 or 8 bits.
--
-- Each path gets one lane and each bit of the source a register, so the source is decoded for all
-- paths without a shuffle, one instruction finds the best, and a table look-up fetches its bits.

local Lowering = require("polargen.emit.speed.lowering")
local branch = require("polargen.emit.speed.branch")
local integer = require("polargen.base.integer")
local tables = require("polargen.base.tables")
local values = require("polargen.emit.speed.values")

local contest = {}

local BYTES, LANES = 16, 8 -- of the one register width that this works in

---@param l Lowering
---@param node Node
---@param depth integer the first REP entry of its v
---@param llrs Value
---@return boolean
function contest.suits(l, node, depth, llrs)
    local entries, source = #node.v - depth + 1, node.source.size
    for i = depth, #node.v do
        if node.v[i] == 0 then
            return false
        end
    end
    return not l.batch and llrs.shape.element == "i8" and l:shape("i16", LANES).primitives.best ~= nil
        and entries >= 2 and entries <= 4 and source >= 4 and source <= 8
end

---The LLRs as registers of eight 16-bit lanes.
---@param l Lowering
---@param llrs Value
---@param registers string[] grows
local function widen(l, llrs, registers)
    if llrs.size > BYTES then
        local lower, upper = values.halves(l, llrs)
        widen(l, lower, registers)
        return widen(l, upper, registers)
    end
    local wide, vector = l:shape("i16", LANES), values.get(l, llrs, 0)
    for _, primitive in ipairs({ "widen_low", "widen_high" }) do
        registers[#registers + 1] = l:let(wide, l:convert_to(llrs.shape, primitive, wide, vector))
    end
end

---G for both values of the next REP bit.
---@param l Lowering
---@param shape Shape
---@param registers string[]
---@return string[] zero, string[] one
local function butterfly(l, shape, registers)
    local half, zero, one = integer.div(#registers, 2), {}, {}
    for i = 1, half do
        zero[i] = l:let(shape, l:apply(shape, "add", registers[i + half], registers[i]))
        one[i] = l:let(shape, l:apply(shape, "sub", registers[i + half], registers[i]))
    end
    return zero, one
end

---Three rounds turn positions into paths: each moves one REP bit into the lane number, and one bit
---of the position out of it. With four paths the last round repeats each.
---@param l Lowering
---@param shape Shape
---@param registers string[]
---@param source_size integer
---@return string[] a register for each bit of the source
local function spread_paths(l, shape, registers, source_size)
    for round = 1, 3 do
        local zero, one = registers, registers
        if round < 3 or #registers == source_size then
            zero, one = butterfly(l, shape, registers)
        end
        registers = {}
        for i = 1, #zero do
            registers[2 * i - 1] = l:let(shape, l:apply(shape, "zip_low", zero[i], one[i]))
            registers[2 * i] = l:let(shape, l:apply(shape, "zip_high", zero[i], one[i]))
        end
    end
    return registers
end

---@param l Lowering
---@param byte_at fun(lane: integer): integer
---@return string
local function byte_table(l, byte_at)
    local bytes = {}
    for lane = 0, BYTES - 1 do
        bytes[lane + 1] = byte_at(lane)
    end
    return l:apply(l:shape("i8", BYTES), "load", l.unit:constants("bytes", "int8_t", bytes))
end

---The winner's source bits, repeated across a register.
---@param l Lowering
---@param heats Value[] the bits of each eight paths
---@param winner string
---@return string
local function winning_source(l, heats, winner)
    local narrow, wide, size = l:shape("i8", BYTES), l:shape("i16", LANES), heats[1].size
    local columns, result = {}, Lowering.ZERO
    for position = 0, size - 1 do
        for _, heat in ipairs(heats) do
            columns[#columns + 1] = values.get(l, heat, position)
        end
    end
    for first = 0, #columns - 1, 2 do
        local entries = l:convert_from(narrow, "narrow_pair", wide, columns[first + 1], columns[first + 2])
        local starts = byte_table(l, function(lane)
            local column = lane % size * #heats - first
            return (column == 0 or column == 1) and column * LANES or -64 -- out of range gives 0
        end)
        local found = l:apply(narrow, "look_up", entries, l:apply(narrow, "add", winner, starts))
        result = l:let(narrow, branch.xor(l, narrow, result, found))
    end
    return result
end

---The source bits XOR the winner's repetition sequence, which is 1 in the repeats that lie in the
---left half of an odd number of its REP bits.
---@param l Lowering
---@param llrs Value
---@param source { bits: string, size: integer }
---@param winner string
---@param place Value?
---@return Value
local function expand(l, llrs, source, winner, place)
    local narrow, paths = l:shape("i8", BYTES), integer.div(llrs.size, source.size)
    local parities = byte_table(l, function(lane)
        return 0 - integer.ones(lane) % 2
    end)
    local function vector_at(shape, first)
        if shape ~= narrow then
            local half = l:shape("i8", shape.lanes / 2)
            local lower, upper = vector_at(half, first), vector_at(half, first + half.lanes)
            return l:convert_from(shape, "join", half, lower, upper)
        end
        local left_halves = byte_table(l, function(lane)
            return (paths - 1 - integer.div(first + lane, source.size)) * integer.div_up(LANES, paths)
        end)
        local sequence = l:apply(narrow, "look_up", parities, l:apply(narrow, "mask", winner, left_halves))
        return l:let(narrow, l:apply(narrow, "xor", source.bits, sequence))
    end
    local bits = branch.room_for_bits(llrs, place)
    for index = 0, values.vectors(bits) - 1 do
        values.set(l, bits, index, nil, vector_at(bits.shape, index * bits.shape.lanes))
    end
    return bits
end

---@param l Lowering
---@param llrs Value
---@param source_size integer
---@param place Value?
---@param decode_source Decide
---@return Value
function contest.run(l, llrs, source_size, place, decode_source)
    local wide, registers = l:shape("i16", LANES), {}
    widen(l, llrs, registers)
    local upright = tables.merged(wide, { lanes = 1, frames = LANES })
    upright.bits = upright

    -- Sixteen paths run as two heats of eight.
    local heats = llrs.size > LANES * source_size and { butterfly(l, wide, registers) } or { registers }
    local metrics = {}
    for index, heat in ipairs(heats) do
        local source = values.locals(upright, source_size, true)
        for position, register in ipairs(spread_paths(l, wide, heat, source_size)) do
            source.cells[position - 1] = register
        end
        heats[index], metrics[index] = decode_source(source)
    end
    local best = l:apply(wide, #heats == 1 and "best" or "best_of_two", metrics[1], metrics[2])
    local winner = l:let(l:shape("i8", BYTES), best)
    return expand(l, llrs, { bits = winning_source(l, heats, winner), size = source_size }, winner, place)
end

return contest
