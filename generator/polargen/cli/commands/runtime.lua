-- polargen runtime: writes the sources that every decoder links with.

local files = require("polargen.base.files")
local options = require("polargen.cli.options")
local runtime_files = require("polargen.emit.runtime")

---@type Command
return {
    summary = "Write the runtime's C sources.",
    examples = { "polargen runtime -o out" },
    configure = options.add_directory,
    run = function(args)
        files.write_all(args.directory, runtime_files(true))
        return 0
    end,
}
