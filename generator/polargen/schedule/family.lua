-- What an any-size decoder is: the schedules of every size of a 5G channel, under one set of options.

local channels = require("polargen.code.nr.channels")
local check = require("polargen.code.check")
local codes = require("polargen.code")
local fail = require("polargen.base.fail")
local format = require("polargen.schedule.file.format")
local integer = require("polargen.base.integer")
local schedules = require("polargen.schedule")

local family = {}

---@class Family
---@field any_size true tells it from a Schedule
---@field channel "dci"|"uci"
---@field max_a integer
---@field max_e integer
---@field llr "int8"|"int16"|"float"
---@field scale number? if it is the same for every size
---@field settings DecoderSettings
---@field list FamilyList?

---@class FamilyList
---@field size integer
---@field only boolean no other stage runs before it, at any size
---@field staged boolean another stage runs before it even with CRC6
---@field early_reject true?

---@type table<string, { least_a: integer, max_a: integer, least_e: integer, max_e: integer }>
family.RANGES = {
    dci = { least_a = 1, max_a = 140, least_e = 36, max_e = 8192 },
    uci = { least_a = 12, max_a = 1706, least_e = 21, max_e = 16385 },
}

local REFUSED = {
    { "epsilon", "its thresholds are derived for one code at a time" },
    { "threshold_ebn0", "its thresholds are derived for one code at a time" },
    { "early_exit", "its checks are placed by their cost in one code" },
    { "rate_c", "a Rate-C source can be any subtree, so it has no codelet" },
}

---@param options table
---@param key "max_a"|"max_e"
---@param least integer
---@param most integer
---@return integer
local function bound(options, key, least, most)
    local value = check.whole(options[key] or most, least, most)
    fail.unless(value, "--%s must be from %d to %d for %s, not %s", (key:gsub("_", "-")), least, most,
        options.nr:upper(), check.shown(options[key]))
    return value
end

---The DECODER options of each size.
---@param self Family
---@return table
function family.options(self)
    local list, settings = self.list or {}, self.settings
    return {
        llr = self.llr,
        llr_scale = self.scale,
        metric = settings.metric,
        max_paths = settings.max_paths,
        no_merge = not settings.merge,
        list = list.size,
        list_only = list.only,
        list_staged = list.staged,
        early_reject = list.early_reject,
    }
end

---@param options table the CODE and DECODER options; -A and -E are not read
---@return Family
function family.build(options)
    local range = family.RANGES[options.nr or ""]
    fail.unless(range, "--any-size needs --nr dci or --nr uci%s",
        options.nr == "bch" and ": BCH has only one size" or "")
    for _, row in ipairs(REFUSED) do
        fail.unless(not options[row[1]], "--any-size and --%s conflict: %s", (row[1]:gsub("_", "-")), row[2])
    end
    -- The least size is always there, and whatever is wrong with an option is wrong for it too.
    local least = setmetatable({ a = range.least_a, e = range.least_e }, { __index = options })
    local sample = schedules.build(codes.build(least), options)
    local self = {
        any_size = true,
        channel = options.nr,
        max_a = bound(options, "max_a", range.least_a, range.max_a),
        max_e = bound(options, "max_e", range.least_e, range.max_e),
        llr = sample.arithmetic.llr,
        scale = options.llr_scale,
        settings = sample.settings,
    }
    self.list = sample.list and {
        size = sample.list.size,
        only = options.list_only == true,
        staged = options.list_staged == true and options.nr == "uci",
        early_reject = options.early_reject or nil,
    }
    return self
end

---The schedule of the unrolled decoder that gives the same bits at one size.
---@param self Family
---@param a integer?
---@param e integer?
---@return Schedule
function family.at(self, a, e)
    local code = codes.nr(self.channel, a, e)
    fail.unless(a <= self.max_a, "A = %d is above this decoder's --max-a %d", a, self.max_a)
    fail.unless(e <= self.max_e, "E = %d is above this decoder's --max-e %d", e, self.max_e)
    return schedules.build(code, family.options(self))
end

---The schedule of the least size, which every family has.
---@param self Family
---@return Schedule
function family.least(self)
    local range = family.RANGES[self.channel]
    return family.at(self, range.least_a, range.least_e)
end

---@param self Family
---@param a integer
---@param e integer
---@return boolean
function family.has(self, a, e)
    return a <= self.max_a and e <= self.max_e and fail.catch(function()
        return channels.framing(self.channel, a, e)
    end) ~= nil
end

---@class Bounds what no size of a family exceeds
---@field n integer
---@field k integer
---@field block_llrs integer

---@param self Family
---@return Bounds
function family.bounds(self)
    local is_dci, block_llrs = self.channel == "dci", math.min(self.max_e, family.RANGES.dci.max_e)
    local k = is_dci and math.max(self.max_a, 12) + 24 or math.min(self.max_a, 1012) + 11
    local covering = integer.pow2(integer.log2(math.min(8 * k, block_llrs)))
    return {
        n = math.max(32, math.min(covering, is_dci and 512 or 1024)),
        k = math.min(k, block_llrs),
        block_llrs = block_llrs,
    }
end

---The CODE and DECODER flags that make it, as they are typed.
---@param self Family
---@return string
function family.command(self)
    local range, options = family.RANGES[self.channel], family.options(self)
    local tokens = { "--nr", self.channel, "--any-size" }
    for _, row in ipairs({
        { "--max-a", self.max_a, range.max_a }, { "--max-e", self.max_e, range.max_e },
        { "--llr", self.llr, "int8" }, { "--llr-scale", self.scale },
        { "--list", options.list }, { "--list-only", options.list_only },
        { "--list-staged", options.list_staged }, { "--early-reject", options.early_reject },
        { "--metric", options.metric, "ml" },
        { "--max-paths", options.max_paths, schedules.DEFAULT_MAX_PATHS }, { "--no-merge", options.no_merge },
    }) do
        local flag, value, default = row[1], row[2], row[3]
        if value and value ~= default then
            tokens[#tokens + 1] = value == true and flag or flag .. " " .. format.spell(value)
        end
    end
    return table.concat(tokens, " ")
end

return family
