-- What `generate` says on a terminal: what it wrote, which flags that needs, and whether a target is faster.

local console = require("polargen.cli.console")
local fail = require("polargen.base.fail")
local host = require("polargen.request.host")
local several = require("polargen.target.several")
local targets = require("polargen.target")

---It asks the shell, as Lua 5.4 has no way to call isatty.
---@return boolean
local function is_terminal()
    local result = os.execute("test -t 1")
    return result == true or result == 0
end

---@param outputs OutputOptions[]
---@return ChosenTarget[] each once
local function targets_of(outputs)
    local used, seen = {}, {}
    for _, output in ipairs(outputs) do
        used[#used + 1] = not seen[output.target] and several.get(output.target) or nil
        seen[output.target] = true
    end
    return used
end

---@param target ChosenTarget
---@return string?
local function advice(target)
    local fastest = fail.catch(host.fastest_target)
    local here = fastest and targets.get(fastest)
    if target.is_plain_c then
        local native = here and not here.is_plain_c and ("--target native is %s here"):format(fastest)
        return ("%s is plain C, and a vector target is many times faster: %s.")
            :format(target.name, native or "see --target in --help")
    elseif here and not host.obstacle(target.name) and here.detection.rank > target.detection.rank then
        return ("This processor also has a faster target: --target %s."):format(fastest)
    end
end

---@param directory string
---@param written File[]
---@param outputs OutputOptions[] of the decoders that have C
return function(directory, written, outputs)
    if not is_terminal() then
        return
    end
    local names, needs, faster = {}, {}, nil
    for index, file in ipairs(written) do
        names[index] = file.name
    end
    for index, target in ipairs(targets_of(outputs)) do
        local flags = #target.flags > 0 and table.concat(target.flags, " ") or "no flags"
        needs[index], faster = ("; %s needs %s"):format(target.name, flags), faster or advice(target)
    end
    local what = #outputs == 1 and table.concat(names, ", ") or #names .. " files"
    console.print(("Wrote %s in %s%s.\n%s"):format(what, directory:gsub("%c", "?"),
        table.concat(needs), faster and faster .. "\n" or ""))
end
