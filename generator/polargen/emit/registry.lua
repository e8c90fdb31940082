-- Writes the registry: a table of a manifest's decoders, through which C finds and runs any of them.

local noise_levels = require("polargen.schedule.levels")
local template = require("polargen.base.template")

---@param registry string
---@param decoder ManifestDecoder
---@return Holes
local function holes_of(registry, decoder)
    local schedule, name = decoder.schedule, decoder.output.name
    return {
        registry = registry,
        REGISTRY = registry:upper(),
        name = name,
        NAME = name:upper(),
        CHANNEL = schedule.code.nr and schedule.code.nr.channel:upper() or "PLAIN",
        LLR = schedule.arithmetic.llr:upper(),
        has_rnti = schedule.code.has_rnti,
        has_levels = noise_levels.are_set_at_run_time(schedule),
    }
end

---@param registry string its name
---@param decoders ManifestDecoder[]
---@return File[]
return function(registry, decoders)
    local includes, members, entries, pointers = {}, {}, {}, {}
    for index, decoder in ipairs(decoders) do
        local holes = holes_of(registry, decoder)
        includes[index] = template.fill('#include "$name.h"', holes)
        members[index] = template.fill("${name}_decoder ${name}_state;", holes)
        entries[index] = template.render("registry/entry.c", holes)
        pointers[index] = template.fill("&${name}_entry,", holes)
    end
    local holes = {
        registry = registry,
        REGISTRY = registry:upper(),
        count = #decoders,
        includes = table.concat(includes, "\n"),
        members = table.concat(members, "\n"),
        entries = table.concat(entries, "\n"),
        pointers = table.concat(pointers, "\n"),
    }
    return {
        { name = registry .. ".h", text = template.render("registry/registry.h", holes) },
        { name = registry .. ".c", text = template.render("registry/registry.c", holes) },
    }
end
