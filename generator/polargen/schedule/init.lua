-- Builds a schedule: checks the DECODER options, then runs the passes in order.

local arithmetic = require("polargen.schedule.arithmetic")
local fail = require("polargen.base.fail")
local integer = require("polargen.base.integer")
local list = require("polargen.schedule.list")
local merge = require("polargen.schedule.merge")
local place_exits = require("polargen.schedule.exits")
local thresholds = require("polargen.schedule.thresholds")
local tree = require("polargen.schedule.tree")

local schedule = {}

schedule.DEFAULT_MAX_PATHS = 16

local MOST_PATHS = 256

---@param options table
---@return DecoderSettings
function schedule.settings(options)
    local metric, epsilon = options.metric or "ml", options.epsilon
    local max_paths = options.max_paths or schedule.DEFAULT_MAX_PATHS
    fail.unless(metric == "ml" or metric == "magnitude",
        "--metric must be ml or magnitude, not '%s'", tostring(metric))
    fail.unless(max_paths <= MOST_PATHS and integer.is_power_of_two(max_paths),
        "--max-paths must be a power of two from 1 to %d, not %.10g", MOST_PATHS, max_paths)
    fail.unless(not epsilon or epsilon > 0.5 and epsilon < 1,
        "--epsilon must be above 0.5 and below 1, not %.10g", epsilon or 0)
    fail.unless(epsilon or not options.threshold_ebn0, "--threshold-ebn0 needs --epsilon")
    return {
        metric = metric,
        max_paths = math.floor(max_paths),
        rate_c = options.rate_c == true,
        merge = not options.no_merge,
        early_exit = options.early_exit == true,
        epsilon = epsilon,
    }
end

---@param code Code
---@param options table the DECODER options
---@return Schedule
function schedule.build(code, options)
    local settings = schedule.settings(options)
    local result = { code = code, settings = settings, arithmetic = arithmetic.choose(code, options) }
    result.list = list.build(code, options, settings)
    if result.list and result.list.only then
        return result
    end

    local root = tree.build(code, settings)
    if settings.epsilon then
        root, result.levels =
            thresholds.place(root, code, result.arithmetic, settings.epsilon, options.threshold_ebn0)
    end
    if settings.early_exit then
        root = place_exits(root, code)
    end
    result.tree = settings.merge and merge(root) or root
    return result
end

return schedule
