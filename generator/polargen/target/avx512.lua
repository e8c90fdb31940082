-- x86-64 with AVX-512 F, BW, DQ and VL: 512-bit registers, mask registers and ternary logic.
-- Byte permutes (VBMI) and GFNI are used where the compiler's flags offer them.

local tables = require("polargen.base.tables")
local x86 = require("polargen.target.x86")
local x86_detection = require("polargen.target.x86_detection")
local x86_word = require("polargen.target.x86_word")

local ternary = { xor_masked = "${mm}_ternarylogic_epi32(a, b, c, 0x78)" }

---@param width X86Width
---@return X86Width
local function with_ternary_logic(width)
    return tables.merged(width, { integers = tables.merged(width.integers, ternary) })
end

local pack_pair = [[
const __m512i order = _mm512_set_epi64(7, 5, 3, 1, 6, 4, 2, 0);
return _mm512_permutexvar_epi64(order, _mm512_packs_$wider(a, b));]]

local permute_pair = [[
#ifdef __AVX512VBMI__
const __m512i even_bytes = _mm512_set_epi64(
    0x7e7c7a7876747270, 0x6e6c6a6866646260, 0x5e5c5a5856545250, 0x4e4c4a4846444240,
    0x3e3c3a3836343230, 0x2e2c2a2826242220, 0x1e1c1a1816141210, 0x0e0c0a0806040200);
return _mm512_permutex2var_epi8(a, even_bytes, b);
#else
]] .. pack_pair .. "\n#endif"

---@type X86Width
local zmm = {
    bytes = 64,
    integers = {
        g = "_mm512_mask_subs_$epi($add(b, a), _mm512_mov${epi}_mask(s), b, a)",
        bulk_g = "$g(a, b, s)",
        -- Intel's cores take the larger by XOR on either of two ports, and by max on one.
        f = "const $V least = $min(a, b);\n"
            .. "return $max(least, $negate(_mm512_ternarylogic_epi32(a, b, least, 0x96)));",
        select = "_mm512_mask_blend_$epi(_mm512_mov${epi}_mask(s), a, b)",
        less = "_mm512_movm_$epi(_mm512_cmpgt_${epi}_mask(b, a))",
        has_zero = "_mm512_test_${epi}_mask(a, a) != $all_lanes",
        signs = "_mm512_mov${epi}_mask(a)",
        low = "_mm512_castsi512_si256(a)",
        high = "_mm512_extracti64x4_epi64(a, 1)",
        join = "_mm512_inserti64x4(_mm512_castsi256_si512(a), b, 1)",
        widen_low = "_mm512_cvt${epi}_$wider(_mm512_castsi512_si256(a))",
        widen_high = "_mm512_cvt${epi}_$wider(_mm512_extracti64x4_epi64(a, 1))",
        narrow_pair = pack_pair,
        load_widened = "_mm512_cvt${narrower}_$epi(_mm256_loadu_si256((const __m256i *)p))",
        load_groups = [[
__m512i a = _mm512_castsi128_si512(_mm_loadu_si128((const __m128i *)(const void *)p));
a = _mm512_inserti32x4(a, _mm_loadu_si128((const __m128i *)(const void *)(p + step)), 1);
a = _mm512_inserti32x4(a, _mm_loadu_si128((const __m128i *)(const void *)(p + 2 * step)), 2);
return _mm512_inserti32x4(a, _mm_loadu_si128((const __m128i *)(const void *)(p + 3 * step)), 3);]],
        store_groups = [[
_mm_storeu_si128((__m128i *)(void *)p, _mm512_castsi512_si128(a));
_mm_storeu_si128((__m128i *)(void *)(p + step), _mm512_extracti32x4_epi32(a, 1));
_mm_storeu_si128((__m128i *)(void *)(p + 2 * step), _mm512_extracti32x4_epi32(a, 2));
_mm_storeu_si128((__m128i *)(void *)(p + 3 * step), _mm512_extracti32x4_epi32(a, 3));]],
    },
    i8 = { narrow_pair = permute_pair },
    i32 = { g = "_mm512_mask_sub_epi32($add(b, a), _mm512_movepi32_mask(s), b, a)" },
    f32 = {
        without_nan = "_mm512_maskz_mov_ps(_mm512_cmp_ps_mask(a, a, _CMP_ORD_Q), a)",
        select = "_mm512_mask_blend_ps(_mm512_movepi32_mask(s), a, b)",
        less = "_mm512_movm_epi32(_mm512_cmp_ps_mask(a, b, _CMP_LT_OQ))",
        has_zero = "_mm512_cmp_ps_mask(a, $splat(0), _CMP_EQ_OQ) != 0",
        low = "_mm512_castps512_ps256(a)",
        join = "_mm512_insertf32x8(_mm512_castps256_ps512(a), b, 1)",
        high = "_mm256_castsi256_ps(_mm512_extracti64x4_epi64(_mm512_castps_si512(a), 1))",
        load_groups = [[
__m512 a = _mm512_castps128_ps512(_mm_loadu_ps(p));
a = _mm512_insertf32x4(a, _mm_loadu_ps(p + step), 1);
a = _mm512_insertf32x4(a, _mm_loadu_ps(p + 2 * step), 2);
return _mm512_insertf32x4(a, _mm_loadu_ps(p + 3 * step), 3);]],
    },
}

return x86.target({
    name = "avx512",
    flags = { "-mavx512f", "-mavx512bw", "-mavx512dq", "-mavx512vl", "-mbmi2" },
    detection = x86_detection(3, { "avx512f", "avx512bw", "avx512dq", "avx512vl", "bmi2", "pclmul" }),
    condition = "defined(__AVX512BW__) && defined(__AVX512DQ__) && defined(__AVX512VL__)"
        .. " && defined(__BMI2__)",
    word = x86_word(32, true),
    -- One frame is a chain of short steps, which 512 bits only slow: they lower the clock, close a
    -- port, and choose through mask registers.
    costs = tables.merged(x86.costs, { frame_bytes = { i8 = 32, i16 = 32, i32 = 32, f32 = 32 } }),
}, { with_ternary_logic(x86.xmm), with_ternary_logic(x86.ymm), with_ternary_logic(zmm) })
