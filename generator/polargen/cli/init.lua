-- The command frame: parses the line, runs a command, and turns any error into a message and exit 2.

local argparse = require("argparse")
local console = require("polargen.cli.console")
local fail = require("polargen.base.fail")
local shell = require("polargen.base.shell")

local cli = {}

cli.VERSION = "1.0.0"

---@class Command
---@field summary string
---@field examples string[]? whole command lines, for --help
---@field runs_decoder boolean? needs LuaJIT's FFI
---@field configure fun(command: table) adds its options to an argparse command
---@field run fun(args: table<string, any>): integer

cli.COMMANDS = {
    "generate", "runtime", "python", "report", "diff",
    "simulate", "merge", "plot", "decode", "encode", "verify", "bench",
}

local EXAMPLES = {
    "polargen generate -N 1024 -K 512 --target native -o out",
    "polargen runtime -o out",
    "polargen simulate --nr dci -A 40 -E 432 --esn0 -9:1:-5",
    "polargen generate --help",
}

---@param examples string[]
---@return string
local function epilog(examples)
    return "Examples:\n   " .. table.concat(examples, "\n   ")
end

---@param name string
---@return Command
local function load_command(name)
    return require("polargen.cli.commands." .. name)
end

---@param parser table
---@param name string
local function add_command(parser, name)
    local definition = load_command(name)
    local command = parser:command(name, definition.summary):target("command_" .. name)
    command:usage(("Usage: polargen %s [OPTIONS]"):format(name))
    if definition.examples then
        command:epilog(epilog(definition.examples))
    end
    definition.configure(command)
    if command._usage:find("%[OPTIONS%]$") then
        for _, argument in ipairs(command._arguments) do
            command:usage(command._usage .. " " .. argument:_get_usage())
        end
    end
end

---@param first_argument string? if it names a command, the others are not loaded
---@return table parser
local function build_parser(first_argument)
    local parser = argparse("polargen", "Turns a polar code into an unrolled C decoder.", epilog(EXAMPLES))
        :command_target("command"):usage("Usage: polargen COMMAND [OPTIONS]")
        :help_max_width(100):help_description_margin(28)
    parser:flag("--version", "Show the version and exit."):action(function()
        io.stdout:write("polargen ", cli.VERSION, "\n")
        os.exit(0)
    end)
    local wanted = cli.COMMANDS
    for _, name in ipairs(cli.COMMANDS) do
        wanted = name == first_argument and { name } or wanted
    end
    for _, name in ipairs(wanted) do
        add_command(parser, name)
    end
    return parser
end

---argparse takes a negative number for an option, so it is joined to the option before it.
---@param arguments string[]
---@return string[]
local function join_negative_values(arguments)
    local joined = {}
    for _, argument in ipairs(arguments) do
        local previous = argument:find("^%-%.?%d") and joined[#joined] or ""
        if previous:find("^%-%-[%w-]+$") then
            joined[#joined] = previous .. "=" .. argument
        elseif previous:find("^%-%a$") then
            joined[#joined] = previous .. argument
        else
            joined[#joined + 1] = argument
        end
    end
    return joined
end

---For an unknown letter argparse suggests every other, although the slip is usually its case.
---@param message string argparse's
---@return string
local function with_suggestion(message)
    local problem, letter, others = message:match("^(unknown option '%-(%a)')(.*)$")
    if not problem then
        return (message:gsub("\nDid", "; did"))
    end
    local upper = ("'-%s'"):format(letter:upper())
    return others:find(upper, 1, true) and ("%s; did you mean %s?"):format(problem, upper) or problem
end

---@param script string
---@param arguments string[]
---@return integer status
local function run_under_luajit(script, arguments)
    shell.require_program("luajit", "luajit")
    local line = "exec luajit " .. shell.quote(script) .. " " .. shell.join(arguments)
    local wait_status, how, status = os.execute(line)
    if not how then -- Lua 5.1
        return wait_status % 256 > 0 and 128 + wait_status % 128 or math.floor(wait_status / 256)
    end
    return how == "signal" and 128 + status or status
end

---@param script string
---@param arguments string[]
---@return integer status
local function run(script, arguments)
    if not package.loaded.jit and _VERSION ~= "Lua 5.4" then -- LuaRocks starts us under its own Lua
        return run_under_luajit(script, arguments)
    end
    local parsed, args = build_parser(arguments[1]):pparse(join_negative_values(arguments))
    if not parsed then
        fail.with("%s (see --help)", with_suggestion(args))
    end
    local command = load_command(args.command)
    if command.runs_decoder and not package.loaded.jit then
        return run_under_luajit(script, arguments)
    end
    local status = command.run(args)
    console.print("") -- so that output which was still in the buffer cannot fail in silence
    return status or 0
end

---@param problem any
---@return any
local function add_traceback_on_request(problem)
    return os.getenv("POLARGEN_DEBUG") and debug.traceback(problem, 2) or problem
end

---@param script string the path of bin/polargen
---@param arguments string[]
---@return integer status
function cli.main(script, arguments)
    local ok, result = xpcall(function() return run(script, arguments) end, add_traceback_on_request)
    if ok then
        return result
    elseif fail.is_failure(result) then
        console.say(result.message)
    elseif tostring(result):find("interrupted!") then
        return 130
    else
        console.say(("internal error (POLARGEN_DEBUG=1 shows where): %s"):format(tostring(result)))
    end
    return 2
end

return cli
