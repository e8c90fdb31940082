-- Runs a generated decoder on noisy frames, one noise level at a time. The loops are C, in
-- templates/harness/simulate*.c; this module chooses what to compile and reads the tallies.

local ffi = require("ffi")
local cache = require("polargen.run.cache")
local channel = require("polargen.results.channel")
local command_of = require("polargen.schedule.command")
local fail = require("polargen.base.fail")
local foreign = require("polargen.run.foreign")
local library = require("polargen.run.library")
local resources = require("polargen.base.resources")
local results = require("polargen.results")
local schedule_file = require("polargen.schedule.file")
local steps = require("polargen.schedule.steps")
local tables = require("polargen.base.tables")
local tree = require("polargen.schedule.tree")

local simulation = {}

foreign.declare(resources.read("templates/harness/simulate.h"))

local PROGRESS_MS = 100

---@param schedule Schedule
---@return boolean
local function has_varying_steps(schedule)
    return schedule.tree ~= nil and (schedule.levels ~= nil or schedule.settings.early_exit)
end

---Batches report no steps, so they serve where those are the same for all frames.
---@param schedule Schedule
---@return boolean
function simulation.can_batch(schedule)
    return not has_varying_steps(schedule)
end

---@param schedule Schedule
---@param output OutputOptions
---@return ffi.namespace*
local function compile(schedule, output)
    return library.open(schedule, output, {
        harness = { "noise.h", "noise.c", "simulate.h", "simulate_frames.c", "simulate_threads.c" },
        harness_flags = { "-O3", "-fno-math-errno", "-ffp-contract=off", "-pthread" },
        link_flags = { "-pthread", "-lm" },
        count = has_varying_steps(schedule),
    }).c
end

---The decoder that the paper's bound starts from. Thresholds that are set at run time are simply
---left unset; fixed ones call for a second decoder.
---@param schedule Schedule
---@param output OutputOptions
---@param c ffi.namespace* the decoder itself
---@return ffi.namespace*
local function plain_decoder(schedule, output, c)
    if not schedule.levels.fixed then
        return c
    end
    local plain = tables.merged(schedule, { settings = tables.merged(schedule.settings) })
    plain.levels, plain.settings.epsilon = nil, nil
    plain.tree = tree.marked(schedule.tree, function(node)
        node.thresholds = nil
    end)
    return compile(plain, output)
end

---@class SimulationSettings
---@field seed integer
---@field frames integer the most for a point
---@field errors integer? a point ends with the chunk of frames that reaches this many
---@field threads integer? one for each core unless given
---@field modulation Modulation? qpsk unless given
---@field channel "awgn"|"rayleigh"? awgn unless given
---@field noise_only boolean?
---@field decoys boolean?
---@field rntis integer[]? the first is sent
---@field min_confidence integer? a frame with less counts as refused

---@param schedule Schedule
---@param settings SimulationSettings
---@return Configuration
function simulation.describe(schedule, settings)
    local code = schedule.code
    return {
        id = cache.digest({ schedule_file.write(schedule) }),
        options = command_of(schedule) or ("a (%d,%d) code from a file or a list"):format(code.n, code.k),
        payload_bits = code.payload_bits,
        llr_count = code.llr_count,
        has_crc = code.crc ~= nil,
        has_list = schedule.list ~= nil,
        epsilon = schedule.levels and schedule.settings.epsilon,
        full_steps = schedule.tree and code.blocks * steps.srfsc(schedule.tree),
        early_exit = schedule.tree ~= nil and schedule.settings.early_exit,
        modulation = settings.modulation or "qpsk",
        channel = settings.channel or "awgn",
        noise_only = settings.noise_only == true,
        decoys = settings.decoys == true,
        rnti_count = settings.rntis and #settings.rntis or 1,
        min_confidence = settings.min_confidence,
        early_reject = schedule.list and schedule.list.limits and true,
    }
end

---@class Simulation
---@field configuration Configuration
---@field threads integer
---@field c ffi.namespace*
---@field plain ffi.namespace*?
---@field settings SimulationSettings
---@field counts_steps boolean
---@field rnti_table ffi.cdata*
local Simulation = {}
Simulation.__index = Simulation

---@param ebn0 number
---@return ffi.cdata* job
function Simulation:job(ebn0)
    local settings, configuration = self.settings, self.configuration
    local fades = configuration.channel == "rayleigh"
    local job = ffi.new("simulate_job", {
        seed = settings.seed,
        most_frames = settings.frames,
        most_errors = settings.errors or settings.frames,
        deviation = math.sqrt(channel.variance(configuration, ebn0)),
        ebn0 = math.floor(100 * ebn0 + 1e-6), -- never above the truth, where thresholds do not hold
        bits_per_fade = fades and channel.BITS_PER_SYMBOL[configuration.modulation] or 0,
        traffic = configuration.noise_only and "SIMULATE_NOTHING"
            or configuration.decoys and "SIMULATE_DECOYS" or "SIMULATE_PAYLOADS",
        rnti = settings.rntis and settings.rntis[1] or 0,
        rnti_table = self.rnti_table,
        min_confidence = settings.min_confidence or -2 ^ 31,
    })
    if self.plain then
        job.recount, job.new_plain_decoder = self.plain.simulate_recount, self.plain.simulate_new_decoder
    end
    return job
end

---@param ebn0 number
---@param tally ffi.cdata*
---@return Point
function Simulation:read(ebn0, tally)
    local point = { ebn0 = ebn0, seeds = { self.settings.seed } }
    for _, name in ipairs(results.COUNTS) do
        point[name] = tonumber(tally[name])
    end
    if not self.counts_steps then
        point.steps = point.frames * (self.configuration.full_steps or 0)
    end
    return point
end

---@param ebn0 number in dB
---@param progress fun(so_far: Point)?
---@return Point? point nil if a signal that is being caught came first
function Simulation:point(ebn0, progress)
    local c, tally = self.c, ffi.new("simulate_tally")
    local run = c.simulate_start(self:job(ebn0), self.threads)
    fail.unless(run ~= nil, "cannot start the simulation: no memory or no thread is left")
    local finished = fail.finally(function()
        while not c.simulate_wait(run, PROGRESS_MS, tally) do
            if c.simulate_signal() ~= 0 then
                return false
            elseif progress and tally.frames > 0 then
                progress(self:read(ebn0, tally))
            end
        end
        return true
    end, function()
        c.simulate_end(run)
    end)
    return finished and self:read(ebn0, tally) or nil
end

---Runs the points in turn, until SIGINT or SIGTERM.
---@param levels number[] Eb/N0 in dB
---@param finished fun(point: Point)
---@param progress fun(so_far: Point)?
---@return integer? signal the one that cut the sweep short
function Simulation:sweep(levels, finished, progress)
    self.c.simulate_catch_signals(true)
    return fail.finally(function()
        for _, ebn0 in ipairs(levels) do
            local point = self.c.simulate_signal() == 0 and self:point(ebn0, progress)
            if not point then
                return self.c.simulate_signal()
            end
            finished(point)
        end
    end, function()
        self.c.simulate_catch_signals(false)
    end)
end

---@param schedule Schedule
---@param output OutputOptions
---@param settings SimulationSettings
---@return Simulation
function simulation.open(schedule, output, settings)
    assert(not output.batch or simulation.can_batch(schedule))
    local c = compile(schedule, output)
    local has_bound = schedule.levels and channel.carries_payloads(settings)
    return setmetatable({
        configuration = simulation.describe(schedule, settings),
        threads = settings.threads or tonumber(c.simulate_cores()),
        c = c,
        plain = has_bound and plain_decoder(schedule, output, c) or nil,
        settings = settings,
        rnti_table = library.rnti_table(settings.rntis or { 0 }),
        counts_steps = has_varying_steps(schedule),
    }, Simulation)
end

return simulation
