-- Finds the best of the paths that lie in a register's lanes, and spreads its bits over the node.
-- Of equal paths the first wins.

local Lowering = require("polargen.emit.speed.lowering")
local branch = require("polargen.emit.speed.branch")
local integer = require("polargen.base.integer")
local paths = require("polargen.emit.speed.paths")
local tables = require("polargen.base.tables")
local values = require("polargen.emit.speed.values")

local best_lane = {}

local BYTES, LANES = 16, 8 -- of the one register width that look-ups work in

---@class PathsInLanes
---@field shape Shape
---@field paths integer as many as lanes, or half as many that each stand twice
---@field bits Value a register for each bit
---@field metrics string

---@param l Lowering
---@param llrs Value
---@return Shape? shape in which one instruction finds the best path, if the target has that for these LLRs
function best_lane.look_up_shape(l, llrs)
    local shape = l:shape("i16", LANES)
    return llrs.shape.element == "i8" and shape.primitives.best and shape or nil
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

---One lane's bits, repeated across a register.
---@param l Lowering
---@param bits Value of at most 16
---@param best string the lane's number in every byte
---@return string
local function looked_up(l, bits, best)
    local narrow, wide, result = l:shape("i8", BYTES), l:shape("i16", LANES), Lowering.ZERO
    for first = 0, bits.size - 1, 2 do
        local a, b = values.get(l, bits, first), values.get(l, bits, (first + 1) % bits.size)
        local starts = byte_table(l, function(lane)
            local column = lane % bits.size - first
            return (column == 0 or column == 1) and column * LANES or -64 -- out of range gives 0
        end)
        local entries = l:convert_from(narrow, "narrow_pair", wide, a, b)
        local found = l:apply(narrow, "look_up", entries, l:apply(narrow, "add", best, starts))
        result = l:let(narrow, branch.xor(l, narrow, result, found))
    end
    return result
end

---The lane's bits XOR its repetition sequence, which is 1 in the repeats that lie in the left half of
---an odd number of its REP bits.
---@param l Lowering
---@param lanes PathsInLanes
---@param llrs Value
---@param place Value?
---@return Value
local function by_look_ups(l, lanes, llrs, place)
    local narrow, part = l:shape("i8", BYTES), paths.expanded(l, lanes.bits)
    local best = l:let(narrow, l:apply(lanes.shape, "best", lanes.metrics))
    local repeated = looked_up(l, part, best)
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
            return (lanes.paths - 1 - integer.div(first + lane, part.size)) * integer.div(LANES, lanes.paths)
        end)
        local sequence = l:apply(narrow, "look_up", parities, l:apply(narrow, "mask", best, left_halves))
        return l:let(narrow, l:apply(narrow, "xor", repeated, sequence))
    end
    local bits = branch.room_for_bits(llrs, place)
    for index = 0, values.vectors(bits) - 1 do
        values.set(l, bits, index, nil, vector_at(bits.shape, index * bits.shape.lanes))
    end
    return bits
end

---Each round keeps the better half of each block of lanes. That frees lanes, into which the bits move
---from their registers.
---@param l Lowering
---@param lanes PathsInLanes
---@return Value bits with their flips
local function by_rounds(l, lanes)
    local shape, bit_shape, metrics = lanes.shape, lanes.shape.bits, lanes.metrics
    local columns, flips = {}, tables.joined(lanes.bits.flips or {})
    for index = 1, lanes.bits.size do
        columns[index] = values.get(l, lanes.bits, index - 1)
    end
    for round = 1, integer.log2(shape.lanes) do
        local size = integer.pow2(round)
        if size * lanes.paths > shape.lanes then
            local choice
            choice, metrics = paths.compare(l, shape, values.block_halves(l, shape, size, metrics))
            for _, list in ipairs({ columns, flips }) do
                for index, vector in ipairs(list) do
                    local lower, upper = values.block_halves(l, bit_shape, size, vector)
                    list[index] = paths.chosen(l, bit_shape, choice, lower, upper)
                end
            end
            flips[#flips + 1] = choice
        end
        local merged, upper = {}, values.half_mask(l, bit_shape, size, true)
        for index = 1, #columns, 2 do
            local first, second = columns[index], columns[index + 1] or columns[index]
            merged[#merged + 1] = paths.chosen(l, bit_shape, upper, first, second)
        end
        columns = merged
    end
    local bits = values.locals(bit_shape, lanes.bits.size, true)
    for index, column in ipairs(columns) do
        values.set(l, bits, index - 1, nil, column)
    end
    bits.flips = flips
    return bits
end

---@param l Lowering
---@param lanes PathsInLanes
---@param llrs Value the node's
---@param place Value?
---@return Value
function best_lane.bits(l, lanes, llrs, place)
    if best_lane.look_up_shape(l, llrs) then
        return by_look_ups(l, lanes, llrs, place)
    end
    return paths.narrowed(l, { by_rounds(l, lanes) }, llrs, place)
end

return best_lane
