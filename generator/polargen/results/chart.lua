-- Turns runs into a chart of one figure against the noise level.

local channel = require("polargen.results.channel")
local fail = require("polargen.base.fail")
local figures = require("polargen.results.figures")

local chart = {}

---@class Quantity
---@field label string
---@field value string a figure's name
---@field interval string? how the names of its interval's ends begin; such a figure is a rate
---@field bound string?

---@type table<string, Quantity>
local QUANTITIES = {
    bler = { label = "block error rate", value = "bler", interval = "bler", bound = "bler_bound" },
    ber = { label = "bit error rate", value = "ber", interval = "ber" },
    ["false-alarms"] = { label = "false-alarm rate", value = "false_alarm_rate", interval = "false_alarm" },
    steps = { label = "mean time steps", value = "mean_steps" },
    comparisons = { label = "mean threshold comparisons", value = "mean_comparisons" },
    time = { label = "decoding time, ns a frame", value = "ns_per_frame" },
}

chart.QUANTITIES = { "bler", "ber", "false-alarms", "steps", "comparisons", "time" }

local AXES = { ebn0 = "Eb/N0, dB", esn0 = "Es/N0, dB" }

---A stand-in, to ask which figures a configuration has.
local ONE_FRAME = setmetatable({}, { __index = function() return 1 end })

---A rate of zero has no place on a logarithmic axis, and is left out.
---@param run Run
---@param quantity Quantity
---@param axis string
---@return number[][] measured, number[][] bounds
local function points_of(run, quantity, axis)
    local rows, measured, bounds = {}, {}, {}
    for index, point in ipairs(run.points) do
        rows[index] = figures.of(run.configuration, point)
    end
    table.sort(rows, function(a, b)
        return a.ebn0 < b.ebn0
    end)
    for _, row in ipairs(rows) do
        local x, y, interval = row[axis], row[quantity.value], quantity.interval
        if not interval then
            measured[#measured + 1] = { x, y }
        elseif y > 0 then
            measured[#measured + 1] = { x, y, row[interval .. "_low"], row[interval .. "_high"] }
        end
        bounds[#bounds + 1] = row[quantity.bound] and { x, row[quantity.bound] }
    end
    return measured, bounds
end

---Fails unless every run has the figure, which is known before any has a point.
---@param runs Run[]
---@param name string? the block error rate or the false alarms unless given
---@return Quantity
function chart.quantity(runs, name)
    local usual = channel.carries_payloads(runs[1].configuration) and "bler" or "false-alarms"
    local quantity = QUANTITIES[name or usual]
    for _, run in ipairs(runs) do
        local configuration = run.configuration
        fail.unless(figures.of(configuration, ONE_FRAME)[quantity.value], "the run '%s' has no %s",
            run.label or configuration.options, quantity.label)
    end
    return quantity
end

---Once a run has fading or decoys, every curve says what it met, whatever its label.
---@param runs Run[]
---@return string[] labels
local function labels_of(runs)
    local labels, all_plain = {}, true
    for _, run in ipairs(runs) do
        all_plain = all_plain and #channel.conditions(run.configuration) == 0
    end
    for index, run in ipairs(runs) do
        local configuration = run.configuration
        local conditions = channel.conditions(configuration)
        if configuration.channel == "awgn" then
            table.insert(conditions, 1, "AWGN")
        end
        conditions[#conditions + 1] = configuration.noise_only and "noise only" or nil
        local label = run.label or configuration.options
        labels[index] = all_plain and label or ("%s (%s)"):format(label, table.concat(conditions, ", "))
    end
    return labels
end

---Each run has the colour of its place in the list.
---@param runs Run[]
---@param quantity_name string?
---@param axis string? the first run's unless given
---@return Chart? chart nil if no run has a point to show
function chart.of(runs, quantity_name, axis)
    local quantity = chart.quantity(runs, quantity_name)
    axis = axis or runs[1].axis
    local curves, count, labels = {}, 0, labels_of(runs)
    for index, run in ipairs(runs) do
        local measured, bounds = points_of(run, quantity, axis)
        curves[#curves + 1] = { label = labels[index], color = index, style = "measured", points = measured }
        if #bounds > 0 then
            local label = ("bound for ε = %.10g%s"):format(run.configuration.epsilon,
                run.configuration.channel == "rayleigh" and ", which assumes no fading" or "")
            curves[#curves + 1] = { label = label, color = index, style = "dashed", points = bounds }
        end
        count = count + #measured + #bounds
    end
    return count > 0 and { x_label = AXES[axis], y_label = quantity.label, curves = curves,
        logarithmic = quantity.interval ~= nil } or nil
end

return chart
