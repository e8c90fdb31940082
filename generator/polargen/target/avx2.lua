-- x86-64 with AVX2 and BMI2: 256-bit registers, and pext for the payload.

local x86 = require("polargen.target.x86")
local x86_detection = require("polargen.target.x86_detection")
local x86_word = require("polargen.target.x86_word")

return x86.target({
    name = "avx2",
    flags = { "-mavx2", "-mbmi2" },
    detection = x86_detection(2, { "avx2", "bmi2", "pclmul" }),
    condition = "defined(__AVX2__) && defined(__BMI2__)",
    word = x86_word(32, true),
}, { x86.xmm, x86.ymm })
