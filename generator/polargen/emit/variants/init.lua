-- One decoder for several targets. Each variant is emitted as if it were alone, so every form of decoder
-- can have them. They then share one C file under names of their own, behind functions that choose.

local file_names = require("polargen.emit.variants.names")
local header = require("polargen.emit.variants.header")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")

---@class VariantFiles
---@field target Target
---@field id string the target's name in C
---@field guard string|false a preprocessor condition; the slowest has none
---@field header string
---@field source string
---@field names FileNames

---@param format string
---@param items string[]
---@return string
local function each_line(format, items)
    local lines = {}
    for index, item in ipairs(items) do
        lines[index] = format:gsub("@", item)
    end
    return table.concat(lines, "\n")
end

---@param variant VariantFiles
---@param text string
---@return string
local function guarded(variant, text)
    return variant.guard and ("#if %s\n%s\n#endif"):format(variant.guard, text) or text
end

---@param name string
---@param variant VariantFiles
---@param moved table<string, true>
---@param entries Prototype[]
---@return string
local function section(name, variant, moved, entries)
    local includes, prototypes = {}, {}
    local source = ("\n" .. variant.source):gsub("\n#include ([^\n]*)", function(file)
        includes[#includes + 1] = file ~= ('"%s.h"'):format(name) and file or nil
        return ""
    end):gsub("%f[%w_]d%->([%w_]+)", function(member)
        return moved[member] and ("d->own.%s.%s"):format(variant.id, member)
    end)
    for index, entry in ipairs(entries) do
        prototypes[index] = ("%s %s%s"):format(entry.result, entry.name, entry.parameters)
    end
    local detection = variant.target.detection
    return template.render("variants/variant.c", {
        target = variant.target.name,
        guard = variant.guard,
        required = not variant.guard and not variant.target.is_plain_c and detection.architecture,
        attribute = detection.attribute or false,
        includes = each_line("#include @", includes),
        renames = each_line("#define @ @_" .. variant.id, variant.names.others),
        prototypes = each_line("POLARGEN_VARIANT @;", prototypes),
        source = source:gsub("^\n+", ""),
        undefines = each_line("#undef @", tables.joined(variant.names.others, variant.names.macros)),
    })
end

---@param variants VariantFiles[]
---@return string statements that return the number of the fastest variant that the processor has
local function choice(variants)
    local lines = {}
    for index, variant in ipairs(variants) do
        local detection, tests = variant.target.detection, {}
        for place, feature in ipairs(detection.features) do
            tests[place] = feature.test
        end
        local text = ("    return %d; /* %s */"):format(index, variant.target.name)
        if variant.guard and #tests > 0 then
            text = ("    %s\n    if (%s)\n    %s"):format(detection.start or "",
                table.concat(tests, " &&\n        "), text)
        end
        lines[index] = guarded(variant, text)
    end
    return table.concat(lines, "\n")
end

---A decoder remembers its variant. So does a plan, whose codelets mean nothing to another variant.
---@param name string
---@param entry Prototype
---@param variants VariantFiles[]
---@return string
local function dispatcher(name, entry, variants)
    local has_decoder = entry.parameters:find(name .. "_decoder %*d%f[^%w_]") ~= nil
    local has_plan = entry.parameters:find(name .. "_plan %*plan") ~= nil
    local holes = tables.merged(entry, {
        has_decoder = has_decoder,
        is_init = entry.name == name .. "_init",
        makes_plan = entry.name == name .. "_prepare",
        follows_plan = has_decoder and has_plan and entry.result == "polargen_status",
        returns = entry.result ~= "void",
    })
    local cases = {}
    for index, variant in ipairs(variants) do
        cases[index] = guarded(variant, ("    %s:\n        %s%s_%s(%s);\n        break;"):format(
            variant.guard and "case " .. index or "default", holes.returns and "result = " or "",
            entry.name, variant.id, entry.arguments))
    end
    holes.cases = table.concat(cases, "\n")
    return template.render("variants/dispatcher.c", holes)
end

---@param name string the decoder's
---@param targets Target[] fastest first
---@param emit_for fun(target: Target): string, string, string its header, source and encoder
---@return string header, string source, string encoder
return function(name, targets, emit_for)
    local variants, encoder = {}, nil
    for index, target in ipairs(targets) do
        local variant = { target = target, id = target.name:gsub("%W", "_") }
        variant.guard = index < #targets and target.detection.architecture
        local unchecked = tables.merged(target, { condition = false, needs = {} })
        variant.header, variant.source, encoder = emit_for(unchecked)
        variant.names = file_names(variant.source)
        variants[index] = variant
    end

    local joined_header, moved = header.join(name, variants)
    local entries, sections, dispatchers, is_defined = {}, {}, {}, {}
    for _, defined in ipairs(variants[1].names.others) do
        is_defined[defined] = true
    end
    for _, prototype in ipairs(header.prototypes(joined_header)) do
        entries[#entries + 1] = is_defined[prototype.name] and prototype or nil
    end
    for index, variant in ipairs(variants) do
        sections[index] = section(name, variant, moved, entries)
    end
    for index, entry in ipairs(entries) do
        dispatchers[index] = dispatcher(name, entry, variants)
    end
    return joined_header, template.render("variants/decoder.c", {
        name = name,
        sections = table.concat(sections, "\n"),
        choice = choice(variants),
        dispatchers = table.concat(dispatchers, "\n"),
    }), encoder
end
