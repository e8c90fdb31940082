-- Arm's DSP instructions (Cortex-M4, M7, M33): four int8 or two int16 LLRs in a 32-bit register.
-- A subtraction leaves a flag for each lane, by which SEL picks. A lane holds its bit in the sign
-- alone, so a hard decision is free. Floats and 32-bit sums are the portable target's scalars.

local arm = require("polargen.target.arm")
local portable = require("polargen.target.portable")
local shape = require("polargen.target.shape")

---@param if_at_least string
---@param otherwise string
---@return string statement that returns, lane by lane, what the last subtraction's flags pick
local function pick(if_at_least, otherwise)
    return ("return (int32_t)__sel((uint32_t)%s, (uint32_t)%s);"):format(if_at_least, otherwise)
end

local packed = {
    load = "int32_t a;\n__builtin_memcpy(&a, p, sizeof a);\nreturn a;",
    store = "__builtin_memcpy(p, &a, sizeof a);",
    splat = "(int32_t)((uint${width}_t)x * $ones)",
    add = "__qadd$width(a, b)",
    sub = "__qsub$width(a, b)",
    min = "(void)__ssub$width(a, b);\n" .. pick("b", "a"),
    max = "(void)__ssub$width(a, b);\n" .. pick("a", "b"),
    f = "(void)__ssub$width(a, b);\n"
        .. "const uint32_t least = __sel((uint32_t)b, (uint32_t)a), most = __sel((uint32_t)a, (uint32_t)b);\n"
        .. "return $max((int32_t)least, $negate((int32_t)most));",
    select = "(void)__ssub$width(s, 0);\n" .. pick("a", "b"),
    hard = "a",
    nonzero_key = "a",
    less = "$sub(a, b)",
    magnitude = "const int32_t negated = __ssub$width(0, a);\n" .. pick("negated", "a"),
    least = "(void)__usub$width((uint32_t)a, (uint32_t)b);\n" .. pick("b", "a"),
    above = "(int32_t)__uqadd$width((uint32_t)a, (uint32_t)$splat(($T)($largest - x)))",
    -- The LLRs from -x to x become the unsigned numbers up to 2 x.
    threshold_key = "__sadd$width(a, $splat(x))",
    keys_pass = "const uint32_t first_above = (uint32_t)$splat(x) * 2 + $ones;\n"
        .. "return x >= 0 && !__uqsub$width(first_above, (uint32_t)a);",
    xor = "a ^ b",
    mask = "a & b",
    all_set = "((uint32_t)a & $sign_bits) == $sign_bits",
}

---Two halfwords side by side. ACLE has no name for these instructions, and gcc does not find them.
---@param upper boolean the upper halfwords of `low` and `high`, not the lower
---@param low string
---@param high string
---@return string statements
local function pair(upper, low, high)
    local instruction = upper and "pkhtb %0, %2, %1, asr #16" or "pkhbt %0, %1, %2, lsl #16"
    return ('int32_t both;\n__asm__("%s" : "=r"(both) : "r"(%s), "r"(%s));\nreturn both;')
        :format(instruction, low, high)
end

---@param upper boolean
---@param width integer of a lane
---@return Primitive
local function half_twice(upper, width)
    return function(half)
        if half * width == 16 then
            return pair(upper, "a", "a")
        end
        return ("(int32_t)(((uint32_t)a & %s) %s)"):format(upper and "0xff00ff00u" or "0x00ff00ffu",
            upper and "| ((uint32_t)a & 0xff00ff00u) >> 8" or "* 0x101u")
    end
end

---@param width integer of a lane
---@return Primitive
local function swapped(width)
    return function(half)
        return half * width == 16 and "(int32_t)((uint32_t)a << 16 | (uint32_t)a >> 16)"
            or '__asm__("rev16 %0, %0" : "+r"(a));\nreturn a;'
    end
end

-- A product gathers the signs in the top bits. SXTB16 widens every other lane.
local WIDEN = 'const int32_t even = __sxtb16(a);\nint32_t odd;\n'
    .. '__asm__("sxtb16 %0, %1, ror #8" : "=r"(odd) : "r"(a));\n'

local bytes = {
    signs = "((uint32_t)a & $sign_bits) * 0x00204081u >> 28",
    signs_of_four = [[
uint32_t gather = 0x00204081u;
__asm__("" : "+r"(gather)); /* or gcc would multiply by shifts */
const uint32_t first = (((uint32_t)a & $sign_bits) >> 4 | ((uint32_t)b & $sign_bits)) * gather;
const uint32_t second = (((uint32_t)c & $sign_bits) >> 4 | ((uint32_t)d & $sign_bits)) * gather;
return first >> 24 | second >> 24 << 8;]],
    widen_low = WIDEN .. pair(false, "even", "odd"),
    widen_high = WIDEN .. pair(true, "even", "odd"),
    narrow_pair = "const uint32_t first = (uint32_t)a & 0xff00ff00u, second = (uint32_t)b & 0xff00ff00u;\n"
        .. pair(true, "first | first << 8", "second | second << 8"),
}

local halfwords = {
    signs = "((uint32_t)a & $sign_bits) * 0x00008001u >> 30",
    zip_low = pair(false, "a", "b"),
    zip_high = pair(true, "a", "b"),
    widen_low = "(int16_t)a",
    widen_high = "a >> 16",
    narrow_pair = pair(false, "a", "b"),
}

---@param element Element
---@param holes Holes
---@param primitives table<string, Primitive>
---@return Shape
local function new_shape(element, holes, primitives)
    local halves = { lower = half_twice(false, holes.width), upper = half_twice(true, holes.width) }
    halves.swapped = swapped(holes.width)
    local lanes = math.floor(32 / holes.width)
    return shape.new({ element = element, lanes = lanes, type = "int32_t", holes = holes },
        packed, halves, primitives)
end

local i8 = new_shape("i8",
    { width = 8, ones = "0x01010101u", sign_bits = "0x80808080u" }, bytes)
local i16 = new_shape("i16",
    { width = 16, ones = "0x10001u", sign_bits = "0x80008000u" }, halfwords)

---@type Target
return {
    name = "cortex-m4",
    flags = { "-mcpu=cortex-m4", "-mthumb" },
    condition = "defined(__ARM_FEATURE_SIMD32) && (defined(__thumb2__) || !defined(__thumb__))",
    needs = {
        { test = "(__GNUC__ >= 10 || defined(__clang__))", what = "gcc 10 or later, or clang" },
        arm.LITTLE_ENDIAN,
    },
    around_floats = arm.FLOATS_STAY_SCALAR,
    includes = { "arm_acle.h" },
    shapes = { i8 = { i8 }, i16 = { i16 }, i32 = portable.shapes.i32, f32 = portable.shapes.f32 },
    word = arm.word(32),
    wider = { i8 = "i16", i16 = "i32" },
    registers = 8,
    function_size = 16,
    alignment = 4,
    costs = { vector = 8, most_unrolled = 32 },
    crc = "polargen_crc_compute",
}
