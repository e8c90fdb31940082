-- Turns a flat table of options, from the command line or a manifest, into a schedule and an output.

local codes = require("polargen.code")
local fail = require("polargen.base.fail")
local families = require("polargen.schedule.family")
local host = require("polargen.request.host")
local names = require("polargen.request.name")
local option_lists = require("polargen.request.options")
local recipe = require("polargen.schedule.recipe")
local schedule_file = require("polargen.schedule.file")
local schedules = require("polargen.schedule")
local tables = require("polargen.base.tables")
local several = require("polargen.target.several")

local request = {}

---@param options table<string, any>
local function refuse_beside_file(options)
    local other = option_lists.first_set(options, { option_lists.code, option_lists.decoder }, "from")
    fail.unless(not other, "--from and %s conflict: a schedule fixes the code and the decoder",
        other and other.flag)
end

---@param options table<string, any>
---@return Schedule|Family
local function from_file(options)
    refuse_beside_file(tables.merged(options, { a = false, e = false, level = false, any_size = false }))
    local loaded = schedule_file.load(options.from)
    -- Only an any-size file leaves the size open.
    refuse_beside_file(loaded.any_size and { level = loaded.channel ~= "dci" and options.level } or options)
    if not loaded.any_size then
        local rebuilt = recipe.rebuild(loaded)
        loaded.kept = not rebuilt or schedule_file.write(rebuilt) ~= schedule_file.write(loaded) or nil
    end
    return loaded
end

---@param options table<string, any>
---@param warn fun(message: string)
---@return Schedule|Family
local function build(options, warn)
    if options.from then
        return from_file(options)
    elseif options.any_size then
        return families.build(options)
    end
    local bound = options.max_a and "--max-a" or options.max_e and "--max-e"
    fail.unless(not bound, "%s needs --any-size", bound)
    return schedules.build(codes.build(options, warn), options)
end

---The schedule of one size, to run or to report on.
---@param options table<string, any>
---@param warn fun(message: string)
---@return Schedule
function request.schedule(options, warn)
    local built = build(options, warn)
    if not built.any_size then
        return built
    end
    fail.unless(options.a and options.e, "an any-size decoder runs here at one size: give -A and -E")
    return tables.merged(families.at(built, options.a, options.e), { family = built })
end

---A schedule, or the family of an any-size decoder.
---@param options table<string, any>
---@param warn fun(message: string)
---@return Schedule|Family
function request.generated(options, warn)
    local built = build(options, warn)
    fail.unless(not (built.any_size and (options.a or options.e)),
        "an any-size decoder takes A and E at run time; to bound them, give --max-a and --max-e")
    return built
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
    local target = wanted == "native" and host.fastest_target() or several.get(wanted).name
    return { name = name, target = target, optimize = optimize, batch = options.batch or false,
        no_skipping = options.no_skipping or nil }
end

---What `generate` writes for one set of options.
---@param options table<string, any> whose name may have holes
---@param warn fun(message: string)
---@return Schedule|Family, OutputOptions
function request.decoder(options, warn)
    local schedule = request.generated(options, warn)
    local code = schedule.code or schedule
    local name = options.name and names.filled(options.name, code, options.level)
    local named = setmetatable({ name = name }, { __index = options })
    return schedule, request.output(named, names.default(code, options.from))
end

return request
