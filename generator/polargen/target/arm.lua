-- What Arm's vector units share: the intrinsics that NEON and Helium spell alike, and those of NEON
-- in both its 32-bit and its 64-bit form. A lane holds its bit as a whole mask.

local float_bits = require("polargen.target.float_bits")
local shape = require("polargen.target.shape")

local arm = {}

---Holes: $t is the lanes' suffix, such as s8, and $s and $u those of signed and unsigned lanes as wide.
---$weights gives each lane a bit of its own, within each eight lanes.
---@type Registers
arm.vectors = {
    type = "%s%dx%d_t",
    holes = function(element)
        local width, weights = 8 * shape.bytes[element], {}
        for lane = 0, 128 / width - 1 do
            weights[#weights + 1] = ("%d"):format(width == 8 and lane % 8 == 7 and -128 or 2 ^ (lane % 8))
        end
        local t = (element == "f32" and "f" or "s") .. width
        return { t = t, s = "s" .. width, u = "u" .. width, weights = table.concat(weights, ", ") }
    end,
    all = {
        load = "vld1q_$t(p)",
        store = "vst1q_$t(p, a);",
        splat = "vdupq_n_$t(x)",
        add = "vaddq_$t(a, b)",
        sub = "vsubq_$t(a, b)",
        min = "vminq_$t(a, b)",
        max = "vmaxq_$t(a, b)",
        negate = "vnegq_$t(a)",
        magnitude = "vabsq_$t(a)",
    },
    integers = {
        hard = "vshrq_n_$t(a, $width - 1)",
        min_unsigned = "($V)vminq_$u(($U)a, ($U)b)",
        max_unsigned = "($V)vmaxq_$u(($U)a, ($U)b)",
    },
    saturating = {
        add = "vqaddq_$t(a, b)",
        sub = "vqsubq_$t(a, b)",
        negate = "vqnegq_$t(a)",
        magnitude = "vqabsq_$t(a)",
    },
}

---@type Registers
arm.neon = {
    all = {
        select = "vbslq_$t(($U)s, b, a)",
        less = "($B)vcltq_$t(a, b)",
    },
    integers = {
        load_widened = "vmovl_s$half_width(vld1_s$half_width((const int${half_width}_t *)p))",
    },
    saturating = {
        widen_low = "vmovl_$t(vget_low_$t(a))",
        widen_high = "vmovl_$t(vget_high_$t(a))",
    },
    i8 = { look_up_or_zero = "$look_up(a, b)" },
}

---@param width 32|64
---@return Word
function arm.word(width)
    return shape.word(width, {
        mirror = ('__asm__("rbit %%0, %%0" : "+r"(a));\nreturn __builtin_bswap%d(a);'):format(width),
    })
end

-- Q0 is S0 to S3, so the FPU adds the lanes where they lie. A compiler would copy each lane out and
-- back, or join the four sums into one that flushes.
local LANE_BY_LANE = [[
#ifdef __ARM_FP
register $V first __asm__("q0") = a, second __asm__("q1") = b;
__asm__("vNAME.f32 s0, s0, s4\n\tvNAME.f32 s1, s1, s5\n\tvNAME.f32 s2, s2, s6\n\tvNAME.f32 s3, s3, s7"
        : "+w"(first) : "w"(second));
return first;
#else
typedef float floats __attribute__((vector_size(16)));
return ($V)((floats)a SIGN (floats)b);
#endif]]

---On 32-bit Arm, vector floats flush denormals whatever the FPU is told.
arm.exact_floats = float_bits({
    add = LANE_BY_LANE:gsub("%u%u%u%u", { NAME = "add", SIGN = "+" }),
    sub = LANE_BY_LANE:gsub("%u%u%u%u", { NAME = "sub", SIGN = "-" }),
})

---Compilers join scalar floats into Helium's vectors as if those did not flush. So every target that
---compiles for a Cortex-M55 forbids it.
---@type Bracket
arm.FLOATS_STAY_SCALAR = {
    opening = [[
/* Helium's vector floats flush denormals, so the compiler must not choose them. */
#if defined(__ARM_FEATURE_MVE) && defined(__clang__)
#pragma clang attribute push(__attribute__((target("no-mve.fp"))), apply_to = function)
#elif defined(__ARM_FEATURE_MVE) && defined(__GNUC__)
#pragma GCC push_options
#pragma GCC optimize("no-tree-vectorize")
#endif

]],
    closing = [[

#if defined(__ARM_FEATURE_MVE) && defined(__clang__)
#pragma clang attribute pop
#elif defined(__ARM_FEATURE_MVE) && defined(__GNUC__)
#pragma GCC pop_options
#endif
]],
}

arm.LITTLE_ENDIAN = { test = "!defined(__ARM_BIG_ENDIAN)", what = "a little-endian processor" }

return arm
