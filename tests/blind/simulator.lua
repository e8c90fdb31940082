-- Simulates one decoder at many noise levels, which it can find by their error rate.

local codes = require("polargen.code")
local command = require("polargen.schedule.command")
local request = require("polargen.request")
local schedules = require("polargen.schedule")
local simulation = require("polargen.run.simulation")
local tables = require("polargen.base.tables")

local simulator = {}

local Simulator = {}
Simulator.__index = Simulator

local function schedule_of(options)
    return schedules.build(codes.build(options), options)
end

function simulator.title(options)
    return command(schedule_of(options))
end

-- Decoders built for size decide the same bits, and compile sooner. $THREADS limits the cores.
function simulator.open(options, settings)
    settings = tables.merged({ seed = 1, threads = tonumber(os.getenv("THREADS") or "") }, settings)
    local output = request.output({ optimize = "size" }, "polar", "native")
    local run = simulation.open(schedule_of(options), output, settings)
    return setmetatable({ run = run, configuration = run.configuration, levels = {} }, Simulator)
end

function Simulator:point(ebn0, frames)
    self.run.settings.frames = frames
    return self.run:point(ebn0)
end

function Simulator:error_rate(ebn0, frames)
    local point = self:point(ebn0, frames)
    return point.errors / point.frames
end

-- The Eb/N0 with this block error rate, and how fast the rate's logarithm falls there, for each dB.
function Simulator:level_for(rate)
    if not self.levels[rate] then
        local level = rate < 0.05 and self:level_for(10 * rate) or -1
        while self:error_rate(level + 0.2, math.max(500, 20 / rate)) > 1.5 * rate do
            level = level + 0.2
        end
        local frames = math.max(10000, 60 / rate)
        local before, after = self:error_rate(level, frames), self:error_rate(level + 0.5, frames)
        local slope = math.log(before / after) / 0.5
        self.levels[rate] = { level + math.log(before / rate) / slope, slope }
    end
    return tables.unpack(self.levels[rate])
end

return simulator
