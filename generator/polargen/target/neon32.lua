-- ARMv7-A with NEON, as in Zynq's Cortex-A9. Nothing reduces a whole register there, but each is a pair
-- of 8-byte ones.

local arm = require("polargen.target.arm")
local shape = require("polargen.target.shape")
local vector16 = require("polargen.target.vector16")

---VTRN of a register with itself doubles the even lanes, and the odd, taken as wide as a half.
---@param element Element
---@param which 0|1
---@return Primitive
local function half_twice(element, which)
    return function(half)
        local width = 8 * half * shape.bytes[element]
        if width == 64 then
            return ("vcombine_$t(vget_@_$t(a), vget_@_$t(a))"):gsub("@", which == 0 and "low" or "high")
        end
        local lanes = ("(uint%dx%d_t)a"):format(width, 128 / width)
        return ("($V)vtrnq_u%d(%s, %s).val[%d]"):format(width, lanes, lanes, which)
    end
end

---@type Registers
local registers = {
    integers = {
        zip_low = "vzipq_$t(a, b).val[0]",
        zip_high = "vzipq_$t(a, b).val[1]",
        -- A move to the core's registers is slow, so each of these makes just one.
        any = [[
const uint32x2_t halves = (uint32x2_t)vorr_$t(vget_low_$t(a), vget_high_$t(a));
return vget_lane_u32(vpmax_u32(halves, halves), 0) != 0;]],
        all_set = "!$any(vmvnq_$t(a))",
        has_zero = "$any(($V)vceqq_$t(a, $splat(0)))",
        signs = [[
static const $T weights[] = {$weights};
a = $mask(a, $load(weights));
const uint16x4_t halves = (uint16x4_t)vorr_$t(vget_low_$t(a), vget_high_$t(a));
const uint16x4_t pairs = vpadd_u16(halves, halves);
return vget_lane_u16(vpadd_u16(pairs, pairs), 0);]],
    },
    saturating = { narrow_pair = "vcombine_$t(vmovn_s$double_width(a), vmovn_s$double_width(b))" },
    i8 = {
        signs = [[
static const $T weights[] = {$weights};
a = $mask(a, $load(weights));
int8x8_t sums = vpadd_s8(vget_low_s8(a), vget_high_s8(a));
sums = vpadd_s8(sums, sums);
return vget_lane_u16((uint16x4_t)vpadd_s8(sums, sums), 0);]],
        look_up = [[
const int8x8x2_t table = {{vget_low_s8(a), vget_high_s8(a)}};
return vcombine_s8(vtbl2_s8(table, vget_low_s8(b)), vtbl2_s8(table, vget_high_s8(b)));]],
    },
    -- Lanes that fall short of the largest get the number 255, and the least number wins.
    i16 = {
        best = [[
static const uint8_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
int16x4_t top = vmax_s16(vget_low_s16(a), vget_high_s16(a));
top = vpmax_s16(top, top);
const $V largest = vdupq_lane_s16(vpmax_s16(top, top), 0);
uint8x8_t first = vorn_u8(vld1_u8(numbers), vmovn_u16(vceqq_s16(a, largest)));
first = vpmin_u8(first, first);
first = vpmin_u8(first, first);
return ($N)vdupq_lane_u8(vpmin_u8(first, first), 0);]],
    },
    i32 = {},
}

for _, element in ipairs({ "i8", "i16", "i32" }) do
    registers[element].lower, registers[element].upper = half_twice(element, 0), half_twice(element, 1)
end

return vector16.target({
    name = "neon32",
    flags = { "-march=armv7-a", "-mfpu=neon" },
    condition = "defined(__ARM_NEON)",
    needs = {
        { test = "defined(__arm__)", what = "a compiler for 32-bit Arm (for AArch64, use neon)" },
        arm.LITTLE_ENDIAN,
        { test = "defined(__ARM_FP)", what = "-mfloat-abi=hard or softfp, and -mfpu=neon" },
    },
    includes = { "arm_neon.h" },
    word = arm.word(32),
    floats = arm.exact_floats,
}, arm.vectors, arm.neon, registers)
