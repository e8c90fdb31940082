-- Turns the decoding tree into calls to the kernels of templates/size/polargen_kernels.h, each labelled
-- with its line of the schedule. That header says where a node's LLRs and bits live.

local Block = require("polargen.emit.block")
local c_types = require("polargen.schedule.arithmetic").c_types
local integer = require("polargen.base.integer")
local operations = require("polargen.schedule.operations")
local parity = require("polargen.emit.parity")
local steps = require("polargen.schedule.steps")
local template = require("polargen.base.template")
local tree = require("polargen.schedule.tree")

---What the calls of one decoder need around them.
---@class SizeProgram
---@field schedule Schedule
---@field wide "int32"|"float" the type in which paths are compared
---@field unit Unit constants and scorers
---@field levels integer entries of the scratch in which paths are compared
---@field thresholds integer nodes with thresholds
---@field has_exits boolean?

---The body of one C function.
---@class Calls
---@field program SizeProgram
---@field llr string the kernels' type
---@field block Block
---@field decided { first: integer, size: integer, offset: integer }[] the nodes left of the current one
---@field uncombined table<Node, true> those whose children's bits stay side by side
---@field scored Node? in a scorer, the leaf that gives the ml metric
local Calls = {}
Calls.__index = Calls

---@param program SizeProgram
---@param llr string
---@return Calls
function Calls.new(program, llr)
    local calls = { program = program, llr = llr, block = Block.new(), decided = {}, uncombined = {} }
    return setmetatable(calls, Calls)
end

---@param name string
---@param node Node
function Calls:label(name, node)
    self.block:line("/* %s */", operations.line({ name = name, node = node }))
end

---@param kernel string
---@param ... string|integer
---@return string
function Calls:expression(kernel, ...)
    local arguments = { ... }
    for i, argument in ipairs(arguments) do
        arguments[i] = type(argument) == "number" and ("%d"):format(argument) or argument
    end
    return ("polargen_%s_%s(%s)"):format(kernel:gsub("-", "_"), self.llr, table.concat(arguments, ", "))
end

---@param kernel string
---@param ... string|integer
function Calls:call(kernel, ...)
    self.block:line("%s;", self:expression(kernel, ...))
end

---@param offset integer
---@return string
local function at(offset)
    return ("work + %d"):format(offset)
end

---@param source Source
---@return string
local function source_literal(source)
    local frozen = source.kind == "rate-0" and source.size or source.checks or 0
    return ("POLARGEN_SOURCE(%d, %d)"):format(source.size, source.leftmost == "rep" and frozen - 1 or frozen)
end

---The function that decodes a node's source for each path.
---@param program SizeProgram
---@param node Node
---@return string name
local function scorer(program, node)
    local metric, source = program.schedule.settings.metric, node.source
    if not source.tree then
        return ("polargen_score_%s_%s"):format(metric, program.wide)
    end
    local body = Calls.new(program, program.wide)
    if metric == "ml" then
        local nodes = tree.nodes(source.tree)
        body.scored = nodes[#nodes]
    else
        body.block:line("metric = %s;", body:expression("magnitude", "work", at(source.size), source.size))
    end
    body:node(source.tree, source.size)
    return program.unit:shared("score", template.render("size/scorer.c", {
        span = operations.span(node),
        wide = c_types[program.wide],
        calls = body.block:render(),
    }))
end

---Whether the quicker kernel, polargen_ml_paths, takes a node.
---@param program SizeProgram
---@param node Node
---@param repetitions integer the sum of the sizes of its REP left halves
---@return boolean
local function has_hadamard_form(program, node, repetitions)
    local source = node.source
    local is_simple = source.kind == "rate-1" or source.checks == 1 and source.leftmost == "rate-0"
    return is_simple and program.wide ~= "float" and program.schedule.settings.metric == "ml"
        and repetitions == (tree.paths(node) - 1) * source.size
end

---@param node Node an SR node with several paths
---@param offset integer
function Calls:paths(node, offset)
    local program, repetitions, half = self.program, 0, node.size
    for _, entry in ipairs(node.v) do
        half = integer.div(half, 2)
        repetitions, program.levels = repetitions + entry * half, math.max(program.levels, 2 * entry * half)
    end
    local paths = program.unit:shared("paths", ("static const polargen_paths @ = {%s, %d, %d};\n")
        :format(source_literal(node.source), node.size, repetitions))
    if has_hadamard_form(program, node, repetitions) then
        self:call("ml_paths", "work", at(offset), "&" .. paths, "levels")
    else
        self:call("paths", "work", at(offset), "&" .. paths, "levels", scorer(program, node))
    end
end

---@param node Node
---@param offset integer
function Calls:sr(node, offset)
    local source = node.source
    local source_offset = offset + node.size - source.size
    self:label("sr", node)
    if tree.paths(node) > 1 then
        self:paths(node, offset)
    elseif source.tree or node == self.scored then
        self:call("fold", at(offset), node.size, source.size)
        if source.tree then
            self:node(source.tree, source_offset)
        else
            local score = self:expression("score_ml", "work", at(source_offset), source_literal(source))
            self.block:line("metric = %s;", score)
        end
        self:call("unfold", at(offset), node.size, source.size, 0)
    elseif source.kind ~= "rate-1" or #node.v > 0 then -- the signs of a Rate-1 node are its bits already
        self:call("sr", "work", at(offset), node.size, source_literal(source))
    end
end

---@param node Node
---@param offset integer
function Calls:pc(node, offset)
    local check, places = parity.check_at(self.program.schedule.code, node.first), {}
    for _, sibling in ipairs(self.decided) do
        local covered = parity.covered(check, sibling)
        for i = 0, sibling.size - 1 do
            places[#places + 1] = covered[i] and sibling.offset + i or nil
        end
    end
    local name = #places > 0 and self.program.unit:constants("parity_places", "uint16_t", places) or "NULL"
    self:label("pc", node)
    self:call("pc", "work", at(offset), name, #places)
end

---@param node Node
---@param offset integer
---@param llrs string
function Calls:general(node, offset, llrs)
    local half = integer.div(node.size, 2)
    local left, right = operations.branches(node)
    if left then
        self:label(left.name, node)
        self:call(left.name, "work", llrs, half)
    end
    self:node(node.left, half)
    self:label(right.name, node)
    self:call(right.name, "work", at(offset), llrs, half)
    table.insert(self.decided, { first = node.first, size = half, offset = offset })
    self:node(node.right, offset + half)
    table.remove(self.decided)
    self:label("combine", node)
    if not self.uncombined[node] then
        self:call("combine", at(offset), half)
    end
end

---A general node behind its checks. When one passes, the signs of the LLRs are the node's bits.
---@param node Node
---@param offset integer
---@param outside string?
function Calls:checked(node, offset, outside)
    local program, llrs = self.program, outside or at(offset)
    local function guarded(name, key, body)
        return function()
            self:label(name, node)
            local head = ("if (!passes_%s(d, %d, %s, %d, %d))")
                :format(name, key, llrs, node.size, 1 - steps.srfsc(node))
            self.block:nest(head, body, outside and function()
                self:call("copy", at(offset), outside, node.size)
            end)
        end
    end
    local body = function()
        self:general(node, offset, llrs)
    end
    if node.exit then
        body, program.has_exits = guarded("exit", node.first, body), true
    end
    if node.thresholds then
        body, program.thresholds = guarded("threshold", program.thresholds, body), program.thresholds + 1
    end
    body()
end

---Adds the calls that leave a node's bits at `work + offset`.
---@param node Node
---@param offset integer
---@param outside string? where its LLRs are, if they are not there already
function Calls:node(node, offset, outside)
    if node.kind == "general" then
        self:checked(node, offset, outside)
    elseif not node.merged then
        if outside then
            self:call("copy", at(offset), outside, node.size)
        end
        self[node.kind](self, node, offset)
    end
end

return Calls
