-- Times a generated decoder and its peers on the same frames, in alternating rounds.

local contender = require("polargen.run.bench.contender")
local files = require("polargen.base.files")
local interruptible = require("polargen.run.interruptible")
local library = require("polargen.run.library")
local peer = require("polargen.run.bench.peer")
local shell = require("polargen.base.shell")

local bench = {}

local CODE_SECTIONS = { text = true, rodata = true, const = true, literal = true } -- of ELF and Mach-O
local LEAST_ROUNDS = 5
local HARNESS = { "bench.c", "noise.c", "noise.h", "polargen_peer.h", "subject_peer.c" }

---@class BenchSettings
---@field ebn0 number
---@field frames integer
---@field seconds number
---@field seed integer
---@field noise_only boolean?
---@field decoys boolean?
---@field against string[] paths

---@param object string a path
---@return integer? bytes nil if there is no `size` that can read it
local function code_bytes(object)
    local _, listing = shell.run({ "size", "-A", object })
    local bytes
    for section, size in listing:gmatch("\n[._]+(%a+)%S*%s+(%d+)") do
        if CODE_SECTIONS[section] then
            bytes = (bytes or 0) + tonumber(size)
        end
    end
    return bytes
end

---Compiles the decoder as a peer.
---@param schedule Schedule
---@param output OutputOptions
---@param ebn0 number for its thresholds
---@param inspect fun(paths: table<string, string>)
---@return ffi.namespace*
local function compile(schedule, output, ebn0, inspect)
    local text = ("#define SUBJECT_SYSTEMATIC %d\n#define SUBJECT_EBN0 (%d)\n"):format(
        schedule.code.systematic and 1 or 0, schedule.levels and math.floor(100 * ebn0 + 0.5) or 0)
    local sources = { { name = "subject_settings.h", text = text } }
    return library.open(schedule, output, { harness = HARNESS, sources = sources, inspect = inspect }).c
end

---Writes the decoder as a library for a later run's --against.
---@param schedule Schedule
---@param output OutputOptions
---@param ebn0 number
---@param path string
function bench.save(schedule, output, ebn0, path)
    compile(schedule, output, ebn0, function(paths)
        files.write(path, files.read(paths.library))
    end)
end

---@param contenders Contender[]
---@param seconds number
---@return integer rounds
local function race(contenders, seconds)
    local rounds, spent = 0, 0
    while rounds < LEAST_ROUNDS or spent < seconds * 1e9 do
        for _, next_up in ipairs(contenders) do
            spent = spent + next_up:run_round()
        end
        rounds = rounds + 1
    end
    return rounds
end

---@param schedule Schedule
---@param output OutputOptions
---@param settings BenchSettings
---@return Timing[] timings the generated decoder's first
---@return integer rounds
function bench.run(schedule, output, settings)
    local code, peers, own_bytes = schedule.code, {}, nil
    for index, path in ipairs(settings.against) do
        peers[index] = peer.load(code, path)
    end
    local c = compile(schedule, output, settings.ebn0, function(paths)
        own_bytes = code_bytes(paths["subject.c"])
    end)
    local name = ("polargen %s %s"):format(output.target, schedule.arithmetic.llr)
    table.insert(peers, 1, peer.open(code, c, name))

    local course = { code = code, frames = settings.frames, ebn0 = settings.ebn0, seed = settings.seed,
        noise_only = settings.noise_only, decoys = settings.decoys, harness = c }
    local contenders, timings = {}, {}
    for index, opened in ipairs(peers) do
        contenders[index] = contender(course, opened)
    end
    local rounds = interruptible(race, contenders, settings.seconds)
    for index, finished in ipairs(contenders) do
        local timing = finished:finish()
        if index == 1 then
            timing.code_bytes = own_bytes
        else
            timing.ratio = timing.least_ns / timings[1].least_ns
            timing.median_ratio = timing.median_ns / timings[1].median_ns
        end
        timings[index] = timing
    end
    return timings, rounds
end

return bench
