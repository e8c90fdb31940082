-- polargen bench: times a decoder, alone or against others.

local cc = require("polargen.base.cc")
local channel = require("polargen.results.channel")
local columns = require("polargen.report.columns")
local console = require("polargen.cli.console")
local fail = require("polargen.base.fail")
local files = require("polargen.base.files")
local json = require("polargen.base.json")
local options = require("polargen.cli.options")
local resources = require("polargen.base.resources")
local shell = require("polargen.base.shell")
local tables = require("polargen.base.tables")

local LEAST_FRAMES = 1024
local DEFAULT_EBN0, EBN0_STEP, MOST_EBN0 = 3, 3, 60

---@class BenchReport: table<string, any>
---@field decoders Timing[]

---Its name, as Linux, macOS or a BSD gives it. It is only a label.
---@return string
local function processor()
    local readable, cpuinfo = pcall(files.read, "/proc/cpuinfo")
    local name = readable and cpuinfo:match("model name%s*: ([^\n]*)")
    for _, key in ipairs({ "machdep.cpu.brand_string", "hw.model" }) do
        if not name then
            local found, output = shell.run({ "sysctl", "-n", key })
            name = found and output:match("[^\n]+")
        end
    end
    return name or "an unknown processor"
end

---@param args table<string, any>
---@param schedule Schedule
---@param output OutputOptions
---@return BenchReport
local function measure(args, schedule, output)
    local code = schedule.code
    local timings, rounds = require("polargen.run.bench").run(schedule, output, args)
    return {
        n = code.n, k = code.k, payload_bits = code.payload_bits, llr_count = code.llr_count,
        llr = schedule.arithmetic.llr, target = output.target,
        ebn0 = args.ebn0, frames = args.frames, rounds = rounds, seed = args.seed,
        noise_only = args.noise_only == true, decoys = args.decoys == true,
        compiler = table.concat(cc.command(), " "), processor = processor(),
        decoders = timings,
    }
end

---@param timing Timing
---@param frames integer
---@return boolean
local function mostly_wrong(timing, frames)
    return 2 * (timing.wrong_frames or 0) > frames
end

---Short payloads and high rates need more than the default level, so that one is raised until it serves.
---@param args table<string, any>
---@param schedule Schedule
---@param output OutputOptions
---@return BenchReport
local function measure_where_it_decodes(args, schedule, output)
    local report
    for ebn0 = args.ebn0 or DEFAULT_EBN0, args.ebn0 or MOST_EBN0, EBN0_STEP do
        report = measure(tables.merged(args, { ebn0 = ebn0 }), schedule, output)
        if not mostly_wrong(report.decoders[1], report.frames) then
            break
        end
    end
    return report
end

---Decoys and noise come at the level that payloads would, so that their times compare.
---@param args table<string, any>
---@param schedule Schedule
---@param output OutputOptions
---@return BenchReport
local function measure_traffic(args, schedule, output)
    if channel.carries_payloads(args) then
        return measure_where_it_decodes(args, schedule, output)
    end
    local trial = tables.merged(args, { noise_only = false, decoys = false, seconds = 0, against = {} })
    local ebn0 = args.ebn0 or measure_where_it_decodes(trial, schedule, output).ebn0
    return measure(tables.merged(args, { ebn0 = ebn0 }), schedule, output)
end

---@param report BenchReport
local function print_table(report)
    local rows = { { "decoder", "least ns", "median ns", "99% ns", "Mb/s", "bytes", "wrong" } }
    rows[1][8] = #report.decoders > 1 and "ratio" or nil
    for _, timing in ipairs(report.decoders) do
        local row = { timing.name }
        for _, figure in ipairs({ timing.least_ns, timing.median_ns, timing.p99_ns, timing.mbps }) do
            row[#row + 1] = ("%.1f"):format(figure)
        end
        row[6], row[7] = timing.code_bytes or "-", timing.wrong_frames or "-"
        row[8] = timing.ratio and ("%.2f"):format(timing.ratio)
        rows[#rows + 1] = row
    end
    local traffic = report.decoys and "decoys" or report.noise_only and "frames of noise" or "frames"
    print(("%d payload bits from %d LLRs at %.10g dB: %d %s, %d rounds, %s on %s"):format(
        report.payload_bits, report.llr_count, report.ebn0, report.frames, traffic, report.rounds,
        report.compiler, report.processor))
    print(columns(rows, "lr"))
end

---A time means little unless the frames decode.
---@param report BenchReport
---@return integer status
local function verdict(report)
    local status = 0
    for _, timing in ipairs(report.decoders) do
        if mostly_wrong(timing, report.frames) then
            local hint = timing.ratio and ", or check its frozen set, its LLRs and `systematic`" or ""
            console.say(("%s got %d of %d frames wrong: raise --ebn0%s"):format(
                timing.name, timing.wrong_frames, report.frames, hint))
            status = 1
        end
    end
    return status
end

---@param args table<string, any>
local function check(args)
    fail.unless(args.frames >= LEAST_FRAMES,
        "--frames must be at least %d, as a processor learns the branches of fewer", LEAST_FRAMES)
    fail.unless(not args.ebn0 or args.ebn0 >= -30 and args.ebn0 <= MOST_EBN0,
        "--ebn0 must be from -30 to %d dB, not %.10g", MOST_EBN0, args.ebn0)
    fail.unless(not (args.noise_only and args.decoys), "--noise-only and --decoys conflict")
    fail.unless(not args.save_peer or channel.carries_payloads(args),
        "--save-peer times nothing, so give --decoys or --noise-only to the run with --against")
    fail.unless(args.seconds >= 0, "--seconds cannot be negative")
    fail.unless(not args.save_peer or #args.against == 0 and not args.json,
        "--save-peer times nothing, so it conflicts with --against and --json")
end

---@type Command
return {
    summary = "Time a decoder, alone or against others.",
    examples = {
        "polargen bench -N 1024 -K 512",
        "polargen bench -N 1024 -K 512 --max-paths 1 --save-peer one-path.so",
        "polargen bench -N 1024 -K 512 --against one-path.so --json",
        "polargen bench --nr dci -A 40 -E 432 --list 8 --decoys",
    },
    runs_decoder = true,
    configure = function(command)
        options.add_code(command)
        options.add_decoder(command)
        options.add_target(command)
        command:option("--ebn0", "The frames' Eb/N0 (default 3, or more if most frames fail).")
            :argname("DB"):convert(options.number("--ebn0"))
        command:option("--frames", "How many distinct frames.", "1024"):argname("COUNT")
            :convert(options.integer("--frames"))
        command:option("--seconds", "How long to time for.", "1"):argname("S")
            :convert(options.number("--seconds"))
        command:option("--seed", "Chooses the frames.", "1"):argname("SEED")
            :convert(options.integer("--seed"))
        command:flag("--decoys", "Time other receivers' data: random bits in the same noise.")
        command:flag("--noise-only", "Time frames in which nothing was sent.")
        command:option("--against", "Time this shared library too. May be repeated."):argname("LIBRARY")
            :count("*")
        command:option("--save-peer", "Time nothing, but write the decoder as a library for --against.")
            :argname("FILE")
        command:flag("--peer-header", "Print polargen_peer.h, the interface of --against, and exit.")
        command:flag("--json", "Print JSON.")
    end,
    run = function(args)
        if args.peer_header then
            io.stdout:write(resources.read("templates/harness/polargen_peer.h"))
            return 0
        end
        check(args)
        local schedule, output = options.schedule(args), options.output(args, "native")
        if args.save_peer then
            require("polargen.run.bench").save(schedule, output, args.ebn0 or DEFAULT_EBN0, args.save_peer)
            return 0
        end
        local report = measure_traffic(args, schedule, output)
        if args.json then
            io.stdout:write(json.encode(report))
        else
            print_table(report)
        end
        return verdict(report)
    end,
}
