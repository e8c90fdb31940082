-- x86-64 with AVX2 and BMI2: 256-bit registers, and pext for the payload.

local shape = require("polargen.target.shape")
local x86 = require("polargen.target.x86")

return x86.target({
    name = "avx2",
    flags = { "-mavx2", "-mbmi2" },
    cpu_features = { "avx2", "bmi2", "pclmulqdq" },
    condition = "defined(__AVX2__) && defined(__BMI2__)",
    word = shape.word(64, x86.bmi2_word),
}, { x86.xmm, x86.ymm })
