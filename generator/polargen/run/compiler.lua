-- Compiles C sources with $CC into a shared library, and loads it. Each object is cached by itself,
-- so commands that share a decoder compile it once.

local ffi = require("ffi")
local cache = require("polargen.run.cache")
local fail = require("polargen.base.fail")
local files = require("polargen.base.files")
local joined = require("polargen.base.tables").joined
local shell = require("polargen.base.shell")

local compiler = {}

---@class CSource: File
---@field flags string[]? for this file alone

---@return string[] words $CC may hold several, as in "ccache gcc"
function compiler.command()
    local words = {}
    for word in (os.getenv("CC") or ""):gmatch("%S+") do
        words[#words + 1] = word
    end
    words[1] = words[1] or "cc"
    shell.require_program(words[1], words[1]:find("clang") and "clang" or "gcc")
    return words
end

---@param words string[]
---@return string output
local function run(words)
    local ok, output, status = shell.run(words)
    fail.unless(status ~= 130, "interrupted")
    fail.unless(ok, "the C compiler (%s) failed:\n%s", words[1], (output:sub(1, 2000):gsub("\n$", "")))
    return output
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

---@param sources CSource[] .c files and their headers
---@param link_flags string[]
---@param inspect? fun(paths: table<string, string>) sees each source's object, and the `library`
---@return ffi.namespace*
function compiler.load(sources, link_flags, inspect)
    local cc, by_name = compiler.command(), {}
    local version = ffi.arch .. run(joined(cc, { "--version" }))
    for _, source in ipairs(sources) do
        by_name[source.name] = source
    end
    return cache.use(function(scratch, fetch)
        local objects, paths, written = {}, {}, nil
        for _, source in ipairs(sources) do
            if source.name:find("%.c$") then
                local command = joined(cc, { "-std=c11", "-O2", "-fPIC" }, source.flags or {})
                local key = cache.digest(with_headers(source, by_name, joined(command, { version }), {}))
                objects[#objects + 1] = fetch(key .. ".o", function(path)
                    written = written or files.write_all(scratch, sources)
                    run(joined(command, { "-c", scratch .. "/" .. source.name, "-o", path }))
                end)
                paths[source.name] = objects[#objects]
            end
        end
        local link = joined(cc, { "-shared", "-Wl,-Bsymbolic" }, objects, link_flags)
        local library = fetch(cache.digest(link) .. ".so", function(path)
            run(joined(link, { "-o", path }))
        end)
        paths.library = library
        if inspect then
            inspect(paths)
        end
        local ok, loaded = pcall(ffi.load, library)
        fail.unless(ok, "cannot load the compiled decoder: %s", loaded)
        return loaded
    end)
end

return compiler
