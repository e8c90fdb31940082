-- Plain C, one LLR at a time. A bit is 0 or -1, so that it works as a mask without a branch.

local arm = require("polargen.target.arm")
local shape = require("polargen.target.shape")

local scalar = {
    load = "*p",
    store = "*p = ($T)a;",
    splat = "x",
    add = "a + b",
    sub = "a - b",
    min = "a < b ? a : b",
    max = "a > b ? a : b",
    less = "-(int32_t)(a < b)",
    hard = "-(int32_t)(a < 0)",
    has_zero = "!(a > 0)",
}

local integers = {
    magnitude = "a < 0 ? -a : a",
    select = "a ^ ((a ^ b) & s)",
    g = "$add(b, (a ^ s) - s)",
    widen = "a",
}

local saturating = {
    add = "$min($max(a + b, -$largest - 1), $largest)",
    negate = "$min(-a, $largest)",
}

local on_bits = {
    xor = "a ^ b",
    mask = "a & b",
    narrow = "a",
    signs = "(uint32_t)a & 1u",
    all_set = "a != 0",
}

local floats = {
    negate = "-a",
    select = "s ? b : a",
    g = "b + (float)(s | 1) * a",
    g_by_signs = "$pack_signs(s) ? b - a : b + a",
    xor_signs = "$pack_signs(a) != $pack_signs(b) ? -1.0f : 0.0f",
    pack_signs = "const union { float value; uint32_t bits; } both = {a};\nreturn both.bits >> 31;",
    clean = "a < 0 ? $max(a, -${largest}.0f) : a > 0 ? $min(a, ${largest}.0f) : 0.0f",
}

local i8 = shape.new({ element = "i8", lanes = 1, type = "int32_t" }, scalar, integers, saturating, on_bits)
local i16 = shape.new({ element = "i16", lanes = 1, type = "int32_t", bits = i8 },
    scalar, integers, saturating)
local i32 = shape.new({ element = "i32", lanes = 1, type = "int32_t", bits = i8 }, scalar, integers)
local f32 = shape.new({ element = "f32", lanes = 1, type = "float", bits = i8 }, scalar, floats)

local store_bytes = [[
p[0] = (uint8_t)a;
if (count > 1) p[1] = (uint8_t)(a >> 8);
if (count > 2) p[2] = (uint8_t)(a >> 16);
if (count > 3) p[3] = (uint8_t)(a >> 24);]]

---@type Target
return {
    name = "portable",
    flags = {},
    detection = { rank = 0, architecture = "1", features = {} },
    is_plain_c = true,
    around_floats = arm.FLOATS_STAY_SCALAR,
    includes = {},
    shapes = { i8 = { i8 }, i16 = { i16 }, i32 = { i32 }, f32 = { f32 } },
    word = shape.word(32, { store_bytes = store_bytes }),
    wider = { i8 = "i32", i16 = "i32" },
    registers = 8,
    function_size = 32,
    alignment = 1,
    crc = "polargen_crc_compute",
}
