-- Works back from a schedule to the options that make it. Options at their defaults are left out.

local arithmetic = require("polargen.schedule.arithmetic")
local codes = require("polargen.code")
local fail = require("polargen.base.fail")
local list_stage = require("polargen.schedule.list")
local schedules = require("polargen.schedule")

local recipe = {}

---@alias AddFlag fun(flag: string, value: string|number|boolean|nil) skips false and nil

---A flag's key in the flat table of options, such as "max_paths" for --max-paths.
---@param flag string
---@return string
function recipe.key(flag)
    return (flag:lower():gsub("^%-+", ""):gsub("%-", "_"))
end

---@param code Code
---@param add AddFlag
local function code_flags(code, add)
    if code.nr then
        add("--nr", code.nr.channel)
        add("-A", code.nr.a)
        add("-E", code.nr.e)
        return
    end
    add("-N", code.n)
    add("-K", code.k)
    add("--construction", code.origin == "ga" and "ga")
    add("--design-ebn0", code.design_ebn0)
    add("--crc", code.crc and code.crc.name)
    add("--systematic", code.systematic)
    add("--bit-reversed", code.bit_reversed)
    add("--bit-reversed-payload", code.bit_reversed_payload)
end

---@param schedule Schedule
---@param add AddFlag
local function decoder_flags(schedule, add)
    local llr, scale = schedule.arithmetic.llr, schedule.arithmetic.scale
    local settings, levels, list = schedule.settings, schedule.levels, schedule.list
    add("--llr", llr ~= "int8" and llr)
    add("--llr-scale", scale ~= arithmetic.choose(schedule.code, { llr = llr }).scale and scale)
    add("--epsilon", settings.epsilon)
    add("--threshold-ebn0", levels and levels.fixed and levels.first / 100)
    add("--early-exit", settings.early_exit)
    add("--list", list and list.size)
    add("--list-only", list and list.only)
    add("--list-staged", list and not list.only and list_stage.reason_to_run_alone(schedule.code) ~= nil)
    add("--early-reject", list and list.limits ~= nil)
    add("--metric", settings.metric ~= "ml" and settings.metric)
    add("--max-paths", settings.max_paths ~= schedules.DEFAULT_MAX_PATHS and settings.max_paths)
    add("--rate-c", settings.rate_c)
    add("--no-merge", not settings.merge)
end

---The CODE and DECODER flags, but for those that give a custom frozen set.
---@param schedule Schedule
---@return Field[]
function recipe.flags(schedule)
    local flags = {}
    local function add(flag, value)
        flags[#flags + 1] = value and { key = flag, value = value } or nil
    end
    code_flags(schedule.code, add)
    decoder_flags(schedule, add)
    return flags
end

---What today's passes make from the same options.
---@param schedule Schedule
---@return Schedule? rebuilt nil if they refuse those options
function recipe.rebuild(schedule)
    local options = {}
    for _, flag in ipairs(recipe.flags(schedule)) do
        options[recipe.key(flag.key)] = flag.value
    end
    return (fail.catch(function()
        local is_custom = schedule.code.origin == "custom"
        local code = is_custom and schedule.code or codes.build(options)
        return schedules.build(code, options)
    end))
end

return recipe
