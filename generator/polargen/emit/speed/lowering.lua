-- The state of lowering one tree to straight-line C: the function being written, and scratch memory.

local Block = require("polargen.emit.block")
local costs_of = require("polargen.target.costs")
local shapes = require("polargen.target.shape")
local tree = require("polargen.schedule.tree")

local LONGEST_UNROLLED = 1024

---@class ScratchArray
---@field name string
---@field type string
---@field count integer
---@field aligned boolean?
---@field view string? the type that the code sees it as, if that is another

---@class Arena: ScratchArray
---@field top integer entries in use now; `count` is the most ever

---@class Lowering
---@field schedule Schedule
---@field target Target
---@field costs Costs
---@field unit Unit
---@field name string the decoder's
---@field block Block
---@field word Word
---@field batch table<Element, Shape>? the shapes of a batch, whose lanes are frames
---@field loops boolean whether wide operations may be loops
---@field shares_sweeps boolean whether wide operations on vectors are calls; on single LLRs they always are
---@field skips boolean whether it may add checks that skip work
---@field exits table<Node, number>? where it has chosen them: the chance that each passes
---@field decided { node: Node, bits: Value }[] the left siblings on the way down to this node
---@field arenas Arena[]
---@field threshold_indices table<Node, integer> each checked node's place in a row of thresholds
local Lowering = {}
Lowering.__index = Lowering

---A vector known to be all zeros. Operations fold it away.
Lowering.ZERO = "0"

---@param root Node
---@return table<Node, integer>
local function threshold_indices(root)
    local indices, count = {}, 0
    for _, node in ipairs(tree.nodes(root)) do
        if node.thresholds then
            indices[node], count = count, count + 1
        end
    end
    return indices
end

---@param schedule Schedule
---@param output Output
---@param batch { shapes: table<Element, Shape>, word: Word }?
---@return Lowering
function Lowering.new(schedule, output, batch)
    local costs, element = costs_of(output.target), shapes.element_of[schedule.arithmetic.llr]
    local root, is_long = shapes.for_one_frame(output.target, element), schedule.code.n > LONGEST_UNROLLED
    return setmetatable({
        schedule = schedule,
        target = output.target,
        costs = costs,
        unit = output.unit,
        name = output.name,
        word = batch and batch.word or output.target.word,
        batch = batch and batch.shapes,
        loops = is_long,
        shares_sweeps = schedule.code.n > root.lanes * costs.most_unrolled and not is_long,
        skips = not output.no_skipping,
        decided = {},
        arenas = {},
        threshold_indices = threshold_indices(schedule.tree),
    }, Lowering)
end

---@param element Element
---@param size integer
---@return Shape
function Lowering:shape(element, size)
    return self.batch and self.batch[element] or shapes.for_one_frame(self.target, element, size)
end

---@param name string
---@param c_type string
---@return Arena
function Lowering:arena(name, c_type)
    for _, arena in ipairs(self.arenas) do
        if arena.name == name then
            return arena
        end
    end
    self.arenas[#self.arenas + 1] = { name = name, type = c_type, top = 0, count = 0, aligned = true }
    return self.arenas[#self.arenas]
end

---A primitive applied to vectors.
---@param shape Shape
---@param primitive string
---@param ... string
---@return string
function Lowering:apply(shape, primitive, ...)
    local arguments = { ... }
    for i, argument in ipairs(arguments) do
        arguments[i] = self:spelled(shape, argument)
    end
    return self.unit:call(shape, primitive, arguments)
end

---A primitive of `shape` that turns its vector into one of `other`.
---@param shape Shape
---@param primitive string
---@param other Shape
---@param vector string
---@return string
function Lowering:convert_to(shape, primitive, other, vector)
    return self.unit:call(shape, primitive, { self:spelled(shape, vector) }, { other = other })
end

---A primitive of `shape` that makes its vector from one or two of `other`.
---@param shape Shape
---@param primitive string
---@param other Shape
---@param a string
---@param b string?
---@return string
function Lowering:convert_from(shape, primitive, other, a, b)
    local arguments = { self:spelled(other, a), b and self:spelled(other, b) }
    return self.unit:call(shape, primitive, arguments, { other = other })
end

---@param shape Shape
---@param vector string
---@return string
function Lowering:spelled(shape, vector)
    return vector == Lowering.ZERO and self.unit:call(shape, "splat", { 0 }) or vector
end

---@param shape Shape
---@param expression string
---@return string
function Lowering:let(shape, expression)
    return self.block:let(shape == self.word and "w" or "v", shape.type, expression)
end

---@param text string
function Lowering:label(text)
    self.block:line("/* %s */", text)
end

---What `body` writes, as the inside of a function of its own.
---@param body fun()
---@return string text
---@return table<string, true> used
function Lowering:capture(body)
    local outer = self.block
    self.block = Block.new()
    body()
    local inner = self.block
    self.block = outer
    return inner:render(1)
end

---A function whose first parameter is the decoder, opening with the pointers that its body uses.
---@param head string
---@param body fun()
---@return string
function Lowering:decoder_function(head, body)
    local text, used = self:capture(body)
    local opening = {}
    for _, arena in ipairs(self.arenas) do
        if used[arena.name] then
            local c_type = arena.view or arena.type
            opening[#opening + 1] = ("    %s *const %s = (%s *)POLARGEN_ALIGNED(d->scratch.%s.%s);\n"):format(
                c_type, arena.name, c_type, self.batch and "batch" or "single", arena.name)
        end
    end
    if used.thresholds then
        opening[#opening + 1] = ("    const %s_llr *const thresholds = d->thresholds;\n"):format(self.name)
    end
    return ("%s\n{\n%s%s}\n"):format(head, #opening > 0 and table.concat(opening) or "    (void)d;\n", text)
end

return Lowering
