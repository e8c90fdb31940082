-- Turns a flat table of options, from the command line or a manifest, into a schedule and an output.

local codes = require("polargen.code")
local fail = require("polargen.base.fail")
local host = require("polargen.request.host")
local names = require("polargen.request.name")
local option_lists = require("polargen.request.options")
local recipe = require("polargen.schedule.recipe")
local schedule_file = require("polargen.schedule.file")
local schedules = require("polargen.schedule")
local targets = require("polargen.target")

local request = {}

---@param options table<string, any>
---@param warn fun(message: string)
---@return Schedule
function request.schedule(options, warn)
    if not options.from then
        return schedules.build(codes.build(options, warn), options)
    end
    local other = option_lists.first_set(options, { option_lists.code, option_lists.decoder }, "from")
    fail.unless(not other, "--from and %s conflict: a schedule fixes the code and the decoder",
        other and other.flag)
    local schedule = schedule_file.load(options.from)
    local rebuilt = recipe.rebuild(schedule)
    schedule.kept = not rebuilt or schedule_file.write(rebuilt) ~= schedule_file.write(schedule) or nil
    return schedule
end

---@param options table<string, any>
---@param default_name string
---@param default_target string? portable unless given
---@return OutputOptions output whose target is never "native"
function request.output(options, default_name, default_target)
    local name, optimize = options.name or default_name, options.optimize or "speed"
    names.check(name)
    fail.unless(optimize == "speed" or optimize == "size", "--optimize must be speed or size, not '%s'",
        optimize)
    local wanted = options.target or default_target or "portable"
    local target = wanted == "native" and host.fastest_target() or targets.get(wanted).name
    return { name = name, target = target, optimize = optimize, batch = options.batch or false }
end

---What `generate` writes for one set of options.
---@param options table<string, any> whose name may have holes
---@param warn fun(message: string)
---@return Schedule, OutputOptions
function request.decoder(options, warn)
    local schedule = request.schedule(options, warn)
    local name = options.name and names.filled(options.name, schedule.code, options.level)
    local named = setmetatable({ name = name }, { __index = options })
    return schedule, request.output(named, names.default(schedule.code, options.from))
end

return request
