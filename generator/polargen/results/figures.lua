-- The rates, means and confidence intervals that a point's counts give.

local channel = require("polargen.results.channel")

local figures = {}

local Z_95 = 1.959964

---Wilson's 95% interval, which stays sound with few events or none.
---@param rate number
---@param trials number
---@return number low, number high
function figures.interval(rate, trials)
    local weight = Z_95 ^ 2 / trials
    local high = (rate + weight / 2 + math.sqrt(weight * (rate * (1 - rate) + weight / 4))) / (1 + weight)
    -- The roots' product gives the lower one without cancellation.
    return rate ^ 2 / ((1 + weight) * high), math.min(high, 1)
end

---Bit errors come in bursts, so bits are not independent trials. This is the number of independent
---trials that would give the variance that was seen between frames.
---@param point Point
---@param bits integer of a frame
---@param rate number
---@return number
local function effective_bits(point, bits, rate)
    local variance = point.bit_error_squares / point.frames / bits ^ 2 - rate ^ 2
    local trials = variance > 0 and point.frames * rate * (1 - rate) / variance or point.frames
    return math.max(point.frames, math.min(trials, point.frames * bits))
end

---The columns of a CSV file: every figure but rejected_share, which would move the later ones.
figures.NAMES = {
    "ebn0", "esn0", "frames", "errors", "bler", "bler_low", "bler_high", "bler_bound",
    "bit_errors", "ber", "ber_low", "ber_high", "undetected",
    "false_alarms", "false_alarm_rate", "false_alarm_low", "false_alarm_high",
    "mean_steps", "mean_comparisons", "threshold_share", "sc_share", "list_share", "ns_per_frame",
}

---@param row table<string, number>
---@param configuration Configuration
---@param point Point
local function add_error_rates(row, configuration, point)
    local frames, bits = point.frames, configuration.payload_bits
    row.errors, row.bler = point.errors, point.errors / frames
    row.bler_low, row.bler_high = figures.interval(row.bler, frames)
    row.bit_errors, row.ber = point.bit_errors, point.bit_errors / frames / bits
    row.ber_low, row.ber_high = figures.interval(row.ber, effective_bits(point, bits, row.ber))
    row.undetected = point.undetected
    if configuration.epsilon then
        row.bler_bound = 1 - configuration.epsilon * (1 - point.errors_without_thresholds / frames)
    end
end

---@param configuration Configuration
---@param point Point
---@return table<string, number> row by name, without those that do not apply
function figures.of(configuration, point)
    local frames = point.frames
    local row = {
        ebn0 = channel.rounded(point.ebn0),
        esn0 = channel.rounded(point.ebn0 + channel.esn0_offset(configuration)),
        frames = frames,
        threshold_share = point.threshold_frames / frames,
        sc_share = point.sc_frames / frames,
        list_share = point.list_frames / frames,
        rejected_share = configuration.early_reject and point.rejected_frames / frames or nil,
        ns_per_frame = point.decode_ns / frames,
    }
    if configuration.full_steps then
        row.mean_steps, row.mean_comparisons = point.steps / frames, point.comparisons / frames
    end
    if channel.carries_payloads(configuration) then
        add_error_rates(row, configuration, point)
    else
        row.false_alarms, row.false_alarm_rate = point.errors, point.errors / frames
        row.false_alarm_low, row.false_alarm_high = figures.interval(row.false_alarm_rate, frames)
    end
    return row
end

return figures
