-- polargen generate: writes one decoder, or all those of a manifest.

local files = require("polargen.base.files")
local names = require("polargen.request.name")
local options = require("polargen.cli.options")
local request = require("polargen.request")

---@type Command
return {
    summary = "Write a decoder's header, C sources and schedule.",
    examples = {
        "polargen generate -N 1024 -K 512 --target avx2 --name rx -o out",
    },
    configure = function(command)
        options.add_code(command)
        options.add_decoder(command)
        options.add_output(command)
    end,
    run = function(args)
        local schedule = options.schedule(args)
        local output = request.output(args, names.default(schedule.code))
        files.write_all(args.directory, require("polargen.emit").files(schedule, output))
        return 0
    end,
}
