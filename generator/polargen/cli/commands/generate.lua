-- polargen generate: writes one decoder, or all those of a manifest.

local console = require("polargen.cli.console")
local emit = require("polargen.emit")
local fail = require("polargen.base.fail")
local files = require("polargen.base.files")
local folder = require("polargen.manifest.folder")
local levels = require("polargen.request.levels")
local lists = require("polargen.request.options")
local manifest = require("polargen.manifest")
local options = require("polargen.cli.options")
local request = require("polargen.request")
local say_written = require("polargen.cli.written")
local tables = require("polargen.base.tables")

---@param args table<string, any>
---@return File[] wanted
---@return string[] left_over
---@return OutputOptions[] outputs
local function from_options(args)
    fail.unless(not args.prune, "--prune needs --manifest")
    local wanted, taken, outputs = {}, {}, {}
    for _, one in ipairs(levels.expand(args)) do
        local schedule, output = request.decoder(one, console.warn)
        fail.unless(not taken[output.name],
            "two levels would be named %s; give each once, and put {level} in --name", output.name)
        taken[output.name], wanted = true, tables.joined(wanted, emit.files(schedule, output))
        outputs[#outputs + 1] = output
    end
    return folder.without_sources(args.directory, wanted, { args.from }), {}, outputs
end

---@param args table<string, any>
---@return File[] wanted
---@return string[] left_over
---@return OutputOptions[] outputs
local function from_manifest(args)
    local other = lists.first_set(args, { lists.code, lists.decoder, { lists.name } })
    fail.unless(not other, "--manifest and %s conflict: put it in the manifest", other and other.flag)
    local overrides = { target = args.target, optimize = args.optimize, batch = args.batch }
    overrides.no_skipping = args.no_skipping
    request.output(overrides, "any") -- so that a bad flag is not blamed on an entry
    local loaded = manifest.load(args.manifest, overrides, console.warn)
    local wanted = fail.within(args.manifest, function() return manifest.files(loaded) end)
    local outputs = {}
    for _, decoder in ipairs(loaded.decoders) do
        outputs[#outputs + 1] = decoder.has_c and decoder.output or nil
    end
    return folder.without_sources(args.directory, wanted, loaded.sources),
        folder.left_over(args.directory, wanted, loaded.sources), outputs
end

---@param directory string
---@param wanted File[]
---@param left_over string[]
---@return integer status
local function check(directory, wanted, left_over)
    local lines = {}
    for _, file in ipairs(wanted) do
        local problem = folder.problem_with(directory .. "/" .. file.name, file.text)
        lines[#lines + 1] = problem and ("%s: %s\n"):format(problem, file.name)
    end
    for _, name in ipairs(left_over) do
        lines[#lines + 1] = ("left over: %s\n"):format(name)
    end
    local verdict = ("%s is %sup to date\n"):format(directory, #lines == 0 and "" or "not ")
    console.print(table.concat(lines) .. verdict)
    return #lines == 0 and 0 or 1
end

---@param args table<string, any>
---@return integer status
local function run(args)
    local wanted, left_over, outputs = (args.manifest and from_manifest or from_options)(args)
    if args.check then
        return check(args.directory, wanted, left_over)
    end
    files.write_all(args.directory, wanted)
    say_written(args.directory, wanted, outputs)
    for _, name in ipairs(args.prune and left_over or {}) do
        local removed, reason = os.remove(args.directory .. "/" .. name)
        fail.unless(removed, "cannot remove %s", reason)
    end
    if #left_over > 0 and not args.prune then
        console.warn(("the manifest does not make %s; --prune removes such files"):format(
            table.concat(left_over, ", ")))
    end
    return 0
end

---@type Command
return {
    summary = "Write a decoder's header, C sources and schedule.",
    examples = {
        "polargen generate -N 1024 -K 512 --target avx2 --name rx -o out",
        "polargen generate --nr dci -A 40 -E 432 --list 8 --name pdcch -o out",
        "polargen generate --nr dci -A 40 --level all --name 'dci_al{level}' -o out",
        "polargen generate --nr uci --any-size --list 8 --name pucch --target avx2 -o out",
        "polargen generate --from out/rx.schedule --target cortex-m4 --optimize size -o firmware",
        "polargen generate --manifest decoders.json -o out --check",
    },
    configure = function(command)
        options.add_code(command)
        options.add_decoder(command)
        options.add_output(command)
        command:option("--manifest", "Write all the decoders of this file, and a registry."):argname("FILE")
        command:mutex(
            command:flag("--check", "Write nothing; exit 1 if the folder is not up to date."),
            command:flag("--prune", "Remove generated files that the manifest no longer makes."))
    end,
    run = run,
}
