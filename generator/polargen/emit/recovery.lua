-- Writes `recover`, which turns a block's received LLRs into the N at the root of the tree.
-- Downlink codes and plain floats move whole runs as vectors; scattered maps go by a table.

local Block = require("polargen.emit.block")
local integer = require("polargen.base.integer")
local largest = require("polargen.schedule.arithmetic").largest
local portable = require("polargen.target.portable")
local shapes = require("polargen.target.shape")
local template = require("polargen.base.template")

local SUM_TYPES = { int8 = "int16_t", int16 = "int32_t", float = "float" }

---Neighbouring positions of x that were sent alike.
---@class Run
---@field to integer
---@field from integer where the first copy was sent
---@field length integer
---@field copies integer

---@class Recovery
---@field code Code
---@field arithmetic Arithmetic
---@field output Output
---@field runs Run[]
---@field holes Holes

---@param code Code
---@return Run[]? runs nil if the map is too scattered for them
local function runs_of(code)
    local from, copies, runs = {}, {}, {}
    for index, position in ipairs(code.sent) do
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
    return #runs <= 40 and runs or nil
end

---@param r Recovery
---@param llr string
---@return string
local function cleaned(r, llr)
    return r.arithmetic.llr == "float" and r.output.unit:call(portable.shapes.f32[1], "clean", { llr }) or llr
end

---A sum of copies as an LLR: rounded to the inner scale, and saturated.
---@param r Recovery
---@param sum string
---@return string
local function fitted(r, sum)
    local llr, shift = r.arithmetic.llr, r.arithmetic.shift
    if llr == "float" then
        return sum
    end
    local scaled = shift > 0 and ("(%s + %d) >> %d"):format(sum, integer.pow2(shift - 1), shift) or sum
    local wide, unit = portable.shapes.i32[1], r.output.unit
    local raised = unit:call(wide, "max", { scaled, -largest[llr] - 1 })
    return ("(%s_llr)%s"):format(r.output.name, unit:call(wide, "min", { raised, largest[llr] }))
end

---@param r Recovery
---@return string name
local function add_copies(r)
    local holes = shapes.merged(r.holes, {
        cleaned_copy = cleaned(r, ("llr[i + copy * %d]"):format(r.code.n)),
        fitted_sum = fitted(r, "sum"),
    })
    r.output.unit:define("add_copies", template.render("recover_runs.c", holes))
    return "add_copies"
end

---@param r Recovery
---@param position integer
---@return Run
local function run_at(r, position)
    local index = #r.runs
    while r.runs[index].to > position do
        index = index - 1
    end
    return r.runs[index]
end

---One register of the channel as an expression, if it can be put together from whole loads.
---@param r Recovery
---@param widths Shape[]
---@param width integer which of them
---@param position integer
---@return string?
local function vector_at(r, widths, width, position)
    local shape, unit, run = widths[width], r.output.unit, run_at(r, position)
    if position + shape.lanes > run.to + run.length then
        local half = widths[width - 1]
        local lower = half and vector_at(r, widths, width - 1, position)
        local upper = lower and vector_at(r, widths, width - 1, position + half.lanes)
        return upper and unit:call(shape, "join", { lower, upper }, { other = half })
    elseif run.copies == 0 then
        return unit:call(shape, "splat", { r.holes.gap_value })
    elseif shape.element ~= "f32" and (run.copies > 2 or r.arithmetic.shift > 0) then
        return nil -- one saturating addition is exact, but two are not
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
        elseif is_copy and r.output.target ~= portable then
            block:line("__builtin_memcpy(channel + %d, llr + %d, %d * sizeof *llr);", first, from, count)
        else
            block:line("%s(channel + %d, llr + %d, %d, %d);", add_copies(r), first, from, count, run.copies)
        end
        first = first + count
    end
end

---@param r Recovery
---@return string
local function by_vectors(r)
    local widths, block = r.output.target.shapes[shapes.element_of[r.arithmetic.llr]], Block.new()
    local shape, done = widths[#widths], 0
    for position = 0, shape.lanes > 1 and r.code.n - shape.lanes or -1, shape.lanes do
        local vector = vector_at(r, widths, #widths, position)
        if vector then
            write_runs(r, block, done, position)
            block:line("%s;", r.output.unit:call(shape, "store", { "channel + " .. position, vector }))
            done = position + shape.lanes
        end
    end
    write_runs(r, block, done, r.code.n)
    return template.render("recover_vectors.c", { name = r.output.name, body = block:render() })
end

---@param r Recovery
---@return string
local function by_run_table(r)
    local entries = {}
    for index, run in ipairs(r.runs) do
        entries[3 * index - 2], entries[3 * index - 1], entries[3 * index] = run.length, run.from, run.copies
    end
    return template.render("recover_compact.c", shapes.merged(r.holes, {
        runs = r.output.unit:constants("runs", "uint16_t", entries, 3),
        run_entries = #entries,
        has_gaps = #r.code.sent < r.code.n,
        add_copies = (r.holes.repeats or r.arithmetic.llr == "float") and add_copies(r),
    }))
end

---@param r Recovery
---@return string
local function by_position_table(r)
    return template.render("recover_table.c", shapes.merged(r.holes, {
        positions = r.output.unit:constants("positions", "uint16_t", r.code.sent),
        cleaned = cleaned(r, "llr[i]"),
        fitted = fitted(r, "sums[i]"),
        has_gaps = #r.code.sent < r.code.n,
        unrolls = r.output.optimize == "speed" and r.output.target ~= portable,
    }))
end

---@param schedule Schedule
---@param output Output
---@return string text empty if the caller's LLRs serve as they are
---@return ScratchArray? sums the memory that it needs
return function(schedule, output)
    local code, arithmetic = schedule.code, schedule.arithmetic
    local shortens, repeats = next(code.shortened) ~= nil, #code.sent > code.n
    ---@type Recovery
    local r = { code = code, arithmetic = arithmetic, output = output, runs = runs_of(code), holes = {
        name = output.name,
        n = code.n,
        block_llrs = #code.sent,
        repeats = repeats,
        shortens = shortens,
        gap_value = shortens and largest[arithmetic.llr] or 0,
        sum_type = SUM_TYPES[arithmetic.llr],
    } }
    if not r.runs then
        local sums = { name = "sums", type = r.holes.sum_type, count = code.n }
        return by_position_table(r), repeats and sums or nil
    elseif #r.runs == 1 and #code.sent == code.n and arithmetic.llr ~= "float" then
        return ""
    elseif output.optimize == "size" then
        return by_run_table(r)
    end
    return by_vectors(r)
end
