-- polargen simulate: measures a decoder's error rates by running its generated C on noisy frames.

local channel = require("polargen.results.channel")
local chart = require("polargen.results.chart")
local console = require("polargen.cli.console")
local fail = require("polargen.base.fail")
local file = require("polargen.results.file")
local options = require("polargen.cli.options")
local results = require("polargen.cli.results")
local rnti = require("polargen.cli.rnti")
local several = require("polargen.target.several")
local text = require("polargen.results.text")

local MOST_FRAMES, MOST_SEED, MOST_THREADS = 10 ^ 12, 2 ^ 32 - 1, 1024

-- Batches take seconds longer to compile, which only a long sweep of a short code repays.
local BATCH_FRAMES, BATCH_LENGTH = 2e7, 1024

---@param command table
local function configure(command)
    local function number(flag, name, help)
        return command:option(flag, help):argname(name):convert(options.integer(flag))
    end
    options.add_code(command)
    options.add_decoder(command)
    options.add_target(command)
    command:group("SIMULATION",
        command:option("--ebn0", "Eb/N0 per payload bit, in dB: 2.5, or 1,2,4, or 1:0.5:4."):argname("DB"),
        command:option("--esn0", "Es/N0 for each symbol instead, in the same forms."):argname("DB"),
        command:option("--modulation", "What a symbol is: qpsk (default) or bpsk."):argname("NAME")
            :choices({ "qpsk", "bpsk" }),
        command:option("--channel", "awgn (default), or rayleigh: each symbol fades by itself.")
            :argname("NAME"):choices({ "awgn", "rayleigh" }),
        number("--errors", "COUNT", "End a point at this many errors (default 100; 0 for no limit)."),
        number("--frames", "COUNT", "End a point at this many frames (default 1e6)."),
        number("--seed", "SEED", "Decides every payload and all noise (default 1)."),
        number("--threads", "COUNT", "How many (default: one for each core). No result depends on it."),
        command:flag("--noise-only", "Send nothing, and count the frames that pass their CRC."),
        command:flag("--decoys", "Send other receivers' data, as random bits, and count the same."),
        rnti.add(command, "DCI: the RNTIs that the decoder accepts, with ranges, or all. The first is sent."),
        options.add_min_confidence(command),
        command:flag("--no-batch", "Decode single frames, even in a long run."))
    local compare = command:option("--compare", "Add a saved run to the plot; may be repeated.")
    results.add_outputs(command, compare:argname("RUN.json"):count("*"))
end

---@param args table<string, any>
---@param name string
---@param least integer
---@param most integer
---@return integer?
local function bounded(args, name, least, most)
    local value = args[name]
    fail.unless(not value or value >= least and value <= most, "--%s must be from %d to %d, not %d", name,
        least, most, value)
    return value
end

---@param args table<string, any>
---@param code Code
---@return SimulationSettings
local function settings_from(args, code)
    fail.unless(not (args.noise_only and args.decoys), "--noise-only and --decoys conflict")
    fail.unless(code.crc or channel.carries_payloads(args), "%s needs a CRC: without one, every frame passes",
        args.decoys and "--decoys" or "--noise-only")
    local errors = bounded(args, "errors", 0, MOST_FRAMES) or 100
    return {
        seed = bounded(args, "seed", 0, MOST_SEED) or 1,
        frames = bounded(args, "frames", 1, MOST_FRAMES) or 1000000,
        errors = errors > 0 and errors or nil,
        threads = bounded(args, "threads", 1, MOST_THREADS),
        modulation = args.modulation,
        channel = args.channel,
        noise_only = args.noise_only,
        decoys = args.decoys,
        rntis = rnti.read(args, code),
        min_confidence = args.min_confidence,
    }
end

---@param args table<string, any>
---@param run Run
---@return number[] levels as Eb/N0
local function levels_from(args, run)
    local levels = fail.within("--" .. run.axis, function()
        return channel.read_levels(args[run.axis])
    end)
    local offset = run.axis == "esn0" and channel.esn0_offset(run.configuration) or 0
    for index, level in ipairs(levels) do
        levels[index] = level - offset
    end
    return levels
end

---@param schedule Schedule
---@param settings SimulationSettings
---@param levels number[]
local function warn_of_thresholds(schedule, settings, levels)
    if schedule.levels and settings.channel == "rayleigh" then
        console.warn("the thresholds are for Gaussian noise; in fading, the bound does not hold")
    end
    local fixed = schedule.levels and schedule.levels.fixed and schedule.levels.first / 100
    for _, ebn0 in ipairs(levels) do
        if fixed and ebn0 < fixed then
            console.warn(("the thresholds are for %g dB; below that, the bound does not hold"):format(fixed))
            return
        end
    end
end

---@param args table<string, any>
---@param schedule Schedule
---@param frames number the most that the sweep may decode
---@return OutputOptions
local function output_from(args, schedule, frames)
    local output = options.output(args, "native")
    local possible = require("polargen.run.simulation").can_batch(schedule)
    fail.unless(not (args.batch and args.no_batch), "--batch and --no-batch conflict")
    if args.batch and not possible then
        console.warn("batches report no steps, so frames are decoded one at a time")
    end
    local pays = frames >= BATCH_FRAMES and schedule.code.n <= BATCH_LENGTH and not schedule.list
        and not several.get(output.target).is_plain_c and output.optimize == "speed"
    output.batch = possible and not args.no_batch and (output.batch or pays)
    return output
end

---Prints and saves each point as it finishes.
---@param args table<string, any>
---@param stream file*
---@param run Run gains the points
---@param simulator Simulation
---@param levels number[]
---@return integer? signal
local function sweep(args, stream, run, simulator, levels)
    local progress, settings = require("polargen.cli.progress"), simulator.settings
    stream:write(text.heading(run))
    stream:flush()
    local signal = simulator:sweep(levels, function(point)
        run.points[#run.points + 1] = point
        progress.clear()
        stream:write(text.row(run, point))
        stream:flush()
        results.save(args, run, true)
    end, function(so_far)
        local done = math.max(so_far.frames / settings.frames, so_far.errors / (settings.errors or math.huge))
        progress.show(("point %d of %d: %.0f%%, %d errors in %d frames"):format(#run.points + 1, #levels,
            100 * done, so_far.errors, so_far.frames))
    end)
    progress.clear()
    return signal
end

---@param args table<string, any>
---@return integer
local function simulate(args)
    local progress, simulation = require("polargen.cli.progress"), require("polargen.run.simulation")
    fail.unless(args.ebn0 or args.esn0, "give the noise levels with --ebn0 or --esn0, as in --ebn0 1:0.5:4")
    fail.unless(not (args.ebn0 and args.esn0), "--ebn0 and --esn0 conflict")
    fail.unless(args.plot or #args.compare == 0, "--compare needs --plot")
    local schedule = options.schedule(args)
    local settings = settings_from(args, schedule.code)
    local run = { label = args.label, axis = args.esn0 and "esn0" or "ebn0", points = {},
        configuration = simulation.describe(schedule, settings) }
    local levels, runs = levels_from(args, run), file.load_all(args.compare, console.warn)
    table.insert(runs, 1, run)
    chart.quantity(runs, args.show)
    local output = output_from(args, schedule, #levels * settings.frames)
    local stream = results.check_outputs(args)
    warn_of_thresholds(schedule, settings, levels)

    progress.show("compiling the decoder... ")
    local simulator = simulation.open(schedule, output, settings)
    progress.clear()
    stream:write(("%s: %s%s, seed %d, %d thread%s\n"):format(text.title(run.configuration), output.target,
        output.batch and " in batches" or "", settings.seed, simulator.threads,
        simulator.threads == 1 and "" or "s"))
    local signal = sweep(args, stream, run, simulator, levels)
    if #run.points > 0 then
        results.save(args, run)
        if args.plot then
            results.plot(args.plot, runs, args.show)
        end
    end
    if signal then
        console.say(("interrupted; %d of %d points were finished, and are kept"):format(#run.points, #levels))
    end
    return signal and 128 + signal or 0
end

---@type Command
return {
    summary = "Measure error rates, time steps and speed in Gaussian noise or in fading.",
    examples = {
        "polargen simulate -N 1024 -K 512 --ebn0 1:0.5:4 --plot bler.svg",
        "polargen simulate -N 1024 -K 528 --crc crc16 --epsilon 0.99 --ebn0 3:5 --json run.json",
        "polargen simulate --nr dci -A 40 -E 432 --list 8 --esn0 -6:0.5:-3",
        "polargen simulate --nr uci -A 16 -E 108 --list 8 --esn0 0 --noise-only",
        "polargen simulate --nr dci -A 40 -E 432 --list 8 --esn0 -3 --channel rayleigh --decoys",
    },
    runs_decoder = true,
    configure = configure,
    run = simulate,
}
