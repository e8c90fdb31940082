-- Rate recovery for maps that keep long runs together, as 5G's sub-block interleaver does.

local Block = require("polargen.emit.block")
local portable = require("polargen.target.portable")
local scalar = require("polargen.emit.recovery.scalar")
local shapes = require("polargen.target.shape")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")

local by_runs = {}

local MOST_RUNS = 40 -- the 32 sub-blocks, and a few that rate matching cuts in two

---Neighbouring positions of x that were sent alike.
---@class SentRun
---@field to integer
---@field from integer where the first copy was sent
---@field length integer
---@field copies integer

---@param code Code
---@param sent integer[]
---@return SentRun[]? runs nil if the map is too scattered for them
function by_runs.find(code, sent)
    local from, copies, runs = {}, {}, {}
    for index, position in ipairs(sent) do
        from[position] = from[position] or index - 1
        if index - 1 ~= from[position] + (copies[position] or 0) * code.n then
            return nil
        end
        copies[position] = (copies[position] or 0) + 1
    end
    for to = 0, code.n - 1 do
        local last, count = runs[#runs], copies[to] or 0
        if last and last.copies == count and (count == 0 or from[to] == last.from + last.length) then
            last.length = last.length + 1
        else
            runs[#runs + 1] = { to = to, from = from[to] or 0, length = 1, copies = count }
        end
    end
    return #runs <= MOST_RUNS and runs or nil
end

---@param r Recovery
---@return string name
local function add_copies(r)
    local holes = tables.merged(r.holes, {
        cleaned_copy = scalar.cleaned(r, ("llr[i + copy * %d]"):format(r.code.n)),
        fitted_sum = scalar.fitted(r, "sum"),
    })
    r.output.unit:define("add_copies", template.render("recovery/runs.c", holes))
    return "add_copies"
end

---@param r Recovery
---@param position integer
---@return SentRun
local function run_at(r, position)
    local index = #r.runs
    while r.runs[index].to > position do
        index = index - 1
    end
    return r.runs[index]
end

---One register of the channel as an expression, if it can be put together from whole loads.
---@param r Recovery
---@param shape Shape
---@param position integer
---@return string?
local function vector_at(r, shape, position)
    local unit, run = r.output.unit, run_at(r, position)
    if position + shape.lanes > run.to + run.length then
        local half = shapes.holding(r.output.target, shape.element, shape.lanes / 2)
        local lower = half ~= shape and vector_at(r, half, position)
        local upper = lower and vector_at(r, half, position + half.lanes)
        return upper and unit:call(shape, "join", { lower, upper }, { other = half })
    elseif run.copies == 0 then
        return unit:call(shape, "splat", { r.holes.gap_value })
    elseif shape.element ~= "f32" and (run.copies > 2 or r.arithmetic.shift > 0) then
        return nil
    end
    local sum
    for copy = 0, run.copies - 1 do
        local from = run.from + position - run.to + copy * r.code.n
        local vector = unit:call(shape, "load", { "llr + " .. from })
        vector = shape.element == "f32" and unit:call(shape, "clean", { vector }) or vector
        sum = sum and unit:call(shape, "add", { sum, vector }) or vector
    end
    return sum
end

---Handles the positions from `first` up to `last`, without vectors.
---@param r Recovery
---@param block Block
---@param first integer
---@param last integer exclusive
local function write_runs(r, block, first, last)
    while first < last do
        local run = run_at(r, first)
        local count, from = math.min(last, run.to + run.length) - first, run.from + first - run.to
        local is_copy = run.copies == 1 and r.arithmetic.shift == 0 and r.arithmetic.llr ~= "float"
        if run.copies == 0 then
            block:line("for (size_t i = %d; i < %d; i++)", first, first + count)
            block:line("    channel[i] = %d;", r.holes.gap_value)
        elseif is_copy and r.has_vectors then
            block:line("__builtin_memcpy(channel + %d, llr + %d, %d * sizeof *llr);", first, from, count)
        else
            block:line("%s(channel + %d, llr + %d, %d, %d);", add_copies(r), first, from, count, run.copies)
        end
        first = first + count
    end
end

---@param r Recovery
---@return string
function by_runs.unrolled(r)
    local shape = shapes.for_one_frame(r.output.target, shapes.element_of[r.arithmetic.llr])
    local block, done = Block.new(), 0
    for position = 0, shape.lanes > 1 and r.code.n - shape.lanes or -1, shape.lanes do
        local vector = vector_at(r, shape, position)
        if vector then
            write_runs(r, block, done, position)
            block:line("%s;", r.output.unit:call(shape, "store", { "channel + " .. position, vector }))
            done = position + shape.lanes
        end
    end
    write_runs(r, block, done, r.code.n)
    return template.render("recovery/vectors.c", tables.merged(r.holes, { body = block:render() }))
end

---@param r Recovery
---@return string
function by_runs.compact(r)
    local entries, element = {}, shapes.element_of[r.arithmetic.llr]
    local step = r.output.target.shapes[element][1]
    for index, run in ipairs(r.runs) do
        step = run.length % step.lanes == 0 and step or portable.shapes[element][1]
        entries[3 * index - 2], entries[3 * index - 1], entries[3 * index] = run.length, run.from, run.copies
    end
    return template.render("recovery/compact.c", tables.merged(r.holes, {
        runs = r.output.unit:constants("runs", "uint16_t", entries, 3),
        step = r.output.unit:primitives(step),
        run_entries = #entries,
        has_gaps = #r.code.sent < r.code.n,
        add_copies = (r.holes.repeats or r.arithmetic.llr == "float") and add_copies(r),
    }))
end

return by_runs
