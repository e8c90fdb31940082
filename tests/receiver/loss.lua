-- Measures what scaling from the frame alone loses against a float decoder that gets the same values.

local arithmetic = require("polargen.schedule.arithmetic")
local ffi = require("ffi")
local files = require("polargen.base.files")
local library = require("polargen.run.library")
local merged = require("polargen.base.tables").merged
local request = require("polargen.request")

local HEADER = files.read("tests/receiver/scale_loss.h")
require("polargen.run.foreign").declare(HEADER)

local loss = {}

-- The types of a demodulator's output, each at a small and a large mean magnitude.
loss.INPUTS = {
    { "INT8", 4 }, { "INT8", 40 }, { "INT16", 12 }, { "INT16", 4000 }, { "FLOAT", 1e-30 }, { "FLOAT", 1e30 },
}

local Meter = {}
Meter.__index = Meter

function loss.meter(options)
    local output, schedule = request.output(options, "subject", "native"), request.schedule(options, print)
    local float = library.open(request.schedule(merged(options, { llr = "float" }), print), output)
    local scaled = library.open(schedule, output, {
        receiver = true,
        harness = { "noise.c", "noise.h" },
        harness_flags = { "-O3", "-fno-math-errno", "-ffp-contract=off" },
        sources = {
            { name = "scale_loss.h", text = HEADER },
            { name = "scale_loss.c", text = files.read("tests/receiver/scale_loss.c") },
        },
    })
    local level = arithmetic.level(schedule.code, schedule.arithmetic.shift)
    return setmetatable({ float = float:decoder(), scaled = scaled, level = level }, Meter)
end

function Meter:count(channel, esn0, frames, inputs, level)
    local counts = ffi.new("loss_input[?]", #inputs, inputs)
    local job = ffi.new("loss_job", channel, math.sqrt(0.5 / 10 ^ (esn0 / 10)), frames, level,
        self.float.state, self.float.c.subject_decode)
    self.scaled.c.loss_count(job, counts, #inputs)
    return counts
end

-- The Es/N0 at which the float decoder loses about this share of its frames.
function Meter:find_esn0(channel, share)
    local low, high, frames = -30, 40, math.ceil(20 / share)
    for _ = 1, 9 do
        local middle = (low + high) / 2
        if self:count(channel, middle, frames, { { "FLOAT", 1 } }, 0)[0].float_errors > share * frames then
            low = middle
        else
            high = middle
        end
    end
    return low
end

-- For each of loss.INPUTS, the loss in dB and its standard error, by the float decoder's own slope.
-- There is none where the input's type cannot carry its gain, so that float loses most frames too.
function Meter:losses(channel, esn0, frames)
    local span, losses = channel == "BLOCK_FADING" and 2 or 0.5, {}
    local here = self:count(channel, esn0, frames, loss.INPUTS, self.level)
    local below = self:count(channel, esn0 - span, frames, loss.INPUTS, 0)
    for index = 1, #loss.INPUTS do
        local count = here[index - 1]
        assert(count.float_errors >= 100, "too few errors to judge by")
        local slope = math.log(below[index - 1].float_errors / count.float_errors) / span
        losses[index] = count.float_errors <= frames / 2 and {
            db = math.log(count.errors / count.float_errors) / slope,
            error = math.sqrt(count.disagreements) / count.float_errors / slope,
        }
    end
    return losses
end

return loss
