-- Helium, or MVE (Cortex-M55 and M85): eight registers of 16 bytes. Few instructions move lanes within
-- one, so most shuffles go through the stack, by loads and stores that widen, narrow and gather.
--
-- Three faults of gcc 12 shape this file. It gets constant predicates wrong, so nothing is predicated. It
-- does not know which bytes a gather reads, so that is assembly. And it counts the load of a literal
-- vector as 4 bytes, not 8, so that short branches miss: intrinsics keep constants from becoming
-- literals, and the gather's empty lines make up for those that remain in lists.

local arm = require("polargen.target.arm")
local shape = require("polargen.target.shape")
local vector16 = require("polargen.target.vector16")

-- A widening product by one clears every other lane.
local FOUR_BYTES_TWICE = [[
const uint32x4_t alone = (uint32x4_t)vmull%sq_int_u32((uint32x4_t)a, vdupq_n_u32(1));
return ($V)(alone | vrev64q_u32(alone));]]

-- By the bytes of a half: the lower half twice, and the upper.
local HALVES = {
    [1] = {
        "($V)vsliq_n_s16((int16x8_t)a, (int16x8_t)a, 8)",
        "($V)vsriq_n_s16((int16x8_t)a, (int16x8_t)a, 8)",
    },
    [2] = {
        "($V)vsliq_n_s32((int32x4_t)a, (int32x4_t)a, 16)",
        "($V)vsriq_n_s32((int32x4_t)a, (int32x4_t)a, 16)",
    },
    [4] = { FOUR_BYTES_TWICE:format("b"), FOUR_BYTES_TWICE:format("t") },
    [8] = {
        '__asm__("vmov.f64 %f0, %e0" : "+w"(a));\nreturn a;',
        '__asm__("vmov.f64 %e0, %f0" : "+w"(a));\nreturn a;',
    },
}

---@param element Element
---@param which 1|2
---@return Primitive
local function half_twice(element, which)
    return function(half)
        return HALVES[half * shape.bytes[element]][which]
    end
end

---@param first string the lane from which to load
---@return Primitive
local function zip(first)
    return ([[
const int${width}x${lanes}x2_t pair = {{a, b}};
$T both[2 * $lanes];
vst2q_$t(both, pair);
return $load(both + %s);]]):format(first)
end

---@type Registers
local registers = {
    integers = {
        mask = "vandq_$t(a, b)", -- of the operator, gcc would make a predicate
        select = "a ^ $mask(a ^ b, s)",
        less = "$hard(vhsubq_$t(a, b))",
        g = "$g_by_mask(a, b, s)",
        any = "vcmpneq_n_$t(a, 0) != 0",
        all_set = "vcmpgeq_n_$t(a, 0) == 0",
        has_zero = "vcmpeqq_n_$t(a, 0) != 0",
        nonzero_key = "a",
        least = "$min_unsigned(a, b)",
        signs = "static const $T weights[] = {$weights};\n"
            .. "return (uint32_t)vaddvq_$t(a & $load(weights));",
        zip_low = zip("0"),
        zip_high = zip("$lanes"),
    },
    i8 = {
        signs = "vcmpltq_n_s8(a, 0)",
        look_up = [[
$T table[17];
$store(table, a);
table[16] = 0;
b = $min_unsigned(b, $splat(16));
__asm__("vldrb.u8 %q0, [%1, %q2]\n\n\n" : "=&w"(a) : "r"(table), "w"(b), "m"(table));
return a;]],
        look_up_or_zero = "$look_up(a, b)",
        widen_low = "$T lanes[16];\n$store(lanes, a);\nreturn vldrbq_s16(lanes);",
        widen_high = "$T lanes[16];\n$store(lanes, a);\nreturn vldrbq_s16(lanes + 8);",
        narrow_pair = [[
$T lanes[16];
vstrbq_s16(lanes, a);
vstrbq_s16(lanes + 8, b);
return $load(lanes);]],
    },
    i16 = {
        greatest = "vmaxvq_s16(INT16_MIN, a)",
        load_widened = "vldrbq_s16((const int8_t *)p)",
        widen_low = "$T lanes[8];\n$store(lanes, a);\nreturn vldrhq_s32(lanes);",
        widen_high = "$T lanes[8];\n$store(lanes, a);\nreturn vldrhq_s32(lanes + 4);",
        narrow_pair = [[
$T lanes[8];
vstrhq_s32(lanes, a);
vstrhq_s32(lanes + 4, b);
return $load(lanes);]],
    },
    i32 = { load_widened = "vldrhq_s32((const int16_t *)p)" },
}

for _, element in ipairs({ "i8", "i16", "i32" }) do
    registers[element].lower, registers[element].upper = half_twice(element, 1), half_twice(element, 2)
end

return vector16.target({
    name = "helium",
    flags = { "-mcpu=cortex-m55", "-mfloat-abi=hard" },
    condition = "defined(__ARM_FEATURE_MVE)",
    needs = {
        { test = "(__GNUC__ >= 12 || __clang_major__ >= 14)", what = "gcc 12, clang 14 or later" },
        arm.LITTLE_ENDIAN,
    },
    includes = { "arm_mve.h" },
    word = arm.word(32),
    floats = arm.exact_floats,
    around_floats = arm.FLOATS_STAY_SCALAR,
    registers = 4,
}, arm.vectors, registers)
