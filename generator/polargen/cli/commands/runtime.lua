-- polargen runtime: copies the sources that every decoder links with.

local files = require("polargen.base.files")
local options = require("polargen.cli.options")
local resources = require("polargen.base.resources")

---@type Command
return {
    summary = "Write the runtime's C sources.",
    examples = { "polargen runtime -o out" },
    configure = options.add_directory,
    run = function(args)
        local sources = {}
        for index, name in ipairs(files.list(resources.path("runtime"))) do
            sources[index] = { name = name, text = resources.read("runtime/" .. name) }
        end
        files.write_all(args.directory, sources)
        return 0
    end,
}
