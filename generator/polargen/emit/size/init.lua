-- The walk of --optimize size: calls to kernels that all decoders in an image share.

local Calls = require("polargen.emit.size.calls")
local c_types = require("polargen.schedule.arithmetic").c_types
local integer = require("polargen.base.integer")
local kernels = require("polargen.emit.size.kernels")
local message_runs = require("polargen.emit.runs")
local template = require("polargen.base.template")
local words = require("polargen.emit.words")

---@param schedule Schedule
---@param output Output
---@return Walk
return function(schedule, output)
    local code, root, llr = schedule.code, schedule.tree, schedule.arithmetic.llr
    local unit, wide = output.unit, kernels.wide(llr)
    kernels.define(llr, output)
    ---@type SizeProgram
    local program = { schedule = schedule, unit = unit, wide = wide, levels = 0, thresholds = 0 }
    -- A general root leaves its LLRs with the caller, so its bits can start where its left child lives.
    local root_offset = root.kind == "general" and integer.div(code.n, 2) or code.n
    local calls = Calls.new(program, llr)
    calls:node(root, root_offset, "channel")

    local scratch = {
        { type = "uint32_t", name = "words", count = integer.div_up(code.n, words.BITS) },
        { type = c_types[llr], name = "work", count = root_offset + code.n },
    }
    if program.levels > 0 then
        table.insert(scratch, 1, { type = c_types[wide], name = "levels", count = program.levels })
    end
    local starts, lengths = message_runs(code)
    local text = template.render("size/walk.c", {
        name = output.name,
        llr = llr,
        wide = c_types[wide],
        n = code.n,
        systematic = code.systematic,
        root_offset = root_offset,
        has_paths = program.levels > 0,
        has_thresholds = program.thresholds > 0,
        has_exits = program.has_exits == true,
        open = unit:constants("open_positions", "uint32_t", words.open_positions(code, "lowest"), 8),
        runs = #starts,
        run_starts = unit:constants("run_starts", "uint16_t", starts),
        run_lengths = unit:constants("run_lengths", "uint8_t", lengths),
        calls = calls.block:render(),
    })
    local includes = { "polargen_kernels.h" }
    return { text = text, includes = includes, scratch = scratch, writes_payload = not code.crc }
end
