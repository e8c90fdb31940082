-- The walk of --optimize size: calls to kernels that all decoders in an image share.

local Calls = require("polargen.emit.size.calls")
local c_types = require("polargen.schedule.arithmetic").c_types
local integer = require("polargen.base.integer")
local kernels = require("polargen.emit.size.kernels")
local message_runs = require("polargen.emit.runs")
local template = require("polargen.base.template")
local words = require("polargen.emit.words")

---Down the right edge no G needs a node's bits, and the transform would only undo its combine. So its
---children are packed apart, while they are whole words and no check can replace them.
---@param schedule Schedule
---@return Node[] parts, table<Node, true> uncombined
local function parts_of(schedule)
    local parts, uncombined, node = {}, {}, schedule.tree
    while not schedule.code.systematic and node.kind == "general" and node.size > 2 * words.BITS
        and not node.exit and not node.thresholds do
        parts[#parts + 1], uncombined[node], node = node.left, true, node.right
    end
    parts[#parts + 1] = node
    return parts, uncombined
end

---@param calls Calls
---@param code Code
---@param part { first: integer, size: integer }?
---@param root_offset integer
local function pack(calls, code, part, root_offset)
    if not part then
        return
    end
    local into = ("words + %d"):format(integer.div(part.first, words.BITS))
    calls:call("pack", into, ("work + %d"):format(root_offset + part.first), part.size)
    if not code.systematic then
        calls.block:line("polargen_transform(%s, %d);", into, part.size)
    end
end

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
    local parts, uncombined = parts_of(schedule)
    calls.uncombined = uncombined
    calls:node(root, root_offset, "channel")
    calls.block:line("")
    for _, part in ipairs(parts) do
        pack(calls, code, words.open_end(code, part), root_offset)
    end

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
