-- polargen diff: what changed between two schedules, or two folders of them.

local console = require("polargen.cli.console")
local diff = require("polargen.report.diff")
local json = require("polargen.base.json")
local text = require("polargen.report.diff.text")

---@type Command
return {
    summary = "Compare schedules, or folders of them; exit 0 if the same, 1 if not.",
    examples = {
        "polargen diff old/rx.schedule new/rx.schedule",
        "polargen diff old new --json",
        "git difftool -y -x 'polargen diff' HEAD -- '*.schedule'",
    },
    configure = function(command)
        command:argument("OLD", "A schedule, or a folder of them."):target("old")
        command:argument("NEW", "What to compare it with."):target("new")
        command:flag("--json", "Print JSON.")
    end,
    run = function(args)
        local comparison = diff.paths(args.old, args.new)
        console.print(args.json and json.encode(comparison) or text(comparison))
        return comparison.verdict == "same" and 0 or 1
    end,
}
