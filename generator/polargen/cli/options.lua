-- Gives a command the CODE, DECODER and OUTPUT options, and builds from them.

local console = require("polargen.cli.console")
local decimal = require("polargen.base.decimal")
local fail = require("polargen.base.fail")
local levels = require("polargen.request.levels")
local lists = require("polargen.request.options")
local request = require("polargen.request")
local tables = require("polargen.base.tables")

local options = {}

---An argparse converter for a decimal number.
---@param flag string
---@return fun(text: string): number?, string?
function options.number(flag)
    return function(text)
        return decimal.read(text), ("%s needs a number, not '%s'"):format(flag, text)
    end
end

---An argparse converter for a whole number.
---@param flag string
---@return fun(text: string): integer?, string?
function options.integer(flag)
    return function(text)
        local value = decimal.read(text)
        if not value or value % 1 ~= 0 then
            return nil, ("%s needs a whole number, not '%s'"):format(flag, text)
        elseif math.abs(value) >= 2 ^ 53 then
            return nil, ("%s is out of range: %s"):format(flag, text)
        end
        return value
    end
end

---@param command table
---@param option Option
---@return table element
local function add(command, option)
    if option.kind == "flag" then
        return command:flag(option.flag, option.help):target(option.key)
    end
    local element = command:option(option.flag, option.help):target(option.key):argname(option.value)
    if option.kind == "integer" or option.kind == "number" then
        element:convert(options[option.kind](option.flag))
    elseif option.kind == "text" and option ~= lists.name then
        element:convert(string.lower)
    end
    return element
end

---@param command table
---@param title string
---@param list Option[]
---@param elements table[] already added
local function add_group(command, title, list, elements)
    for _, option in ipairs(list) do
        elements[#elements + 1] = add(command, option)
    end
    command:group(title, tables.unpack(elements))
end

---@param command table an argparse command
function options.add_code(command)
    add_group(command, "CODE", lists.code, {})
end

---@param command table
function options.add_decoder(command)
    add_group(command, "DECODER", lists.decoder, {})
end

---Adds --target, --optimize, --no-skipping and --batch.
---@param command table
function options.add_target(command)
    add_group(command, "TARGET", lists.target, {})
end

---Adds --min-confidence.
---@param command table
---@return table element
function options.add_min_confidence(command)
    local flag = "--min-confidence"
    return command:option(flag, "Refuse a frame whose confidence is below this many bits."):argname("BITS")
        :convert(function(text)
            local value, problem = options.integer(flag)(text)
            if value and math.abs(value) > 65535 then
                return nil, ("%s must be from -65535 to 65535, not %s"):format(flag, text)
            end
            return value, problem
        end)
end

---Adds -o, as `args.directory`.
---@param command table
---@return table element
function options.add_directory(command)
    return command:option("-o", "The folder to write in (default: the current one).")
        :target("directory"):argname("DIR"):default("."):show_default(false)
end

---@param command table
function options.add_output(command)
    add_group(command, "OUTPUT", lists.target, { add(command, lists.name), options.add_directory(command) })
end

---@param args table<string, any>
---@return Schedule
function options.schedule(args)
    local each = levels.expand(args)
    fail.unless(#each == 1, "only generate takes several levels; give --level one, not %s", args.level)
    return request.schedule(each[1], console.warn)
end

---@param args table<string, any>
---@param default_target string? portable unless given
---@return OutputOptions
function options.output(args, default_target)
    return request.output(args, "polar", default_target)
end

return options
