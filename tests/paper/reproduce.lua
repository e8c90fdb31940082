-- Reproduces the paper's tables and figures into a folder:  luajit tests/paper/reproduce.lua DIR

package.path = "generator/?.lua;generator/?/init.lua;tests/?.lua;" .. package.path

local channel = require("polargen.results.channel")
local chart = require("polargen.results.chart")
local figures = require("polargen.results.figures")
local files = require("polargen.base.files")
local gnuplot = require("polargen.results.gnuplot")
local request = require("polargen.request")
local results_file = require("polargen.results.file")
local simulation = require("polargen.run.simulation")
local tables = require("paper.tables")

local folder = assert(arg[1], "give the folder to write in")

local EPSILONS = { 0.9, 0.99, 0.999 }
local LEVELS = channel.read_levels("1:0.5:6")
local FOR_ERROR_RATES = { seed = 1, frames = 400000, errors = 2000 }
local FOR_STEPS = { seed = 1, frames = 20000 }

local function write(name, text)
    files.write_all(folder, { { name = name, text = text } })
end

-- The paper's decoder is float, and chooses paths by magnitude. `offset` is added to each Eb/N0.
local function simulate(name, label, options, settings, offset)
    print("simulating " .. label)
    options.n, options.k, options.llr, options.metric = 1024, options.k or 512, "float", "magnitude"
    local simulator = simulation.open(request.schedule(options, error), request.output({}, "paper", "native"),
        settings)
    local run = { label = label, axis = "ebn0", configuration = simulator.configuration, points = {} }
    for index, ebn0 in ipairs(LEVELS) do
        run.points[index] = simulator:point(ebn0 + (offset or 0))
        if settings.errors and run.points[index].errors == 0 and not options.epsilon then
            break
        end
    end
    write(name .. ".json", results_file.json(run))
    return run
end

local function multi_stage(width, epsilon, settings)
    local label = ("multi-stage, CRC%d, ε = %g"):format(width, epsilon)
    return simulate(("crc%d-%g"):format(width, epsilon), label,
        { k = 512 + width, crc = "crc" .. width, epsilon = epsilon }, settings)
end

local function simulate_all()
    local runs = { ta = {}, crc16 = {}, first_stage = {} }
    runs.sc = simulate("sc", "SC", { max_paths = 1 }, FOR_ERROR_RATES)
    runs.srfsc = simulate("srfsc", "SRFSC", {}, FOR_ERROR_RATES)
    runs.crc6, runs.crc11 = multi_stage(6, 0.9, FOR_ERROR_RATES), multi_stage(11, 0.9, FOR_ERROR_RATES)
    for _, epsilon in ipairs(EPSILONS) do
        runs.ta[epsilon] = simulate("ta-" .. epsilon, "TA, ε = " .. epsilon, { epsilon = epsilon },
            FOR_ERROR_RATES)
        runs.crc16[epsilon] = multi_stage(16, epsilon, epsilon == 0.9 and FOR_ERROR_RATES or FOR_STEPS)
        -- The same code and noise variance, with no CRC to call for a second pass.
        runs.first_stage[epsilon] = simulate("first-stage-" .. epsilon, "first stage alone, ε = " .. epsilon,
            { k = 528, epsilon = epsilon }, FOR_STEPS, 10 * math.log(512 / 528, 10))
    end
    return runs
end

-- The paper's approximate upper bound on the mean steps of multi-stage decoding.
local function latency_bound(staged, first_stage, color)
    local points = {}
    for index, point in ipairs(staged.points) do
        local first_pass = figures.of(first_stage.configuration, first_stage.points[index]).mean_steps
        local again = figures.of(staged.configuration, point).bler_bound
        points[index] = { point.ebn0, first_pass + again * staged.configuration.full_steps }
    end
    return { label = ("bound for multi-stage, ε = %g"):format(staged.configuration.epsilon), color = color,
        style = "dashed", points = points }
end

local function error_rate_chart(runs)
    local shown = chart.of({ runs.ta[0.9], runs.ta[0.99], runs.ta[0.999], runs.crc6, runs.crc11,
        runs.crc16[0.9], runs.srfsc, runs.sc }, "bler")
    for index = #shown.curves, 1, -1 do -- the paper gives the bounds of the three TA curves only
        if shown.curves[index].style == "dashed" and shown.curves[index].color > #EPSILONS then
            table.remove(shown.curves, index)
        end
    end
    return shown
end

local function latency_chart(runs)
    local shown = chart.of({ runs.ta[0.9], runs.ta[0.99], runs.ta[0.999], runs.crc16[0.9], runs.crc16[0.99],
        runs.crc16[0.999] }, "steps")
    local full_steps = runs.srfsc.configuration.full_steps
    local reported = { label = "the paper's figures", color = 7, style = "marks", points = {} }
    for index, paper in ipairs(require("paper.published").savings) do
        table.insert(shown.curves,
            latency_bound(runs.crc16[paper.epsilon], runs.first_stage[paper.epsilon], #EPSILONS + index))
        table.insert(reported.points, { 5, full_steps * (1 - paper.ta / 100) })
        table.insert(reported.points, { 5, full_steps * (1 - paper.multi_stage / 100) })
    end
    table.insert(shown.curves, { label = "SRFSC", color = 8, style = "measured",
        points = { { LEVELS[1], full_steps }, { LEVELS[#LEVELS], full_steps } } })
    table.insert(shown.curves, reported)
    return shown
end

gnuplot.terminal("figure.png")
local runs = simulate_all()

for name, shown in pairs({
    ["paper-error-rate.png"] = error_rate_chart(runs),
    ["paper-latency.png"] = latency_chart(runs),
    ["paper-comparisons.png"] = chart.of({ runs.ta[0.9], runs.ta[0.99], runs.ta[0.999] }, "comparisons"),
}) do
    write(name, gnuplot.draw(shown, name))
end

local function at_5_db(decoder, epsilon)
    local run = runs[decoder][epsilon]
    for _, point in ipairs(run.points) do
        if point.ebn0 == 5 then
            return figures.of(run.configuration, point)
        end
    end
end

local text = table.concat({ tables.nodes_and_steps(), tables.node_lengths(), tables.clock_cycles(),
    tables.savings(at_5_db, runs.srfsc.configuration.full_steps) }, "\n")
write("tables.md", text)
print("\n" .. text .. "\nThe tables, figures and runs are in " .. folder)
