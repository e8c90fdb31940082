-- The target that "Adding a target" in docs/architecture.md shows: four primitives, and defaults for the
-- rest. Loading this file adds it, under the name `least`.

local targets = require("polargen.target")
local vector16 = require("polargen.target.vector16")
local x86_detection = require("polargen.target.x86_detection")

local registers = {
    saturating = {
        add = "($V)_mm_adds_epi$width((__m128i)a, (__m128i)b)",
        sub = "($V)_mm_subs_epi$width((__m128i)a, (__m128i)b)",
    },
    i8 = {
        signs = "($W)_mm_movemask_epi8((__m128i)a)",
        look_up = "($V)_mm_shuffle_epi8((__m128i)a, (__m128i)b)",
    },
}

package.loaded["polargen.target.least"] = vector16.target({
    name = "least",
    flags = { "-msse4.1" },
    condition = "defined(__SSE4_1__)",
    detection = x86_detection(0, { "sse4.1" }),
    includes = { "immintrin.h" },
}, registers)
table.insert(targets.names, "least")
