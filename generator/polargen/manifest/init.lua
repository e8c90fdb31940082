-- A manifest: many decoders from one data file, with a registry of them.

local emit = require("polargen.emit")
local entry = require("polargen.manifest.entry")
local fail = require("polargen.base.fail")
local idle = require("polargen.manifest.idle")
local names = require("polargen.request.name")
local parse = require("polargen.manifest.parse")
local registry = require("polargen.emit.registry")
local request = require("polargen.request")
local schedule_file = require("polargen.schedule.file")
local sizes = require("polargen.manifest.sizes")
local tables = require("polargen.base.tables")
local text = require("polargen.input.text")

local manifest = {}

manifest.MAX_BYTES = 1024 * 1024

local TOP_KEYS = { defaults = true, decoders = true, registry = true, encoders = true }

---@class ManifestDecoder
---@field place string its entry, for messages
---@field schedule Schedule
---@field output OutputOptions
---@field has_c boolean else only its schedule is written

---@class Manifest
---@field registry string its name
---@field encoders boolean the registry offers them
---@field decoders ManifestDecoder[]
---@field sources string[] the schedule files that its entries read

---Names must differ by more than case, for the sake of macros and of some file systems.
---@param owners table<string, string>
---@param name string
---@param place string
local function claim(owners, name, place)
    local lower = name:lower()
    fail.unless(not owners[lower], 'the name "%s" is taken by %s', name, owners[lower])
    local rival = owners[lower .. "_set"] or owners[lower:match("^(.*)_set$")]
    fail.unless(not rival, 'the name "%s" would share a function NAME_set_rnti with %s', name, rival)
    owners[lower] = place
end

---@param options table<string, any>
---@param place string
---@param warn fun(message: string)
---@return ManifestDecoder
local function build_decoder(options, place, warn)
    local schedule, output = request.decoder(options, warn)
    return { place = place, schedule = schedule, output = output, has_c = options.c ~= false }
end

---@param document table<string, any>
---@param folder string
---@param overrides table<string, any>
---@return { place: string, options: table<string, any>, own: table<string, any> }[]
local function expand_entries(document, folder, overrides)
    fail.unless(parse.is_list(document.decoders) and #document.decoders > 0,
        '"decoders" must be a list of one or more entries')
    local defaults = fail.within("defaults", function()
        return document.defaults == nil and {} or entry.read(document.defaults, folder)
    end)
    defaults = tables.merged(defaults, overrides)
    local wanted = {}
    for index, object in ipairs(document.decoders) do
        local place = ("entry %d"):format(index)
        local name = fail.within(place, function() return parse.object(object).name end)
        place = type(name) == "string" and ("%s %s"):format(place, parse.shown(name)) or place
        local own = fail.within(place, function() return entry.read(object, folder) end)
        local expanded = fail.within(place, function()
            local options = entry.with_defaults(defaults, own)
            idle.drop_by_form(options, own)
            return sizes.expand(options)
        end)
        for _, options in ipairs(expanded) do
            local own_place = #expanded > 1 and ("%s (%s)"):format(place, sizes.label(options)) or place
            wanted[#wanted + 1] = { place = own_place, options = options, own = own }
        end
        sizes.check_count(#wanted)
    end
    return wanted
end

---@param source string
---@param path string
---@param overrides table<string, any>
---@param warn fun(message: string)
---@return Manifest
local function read(source, path, overrides, warn)
    local document, keys = parse.object(parse.document(source))
    for _, key in ipairs(keys) do
        fail.unless(TOP_KEYS[key],
            'the key "%s" is unknown; the top has "defaults", "decoders", "registry" and "encoders"', key)
    end
    local result = { decoders = {}, sources = {}, encoders = document.encoders or false }
    fail.unless(type(result.encoders) == "boolean",
        '"encoders" needs true or false, not %s', parse.shown(result.encoders))
    result.registry = document.registry == nil and "registry" or document.registry
    fail.unless(type(result.registry) == "string",
        '"registry" needs a name, not %s', parse.shown(result.registry))
    fail.within("registry", function() names.check(result.registry) end)
    local owners = { [result.registry:lower()] = "the registry" }
    for index, wanted in ipairs(expand_entries(document, path:match("^.*/") or "./", overrides)) do
        result.sources[#result.sources + 1] = wanted.options.from
        result.decoders[index] = fail.within(wanted.place, function()
            idle.drop_by_stage(wanted.options, wanted.own)
            local decoder = build_decoder(wanted.options, wanted.place, function(message)
                warn(("%s: %s: %s"):format(path, wanted.place, message))
            end)
            claim(owners, decoder.output.name, wanted.place)
            return decoder
        end)
    end
    return result
end

---@param path string
---@param overrides table<string, any> options that replace the manifest's defaults
---@param warn fun(message: string)
---@return Manifest
function manifest.load(path, overrides, warn)
    local source = text.read(path, manifest.MAX_BYTES)
    return fail.within(path, function() return read(source, path, overrides, warn) end)
end

---@param decoder ManifestDecoder
---@return File[]
local function decoder_files(decoder)
    if decoder.has_c then
        return emit.files(decoder.schedule, decoder.output)
    end
    return { { name = decoder.output.name .. ".schedule", text = schedule_file.write(decoder.schedule) } }
end

---@param loaded Manifest
---@return File[]
function manifest.files(loaded)
    local all, registered = {}, {}
    local function add(files)
        for _, file in ipairs(files) do
            all[#all + 1] = file
        end
    end
    for _, decoder in ipairs(loaded.decoders) do
        add(fail.within(decoder.place, function() return decoder_files(decoder) end))
        registered[#registered + 1] = decoder.has_c and decoder or nil
    end
    add(#registered > 0 and registry(loaded.registry, registered, loaded.encoders) or {})
    return all
end

return manifest
