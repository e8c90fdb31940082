-- Defaults pass over the decoders that they cannot apply to, so that one set of them serves a mix of
-- codes. An entry's own keys stay, and are refused as on the command line.

local codes = require("polargen.code")
local list = require("polargen.schedule.list")
local schedule_file = require("polargen.schedule.file")

local idle = {}

---@param options table<string, any>
---@param own table<string, any>
---@return fun(is_idle: any, ...: string) drop_if
local function dropper(options, own)
    return function(is_idle, ...)
        for _, key in ipairs(is_idle and { ... } or {}) do
            options[key] = own[key] and options[key]
        end
    end
end

---Those that are for one size, or for any.
---@param options table<string, any> an entry's, from which the idle defaults are removed
---@param own table<string, any> the keys that the entry gives
function idle.drop_by_form(options, own)
    local drop_if = dropper(options, own)
    drop_if(options.any_size, "a", "e", "level", "epsilon", "early_exit", "rate_c", "batch")
    drop_if(not options.any_size, "max_a", "max_e")
    drop_if(options.batch and options.from and schedule_file.load(options.from).any_size, "batch")
end

---Those that tune a stage.
---@param options table<string, any> one decoder's, from which the idle defaults are removed
---@param own table<string, any> the keys that its entry gives
function idle.drop_by_stage(options, own)
    local drop_if = dropper(options, own)
    drop_if(not options.list or own.list_staged == true, "list_only")
    drop_if(not options.list or own.list_only == true, "list_staged")
    drop_if(not options.list, "early_reject")
    if options.list and not options.from and not options.any_size then
        local code = codes.build(options)
        drop_if(not code.crc, "list_staged", "early_reject")
        drop_if(options.list_only or not options.list_staged and list.reason_to_run_alone(code),
            "epsilon", "early_exit")
    end
    drop_if(not options.epsilon, "threshold_ebn0")
end

return idle
