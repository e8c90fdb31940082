-- AArch64 with NEON: 128-bit registers. A lane holds its bit as a whole mask, which BSL selects by.

local shape = require("polargen.target.shape")

-- Holes: $t is the lanes' suffix, such as s8, and $s and $u those of signed and unsigned lanes as wide.
local common = {
    load = "vld1q_$t(p)",
    store = "vst1q_$t(p, a);",
    splat = "vdupq_n_$t(x)",
    add = "vaddq_$t(a, b)",
    sub = "vsubq_$t(a, b)",
    min = "vminq_$t(a, b)",
    max = "vmaxq_$t(a, b)",
    negate = "vnegq_$t(a)",
    magnitude = "vabsq_$t(a)",
    select = "vbslq_$t(vreinterpretq_${u}_$s(s), b, a)",
    hard = "vreinterpretq_${s}_$u(vcltzq_$t(a))",
    less = "vreinterpretq_${s}_$u(vcltq_$t(a, b))",
    has_zero = "!(vminvq_$t(a) > 0)",
    zip_low = "vzip1q_$t(a, b)",
    zip_high = "vzip2q_$t(a, b)",
    load_groups = "(void)step;\nreturn $load(p);",
    store_groups = "(void)step;\n$store(p, a);",
}

local integers = {
    xor = "veorq_$t(a, b)",
    mask = "vandq_$t(a, b)",
    min_unsigned = "($V)vminq_$u(($U)a, ($U)b)",
    max_unsigned = "($V)vmaxq_$u(($U)a, ($U)b)",
    any = "vmaxvq_u32((uint32x4_t)a) != 0",
    load_widened = "vmovl_s$half(vld1_s$half((const int${half}_t *)p))",
    all_set = "vmaxvq_$t(a) < 0",
    signs = "static const $T weights[] = {$weights};\nreturn (uint64_t)vaddvq_$t($mask(a, $load(weights)));",
}

local saturating = {
    add = "vqaddq_$t(a, b)",
    sub = "vqsubq_$t(a, b)",
    negate = "vqnegq_$t(a)",
    magnitude = "vqabsq_$t(a)",
    widen_low = "vmovl_$t(vget_low_$t(a))",
    widen_high = "vmovl_high_$t(a)",
    narrow_pair = "vuzp1q_$t(vreinterpretq_${t}_$wider(a), vreinterpretq_${t}_$wider(b))",
}

-- Sixteen weights do not fit a byte, so the two halves are woven into eight halfwords.
local bytes = {
    signs = [[
static const $T weights[] = {1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128};
a = $mask(a, $load(weights));
return vaddvq_u16(vreinterpretq_u16_s8(vzip1q_s8(a, vextq_s8(a, a, 8))));]],
    look_up = "vqtbl1q_s8(a, vreinterpretq_u8_s8(b))",
    look_up_or_zero = "$look_up(a, b)",
}

-- Lanes that fall short of the largest get the number 255, and the least number wins.
local halfwords = {
    best = "$best_of_two(a, a)",
    best_of_two = [[
static const uint8_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
const int16x8_t largest = $splat(vmaxvq_s16($max(a, b)));
const uint8x16_t wins = vuzp1q_u8(vreinterpretq_u8_u16(vceqq_s16(a, largest)),
    vreinterpretq_u8_u16(vceqq_s16(b, largest)));
return vreinterpretq_s8_u8(vdupq_n_u8(vminvq_u8(vornq_u8(vld1q_u8(numbers), wins))));]],
}

local floats = {
    clean = "a = vbslq_f32(vceqq_f32(a, a), a, $splat(0));\n"
        .. "return $min($max(a, $splat(-${largest}.0f)), $splat(${largest}.0f));",
}

---TRN1 (TRN2) of a register with itself doubles the even (odd) lanes, taken as wide as a half.
---@param element Element
---@param which 1|2
---@return Primitive
local function half_twice(element, which)
    return function(half)
        local as = ("u%d"):format(8 * half * shape.bytes[element])
        return ("vreinterpretq_${t}_%s(vtrn%dq_%s(vreinterpretq_%s_$t(a), vreinterpretq_%s_$t(a)))")
            :format(as, which, as, as, as)
    end
end

---@param element Element
---@param bits Shape? for floats
---@param ... table<string, Primitive>
---@return Shape
local function new_shape(element, bits, ...)
    local width, weights = 8 * shape.bytes[element], {}
    local lanes = math.floor(128 / width)
    for lane = 1, lanes do
        weights[lane] = ("%d"):format(2 ^ (lane - 1))
    end
    local fields = {
        element = element,
        lanes = lanes,
        rows = lanes,
        type = ("%s%dx%d_t"):format(bits and "float" or "int", width, lanes),
        bits = bits,
        holes = {
            t = (bits and "f" or "s") .. width,
            s = "s" .. width,
            u = "u" .. width,
            U = ("uint%dx%d_t"):format(width, lanes),
            half = width / 2,
            wider = "s" .. 2 * width,
            weights = table.concat(weights, ", "),
        },
    }
    return shape.new(fields, common, { lower = half_twice(element, 1), upper = half_twice(element, 2) }, ...)
end

local i32 = new_shape("i32", nil, integers)

local AARCH64 = "defined(__aarch64__) && defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)"

---@type Target
return {
    name = "neon",
    flags = {},
    condition = AARCH64,
    detection = { rank = 1, architecture = AARCH64, features = {} },
    includes = { "arm_neon.h" },
    shapes = {
        i8 = { new_shape("i8", nil, integers, saturating, bytes) },
        i16 = { new_shape("i16", nil, integers, saturating, halfwords) },
        i32 = { i32 },
        f32 = { new_shape("f32", i32, floats) },
    },
    word = shape.word(64, {
        mirror = '__asm__("rbit %0, %0" : "+r"(a));\nreturn __builtin_bswap64(a);',
        store_bytes = "__builtin_memcpy(p, &a, count);",
    }),
    wider = { i8 = "i16", i16 = "i32" },
    registers = 8,
    function_size = 64,
    alignment = 16,
    crc = "polargen_crc_compute",
    speculates = 8,
}
