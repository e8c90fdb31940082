-- Measures the list stage's error rates through `polargen simulate`, as Markdown tables:
--   luajit tests/list/rates.lua [published|shortcuts|stages|false-alarms]...
-- It exits 1 if a figure misses its bar.

package.path = "generator/?.lua;generator/?/init.lua;tests/?.lua;" .. package.path

local markdown = require("support.markdown")
local simulate = require("support.simulate")

local ERRORS = 1000 -- expected at a crossing, which is then good to about 0.02 dB
local heading, row, within = markdown.heading, markdown.row, markdown.decibels

-- Decoders built for size decide the same bits, and compile sooner.
local function run(options, frames, rest)
    local flags = ("--optimize size --no-batch --errors 0 --frames %.0f"):format(frames)
    return simulate.points(table.concat({ options, flags, rest }, " "))
end

-- The Es/N0 at which the block error rate is `bler`, on a line through two points around `near`.
-- Runs with the same `near` see the same noise, so their difference is more exact than either.
local function crossing(options, bler, near)
    local low, high = near - 0.15, near + 0.15
    local points = run(options, ERRORS / bler / 2, ("--esn0 %.2f,%.2f"):format(low, high))
    return low + (high - low) * math.log(points[1].bler / bler) / math.log(points[1].bler / points[2].bler)
end

local measure = {}

-- Maunder's results for L = 8, from robmaunder/polar-3gpp-matlab (ca94103).
local PUBLISHED = {
    { "--nr bch -A 32 -E 864", 0.121, -9 },
    { "--nr bch -A 32 -E 864", 1.39e-2, -8 },
    { "--nr bch -A 32 -E 864", 8.66e-4, -7.2 },
    { "--nr dci -A 40 -E 108", 1e-3, 3.85 },
    { "--nr dci -A 40 -E 432", 1e-3, -3.49 },
    { "--nr dci -A 64 -E 216", 1e-3, 1.55 },
    { "--nr uci -A 32 -E 216", 1e-3, -1.94 },
    { "--nr uci -A 256 -E 864", 1e-3, -0.35 },
    { "--nr uci -A 512 -E 1728", 1e-3, -0.24 },
}

function measure.published()
    heading("dB beyond the published Es/N0 (bar: 0.1)", { "code", "BLER", "published", "int8", "float" })
    for _, point in ipairs(PUBLISHED) do
        local code, bler, esn0 = point[1], point[2], point[3]
        local function beyond(llr)
            return within(crossing(code .. " --list 8 --llr " .. llr, bler, esn0) - esn0, 0.1)
        end
        row("`%s` | %.3g | %.2f | %s | %s", code, bler, esn0, beyond("int8"), beyond("float"))
    end
end

-- In float and with --max-paths 1 the list is the textbook's, as tests/spec/list_spec.lua shows.
function measure.shortcuts()
    heading("dB lost against the textbook list at a BLER of 1e-2 (bar: 0.05)", { "code", "float", "int8" })
    for _, case in ipairs({
        { "-N 1024 -K 523 --crc crc11 --list 8", 1.75 },
        { "-N 256 -K 220 --crc crc11 --list 2", 6.65 },
        { "--nr dci -A 40 -E 432 --list 32", -4.7 },
        { "--nr uci -A 16 -E 108 --list 8", -2.6 },
    }) do
        local function at(options)
            return crossing(case[1] .. " --list-only " .. options, 1e-2, case[2])
        end
        local textbook = at("--llr float --max-paths 1")
        row("`%s` | %s | %s", case[1], within(at("--llr float") - textbook, 0.05),
            within(at("--llr int8") - textbook, 0.05))
    end
end

function measure.stages()
    heading("dB lost by running SC before the list, L = 8, at a BLER of 1e-3 (bar, where that is the "
        .. "default: 0.05)", { "code", "CRC bits", "loss" })
    for _, case in ipairs({
        { "--nr uci -A 12 -E 54", 6, 0.9 },
        { "--nr uci -A 19 -E 216", 6, -4.0 },
        { "-N 256 -K 134 --crc crc6", 6, 2.75 },
        { "--nr uci -A 32 -E 216", 11, -1.94 },
        { "--nr uci -A 256 -E 864", 11, -0.35 },
    }) do
        local function at(flag)
            return crossing(case[1] .. " --list 8 " .. flag, 1e-3, case[3])
        end
        local bar = case[2] >= 11 and 0.05 or math.huge
        row("`%s` | %d | %s", case[1], case[2], within(at("--list-staged") - at("--list-only"), bar))
    end
end

measure["false-alarms"] = function()
    heading("Frames of pure noise that pass, in units of 2^-(CRC bits)", { "decoder", "CRC6", "CRC11" })
    for _, decoder in ipairs({
        "", "--list 2 --list-only", "--list 8 --list-only", "--list 8 --list-staged",
        "--list 8 --list-staged --epsilon 0.9 --threshold-ebn0 6", "--list 32 --list-only",
    }) do
        local function rate(code, width)
            local point = run(code .. " " .. decoder, 200 * 2 ^ 11, "--esn0 0 --noise-only")[1]
            return point.counts.undetected / point.frames * 2 ^ width
        end
        row("%s | %.1f | %.1f", decoder == "" and "SC alone" or "`" .. decoder .. "`",
            rate("--nr uci -A 16 -E 108", 6), rate("--nr uci -A 32 -E 108", 11))
    end
end

for _, name in ipairs(arg[1] and arg or { "published", "shortcuts", "stages", "false-alarms" }) do
    assert(measure[name], "no such measurement: " .. name)()
end
os.exit(markdown.missed and 1 or 0)
