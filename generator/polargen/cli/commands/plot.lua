-- polargen plot: draws saved runs, a curve each.

local console = require("polargen.cli.console")
local file = require("polargen.results.file")
local gnuplot = require("polargen.results.gnuplot")
local results = require("polargen.cli.results")

---@type Command
return {
    summary = "Draw saved simulations together.",
    examples = {
        "polargen plot sc.json list.json -o bler.svg",
        "polargen plot thresholds.json --show steps",
    },
    configure = function(command)
        command:argument("runs", "Files from simulate --json or merge --json."):args("+"):argname("RUN.json")
        command:option("-o --plot", "A .svg, .png, .pdf or .txt (default: text on standard output).")
            :argname("FILE"):default("-"):show_default(false)
        results.add_show(command)
        command:option("--axis", "ebn0 or esn0 (default: the first run's)."):argname("AXIS")
            :choices({ "ebn0", "esn0" })
    end,
    run = function(args)
        gnuplot.terminal(args.plot)
        results.plot(args.plot, file.load_all(args.runs, console.warn), args.show, args.axis)
        return 0
    end,
}
