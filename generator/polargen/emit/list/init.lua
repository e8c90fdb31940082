-- The list stage as a walk for the decoder's frame: its kernels, its steps and its scratch memory.

local Block = require("polargen.emit.block")
local c_types = require("polargen.schedule.arithmetic").c_types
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
    local calls, spreads = steps.walk(block, schedule, output, rows)
    local totals, keys = ranking_rows(schedule.list.tree)
    return { llr_rows = spreads and 2 * code.n or code.n, totals = totals, keys = keys, holes = {
        calls = calls,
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
---@return Walk
return function(schedule, output, route_of)
    local code, llr, block = schedule.code, schedule.arithmetic.llr, Block.new()
    local rows = kernels.define(schedule, output, 1)
    local lanes, metric = rows.lanes, rows.metric
    local route = (route_of or unrolled)(block, schedule, output, rows)
    local scratch = {
        { type = c_types[llr], name = "llrs", count = math.max(route.llr_rows * lanes, LEAST_LLRS) },
        { type = "uint8_t", name = "bits", count = math.max(code.n, 8) * lanes },
        { type = metric, name = "totals", count = route.totals * lanes },
        { type = metric, name = "keys", count = route.keys * lanes },
    }
    local holes = { name = output.name, systematic = code.systematic and 1 or 0, runs = false }
    holes.has_rnti, holes.rejects = code.has_rnti, schedule.list.limits ~= nil
    holes = tables.merged(holes, route.holes)
    for _, array in ipairs(scratch) do
        array.aligned = true
        holes[array.name] = ("POLARGEN_ALIGNED(d->scratch.list.%s)"):format(array.name)
    end
    block:define(nil, template.render("list/walk.c", holes))
    return { text = (block:render()), scratch = scratch }
end
