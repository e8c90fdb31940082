-- Defaults that tune a stage pass over the decoders that lack it, so that one set of them serves a mix
-- of codes. An entry's own keys stay, and are refused as on the command line.

local codes = require("polargen.code")
local list = require("polargen.schedule.list")

---@param options table<string, any> one decoder's, from which the idle defaults are removed
---@param own table<string, any> the keys that its entry gives
return function(options, own)
    local function drop_if(idle, ...)
        for _, key in ipairs(idle and { ... } or {}) do
            options[key] = own[key] and options[key]
        end
    end
    drop_if(not options.list or own.list_staged == true, "list_only")
    drop_if(not options.list or own.list_only == true, "list_staged")
    if options.list and not options.from then
        local code = codes.build(options)
        drop_if(not code.crc, "list_staged")
        drop_if(options.list_only or not options.list_staged and list.reason_to_run_alone(code),
            "epsilon", "early_exit")
    end
    drop_if(not options.epsilon, "threshold_ebn0")
end
