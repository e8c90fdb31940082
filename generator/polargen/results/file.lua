-- Results as files: JSON, which holds the counts and can be read back, and CSV for other tools.

local dkjson = require("dkjson")
local channel = require("polargen.results.channel")
local fail = require("polargen.base.fail")
local figures = require("polargen.results.figures")
local input = require("polargen.input.text")
local json = require("polargen.base.json")
local results = require("polargen.results")
local tables = require("polargen.base.tables")
local unicode = require("polargen.base.unicode")

local file = {}

local FORMAT, NEWEST_VERSION = "polargen-simulation", 2
local MOST_BYTES = 4 * 1024 * 1024

---@param value any
---@return boolean
local function is_count(value)
    return type(value) == "number" and value >= 0 and value % 1 == 0 and value < 2 ^ 63
end

---What a field may hold.
---@type table<string, fun(value: any): any>
local kinds = {
    count = is_count,
    size = function(value) return is_count(value) and value >= 1 end,
    whole = function(value) return type(value) == "number" and is_count(math.abs(value)) end,
    flag = function(value) return type(value) == "boolean" end,
    text = function(value) return type(value) == "string" and not value:find("%c") end,
    digest = function(value) return type(value) == "string" and value:find("^%x+$") end,
    level = function(value) return type(value) == "number" and math.abs(value) < 1000 end,
    probability = function(value) return type(value) == "number" and value > 0 and value < 1 end,
    modulation = function(value) return channel.BITS_PER_SYMBOL[value] end,
    channel = function(value) return value == "awgn" or value == "rayleigh" end,
    axis = function(value) return value == "ebn0" or value == "esn0" end,
    object = function(value) return type(value) == "table" end,
    list = function(value) return type(value) == "table" and #value > 0 end,
}

local CONFIGURATION = {
    { "id", "digest" }, { "options", "text" }, { "payload_bits", "size" }, { "llr_count", "size" },
    { "has_crc", "flag" }, { "has_list", "flag" }, { "epsilon", "probability?" }, { "full_steps", "count?" },
    { "early_exit", "flag" }, { "modulation", "modulation" }, { "noise_only", "flag" },
    { "rnti_count", "size" }, { "channel", "channel" }, { "decoys", "flag" },
    { "min_confidence", "whole?" }, { "early_reject", "flag?" },
}

-- What version 1 knew no alternative to.
local IMPLIED = { channel = "awgn", decoys = false }

---The oldest version that can tell the truth. A reader of version 1 passes over keys that it does not
---know, so it would take fading for Gaussian noise, and decoys for payloads.
---@param configuration Configuration
---@return integer
local function version_of(configuration)
    return #channel.conditions(configuration) > 0 and 2 or 1
end

---@param run Run
---@return string
function file.json(run)
    local points = {}
    for index, point in ipairs(run.points) do
        local row = figures.of(run.configuration, point)
        row.ebn0, row.seeds, row.counts = point.ebn0, point.seeds, {}
        for _, name in ipairs(results.COUNTS) do
            row.counts[name] = point[name]
        end
        row.counts.rejected_frames = run.configuration.early_reject and point.rejected_frames or nil
        points[index] = row
    end
    return json.encode({ format = FORMAT, version = version_of(run.configuration), label = run.label,
        axis = run.axis, configuration = run.configuration, points = points })
end

---Every row names its configuration and seeds, so that files can be joined without losing either.
---@param run Run
---@return string
function file.csv(run)
    local lines = { table.concat(figures.NAMES, ",") .. ",seeds,configuration,version" }
    local configuration = run.configuration
    local fading = configuration.channel == "rayleigh" and "-rayleigh-" .. configuration.modulation or ""
    local id = configuration.id .. fading .. (configuration.decoys and "-decoys" or "")
        .. (configuration.min_confidence and ("-confidence%d"):format(configuration.min_confidence) or "")
    for _, point in ipairs(run.points) do
        local row, cells, seeds = figures.of(configuration, point), {}, {}
        for index, name in ipairs(figures.NAMES) do
            local value = row[name]
            cells[index] = not value and "" or (value % 1 == 0 and "%d" or "%.7g"):format(value)
        end
        for index, seed in ipairs(point.seeds) do
            seeds[index] = ("%d"):format(seed)
        end
        lines[#lines + 1] = ("%s,%s,%s,%d"):format(table.concat(cells, ","), table.concat(seeds, " "),
            id, version_of(configuration))
    end
    return table.concat(lines, "\n") .. "\n"
end

---@param object any
---@param key string|integer
---@param kind string a key of `kinds`, and "?" if it may be absent
---@return any
local function take(object, key, kind)
    local value = object[key]
    fail.unless(value == nil and kind:find("?$") or value ~= nil and kinds[kind:match("%a+")](value),
        "it is damaged: %s is %s", type(key) == "string" and key or "an item of a list",
        value == nil and "missing" or "not valid")
    return type(value) == "string" and unicode.repaired(value) or value
end

---@param object table
---@return Point
local function read_point(object)
    local point = { ebn0 = take(object, "ebn0", "level"), seeds = take(object, "seeds", "list") }
    for index = 1, #point.seeds do
        take(point.seeds, index, "count")
    end
    local counts = tables.merged({ rejected_frames = 0 }, take(object, "counts", "object"))
    for _, name in ipairs(results.COUNTS) do
        point[name] = take(counts, name, name == "frames" and "size" or "count")
    end
    fail.unless(point.errors <= point.frames, "it is damaged: a point has more errors than frames")
    return point
end

---@param object table
---@param version integer
---@return Configuration
local function read_configuration(object, version)
    local configuration, given = {}, tables.merged(version == 1 and IMPLIED or {}, object)
    for _, field in ipairs(CONFIGURATION) do
        configuration[field[1]] = take(given, field[1], field[2])
    end
    fail.unless(not (configuration.noise_only and configuration.decoys),
        "it is damaged: it has both noise_only and decoys")
    return configuration
end

---@param text string
---@return Run
function file.read(text)
    local ok, document, rest, problem = pcall(dkjson.decode, text)
    fail.unless(not (ok and problem and text:find(FORMAT, 1, true)), "it is damaged: %s", problem)
    fail.unless(ok and type(document) == "table" and document.format == FORMAT,
        "it is not a file that simulate --json wrote")
    fail.unless(not text:find("%S", rest), "there is more after its end; give each run its own file")
    fail.unless(take(document, "version", "size") <= NEWEST_VERSION,
        "it has format version %d, and this polargen reads up to %d", document.version, NEWEST_VERSION)
    local run = { label = take(document, "label", "text?"), axis = take(document, "axis", "axis"),
        configuration = read_configuration(take(document, "configuration", "object"), document.version),
        points = {} }
    for index = 1, #take(document, "points", "list") do
        run.points[index] = read_point(take(document.points, index, "object"))
    end
    return run
end

---@param paths string[]
---@param warn fun(message: string)?
---@return Run[]
function file.load_all(paths, warn)
    local runs = {}
    for index, path in ipairs(paths) do
        local text = input.read(path, MOST_BYTES)
        runs[index] = fail.within(path, function()
            return file.read(text)
        end)
        if warn and unicode.repaired(text) ~= text then
            warn(path .. " is not UTF-8, so its label is read as Latin-1; merge --label gives it another")
        end
    end
    return runs
end

return file
