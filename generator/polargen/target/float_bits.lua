-- Floats for a vector unit that flushes denormals to zero, or has no floats at all.
--
-- They live in integer registers, where signs, magnitudes and comparisons are exact. Only sums need
-- the scalar unit, a lane at a time, so every bit is as on any other target.

local shape = require("polargen.target.shape")
local tables = require("polargen.base.tables")

local SIGN = "${bits.splat}(INT32_MIN)"

local primitives = {
    load = "($V)${bytes.load}((const int8_t *)p)",
    store = "${bytes.store}((int8_t *)p, ($N)a);",
    splat = "int32_t bits;\n__builtin_memcpy(&bits, &x, sizeof bits);\nreturn ${bits.splat}(bits);",
    select = "${bits.select}(s, a, b)",
    zip_low = "${bits.zip_low}(a, b)",
    zip_high = "${bits.zip_high}(a, b)",
    negate = "$xor(a, " .. SIGN .. ")",
    magnitude = "$mask(a, ${bits.splat}(INT32_MAX))",
    least = "${bits.min}(a, b)",
    has_zero = "${bits.has_zero}(a)",
    above = "${bits.less}($splat(x), a)",
    -- Less one, the bits of -0.0 turn positive, and those of 0.0 are -1.
    hard = "${bits.hard}($mask(a, ${bits.sub}(a, ${bits.splat}(1))))",
    ordered = "${bits.select}(${bits.hard}(a), a, ${bits.sub}(" .. SIGN .. ", a))",
    less = "${bits.less}($ordered(a), $ordered(b))",
    without_nan = "$select(${bits.less}(${bits.splat}(0x7f800000), $magnitude(a)), a, $splat(0))",
    clean = "a = $without_nan(a);\n"
        .. "return $xor_masked($least($magnitude(a), $splat(${largest}.0f)), a, " .. SIGN .. ");",
    f = "$xor_masked($least($magnitude(a), $magnitude(b)), $xor(a, b), " .. SIGN .. ")",
    f_for_signs = "const $V least = $least($magnitude(a), $magnitude(b));\n"
        .. "return $xor_masked(least, $mask($xor(a, b), ${bits.negate}(least)), " .. SIGN .. ");",
    g = "$add(b, $xor_masked(a, s, " .. SIGN .. "))",
    g_by_signs = "$g(a, b, s)",
}

---@param sums { add: Primitive, sub: Primitive } exact, on the bits of floats
---@return fun(bits: Shape): Shape
return function(sums)
    return function(bits)
        local halves = { lower = bits.primitives.lower, upper = bits.primitives.upper }
        return shape.new(tables.merged(bits, { element = "f32", bits = bits }), halves, primitives, sums)
    end
end
