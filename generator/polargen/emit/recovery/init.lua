-- Writes `recover`, which turns a block's received LLRs into the N at the root of the tree.
-- 5G codes and plain floats move whole runs as vectors; scattered maps go by a table.

local by_runs = require("polargen.emit.recovery.runs")
local largest = require("polargen.schedule.arithmetic").largest
local scalar = require("polargen.emit.recovery.scalar")
local shapes = require("polargen.target.shape")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")
local triangle_for = require("polargen.emit.recovery.triangle")

---@class Recovery
---@field code Code
---@field arithmetic Arithmetic
---@field output Output
---@field has_vectors boolean and so a compiler with the builtins and pragmas of GNU C
---@field runs SentRun[]
---@field holes Holes

---@param r Recovery
---@return string
local function by_position_table(r)
    return template.render("recovery/table.c", tables.merged(r.holes, {
        positions = r.output.unit:constants("positions", "uint16_t", r.code.sent),
        cleaned = scalar.cleaned(r, "llr[i]"),
        fitted = scalar.fitted(r, "sums[i]"),
        has_gaps = #r.code.sent < r.code.n,
        unrolls = r.output.optimize == "speed" and r.has_vectors,
    }))
end

---A pass over the received LLRs that leaves a simpler map.
---@class Preparation
---@field name string of its C function, which returns the LLRs in their new order
---@field text string
---@field sent integer[] as Code.sent, afterwards
---@field arrays ScratchArray[]

---One saturating addition is exact, but two are not, so more copies need a wider type.
---@param r Recovery
---@param sent integer[]
---@return Preparation?
local function folding(r, sent)
    local code, arithmetic = r.code, r.arithmetic
    local shape = r.output.target.shapes[shapes.element_of[arithmetic.llr]][1]
    if #sent <= 2 * code.n or shape.element == "f32" or not shape.rows or r.output.optimize == "size" then
        return nil
    end
    local once = {}
    for index = 1, code.n do
        once[index] = sent[index]
    end
    local text = template.render("recovery/fold_copies.c", tables.merged(r.holes, {
        has_tail = #sent % 32 > 0,
        shifts = arithmetic.shift > 0,
        shift = arithmetic.shift,
        largest = largest[arithmetic.llr],
    }))
    local folded = { name = "folded", type = shape.storage, count = code.n }
    return { name = "fold_copies", text = text, sent = once, arrays = { folded } }
end

---@param schedule Schedule
---@param output Output
---@return Recovery
local function new_recovery(schedule, output)
    local code, arithmetic = schedule.code, schedule.arithmetic
    local shortens = next(code.shortened) ~= nil
    local has_vectors = output.target.shapes.i8[1].lanes > 1
    return { code = code, arithmetic = arithmetic, output = output, has_vectors = has_vectors, holes = {
        name = output.name,
        n = code.n,
        block_llrs = #code.sent,
        repeats = #code.sent > code.n,
        gap_value = shortens and largest[arithmetic.llr] or 0,
        sum_type = scalar.SUM_TYPES[arithmetic.llr],
    } }
end

---@param schedule Schedule
---@param output Output
---@return string text empty if the caller's LLRs serve as they are
---@return ScratchArray[] arrays the memory that it needs
---@return boolean? may_skip whether it also wrote `is_clean`, which says that they do after all
return function(schedule, output)
    local r, sent, text, calls, arrays = new_recovery(schedule, output), schedule.code.sent, "", "", {}
    local function prepare(pass)
        if pass then
            sent, text, arrays = pass.sent, text .. pass.text, tables.joined(arrays, pass.arrays)
            calls = calls .. ("llr = %s(d, llr);\n"):format(pass.name)
        end
        return pass
    end
    prepare(triangle_for(schedule, output))
    if prepare(folding(r, sent)) then
        r.arithmetic = tables.merged(r.arithmetic, { shift = 0 })
    end
    r.runs, r.holes.preparation = by_runs.find(r.code, sent), calls ~= "" and calls or "(void)d;"

    if not r.runs then
        arrays[1] = r.holes.repeats and { name = "sums", type = r.holes.sum_type, count = r.code.n } or nil
        return by_position_table(r), arrays
    elseif #r.runs == 1 and not r.code.nr and r.arithmetic.llr ~= "float" then
        return "", arrays
    end
    local shape = shapes.for_one_frame(output.target, "f32")
    local only_cleans = #r.runs == 1 and not r.code.nr and shape.lanes > 1 and r.code.n >= 4 * shape.lanes
    if only_cleans and output.optimize == "speed" and not output.no_skipping then
        local is_clean = template.render("recovery/is_clean.c", tables.merged(r.holes, {
            llrs = output.unit:primitives(shape),
            bits = output.unit:primitives(shape.bits),
            largest = largest.float,
        }))
        return is_clean .. by_runs.unrolled(r), arrays, true
    end
    return text .. (output.optimize == "size" and by_runs.compact(r) or by_runs.unrolled(r)), arrays
end
