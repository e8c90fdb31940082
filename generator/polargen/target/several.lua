-- What --target names: one target, or several for a decoder that holds a variant for each and chooses
-- when it runs.

local fail = require("polargen.base.fail")
local tables = require("polargen.base.tables")
local targets = require("polargen.target")

local several = {}

---@class ChosenTarget: Target several are like the fastest, but need no flags
---@field variants Target[]? if there are several: fastest first

---@param text string names, with commas between them
---@return ChosenTarget
function several.get(text)
    if not text:find(",") then
        return targets.get(text)
    end
    local names, seen = {}, {}
    for name in (text .. ","):gmatch(" *(.-) *,") do
        fail.unless(name ~= "native", "--target native must stand alone")
        local target = targets.get(name)
        fail.unless(not seen[name], "--target names %s twice", name)
        fail.unless(target.detection and (target.detection.attribute or target.is_plain_c),
            "--target %s must stand alone, as no decoder can switch to it when it runs", name)
        names[#names + 1], seen[name] = name, true
    end
    local ranked = targets.ranked(names)
    for index, target in ipairs(ranked) do
        names[#ranked + 1 - index] = target.name
    end
    return tables.merged(ranked[1], { name = table.concat(names, ","), flags = {}, variants = ranked })
end

return several
