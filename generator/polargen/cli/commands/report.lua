-- polargen report: a decoder's nodes and time steps, as text, JSON or a picture.

local console = require("polargen.cli.console")
local dot = require("polargen.report.dot")
local json = require("polargen.base.json")
local options = require("polargen.cli.options")
local summary = require("polargen.report.summary")
local text = require("polargen.report.text")

---@type Command
return {
    summary = "Print a decoder's nodes and time steps.",
    examples = {
        "polargen report -N 1024 -K 512",
        "polargen report --nr dci -A 40 -E 432 --list 8 --json",
        "polargen report -N 128 -K 64 --epsilon 0.99 --threshold-ebn0 5 --dot | dot -Tsvg > tree.svg",
    },
    configure = function(command)
        options.add_code(command)
        options.add_decoder(command)
        command:mutex(
            command:flag("--json", "Print JSON."),
            command:flag("--dot", "Draw the tree, for Graphviz."))
    end,
    run = function(args)
        local schedule = options.schedule(args)
        local render = args.dot and dot or text
        console.print(args.json and json.encode(summary.of(schedule)) or render(schedule))
        return 0
    end,
}
