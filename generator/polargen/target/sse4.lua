-- x86-64 with SSE4.1: 128-bit registers.

local x86 = require("polargen.target.x86")
local x86_detection = require("polargen.target.x86_detection")
local x86_word = require("polargen.target.x86_word")

return x86.target({
    name = "sse4",
    flags = { "-msse4.1" },
    detection = x86_detection(1, { "sse4.1" }),
    condition = "defined(__SSE4_1__)",
    word = x86_word(16, false),
    crc = "polargen_crc_compute",
}, { x86.xmm })
