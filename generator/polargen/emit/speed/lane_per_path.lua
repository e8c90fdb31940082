-- The fast way through the commonest SR nodes: int8, 4 to 16 paths, and a source of 4 or 8 bits.
--
-- Each path gets one lane and each bit of the source a register, so the source is decoded for all
-- paths without a shuffle, one instruction finds the best, and a table look-up fetches its bits.

local Lowering = require("polargen.emit.speed.lowering")
local branch = require("polargen.emit.speed.branch")
local integer = require("polargen.base.integer")
local tables = require("polargen.base.tables")
local values = require("polargen.emit.speed.values")

local lane_per_path = {}

local BYTES, LANES = 16, 8 -- of the one register width that this works in

---@param l Lowering
---@param node Node
---@param depth integer the first REP entry of its v
---@param llrs Value
---@return boolean
function lane_per_path.suits(l, node, depth, llrs)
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
local function g_both_ways(l, shape, registers)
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
            zero, one = g_both_ways(l, shape, registers)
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

---The best path's source bits, repeated across a register.
---@param l Lowering
---@param groups Value[] the bits of each eight paths
---@param best_path string
---@return string
local function best_source_bits(l, groups, best_path)
    local narrow, wide, size = l:shape("i8", BYTES), l:shape("i16", LANES), groups[1].size
    local columns, result = {}, Lowering.ZERO
    for position = 0, size - 1 do
        for _, group in ipairs(groups) do
            columns[#columns + 1] = values.get(l, group, position)
        end
    end
    for first = 0, #columns - 1, 2 do
        local entries = l:convert_from(narrow, "narrow_pair", wide, columns[first + 1], columns[first + 2])
        local starts = byte_table(l, function(lane)
            local column = lane % size * #groups - first
            return (column == 0 or column == 1) and column * LANES or -64 -- out of range gives 0
        end)
        local found = l:apply(narrow, "look_up", entries, l:apply(narrow, "add", best_path, starts))
        result = l:let(narrow, branch.xor(l, narrow, result, found))
    end
    return result
end

---The source bits XOR the best path's repetition sequence, which is 1 in the repeats that lie in the
---left half of an odd number of its REP bits.
---@param l Lowering
---@param llrs Value
---@param source { bits: string, size: integer }
---@param best_path string
---@param place Value?
---@return Value
local function repeat_source(l, llrs, source, best_path, place)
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
        local sequence = l:apply(narrow, "look_up", parities, l:apply(narrow, "mask", best_path, left_halves))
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
function lane_per_path.decode(l, llrs, source_size, place, decode_source)
    local wide, registers = l:shape("i16", LANES), {}
    widen(l, llrs, registers)
    local one_llr_of_each_path = tables.merged(wide, { lanes = 1, frames = LANES })
    one_llr_of_each_path.bits = one_llr_of_each_path

    -- Sixteen paths run as two groups of eight.
    local groups = llrs.size > LANES * source_size and { g_both_ways(l, wide, registers) } or { registers }
    local metrics = {}
    for index, group in ipairs(groups) do
        local source = values.locals(one_llr_of_each_path, source_size, true)
        for position, register in ipairs(spread_paths(l, wide, group, source_size)) do
            source.cells[position - 1] = register
        end
        groups[index], metrics[index] = decode_source(source)
    end
    local best = l:apply(wide, #groups == 1 and "best" or "best_of_two", metrics[1], metrics[2])
    local best_path = l:let(l:shape("i8", BYTES), best)
    local source = { bits = best_source_bits(l, groups, best_path), size = source_size }
    return repeat_source(l, llrs, source, best_path, place)
end

return lane_per_path
