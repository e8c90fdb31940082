-- polargen merge: adds up runs of one configuration.

local console = require("polargen.cli.console")
local file = require("polargen.results.file")
local merge = require("polargen.results").merge
local results = require("polargen.cli.results")
local text = require("polargen.results.text")

---@type Command
return {
    summary = "Add up simulations that differ in their seeds or points.",
    examples = { "polargen merge seed-*.json --json all.json --plot all.svg" },
    configure = function(command)
        command:argument("runs", "Files from simulate --json."):args("+"):argname("RUN.json")
        results.add_outputs(command)
    end,
    run = function(args)
        local run = merge(file.load_all(args.runs, console.warn), args.runs)
        local stream = results.check_outputs(args)
        run.label = args.label or run.label
        stream:write(text.title(run.configuration), "\n", text.heading(run))
        for _, point in ipairs(run.points) do
            stream:write(text.row(run, point))
        end
        results.save(args, run)
        if args.plot then
            results.plot(args.plot, { run }, args.show)
        end
        return 0
    end,
}
