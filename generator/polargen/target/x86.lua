-- The primitives that SSE4, AVX2 and AVX-512 share, spelled once for every register width.
-- An i8 lane holds its bit in the sign alone, which makes a hard decision free. Wider lanes hold
-- whole masks, which one byte blend serves.

local shape = require("polargen.target.shape")
local tables = require("polargen.base.tables")

local x86 = {}

---Rough cycles of a Skylake or Zen 5 core, tuned by timing.
---@type Costs
x86.costs = { vector = 2, step = 4, look = 1, word = 7, surprise = 40 }

---gcc often puts a needless compare before a blend, and given AVX-512 always one into a mask register.
---That takes twice as long. It leaves assembly alone.
---@param instruction string
---@param intrinsic string
---@return Primitive
local function blend(instruction, intrinsic)
    return ([[
#if defined(__AVX__) && defined(__OPTIMIZE__) && !defined(__clang__)
$V chosen;
__asm__("%s {%%3, %%2, %%1, %%0|%%0, %%1, %%2, %%3}" : "=x"(chosen) : "x"(a), "x"(b), "x"(s));
return chosen;
#else
return %s;
#endif]]):format(instruction, intrinsic)
end

local integers = {
    load = "${mm}_loadu_$si((const $V *)(const void *)p)",
    store = "${mm}_storeu_$si(($V *)(void *)p, a);",
    splat = "${mm}_set1_$epi(x)",
    add = "${mm}_adds_$epi(a, b)",
    sub = "${mm}_subs_$epi(a, b)",
    min = "${mm}_min_$epi(a, b)",
    max = "${mm}_max_$epi(a, b)",
    select = blend("vpblendvb", "${mm}_blendv_epi8(a, b, s)"),
    hard = "${mm}_srai_$epi(a, $sign_bit)",
    less = "${mm}_cmpgt_$epi(b, a)",
    magnitude = "${mm}_abs_$epi(a)",
    nonzero_key = "a",
    least = "$min_unsigned(a, b)",
    min_unsigned = "${mm}_min_$epu(a, b)",
    max_unsigned = "${mm}_max_$epu(a, b)",
    any = "!${mm}_testz_$si(a, a)",
    above = "$hard(${mm}_adds_$epu(a, $splat(($T)($largest - x))))",
    all_above = "!$has_zero(${mm}_subs_$epu(a, $splat(x)))",
    has_zero = "${mm}_movemask_epi8(${mm}_cmpeq_$epi(a, ${mm}_setzero_$si())) != 0",
    xor = "${mm}_xor_$si(a, b)",
    mask = "${mm}_and_$si(a, b)",
    all_set = "$signs(a) == $all_lanes",
    zip_low = "${mm}_unpacklo_$epi(a, b)",
    zip_high = "${mm}_unpackhi_$epi(a, b)",
}

local by_element = {
    i8 = {
        hard = "a",
        hard_mask = "$less(a, $splat(0))",
        shift_in = "${mm}_avg_epu8(a, b)",
        signs = "(uint32_t)${mm}_movemask_epi8(a)",
        look_up = "${mm}_shuffle_epi8(a, b)",
        look_up_or_zero = "$look_up(a, ${mm}_adds_epu8(b, $splat(0x70)))",
    },
    i16 = { bulk_g = "$g_by_mask(a, b, s)" },
    i32 = {
        bulk_g = "$g_by_mask(a, b, s)",
        add = "${mm}_add_epi32(a, b)",
        sub = "${mm}_sub_epi32(a, b)",
        signs = "(uint32_t)${mm}_movemask_ps(${mm}_cast${si}_ps(a))",
    },
}

local floats = {
    load = "${mm}_loadu_ps(p)",
    store = "${mm}_storeu_ps(p, a);",
    splat = "${mm}_set1_ps(x)",
    add = "${mm}_add_ps(a, b)",
    sub = "${mm}_sub_ps(a, b)",
    min = "${mm}_min_ps(a, b)",
    max = "${mm}_max_ps(a, b)",
    negate = "${mm}_xor_ps(a, $splat(-0.0f))",
    magnitude = "${mm}_andnot_ps($splat(-0.0f), a)",
    select = blend("vblendvps", "${mm}_blendv_ps(a, b, ${mm}_cast${si}_ps(s))"),
    bulk_g = "$add(b, ${mm}_xor_ps(a, ${mm}_and_ps(${mm}_cast${si}_ps(s), $splat(-0.0f))))",
    least = "($V)${bits.min}(($B)a, ($B)b)",
    quick_f = "const $B least = ${bits.min}($magnitude_bits(a), $magnitude_bits(b));\n"
        .. "return ($V)${bits.xor_masked}(least, $xor(($B)a, ($B)b), ${bits.splat}(INT32_MIN));",
    g_by_signs = "$g(a, b, ($B)s)",
    zip_low = "${mm}_unpacklo_ps(a, b)",
    zip_high = "${mm}_unpackhi_ps(a, b)",
}

-- By register bytes: a 16-byte value in each of its 16-byte lanes.
local SPREAD = { [16] = "%s", [32] = "_mm256_broadcastsi128_si256(%s)", [64] = "_mm512_broadcast_i32x4(%s)" }

local LOWER, UPPER, SWAPPED = 1, 2, 3

---@param bytes integer of a half
---@param kind integer
---@param register integer bytes
---@return string
local function byte_shuffle(bytes, kind, register)
    local indices = {}
    for i = 0, 15 do
        local is_upper = kind == UPPER or kind == SWAPPED and i % (2 * bytes) < bytes
        indices[i + 1] = ("%d"):format(i - i % (2 * bytes) + i % bytes + (is_upper and bytes or 0))
    end
    local order = SPREAD[register]:format("_mm_setr_epi8(" .. table.concat(indices, ", ") .. ")")
    return "${mm}_shuffle_epi8(@, " .. order .. ")"
end

---Each kind of shuffle by an instruction that picks among four parts, where a block is two of them.
---@param call string
---@return string[]
local function in_pairs(call)
    return { call:format("0xa0"), call:format("0xf5"), call:format("0xb1") }
end

---The same where a block is all four.
---@param call string
---@return string[]
local function in_fours(call)
    return { call:format("0x44"), call:format("0xee"), call:format("0x4e") }
end

-- By register bytes and the bytes of a half: each kind of shuffle of the integer register @.
local shuffles = {
    [16] = { [4] = in_pairs("_mm_shuffle_epi32(@, %s)"), [8] = in_fours("_mm_shuffle_epi32(@, %s)") },
    [32] = {
        [4] = in_pairs("_mm256_shuffle_epi32(@, %s)"),
        [8] = in_fours("_mm256_shuffle_epi32(@, %s)"),
        [16] = {
            "_mm256_inserti128_si256(@, _mm256_castsi256_si128(@), 1)",
            "_mm256_permute2x128_si256(@, @, 0x11)",
            "_mm256_permute2x128_si256(@, @, 0x01)",
        },
    },
    [64] = {
        [16] = in_pairs("_mm512_shuffle_i64x2(@, @, %s)"),
        [32] = in_fours("_mm512_shuffle_i64x2(@, @, %s)"),
    },
}

---@param element Element
---@param register integer bytes
---@param kind integer
---@return Primitive
local function shuffle(element, register, kind)
    return function(half)
        local bytes = half * shape.bytes[element]
        local kinds = shuffles[register][bytes]
        local text = kinds and kinds[kind] or byte_shuffle(bytes, kind, register)
        if element == "f32" then
            return "${mm}_cast${si}_ps(" .. text:gsub("@", "${mm}_castps_$si(a)") .. ")"
        end
        return (text:gsub("@", "a"))
    end
end

---@class X86Width what differs between register widths
---@field bytes integer
---@field integers table<string, Primitive>
---@field i8 table<string, Primitive>?
---@field i16 table<string, Primitive>?
---@field i32 table<string, Primitive>?
---@field f32 table<string, Primitive>

---@type X86Width
x86.xmm = {
    bytes = 16,
    integers = {
        widen = "_mm256_cvt${epi}_$wider(a)",
        widen_low = "_mm_cvt${epi}_$wider(a)",
        widen_high = "_mm_cvt${epi}_$wider(_mm_shuffle_epi32(a, 0xee))",
        narrow = "_mm_packs_$wider(_mm256_castsi256_si128(a), _mm256_extracti128_si256(a, 1))",
        narrow_pair = "_mm_packs_$wider(a, b)",
        load_widened = "_mm_cvt${narrower}_$epi(_mm_loadl_epi64((const __m128i *)p))",
    },
    i16 = {
        signs = "(uint32_t)_mm_movemask_epi8(_mm_packs_epi16(a, _mm_setzero_si128()))",
        best = "_mm_shuffle_epi8(_mm_minpos_epu16($xor(a, $splat(0x7fff))), _mm_set1_epi8(2))",
        spread_least = "_mm_shuffle_epi8(_mm_minpos_epu16(a), _mm_set1_epi16(0x0100))",
    },
    i32 = {
        signs_of_four = "a = _mm_packs_epi16(_mm_packs_epi32(a, b), _mm_packs_epi32(c, d));\n"
            .. "return (uint32_t)_mm_movemask_epi8(a);",
    },
    f32 = {
        without_nan = "_mm_and_ps(a, _mm_cmpord_ps(a, a))",
        less = "_mm_castps_si128(_mm_cmplt_ps(a, b))",
        has_zero = "_mm_movemask_ps(_mm_cmpeq_ps(a, $splat(0))) != 0",
    },
}

---@type X86Width
x86.ymm = {
    bytes = 32,
    integers = {
        low = "_mm256_castsi256_si128(a)",
        high = "_mm256_extracti128_si256(a, 1)",
        join = "_mm256_inserti128_si256(_mm256_castsi128_si256(a), b, 1)",
        twice = "_mm256_broadcastsi128_si256(a)",
        swap_halves = "_mm256_permute2x128_si256(a, a, 1)",
        permute = "_mm256_permutevar8x32_epi32(a, b)",
        load_widened = "_mm256_cvt${narrower}_$epi(_mm_loadu_si128((const __m128i *)p))",
        widen = "_mm512_cvt${epi}_$wider(a)",
        widen_low = "_mm256_cvt${epi}_$wider(_mm256_castsi256_si128(a))",
        widen_high = "_mm256_cvt${epi}_$wider(_mm256_extracti128_si256(a, 1))",
        narrow = "_mm512_cvts${wider}_$epi(a)",
        narrow_pair = "_mm256_permute4x64_epi64(_mm256_packs_$wider(a, b), 0xd8)",
        load_groups = [[
const __m128i first = _mm_loadu_si128((const __m128i *)(const void *)p);
const __m128i second = _mm_loadu_si128((const __m128i *)(const void *)(p + step));
return _mm256_inserti128_si256(_mm256_castsi128_si256(first), second, 1);]],
        store_groups = [[
_mm_storeu_si128((__m128i *)(void *)p, _mm256_castsi256_si128(a));
_mm_storeu_si128((__m128i *)(void *)(p + step), _mm256_extracti128_si256(a, 1));]],
    },
    i16 = {
        signs = "(uint32_t)_mm_movemask_epi8(_mm_packs_epi16(_mm256_castsi256_si128(a), "
            .. "_mm256_extracti128_si256(a, 1)))",
    },
    i32 = {
        signs_of_four = [[
a = _mm256_packs_epi16(_mm256_packs_epi32(a, b), _mm256_packs_epi32(c, d));
return (uint32_t)_mm256_movemask_epi8($permute(a, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7)));]],
    },
    f32 = {
        without_nan = "_mm256_and_ps(a, _mm256_cmp_ps(a, a, _CMP_ORD_Q))",
        less = "_mm256_castps_si256(_mm256_cmp_ps(a, b, _CMP_LT_OQ))",
        has_zero = "_mm256_movemask_ps(_mm256_cmp_ps(a, $splat(0), _CMP_EQ_OQ)) != 0",
        low = "_mm256_castps256_ps128(a)",
        high = "_mm256_extractf128_ps(a, 1)",
        join = "_mm256_insertf128_ps(_mm256_castps128_ps256(a), b, 1)",
        load_groups = "$V a = _mm256_castps128_ps256(_mm_loadu_ps(p));\n"
            .. "return _mm256_insertf128_ps(a, _mm_loadu_ps(p + step), 1);",
    },
}

---@param element Element
---@param width X86Width
---@param bits Shape?
---@return Shape
local function new_shape(element, width, bits)
    local size, lane = width.bytes * 8, shape.bytes[element] * 8
    local lanes = math.floor(size / lane)
    local fields = {
        element = element,
        lanes = lanes,
        rows = math.floor(128 / lane),
        type = "__m" .. size .. (bits and "" or "i"),
        bits = bits,
        holes = {
            mm = size == 128 and "_mm" or "_mm" .. size,
            si = "si" .. size,
            epi = "epi" .. lane,
            epu = "epu" .. lane,
            wider = "epi" .. 2 * lane,
            narrower = ("epi%d"):format(lane / 2),
            sign_bit = lane - 1,
            all_lanes = "0x" .. ("f"):rep(math.floor(lanes / 4)) .. "u",
        },
    }
    local halves = {
        lower = shuffle(element, width.bytes, LOWER),
        upper = shuffle(element, width.bytes, UPPER),
        swapped = shuffle(element, width.bytes, SWAPPED),
    }
    if bits then
        return shape.new(fields, floats, halves, width.f32)
    end
    return shape.new(fields, integers, by_element[element], halves, width.integers, width[element] or {})
end

---@param fields table the fields of Target that differ between the three
---@param widths X86Width[]
---@return Target
function x86.target(fields, widths)
    local shapes = { i8 = {}, i16 = {}, i32 = {}, f32 = {} }
    for i, width in ipairs(widths) do
        for _, element in ipairs({ "i8", "i16", "i32" }) do
            shapes[element][i] = new_shape(element, width)
        end
        shapes.f32[i] = new_shape("f32", width, shapes.i32[i])
    end
    return tables.merged({
        includes = { "immintrin.h" },
        shapes = shapes,
        wider = { i8 = "i16", i16 = "i32" },
        registers = 8,
        function_size = 128,
        alignment = widths[#widths].bytes,
        crc = "polargen_crc_compute_clmul",
        costs = x86.costs,
    }, fields)
end

return x86
