-- How each target's code runs on this machine: as it is, emulated through SIMDe, or not at all.

local host = require("polargen.request.host")
local targets = require("polargen.target")

local platforms = {}

local function emulation_flags(target)
    local flags = { "-isystem tests/decoders/emulation -Wno-psabi" }
    for macro in target.condition:gmatch("defined%(([%w_]+)%)") do
        flags[#flags + 1] = "-D" .. macro
    end
    return table.concat(flags, " ")
end

local function find(target, variant)
    local obstacle = host.obstacle(target.name)
    if not obstacle then
        local compiler = variant == 1 and "gcc" or "clang"
        return { name = target.name, compiler = compiler, flags = table.concat(target.flags, " ") }
    elseif host.obstacle("avx2") then -- the runtime's CRC is not emulated
        return { name = target.name, compiler = "gcc", obstacle = obstacle }
    end
    -- gcc takes several times as long over SIMDe, so the variants differ in optional instructions.
    return {
        name = target.name .. (variant == 1 and "_emulated" or "_vbmi_gfni_emulated"),
        compiler = "clang",
        flags = emulation_flags(target) .. (variant == 1 and "" or " -D__AVX512VBMI__ -D__GFNI__"),
    }
end

local found = {}

-- A name, a compiler, and either its flags or the obstacle to running. There are variants 1 and 2.
function platforms.find(target_name, variant)
    local key = target_name .. variant
    found[key] = found[key] or find(targets.get(target_name), variant)
    return found[key]
end

-- The runtime picks its kernels by the flags: gcc builds the vector ones and clang the scalar ones.
function platforms.runtime(compiler)
    return compiler == "gcc" and table.concat(targets.get(host.fastest_target()).flags, " ") or ""
end

return platforms
