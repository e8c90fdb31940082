-- Draws curves through gnuplot.

local fail = require("polargen.base.fail")
local files = require("polargen.base.files")
local shell = require("polargen.base.shell")

local gnuplot = {}

---@class Curve
---@field label string? absent from the key without one
---@field color integer counts from 1
---@field style "measured"|"dashed"|"marks"
---@field points number[][] x and y, then the ends of an error bar if all points have one

---@class Chart
---@field x_label string
---@field y_label string
---@field logarithmic boolean?
---@field curves Curve[]

-- Okabe and Ito's colours, which the colour-blind can tell apart.
local COLORS = { "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999" }
local MARKS = { 7, 5, 9, 13, 11, 6, 4, 8, 12 }

local TERMINALS = {
    svg = "svg size 760,%d font 'sans-serif,13' background 'white'",
    png = "pngcairo size 760,%d font 'sans-serif,10'",
    pdf = "pdfcairo size 7.6in,%de-2in font 'sans-serif,12'",
    txt = "dumb nofeed size 100,36",
}

---Every byte is an octal escape, so none can end the string or be interpreted. Single quotes would not
---do: gnuplot misreads them around a text that starts with one.
---@param text string
---@return string
local function quoted(text)
    return '"' .. text:gsub(".", function(character)
        return ("\\%03o"):format(character:byte())
    end) .. '"'
end

---Fails unless a picture of this name can be drawn.
---@param path string "-" for text on standard output
---@return string terminal
function gnuplot.terminal(path)
    local terminal = TERMINALS[path == "-" and "txt" or path:lower():match("%.(%a+)$")]
    fail.unless(terminal, "the plot's name must end in .svg, .png, .pdf or .txt, unlike '%s'", path)
    shell.require_program("gnuplot", "gnuplot-nox")
    return terminal
end

---@param curve Curve
---@return string
local function clause(curve)
    local measured = curve.points[1][3] and "yerrorlines" or "linespoints"
    local style = curve.style == "dashed" and "lines dashtype 2"
        or curve.style == "marks" and "points pointtype 6 pointsize 1.6"
        or ("%s pointtype %d pointsize 0.6"):format(measured, MARKS[(curve.color - 1) % #MARKS + 1])
    return ("'-' with %s linewidth 1.5 linecolor '%s' title %s"):format(style,
        COLORS[(curve.color - 1) % #COLORS + 1], quoted(curve.label or ""))
end

---@param chart Chart
---@return string[] clauses, string[] data
local function plotted(chart)
    local clauses, data = {}, {}
    for _, curve in ipairs(chart.curves) do
        if #curve.points > 0 then
            clauses[#clauses + 1] = clause(curve)
            for _, point in ipairs(curve.points) do
                data[#data + 1] = ("%.8g "):rep(#point):format(point[1], point[2], point[3], point[4])
            end
            data[#data + 1] = "e"
        end
    end
    return clauses, data
end

---@param chart Chart
---@param terminal string
---@param output string
---@return string
local function script(chart, terminal, output)
    local clauses, data = plotted(chart)
    return table.concat({
        "set encoding utf8",
        "set terminal " .. terminal:format(440 + 16 * #clauses) .. " noenhanced",
        "set output " .. quoted(output),
        "set xlabel " .. quoted(chart.x_label),
        "set ylabel " .. quoted(chart.y_label),
        chart.logarithmic and "set logscale y; set format y '%.0e'" or "set yrange [0:*]",
        terminal == TERMINALS.txt and "" or "set grid linetype 1 linecolor '#E4E4E4'",
        "set autoscale xfix; set offsets graph 0.03, graph 0.03, 0, 0",
        "set key above left Left reverse height 0.5",
        "plot " .. table.concat(clauses, ", "),
        table.concat(data, "\n"),
    }, "\n") .. "\n"
end

---@param chart Chart with at least one point
---@param path string its ending chooses the format
---@return string picture
function gnuplot.draw(chart, path)
    local terminal, scratch = gnuplot.terminal(path), files.temporary_directory()
    return fail.finally(function()
        files.write(scratch .. "/script", script(chart, terminal, scratch .. "/picture"))
        local drawn, output = shell.run({ "gnuplot", "--default-settings", scratch .. "/script" })
        fail.unless(drawn, "gnuplot failed: %s", ("\n" .. output):match("^.*\n%s*(%S[^\n]*)"))
        local picture = files.read(scratch .. "/picture")
        -- gnuplot pads text with spaces, and leaves its last line open.
        return terminal == TERMINALS.txt and picture:gsub(" +\n", "\n"):gsub("%s*$", "\n", 1) or picture
    end, function()
        files.remove_tree(scratch)
    end)
end

return gnuplot
