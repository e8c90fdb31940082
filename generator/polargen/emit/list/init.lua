-- The list stage as a walk for the decoder's frame: its kernels, its steps and its scratch memory.

local Block = require("polargen.emit.block")
local c_types = require("polargen.schedule.arithmetic").c_types
local checksum = require("polargen.emit.list.checksum")
local integer = require("polargen.base.integer")
local kernels = require("polargen.emit.list.kernels")
local message_runs = require("polargen.emit.runs")
local state = require("polargen.emit.state")
local steps = require("polargen.emit.list.steps")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")
local tree = require("polargen.schedule.list.tree")

---Slices are read and written a whole vector at a time, however short the code is.
local LEAST_LLRS = 64

---@param root ListNode
---@return integer totals, integer keys the most rows of each that a leaf needs
local function ranking_rows(root)
    local totals, keys = 2, 2
    for _, node in ipairs(tree.leaves(root)) do
        local source = node.source or node
        totals = math.max(totals, tree.sequences(node))
        keys = math.max(keys, totals, source.forks and source.size or 0)
    end
    return totals, keys
end

---@param code Code
---@param unit Unit
---@return string|false arguments the message's runs for list_pick_runs, unless they are too short to pay
local function long_runs(code, unit)
    local starts, lengths = message_runs(code)
    return 3 * #starts < code.k and ("%s, %s, %d"):format(unit:constants("run_starts", "uint16_t", starts),
        unit:constants("run_lengths", "uint8_t", lengths), #starts)
end

---@param code Code
---@param first integer
---@param level integer|string
---@return string
local function slicing(code, first, level)
    local holes = { first = first, level = level, systematic = code.systematic and 1 or 0 }
    return template.fill("list_slice_paths(s, $first, $level, $systematic);", holes)
end

---The way down the tree, and what it needs. An any-size decoder brings its own.
---@class ListRoute
---@field llr_rows integer
---@field totals integer rows
---@field keys integer rows
---@field holes Holes those of templates/list/walk.c that follow from the code, as C expressions

---@param block Block takes the functions that the calls need
---@param schedule Schedule
---@param output Output
---@param rows ListRows
---@return ListRoute
local function unrolled(block, schedule, output, rows)
    local code = schedule.code
    local calls, spreads, parts = steps.walk(block, schedule, output, rows)
    for index, part in ipairs(parts) do
        parts[index] = slicing(code, part.first, integer.log2(part.size))
    end
    local columns, passing = checksum(code)
    local totals, keys = ranking_rows(schedule.list.tree)
    return { llr_rows = spreads and 2 * code.n or code.n, totals = totals, keys = keys, holes = {
        calls = calls,
        slicing = table.concat(parts, "\n"),
        checksum = rows.in_vectors and columns ~= nil
            and ("%s, %d"):format(output.unit:constants("crc_columns", "uint8_t", columns), #columns),
        passing_checksum = passing,
        level = integer.log2(code.n),
        k = code.k,
        stride = 8 * integer.div_up(code.k, 8),
        message_bytes = state.message_bytes(code),
        runs = rows.in_vectors and rows.lanes == 8 and long_runs(code, output.unit),
        positions = output.unit:constants("positions", "uint16_t", code.positions),
    } }
end

---@param schedule Schedule
---@param output Output
---@param route_of? fun(block: Block, schedule: Schedule, output: Output, rows: ListRows): ListRoute
---@param frames 2? side by side; see pair.lua
---@return Walk
return function(schedule, output, route_of, frames)
    local code, llr, block = schedule.code, schedule.arithmetic.llr, Block.new()
    local rows = kernels.define(schedule, output, frames or 1)
    local lanes, metric = rows.lanes, rows.metric
    local route = (route_of or unrolled)(block, schedule, output, rows)
    local scratch = {
        { type = c_types[llr], name = "llrs", count = math.max(route.llr_rows * lanes, LEAST_LLRS) },
        { type = "uint8_t", name = "bits", count = math.max(code.n, 8) * lanes },
        { type = metric, name = "totals", count = route.totals * lanes },
        { type = metric, name = "keys", count = route.keys * lanes },
    }
    local holes = { name = output.name, slicing = slicing(code, 0, route.holes.level) }
    holes.runs, holes.checksum = false, false
    local rejects = schedule.list.limits ~= nil
    holes.has_rnti, holes.is_pair = code.has_rnti, frames == 2
    holes.defines_reject, holes.notes_rejections = rejects and not frames, rejects and frames == 2
    holes = tables.merged(holes, route.holes)
    for _, array in ipairs(scratch) do
        array.aligned = true
        holes[array.name] = ("POLARGEN_ALIGNED(d->scratch.%s.%s)")
            :format(frames == 2 and "pair" or "list", array.name)
    end
    block:define(nil, template.render("list/walk.c", holes))
    return { text = (block:render()), scratch = scratch }
end
