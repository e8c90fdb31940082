-- Writes the Ninja file that builds a set of decoders into two Criterion programs, one a compiler.
--
--   luajit tests/decoders/plan.lua quick|sweep FOLDER
--
-- $ONLY, a Lua pattern, picks decoders by name. $SEED chooses the sweep.

package.path = "generator/?.lua;generator/?/init.lua;tests/?.lua;" .. package.path

local files = require("polargen.base.files")
local platforms = require("decoders.platforms")
local sets = require("decoders.sets")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")

local set_name, folder = arg[1], arg[2]
local COMPILERS = { "gcc", "clang" }

local runtime = require("polargen.emit.runtime")(true)
local ninja, written, programs, prepared = {}, tables.joined(runtime), {}, {}

local function build(outputs, rule, inputs, variables)
    ninja[#ninja + 1] = ("build %s: %s %s"):format(outputs, rule, inputs)
    for _, name in ipairs({ "name", "cc", "flags", "frames" }) do
        ninja[#ninja + 1] = variables[name] and ("  %s = %s"):format(name, variables[name])
    end
end

local function compile(compiler, source, object, flags, after)
    local inputs = source .. (after and " | " .. after or "")
    build(object, "compile", inputs, { cc = "$" .. compiler, flags = flags })
    table.insert(programs[compiler].objects, object)
end

local function write(name, skeleton, holes)
    local text = template.expand(files.read("tests/decoders/templates/" .. skeleton), holes)
    written[#written + 1] = { name = name, text = text }
    return folder .. "/" .. name
end

-- Parsing the intrinsics takes longer than compiling most of these decoders, so it is done once.
local function precompiled_header(platform)
    local compiler = platform.compiler
    local header = ("%s/%s_%s.h"):format(folder, compiler, platform.name)
    local output = header .. (compiler == "gcc" and ".gch" or ".pch")
    if not prepared[output] then
        prepared[output] = true
        written[#written + 1] = { name = header:match("[^/]*$"), text = "#include <immintrin.h>\n" }
        build(output, "precompile", header .. " | tests/decoders/emulation/immintrin.h",
            { cc = "$" .. compiler, flags = platform.flags })
    end
    return " -include " .. header, output
end

local function characters(bits)
    return (bits:gsub(".", "'%0',"))
end

local function write_guarded(case, frames)
    local vector = case.vector or {}
    return write(case.name .. "_guarded.c", "guarded.c", {
        name = case.name,
        NAME = case.name:upper(),
        command = ("polargen verify %s %s"):format(case.flags, frames):sub(1, 4000),
        batch = case.flags:find("--batch", 1, true) ~= nil,
        has_vector = case.vector ~= nil,
        payload = characters(vector.payload or ""),
        codeword = characters(vector.codeword or ""),
        rnti = vector.rnti or false,
    })
end

local function add_case(case, platform)
    local base = ("%s/%s/%s"):format(folder, case.name, case.name)
    local frames = case.frames and "--frames " .. case.frames or ""
    build((("@.h @.c @_encode.c @_self_test.h @_self_test.c"):gsub("@", base)), "generate",
        "| build/generator.stamp", { name = case.name, flags = case.flags, frames = frames })
    local include, header = "", nil
    if case.target ~= "portable" then
        include, header = precompiled_header(platform)
    end
    compile(platform.compiler, base .. ".c", base .. ".o", platform.flags .. include, header)
    compile(platform.compiler, base .. "_encode.c", base .. "_encode.o", "")
    compile(platform.compiler, write_guarded(case, frames), base .. "_guarded.o",
        ("-fno-sanitize=all -I%s/%s"):format(folder, case.name), base .. "_self_test.c")
end

local function add_program(compiler)
    local program, prefix = programs[compiler], folder .. "/" .. compiler
    for _, file in ipairs(runtime) do
        if file.name:find("%.c$") then
            compile(compiler, folder .. "/" .. file.name, ("%s_%s.o"):format(prefix, file.name),
                platforms.runtime(compiler))
        end
    end
    local tests = write(compiler .. "_tests.c", "tests.c", { tests = table.concat(program.tests, "\n") })
    compile(compiler, tests, prefix .. "_tests.o")
    compile(compiler, "tests/decoders/guard.c", prefix .. "_guard.o")
    build(prefix, "link", table.concat(program.objects, " "), { cc = compiler })
end

ninja[1] = ("builddir = %s\ninclude tests/decoders/rules.ninja\n"):format(folder)
for _, compiler in ipairs(COMPILERS) do
    programs[compiler] = { objects = {}, tests = {} }
end
for _, case in ipairs(sets.cases(set_name, tonumber(os.getenv("SEED")) or 2, os.getenv("ONLY") or "")) do
    local platform = platforms.find(case.target, case.variant)
    local tests = programs[platform.compiler].tests
    if platform.obstacle then
        tests[#tests + 1] = ('SKIP(%s, %s, "%s")'):format(platform.name, case.name, platform.obstacle)
    else
        tests[#tests + 1] = ("CHECK(%s, %s)"):format(platform.name, case.name)
        add_case(case, platform)
    end
end
for _, compiler in ipairs(COMPILERS) do
    add_program(compiler)
end
written[#written + 1] = { name = "build.ninja", text = table.concat(ninja, "\n") .. "\n" }
files.write_all(folder, written)
