-- Writes the registry: a table of a manifest's decoders, through which C finds and runs any of them.

local noise_levels = require("polargen.schedule.levels")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")

-- The order of the enum in registry.h.
local CHANNELS = { PLAIN = 0, BCH = 1, DCI = 2, UCI = 3 }
local PLACES_IN_A_LINE = 16

---@param schedule Schedule
---@return Holes
local function describe_unrolled(schedule)
    local code = schedule.code
    return {
        any_size = false,
        CHANNEL = code.nr and code.nr.channel:upper() or "PLAIN",
        LLR = schedule.arithmetic.llr:upper(),
        a = code.payload_bits,
        e = code.llr_count,
        has_rnti = code.has_rnti,
        has_levels = noise_levels.are_set_at_run_time(schedule),
    }
end

---@param family Family
---@return Holes
local function describe_any_size(family)
    return { any_size = true, CHANNEL = family.channel:upper(), LLR = family.llr:upper(),
        has_rnti = family.channel == "dci", has_levels = false }
end

---Any-size decoders, and unrolled ones of one size, keep the manifest's order: the first is preferred.
---@param entry Holes
---@return string
local function size_key(entry)
    return entry.any_size and ("1 %05d"):format(entry.place)
        or ("0 %d %05d %05d %05d"):format(CHANNELS[entry.CHANNEL], entry.a, entry.e, entry.place)
end

---@param entries Holes[]
---@param key_of fun(entry: Holes): string
---@return string places the lines of a C array
local function sorted_places(entries, key_of)
    local sorted, literals = tables.joined(entries), {}
    table.sort(sorted, function(a, b)
        return key_of(a) < key_of(b)
    end)
    for index, entry in ipairs(sorted) do
        local ends_line = index % PLACES_IN_A_LINE == 0 or index == #sorted
        literals[index] = ("%d,%s"):format(entry.place, ends_line and "\n" or " ")
    end
    return table.concat(literals)
end

---@param entries Holes[]
---@param write fun(text: string, holes: Holes): string
---@param text string
---@return string
local function for_each(entries, write, text)
    local parts = {}
    for index, entry in ipairs(entries) do
        parts[index] = write(text, entry)
    end
    return table.concat(parts, "\n")
end

---@param registry string its name
---@param decoders ManifestDecoder[]
---@param encoders boolean its entries have theirs
---@return File[]
return function(registry, decoders, encoders)
    local shared = { registry = registry, REGISTRY = registry:upper(), encoders = encoders }
    local entries, any_sizes = {}, {}
    for index, decoder in ipairs(decoders) do
        local schedule, name = decoder.schedule, decoder.output.name
        local described = (schedule.any_size and describe_any_size or describe_unrolled)(schedule)
        entries[index] = tables.merged(shared, described, { name = name, NAME = name:upper(),
            place = index - 1, state = name .. (schedule.any_size and "_planned" or "_decoder") })
        any_sizes[#any_sizes + 1] = schedule.any_size and entries[index] or nil
    end
    local holes = tables.merged(shared, {
        count = #entries,
        unrolled_count = #entries - #any_sizes,
        includes = for_each(entries, template.fill, '#include "$name.h"'),
        states = for_each(any_sizes, template.fill,
            "typedef struct { ${name}_decoder decoder; ${name}_plan plan; } $state;"),
        members = for_each(entries, template.fill, "$state ${name}_state;"),
        entries = for_each(entries, template.render, "registry/entry.c"),
        pointers = for_each(entries, template.fill, "&${name}_entry,"),
        by_size = sorted_places(entries, size_key),
        by_name = sorted_places(entries, function(entry) return entry.name end),
    })
    holes.any = template.render("registry/any.c", holes)
    return {
        { name = registry .. ".h", text = template.render("registry/registry.h", holes) },
        { name = registry .. ".c", text = template.render("registry/registry.c", holes) },
    }
end
