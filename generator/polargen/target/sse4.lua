-- x86-64 with SSE4.1: 128-bit registers.

local shape = require("polargen.target.shape")
local x86 = require("polargen.target.x86")

return x86.target({
    name = "sse4",
    flags = { "-msse4.1" },
    cpu_features = { "sse4_1" },
    condition = "defined(__SSE4_1__)",
    word = shape.word(64, x86.word),
    crc = "polargen_crc_compute",
}, { x86.xmm })
