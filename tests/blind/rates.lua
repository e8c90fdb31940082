-- Measures the figures of docs/blind.md, as Markdown tables:
--   luajit tests/blind/rates.lua [loss|decoys|monitor|confidence|bound]...
-- It exits 1 if a figure misses its bar. $ONLY is a Lua pattern for the codes of `loss`.

package.path = "generator/?.lua;generator/?/init.lua;tests/?.lua;" .. package.path

local channel = require("polargen.results.channel")
local files = require("polargen.base.files")
local markdown = require("support.markdown")
local shell = require("polargen.base.shell")
local simulator = require("blind.simulator")
local tables = require("polargen.base.tables")

local RAREST = 1e-4 -- a curve ends after its first point below this
local RATES = { 1e-1, 1e-2, 1e-3 }

local function dci(a, e, more)
    return tables.merged({ nr = "dci", a = a, e = e, list = 8 }, more or {})
end

local function uci(a, e, more)
    return tables.merged({ nr = "uci", a = a, e = e, list = 8 }, more or {})
end

local function rejecting(options)
    return tables.merged(options, { early_reject = true })
end

local measure = {}

-- Both decoders see the same frames, so the few that only one loses show clearly.
function measure.loss()
    markdown.heading("dB that --early-reject loses (bar: 0.05)",
        { "code", "Gaussian: 1e-1", "1e-2", "1e-3", "Rayleigh: 1e-1", "1e-2", "1e-3" })
    for _, options in ipairs({
        dci(40, 432), dci(40, 216), dci(40, 108), dci(60, 864), dci(12, 432, { list_only = true }),
        dci(40, 216, { list = 32 }), uci(16, 108), uci(32, 216, { llr = "float" }), uci(256, 600),
        { n = 512, k = 32, crc = "crc16", list = 8 },
    }) do
        local title, cells = simulator.title(options), {}
        for _, kind in ipairs(title:find(os.getenv("ONLY") or "") and { "awgn", "rayleigh" } or {}) do
            local plain = simulator.open(options, { channel = kind })
            local early = simulator.open(rejecting(options), { channel = kind })
            for _, rate in ipairs(RATES) do
                local level, slope = plain:level_for(rate)
                local frames = math.max(20000, 300 / rate)
                local ratio = early:error_rate(level, frames) / plain:error_rate(level, frames)
                cells[#cells + 1] = markdown.decibels(math.log(ratio) / slope, 0.05, 3)
            end
        end
        if #cells > 0 then
            markdown.row("`%s` | %s", title, table.concat(cells, " | "))
        end
    end
end

function measure.decoys()
    markdown.heading("DCI with A = 40: the share that is rejected, where 1% of real frames are lost",
        { "level", "Es/N0", "decoys", "noise", "decoys in fading" })
    for _, level in ipairs({ 1, 2, 4, 8, 16 }) do
        local options = rejecting(dci(40, 108 * level))
        local gaussian = simulator.open(options, {})
        local ebn0 = gaussian:level_for(1e-2)
        local faded = simulator.open(options, { channel = "rayleigh" }):level_for(1e-2)
        local function share(at, settings)
            local point = simulator.open(options, settings):point(at, 4000)
            return 100 * point.rejected_frames / point.frames
        end
        markdown.row("%d | %.1f | %.0f%% | %.0f%% | %.0f%%", level,
            ebn0 + channel.esn0_offset(gaussian.configuration), share(ebn0, { decoys = true }),
            share(ebn0, { noise_only = true }), share(faded, { decoys = true, channel = "rayleigh" }))
    end
end

-- An odd stride visits every RNTI once, and spreads the first few.
local function rntis(count)
    local list = {}
    for index = 1, count do
        list[index] = (0x4601 + 40503 * (index - 1)) % 65536
    end
    return list
end

function measure.monitor()
    markdown.heading("DCI (40,432), L = 8, where 1% of real frames are lost (bar with a cut-off: 1e-4)",
        { "RNTIs", "options", "cut-off", "dB beyond one RNTI", "false RNTIs in a decoy" })
    local function needed(options, settings)
        local run = simulator.open(options, settings)
        local level, slope = run:level_for(1e-2)
        return level + math.log(run:error_rate(level, 1e5) / 1e-2) / slope
    end
    local known = needed(dci(40, 432), {})
    for _, case in ipairs({ { 1000, 18 }, { 65536 }, { 65536, 24 }, { 65536, 24, alone = true } }) do
        local options = dci(40, 432, { list_only = case.alone })
        local settings = { rntis = rntis(case[1]), min_confidence = case[2] }
        local decoys = simulator.open(options, tables.merged(settings, { decoys = true, errors = 100 }))
        local rate = decoys:error_rate(known, 4e5)
        markdown.row("%d | %s | %s | %.2f | %.1e%s", case[1], case.alone and "`--list-only`" or "",
            case[2] or "none", needed(options, settings) - known, rate,
            markdown.verdict(not case[2] or rate < 1e-4))
    end
end

local PLOT = [[
set terminal pngcairo size 900,380 font ",10"; set output "build/confidence.png"
set multiplot layout 1,2; set logscale y; set format y "1e%T"; set yrange [1e-5:1]; set grid
set xlabel "cut-off, in bits"; set ylabel "share of frames"; set key bottom left
]]
local PANEL = [[
set title "%s"; set xrange [%d:%d]
plot $curve using 1:2 with linespoints linewidth 2 title "real frames lost", \
    "" using 1:3 with linespoints linewidth 2 title "decoys that pass", \
    "" using 1:4 with linespoints linewidth 2 title "noise that passes", \
    %d * 2**-x dashtype 2 linecolor "gray40" title "the bound"
]]

function measure.confidence()
    local script = PLOT
    for _, case in ipairs({
        { title = "UCI (16,108) with CRC6, L = 8", options = uci(16, 108), first = -6, last = 10, step = 2 },
        { title = "DCI (40,432), L = 8, all RNTIs", options = dci(40, 432), first = 0, last = 40, step = 4,
            rntis = rntis(65536) },
    }) do
        markdown.heading(case.title .. ", where 1% are lost", { "cut-off", "lost", "decoys", "noise" })
        local level, lines, rates = simulator.open(case.options, {}):level_for(1e-2), {}, { 1, 1, 1 }
        for cut = case.first, case.last, case.step do
            local cells = {}
            for index, traffic in ipairs({ {}, { decoys = true }, { noise_only = true } }) do
                local settings = tables.merged(traffic, { rntis = case.rntis, min_confidence = cut })
                settings.errors = index > 1 and 100 or nil
                local run = rates[index] > RAREST and simulator.open(case.options, settings)
                rates[index] = run and run:error_rate(level, index > 1 and 2e5 or 2e4) or 0
                cells[index] = rates[index] > 0 and ("%.1e"):format(rates[index]) or "NaN"
            end
            markdown.row("%d | %s", cut, (table.concat(cells, " | "):gsub("NaN", "-")))
            lines[#lines + 1] = ("%d %s\n"):format(cut, table.concat(cells, " "))
        end
        script = script .. "$curve << END\n" .. table.concat(lines) .. "END\n"
            .. PANEL:format(case.title, case.first, case.last, case.rntis and #case.rntis or 1)
    end
    files.write_all("build", { { name = "confidence.gnuplot", text = script } })
    assert(shell.run({ "gnuplot", "build/confidence.gnuplot" }))
    print("\nThe curves are in build/confidence.png.")
end

function measure.bound()
    markdown.heading("(1024,512) in float with --epsilon 0.99: the block error rate, and the paper's bound",
        { "channel", "Eb/N0", "BLER", "bound" })
    for _, kind in ipairs({ "awgn", "rayleigh" }) do
        local run = simulator.open({ n = 1024, k = 512, llr = "float", epsilon = 0.99 }, { channel = kind })
        for _, ebn0 in ipairs({ 6, 8, 10 }) do
            local point = run:point(ebn0, 10000)
            markdown.row("%s | %d | %.1e | %.1e", kind, ebn0, point.errors / point.frames,
                1 - 0.99 * (1 - point.errors_without_thresholds / point.frames))
        end
    end
end

for _, name in ipairs(arg[1] and arg or { "loss", "decoys", "monitor", "confidence", "bound" }) do
    assert(measure[name], "no such measurement: " .. name)()
end
os.exit(markdown.missed and 1 or 0)
