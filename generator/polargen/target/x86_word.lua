-- Packed bits on x86-64: pext and pdep where there is BMI2, and the transform in vector registers.

local byte_transform = require("polargen.target.byte_transform")
local shape = require("polargen.target.shape")

-- Within a byte, the transform and the reversal are one linear map: a look-up for each nibble, or
-- with GFNI one matrix product. Between bytes, the shifts need no masks.
local transform_group = [[
$R a = ${mm}_loadu_$si((const $R *)(const void *)p);
#ifdef __GFNI__
a = ${mm}_gf2p8affine_epi64_epi8(a, ${mm}_set1_epi64x($matrix), 0);
#else
const $R nibble = ${mm}_set1_epi8(15);
const $R low = $spread(_mm_setr_epi8($low_nibbles));
const $R high = $spread(_mm_setr_epi8($high_nibbles));
a = ${mm}_xor_$si(${mm}_shuffle_epi8(low, ${mm}_and_$si(a, nibble)),
    ${mm}_shuffle_epi8(high, ${mm}_and_$si(${mm}_srli_epi16(a, 4), nibble)));
#endif
a = ${mm}_xor_$si(a, ${mm}_srli_epi16(a, 8));
a = ${mm}_xor_$si(a, ${mm}_srli_epi32(a, 16));
a = ${mm}_xor_$si(a, ${mm}_srli_epi64(a, 32));
a = ${mm}_shuffle_epi8(a, $spread(_mm_setr_epi8(7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8)));
${mm}_storeu_$si(($R *)(void *)p, a);]]

---@return string
local function gfni_matrix()
    local digits = ""
    for _, cover in ipairs(byte_transform.covers) do
        digits = ("%02x"):format(cover) .. digits
    end
    return "(long long)0x" .. digits .. "u"
end

---@param register_bytes 16|32
---@param has_bmi2 boolean
---@return Word
return function(register_bytes, has_bmi2)
    local word = shape.word(64, {
        store_bytes = "__builtin_memcpy(p, &a, count);",
        swap_bytes = "__builtin_bswap64(a)",
        parity = "(uint64_t)__builtin_parityll(a)",
        extract = has_bmi2 and "_pext_u64(a, b)" or nil,
        deposit = has_bmi2 and "_pdep_u64(a, b)" or nil,
        transform_group = transform_group,
    })
    local is_wide = register_bytes == 32
    word.group = is_wide and 4 or 2
    word.holes = {
        R = is_wide and "__m256i" or "__m128i",
        mm = is_wide and "_mm256" or "_mm",
        si = is_wide and "si256" or "si128",
        spread = is_wide and "_mm256_broadcastsi128_si256" or "",
        matrix = gfni_matrix(),
        low_nibbles = table.concat(byte_transform.of_nibbles(1), ", "),
        high_nibbles = table.concat(byte_transform.of_nibbles(16), ", "),
    }
    return word
end
