-- Where simulate, merge and plot put results: the options, and the writing.

local lfs = require("lfs")
local chart = require("polargen.results.chart")
local console = require("polargen.cli.console")
local fail = require("polargen.base.fail")
local file = require("polargen.results.file")
local files = require("polargen.base.files")
local gnuplot = require("polargen.results.gnuplot")
local unicode = require("polargen.base.unicode")

local results = {}

local OUTPUTS = { "json", "csv", "plot" }

---@param command table an argparse command
---@return table element
function results.add_show(command)
    return command:option("--show", "What to plot: " .. table.concat(chart.QUANTITIES, ", ") .. ".")
        :argname("FIGURE"):choices(chart.QUANTITIES)
end

---@param label string
---@return string
local function as_utf8(label)
    local repaired = unicode.repaired(label)
    if repaired ~= label then
        console.warn(("--label is not UTF-8, and is read as Latin-1: %s"):format(repaired))
    end
    return repaired
end

---@param command table
---@param ... table further options for the same group
function results.add_outputs(command, ...)
    command:group("RESULTS (a FILE of - is standard output)",
        command:option("--json", "Write the counts and rates, for merge and plot."):argname("FILE"),
        command:option("--csv", "Write the rates as a table."):argname("FILE"),
        command:option("--plot", "Draw a .svg, .png, .pdf or .txt through gnuplot."):argname("FILE"),
        results.add_show(command),
        command:option("--label", "The run's name in plots."):argname("TEXT"):convert(as_utf8), ...)
end

---@param path string
local function check_writable(path)
    local folder, name = files.split(path)
    fail.unless(name ~= "" and (lfs.attributes(path, "mode") or "file") == "file",
        "cannot write '%s': it is not the name of a file", path)
    files.make_directory(folder)
    files.remove_tree(files.temporary_directory(folder))
end

---Fails now if the results could not be written later.
---@param args table<string, any>
---@return file* stream for the table, which gives way if a file goes to standard output
function results.check_outputs(args)
    fail.unless(not (args.label or ""):find("%c"), "--label must be one line of text")
    fail.unless(args.plot or not args.show, "--show needs --plot")
    if args.plot then
        gnuplot.terminal(args.plot)
    end
    local taken = {}
    for _, output in ipairs(OUTPUTS) do
        local path = args[output]
        if path then
            fail.unless(not taken[path], "--%s and --%s both write to %s", taken[path], output, path)
            taken[path] = output
        end
        if path and path ~= "-" then
            check_writable(path)
        end
    end
    return taken["-"] and taken["-"] ~= "plot" and io.stderr or io.stdout
end

---@param path string
---@param text string
local function write(path, text)
    if path == "-" then
        io.stdout:write(text)
    else
        files.write(path, text)
    end
end

---Writes --json and --csv.
---@param args table<string, any>
---@param run Run
---@param unfinished boolean? more points will follow, so standard output waits
function results.save(args, run, unfinished)
    for _, format in ipairs({ "json", "csv" }) do
        if args[format] and not (unfinished and args[format] == "-") then
            write(args[format], file[format](run))
        end
    end
end

---@param path string
---@param runs Run[]
---@param quantity string?
---@param axis string?
function results.plot(path, runs, quantity, axis)
    local drawn = chart.of(runs, quantity, axis)
    if drawn then
        write(path, gnuplot.draw(drawn, path))
    else
        console.warn(("%s was not drawn: every rate is zero"):format(path))
    end
end

return results
