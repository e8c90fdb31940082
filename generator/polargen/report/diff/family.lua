-- What changed between two schedules of which one or both are any-size.

local compare = require("polargen.report.diff.compare")
local families = require("polargen.schedule.family")
local family_file = require("polargen.schedule.file.family")
local format = require("polargen.schedule.file.format")
local json = require("polargen.base.json")
local option_changes = require("polargen.report.diff.options")

---@param either Schedule|Family
---@return HeaderLine[]
local function header(either)
    return either.any_size and family_file.header(either) or format.header(either)
end

---@param old Schedule|Family
---@param new Schedule|Family
---@return Comparison
local function by_options(old, new)
    local sample = families.least(old.any_size and old or new)
    local result, names = compare(sample, sample), {}
    result.options = option_changes(header(old), header(new))
    for _, option in ipairs(result.options) do
        names[#names + 1] = option.name ~= "settings.merge" and option.name or nil
    end
    result.reasons[1] = #names > 0 and table.concat(names, ", ") or nil
    result.verdict = #names > 0 and "can-decode-differently" or #result.options > 0 and "cost-only" or "same"
    return result
end

---Against an unrolled decoder whose size it has, an any-size one is compared at that size.
---@param old Schedule|Family
---@param new Schedule|Family
---@return Comparison
return function(old, new)
    local family, nr = old.any_size and old or new, (old.code or new.code or {}).nr
    if not (nr and nr.channel == family.channel and families.has(family, nr.a, nr.e)) then
        return by_options(old, new)
    end
    local sized = families.at(family, nr.a, nr.e)
    local result = compare(old.code and old or sized, new.code and new or sized)
    table.insert(result.options, 1,
        { name = "any-size", old = old.any_size or json.null, new = new.any_size or json.null })
    result.verdict = result.verdict == "same" and "cost-only" or result.verdict
    return result
end
