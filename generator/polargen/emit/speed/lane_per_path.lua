-- The fast way through the commonest SR nodes, whose v ends in ones and whose source is short.
--
-- The first REP bits give each path a lane, and each remaining LLR a register. From there the node is
-- decoded as in a batch, for all those paths at once and without a shuffle. The best lane wins.

local best_lane = require("polargen.emit.speed.best_lane")
local integer = require("polargen.base.integer")
local tables = require("polargen.base.tables")
local values = require("polargen.emit.speed.values")

local lane_per_path = {}

local LONGEST_NODE, LONGEST_SOURCE = 128, 8

---@param l Lowering
---@param llrs Value
---@return Shape shape in which sums of these LLRs are exact
local function path_shape(l, llrs)
    local element = llrs.shape.element
    return best_lane.look_up_shape(l, llrs) or l:shape(l.target.wider[element] or element, llrs.size)
end

---@param shape Shape
---@return integer lanes that a zip works within
local function zip_reach(shape)
    return shape.rows or shape.lanes
end

---@param l Lowering
---@param node Node
---@param depth integer the first REP entry of its v
---@param llrs Value
---@return boolean
function lane_per_path.suits(l, node, depth, llrs)
    for i = depth, #node.v do
        if node.v[i] == 0 then
            return false
        end
    end
    local shape, paths = path_shape(l, llrs), integer.div(llrs.size, node.source.size)
    local can_spread = shape.primitives.zip_low and shape.lanes > 1 and shape.lanes <= 2 * zip_reach(shape)
    local fills_lanes = paths >= shape.lanes or paths >= 4 and 2 * paths == shape.lanes
    return can_spread and fills_lanes and llrs.size >= 2 * shape.lanes and llrs.size <= LONGEST_NODE
        and node.source.size <= LONGEST_SOURCE
end

---A row of registers that are computed when they are first asked for, so that few are live at a time.
---@param compute fun(index: integer): string, string the registers 2 * index and 2 * index + 1
---@return fun(index: integer): string
local function in_pairs(compute)
    local known = {}
    return function(index)
        local even = index - index % 2
        if not known[even] then
            known[even], known[even + 1] = compute(integer.div(index, 2))
        end
        return known[index]
    end
end

---@param l Lowering
---@param llrs Value
---@param shape Shape
---@return fun(index: integer): string registers
local function widened(l, llrs, shape)
    if llrs.shape.element == shape.element then
        return function(index)
            return l:let(shape, values.get(l, llrs, index))
        end
    elseif llrs.shape.lanes > 2 * shape.lanes then
        local lower, upper = values.halves(l, llrs)
        local rows, count = { widened(l, lower, shape), widened(l, upper, shape) }, lower.size / shape.lanes
        return function(index)
            return rows[integer.div(index, count) + 1](math.floor(index % count))
        end
    end
    return in_pairs(function(index)
        local vector = l:let(llrs.shape, values.get(l, llrs, index))
        return l:let(shape, l:convert_to(llrs.shape, "widen_low", shape, vector)),
            l:let(shape, l:convert_to(llrs.shape, "widen_high", shape, vector))
    end)
end

---Moves the choice between two registers into the lane number, and the top bit of the position out.
---@param l Lowering
---@param shape Shape
---@param across boolean whether that bit picks a half of the register, beyond the reach of a zip
---@param zero string
---@param one string
---@return string, string
local function exchange(l, shape, across, zero, one)
    if not across then
        return l:let(shape, l:apply(shape, "zip_low", zero, one)),
            l:let(shape, l:apply(shape, "zip_high", zero, one))
    end
    local half = l:shape(shape.element, shape.lanes / 2)
    local function joined(part)
        local a, b = l:convert_to(shape, part, half, zero), l:convert_to(shape, part, half, one)
        return l:let(shape, l:convert_from(shape, "join", half, a, b))
    end
    return joined("low"), joined("high")
end

---Each round does G for both values of a REP bit. With too few paths, the last repeats each instead.
---@param l Lowering
---@param llrs Value
---@param shape Shape
---@param paths integer that get a lane
---@return Value llrs each in a register of its own, which has a path in each lane
local function spread_paths(l, llrs, shape, paths)
    local registers, half = widened(l, llrs, shape), integer.div(llrs.size, 2 * shape.lanes)
    for round = 1, integer.log2(shape.lanes) do
        local before, across = registers, round == 1 and shape.lanes > zip_reach(shape)
        registers = in_pairs(function(index)
            if integer.pow2(round) > paths then
                return exchange(l, shape, across, before(index), before(index))
            end
            local a, b = before(index), before(index + half)
            local zero = l:let(shape, l:apply(shape, "add", b, a))
            return exchange(l, shape, across, zero, l:let(shape, l:apply(shape, "sub", b, a)))
        end)
    end
    local as_batch = { lanes = 1, frames = shape.lanes }
    local one_llr = tables.merged(shape, as_batch)
    one_llr.bits = tables.merged(shape.bits, as_batch)
    one_llr.bits.bits = one_llr.bits
    local spread = values.new(l, one_llr, integer.div(llrs.size, paths), true)
    for index = 0, spread.size - 1 do
        values.set(l, spread, index, nil, registers(index))
    end
    return spread
end

---@param l Lowering
---@param llrs Value
---@param source_size integer
---@param place Value?
---@param decode_rest fun(llrs: Value, entries: integer): Value, string after that many entries of v
---@return Value
function lane_per_path.decode(l, llrs, source_size, place, decode_rest)
    local shape = path_shape(l, llrs)
    local paths = math.min(shape.lanes, integer.div(llrs.size, source_size))
    local spread = spread_paths(l, llrs, shape, paths)
    local bits, metrics = decode_rest(spread, integer.log2(paths))
    values.release(spread)
    return best_lane.bits(l, { shape = shape, paths = paths, bits = bits, metrics = metrics }, llrs, place)
end

return lane_per_path
