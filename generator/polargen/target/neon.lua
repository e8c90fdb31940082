-- AArch64 with NEON.

local arm = require("polargen.target.arm")
local shape = require("polargen.target.shape")
local vector16 = require("polargen.target.vector16")

---TRN1 (TRN2) of a register with itself doubles the even (odd) lanes, taken as wide as a half.
---@param element Element
---@param which 1|2
---@return Primitive
local function half_twice(element, which)
    return function(half)
        local width = 8 * half * shape.bytes[element]
        local lanes = ("(uint%dx%d_t)a"):format(width, 128 / width)
        return ("($V)vtrn%dq_u%d(%s, %s)"):format(which, width, lanes, lanes)
    end
end

---@type Registers
local registers = {
    all = {
        hard = "($B)vcltzq_$t(a)",
        has_zero = "!(vminvq_$t(a) > 0)",
        zip_low = "vzip1q_$t(a, b)",
        zip_high = "vzip2q_$t(a, b)",
    },
    integers = {
        any = "vmaxvq_u32((uint32x4_t)a) != 0",
        all_set = "vmaxvq_$t(a) < 0",
        signs = "static const $T weights[] = {$weights};\n"
            .. "return (uint64_t)vaddvq_$t($mask(a, $load(weights)));",
    },
    saturating = {
        widen_high = "vmovl_high_$t(a)",
        narrow_pair = "vuzp1q_$t(($V)a, ($V)b)",
    },
    -- Sixteen weights do not fit a byte, so the two halves are woven into eight halfwords.
    i8 = {
        signs = [[
static const $T weights[] = {$weights};
a = $mask(a, $load(weights));
return vaddvq_u16((uint16x8_t)vzip1q_s8(a, vextq_s8(a, a, 8)));]],
        look_up = "vqtbl1q_s8(a, ($U)b)",
    },
    -- Lanes that fall short of the largest get the number 255, and the least number wins.
    i16 = {
        best = [[
static const uint8_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
const uint8x8_t wins = vmovn_u16(vceqq_s16(a, $splat(vmaxvq_s16(a))));
return ($N)vdupq_n_u8(vminv_u8(vorn_u8(vld1_u8(numbers), wins)));]],
    },
    i32 = {},
    f32 = { without_nan = "vbslq_f32(vceqq_f32(a, a), a, $splat(0))" },
}

for element in pairs(shape.bytes) do
    registers[element].lower, registers[element].upper = half_twice(element, 1), half_twice(element, 2)
end

local AARCH64 = "defined(__aarch64__) && defined(__ARM_NEON)"

return vector16.target({
    name = "neon",
    flags = {},
    needs = {
        { test = AARCH64, what = "AArch64 with NEON (for 32-bit Arm, use neon32)" },
        arm.LITTLE_ENDIAN,
    },
    detection = { rank = 1, architecture = AARCH64 .. " && " .. arm.LITTLE_ENDIAN.test, features = {} },
    includes = { "arm_neon.h" },
    word = arm.word(64),
}, arm.vectors, arm.neon, registers)
