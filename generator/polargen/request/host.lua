-- What this processor can run. The targets' own tests are compiled with $CC and asked. Under LuaJIT they
-- run inside this process, as a loaded decoder will, so they see an emulator's processor.

local cc = require("polargen.base.cc")
local fail = require("polargen.base.fail")
local files = require("polargen.base.files")
local joined = require("polargen.base.tables").joined
local several = require("polargen.target.several")
local shell = require("polargen.base.shell")
local targets = require("polargen.target")
local template = require("polargen.base.template")

local host = {}

---C in which `obstacle(i)` says why the i-th target cannot run, or is empty.
---@param ranked Target[]
---@return string
local function probe_source(ranked)
    local helpers, cases, seen = {}, {}, {}
    for index, target in ipairs(ranked) do
        local detection = target.detection
        local guard = "#if " .. detection.architecture
        if detection.helpers and not seen[detection.helpers] then
            seen[detection.helpers] = true
            helpers[#helpers + 1] = guard .. "\n" .. detection.helpers .. "#endif"
        end
        cases[#cases + 1] = ("%s\ncase %d: %s"):format(guard, index, detection.start or "")
        for _, feature in ipairs(detection.features) do
            cases[#cases + 1] = ('if (!(%s)) return "this processor lacks %s";')
                :format(feature.test, feature.name)
        end
        cases[#cases + 1] = 'return "";\n#endif'
    end
    return template.render("host/probe.c",
        { helpers = table.concat(helpers, "\n"), cases = table.concat(cases, "\n"), count = #ranked })
end

---@param source string
---@return string report
local function ask_in_this_process(source)
    local ffi = require("ffi")
    ffi.cdef("const char *polargen_probe(void);")
    local probe = require("polargen.run.compiler").load({ { name = "probe.c", text = source } }, {})
    return ffi.string(probe.polargen_probe())
end

---@param source string
---@return string report
local function ask_in_a_program(source)
    local folder = files.temporary_directory()
    return fail.finally(function()
        files.write(folder .. "/probe.c", source)
        cc.run(joined(cc.command(), cc.AS_C, { "-DPROGRAM", folder .. "/probe.c", "-o", folder .. "/probe" }))
        local ok, output = shell.run({ folder .. "/probe" })
        fail.unless(ok, "cannot run what the C compiler made: %s", (output:gsub("\n$", "")))
        return output
    end, function() files.remove_tree(folder) end)
end

---@type table<string, string>? by the target's name
local obstacles

---@return table<string, string>
local function find_obstacles()
    local ranked, found = targets.ranked(targets.names), {}
    local report = (package.loaded.jit and ask_in_this_process or ask_in_a_program)(probe_source(ranked))
    for index, obstacle in report:gmatch("target (%d+):([^\n]*)") do
        found[ranked[tonumber(index)].name] = obstacle
    end
    return found
end

---@param target_name string
---@return string? obstacle why the target's code cannot run here
function host.obstacle(target_name)
    local target = several.get(target_name)
    if target.variants then
        return host.obstacle(target.variants[#target.variants].name)
    elseif not target.detection then
        return "it is for a microcontroller"
    end
    obstacles = obstacles or find_obstacles()
    return obstacles[target_name]:match(".+")
end

---C for a library that may be copied to another machine. Its polargen_probe() says why the target cannot
---run there, after a colon.
---@param target_name string one that can run here
---@return CSource
function host.probe(target_name)
    local target = several.get(target_name)
    local least = target.variants and target.variants[#target.variants] or target
    return { name = "probe.c", text = probe_source({ least }), flags = {} }
end

---@return string
function host.fastest_target()
    local name, trouble = fail.catch(function()
        for _, target in ipairs(targets.ranked(targets.names)) do
            if not host.obstacle(target.name) then
                return target.name
            end
        end
    end)
    fail.unless(name, "%s (finding this processor's target takes a C compiler for this machine, as cc or"
        .. " in $CC; to generate without one, name a --target)", trouble)
    return name
end

return host
