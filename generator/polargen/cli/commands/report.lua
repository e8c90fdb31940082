-- polargen report: a decoder's nodes and time steps, as text, JSON or a picture.

local console = require("polargen.cli.console")
local dot = require("polargen.report.dot")
local fail = require("polargen.base.fail")
local json = require("polargen.base.json")
local options = require("polargen.cli.options")
local summary = require("polargen.report.summary")
local text = require("polargen.report.text")

---@type Command
return {
    summary = "Print a decoder's nodes and time steps.",
    examples = {
        "polargen report -N 1024 -K 512",
        "polargen report -N 1024 -K 512 --processing-elements 64",
        "polargen report --nr dci -A 40 -E 432 --list 8 --json",
        "polargen report -N 128 -K 64 --epsilon 0.99 --threshold-ebn0 5 --dot | dot -Tsvg > tree.svg",
    },
    configure = function(command)
        options.add_code(command)
        options.add_decoder(command)
        command:option("--processing-elements", "Add the clock cycles of the paper's hardware decoder.")
            :argname("P"):convert(options.integer("--processing-elements"))
        command:mutex(
            command:flag("--json", "Print JSON."),
            command:flag("--dot", "Draw the tree, for Graphviz."))
    end,
    run = function(args)
        local schedule, elements = options.schedule(args), args.processing_elements
        if elements then
            fail.unless(elements >= 1, "--processing-elements must be at least 1, not %d", elements)
            fail.unless(not args.dot, "--processing-elements and --dot conflict")
            fail.unless(schedule.tree, "--processing-elements models SC, and this decoder's list runs alone")
        end
        local render = args.dot and dot or text
        console.print(args.json and json.encode(summary.of(schedule, elements)) or render(schedule, elements))
        return 0
    end,
}
