-- The files that `polargen runtime` writes: those of runtime/, and the kernels of size builds.

local files = require("polargen.base.files")
local kernels = require("polargen.emit.size.kernels")
local resources = require("polargen.base.resources")
local template = require("polargen.base.template")
local words = require("polargen.emit.words")

---@param with_kernels boolean
---@return File[]
return function(with_kernels)
    local sources = {}
    local function add(name, text)
        sources[#sources + 1] = { name = name, text = text }
    end
    for _, name in ipairs(files.list(resources.path("runtime"))) do
        add(name, resources.read("runtime/" .. name))
    end
    if not with_kernels then
        return sources
    end
    add("polargen_kernels.h", template.render("size/polargen_kernels.h", {}))
    add("polargen_kernels.c", template.render("size/words.c", { transform = words.transform("lowest") }))
    for _, name in ipairs({ "int8", "int16", "int32", "float" }) do
        add(("polargen_kernels_%s.c"):format(name), kernels.runtime_file(name))
    end
    return sources
end
