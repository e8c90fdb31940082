-- The walk for a batch: the same lowering, with a register for each LLR and a frame in each lane.

local Lowering = require("polargen.emit.speed.lowering")
local byte_transform = require("polargen.target.byte_transform")
local exits = require("polargen.emit.speed.exits")
local gather_message = require("polargen.emit.speed.message")
local integer = require("polargen.base.integer")
local lower_tree = require("polargen.emit.speed.nodes")
local shapes = require("polargen.target.shape")
local tables = require("polargen.base.tables")
local transpose = require("polargen.emit.transpose")
local tree = require("polargen.schedule.tree")
local values = require("polargen.emit.speed.values")

local SHORTEST_WITH_F = 512 -- shorter batches stay in the cache anyway
local VECTOR_TYPE = "typedef %s %s __attribute__((vector_size(%d), aligned(1), may_alias));\n"

local TRANSFORM_BYTES = [[
const $R low = ${lanes.look_up}(${lanes.load}($low), ($R)(*p & 0x0f0f0f0fu));
const $R high = ${lanes.look_up}(${lanes.load}($high), ($R)(*p >> 4 & 0x0f0f0f0fu));
*p = ($V)low ^ ($V)high;]]

---@param target Target
---@return table<Element, Shape>
local function batch_shapes(target)
    local result = {}
    for element, widths in pairs(target.shapes) do
        local widest = widths[#widths]
        result[element] = tables.merged(widest, { lanes = 1, frames = widest.lanes })
    end
    for _, shape in pairs(result) do
        shape.bits = result[shape.bits.element]
    end
    return result
end

---@param unit Unit
---@param bits Shape
---@param weight integer
---@return string name
local function nibble_table(unit, bits, weight)
    local entries = {}
    for _ = 1, bits.frames, bits.rows do
        entries = tables.joined(entries, byte_transform.of_nibbles(weight))
    end
    return unit:constants("nibbles", bits.storage, entries)
end

---A word for each frame, as wide as a lane. With the compiler's vector types, C's operators serve.
---They work on 32 bits at a time, as x86 cannot shift bytes; masks keep the words apart.
---@param unit Unit
---@param bits Shape
---@return Word
local function batch_word(unit, bits)
    local bytes = shapes.bytes[bits.element]
    local word = shapes.word(32, { splat = "const $V zero = {0};\nreturn zero + x;" })
    word.width, word.repeats = 8 * bytes, integer.div(4, bytes)
    word.type, word.id = "lane_words", "lane_words"
    if bytes == 1 and bits.primitives.look_up then
        word.group, word.primitives.swap_bytes = 1, "a"
        word.primitives.transform_group = TRANSFORM_BYTES
        word.holes = {
            R = bits.type,
            lanes = unit:primitives(bits),
            low = nibble_table(unit, bits, 1),
            high = nibble_table(unit, bits, 16),
        }
    end
    unit:define(word.type, VECTOR_TYPE:format(word.storage, word.type, bytes * bits.frames))
    return word
end

---The root's F goes into the same pass, while its LLRs are in the cache and the shuffles leave ports idle.
---@param l Lowering
---@param channel Value
---@return Value? left_llrs
local function frames_to_lanes(l, channel)
    local shape, n, root = channel.shape, channel.size, l.schedule.tree
    local half = integer.div(n, 2)
    local with_f = root.kind == "general" and not tree.is_rate_0(root.left) and n >= SHORTEST_WITH_F
    local left = with_f and values.new(l, shape, half) or nil
    local function move_tile(first)
        local columns = transpose(l.unit, l.block, shape, function(row)
            local address = ("rows + %d + i"):format(row * n + first)
            return l.unit:call(shape, "load_groups", { address, shape.rows * n })
        end)
        for index, column in ipairs(columns) do
            values.set(l, channel, first + index - 1, "i", column)
        end
        return columns
    end
    l.block:nest(("for (size_t i = 0; i < %d; i += %d)"):format(with_f and half or n, shape.rows), function()
        move_tile(0)
        for index, upper in ipairs(with_f and move_tile(half) or {}) do
            local lower = values.get(l, channel, index - 1, "i")
            values.set(l, left, index - 1, "i", l:apply(shape, "f", lower, upper))
        end
    end)
    return left
end

---@param l Lowering
---@param shape Shape
---@param row_words integer
local function lanes_to_messages(l, shape, row_words)
    l.block:nest(("for (size_t i = 0; i < %d; i += %d)"):format(row_words, shape.rows), function()
        local rows = transpose(l.unit, l.block, shape, function(row)
            return ("(%s)message_words[i + %d]"):format(shape.type, row)
        end)
        for index, row in ipairs(rows) do
            local address = ("messages + %d + i"):format((index - 1) * row_words)
            l.block:line("%s;", l.unit:call(shape, "store_groups", { address, shape.rows * row_words, row }))
        end
    end)
end

---@param l Lowering
---@param name string
---@param count integer
---@param bits Shape
local function reserve_words(l, name, count, bits)
    local arena = l:arena(name, bits.storage)
    arena.count, arena.view = count * bits.frames, l.word.type
end

---@param schedule Schedule
---@param output Output
---@param shape Shape
---@return boolean
local function fits_lanes(schedule, output, shape)
    -- Rounding lets a float exit change a bit, so a batch could not skip it.
    local has_float_exits = schedule.settings.early_exit and shape.element == "f32"
    return output.optimize == "speed" and schedule.tree ~= nil and shape.rows ~= nil
        and schedule.code.n >= shape.rows and not has_float_exits
end

---@class BatchWalk: Walk
---@field frames integer
---@field message_row_bytes integer

---@param schedule Schedule
---@param output Output
---@return BatchWalk? walk nil if a batch has to go frame by frame
return function(schedule, output)
    local code, lane_shapes = schedule.code, batch_shapes(output.target)
    local shape = lane_shapes[shapes.element_of[schedule.arithmetic.llr]]
    if not fits_lanes(schedule, output, shape) then
        return nil
    end
    local lanes = { shapes = lane_shapes, word = batch_word(output.unit, shape.bits) }
    local l = Lowering.new(schedule, output, lanes)
    l.exits = exits.choose(l, shape)
    local message_words = integer.div_up(code.k, l.word.width)
    local row_words = shape.rows * integer.div_up(message_words, shape.rows)
    reserve_words(l, "words", integer.div_up(code.n, l.word.width), shape.bits)
    reserve_words(l, "message_words", row_words, shape.bits)
    l:arena("messages", shape.bits.storage).count = row_words * shape.frames

    local head = ("static void walk_lanes(%s_decoder *d, const %s_llr *rows)"):format(l.name, l.name)
    local text = l:decoder_function(head, function()
        local channel = values.reserve(l, "llrs", shape, code.n)
        l:label("one frame to each lane")
        lower_tree(l, channel, nil, frames_to_lanes(l, channel))
        l:label("the messages")
        gather_message(l, function(index, word)
            l.block:line("message_words[%d] = %s;", index, word)
        end)
        for index = message_words, row_words - 1 do
            l.block:line("message_words[%d] = %s;", index, l:spelled(l.word, Lowering.ZERO))
        end
        lanes_to_messages(l, shape.bits, row_words)
    end)
    return {
        text = text,
        scratch = l.arenas,
        frames = shape.frames,
        message_row_bytes = row_words * shapes.bytes[shape.element],
    }
end
