-- Compiles C sources with $CC into a shared library, and loads it. Each object is cached by itself,
-- so commands that share a decoder compile it once.

local ffi = require("ffi")
local lfs = require("lfs")
local cache = require("polargen.run.cache")
local cc = require("polargen.base.cc")
local fail = require("polargen.base.fail")
local files = require("polargen.base.files")
local joined = require("polargen.base.tables").joined

local compiler = {}

-- They follow $CC's own, which might hide the functions that are called, or name another language.
local FLAGS = { "-std=c11", "-O2", "-fPIC", "-fvisibility=default" }
local LINK_FLAGS = { "-shared", "-x", "none", ffi.os ~= "OSX" and "-Wl,-Bsymbolic" or nil }

---@class CSource: File
---@field flags string[]? for this file alone

---What the compiler is, and what it compiles for. Its macros show what -march=native means on this
---processor, even if a script adds that flag.
---@param command string[]
---@return string
local function fingerprint(command)
    local macros = cc.run(joined(command, { "-E", "-dM" }, cc.AS_C, { "/dev/null" }))
    return cache.digest({ ffi.arch, cc.run(joined(command, { "--version" })), macros })
end

---@param command string[]
---@param path string
local function make(command, path)
    cc.run(joined(command, { "-o", path }))
    fail.unless(lfs.attributes(path), "%s wrote no file; $CC must be a C compiler", command[1])
end

---Adds to `texts` a source's text, and that of each header of ours that it includes.
---@param source File
---@param by_name table<string, File>
---@param texts string[]
---@param seen table<File, true>
---@return string[] texts
local function with_headers(source, by_name, texts, seen)
    seen[source], texts[#texts + 1] = true, source.text
    for name in source.text:gmatch('#%s*include "([^"]+)"') do
        if by_name[name] and not seen[by_name[name]] then
            with_headers(by_name[name], by_name, texts, seen)
        end
    end
    return texts
end

---A whole library may still not load, if it was linked on another system. So it is linked once more.
---@param command string[]
---@param fetch Fetch
---@return ffi.namespace*, string path
local function link_and_load(command, fetch)
    local problem
    for _ = 1, 2 do
        local library = fetch(cache.digest(command) .. ".so", function(path) make(command, path) end)
        local ok, loaded = pcall(ffi.load, library)
        if ok then
            return loaded, library
        end
        cache.forget(library)
        problem = loaded
    end
    fail.with("cannot load the compiled decoder: %s", problem)
end

---@param sources CSource[] .c files and their headers
---@param link_flags string[]
---@param inspect? fun(paths: table<string, string>) sees each source's object, and the `library`
---@return ffi.namespace*
function compiler.load(sources, link_flags, inspect)
    local program, by_name = cc.command(), {}
    local version = fingerprint(program)
    for _, source in ipairs(sources) do
        by_name[source.name] = source
    end
    return cache.use(function(scratch, fetch)
        local objects, paths, written = {}, {}, nil
        for _, source in ipairs(sources) do
            if source.name:find("%.c$") then
                local command = joined(program, FLAGS, source.flags or {}, cc.AS_C)
                local key = cache.digest(with_headers(source, by_name, joined(command, { version }), {}))
                objects[#objects + 1] = fetch(key .. ".o", function(path)
                    written = written or files.write_all(scratch, sources)
                    make(joined(command, { "-c", scratch .. "/" .. source.name }), path)
                end)
                paths[source.name] = objects[#objects]
            end
        end
        local loaded
        loaded, paths.library = link_and_load(joined(program, LINK_FLAGS, objects, link_flags), fetch)
        if inspect then
            inspect(paths)
        end
        return loaded
    end)
end

return compiler
