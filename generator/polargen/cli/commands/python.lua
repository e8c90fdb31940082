-- polargen python: writes a module for NumPy, and the library that it loads, built for this machine.

local console = require("polargen.cli.console")
local fail = require("polargen.base.fail")
local files = require("polargen.base.files")
local levels = require("polargen.request.levels")
local lfs = require("lfs")
local options = require("polargen.cli.options")
local request = require("polargen.request")

---@param directory string
---@param wanted File[]
---@param marks string[] for each file, a text that every earlier version of it holds
local function check_replaceable(directory, wanted, marks)
    for index, file in ipairs(wanted) do
        local path = directory .. "/" .. file.name
        fail.unless(lfs.attributes(path, "mode") ~= "file" or files.read(path):find(marks[index], 1, true),
            "%s is not from polargen python, so it stays; give another --name or -o", path)
    end
end

---@type Command
return {
    summary = "Write a decoder as a Python module for NumPy arrays.",
    examples = {
        "polargen python -N 1024 -K 512 --crc crc11 --name rx -o out",
        "polargen python --nr uci --any-size --list 8 --name pucch -o out",
    },
    runs_decoder = true,
    configure = function(command)
        options.add_code(command)
        options.add_decoder(command)
        options.add_output(command)
    end,
    run = function(args)
        args.target = args.target or "native"
        local sizes = levels.expand(args)
        fail.unless(#sizes == 1, "a module holds one decoder: give one --level, or --any-size")
        local python = require("polargen.run.python")
        local wanted = python.files(request.decoder(sizes[1], console.warn))
        check_replaceable(args.directory, wanted, { python.HEAD, "python_build" })
        files.write_all(args.directory, wanted)
        return 0
    end,
}
