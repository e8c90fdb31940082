-- The CODE and DECODER flags that make a schedule. Flags at their defaults are left out.

local arithmetic = require("polargen.schedule.arithmetic")
local format = require("polargen.schedule.file.format")

---@alias AddFlag fun(flag: string, value: string|number|boolean|nil) skips false and nil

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
    add("--metric", settings.metric ~= "ml" and settings.metric)
    add("--max-paths", settings.max_paths ~= 16 and settings.max_paths)
    add("--rate-c", settings.rate_c)
    add("--no-merge", not settings.merge)
end

---@param schedule Schedule
---@return string? flags nil if only --from makes it: its frozen set is custom, or it is `kept`
return function(schedule)
    if schedule.code.origin == "custom" or schedule.kept then
        return nil
    end
    local words = {}
    local function add(flag, value)
        if value then
            words[#words + 1] = value == true and flag or flag .. " " .. format.spell(value)
        end
    end
    code_flags(schedule.code, add)
    decoder_flags(schedule, add)
    return table.concat(words, " ")
end
