-- RISC-V V 1.0. Its own types have no fixed size, so they cannot sit in a struct or an array. These are
-- GNU vectors of 16 bytes instead, which clang keeps in the low part of a register of any VLEN.

local vector16 = require("polargen.target.vector16")

-- The ABI passes these vectors as integers. Unless an access is volatile, clang may keep to that after
-- inlining, and then moves them a byte at a time.
local LOOSE = "typedef $V loose __attribute__((aligned(sizeof *p), may_alias));\n"

---@type Registers
local registers = {
    all = {
        load = LOOSE .. "return *(const volatile loose *)p;",
        store = LOOSE .. "*(volatile loose *)p = a;",
        min = "__builtin_elementwise_min(a, b)",
        max = "__builtin_elementwise_max(a, b)",
    },
    integers = {
        min_unsigned = "($V)__builtin_elementwise_min(($U)a, ($U)b)",
        max_unsigned = "($V)__builtin_elementwise_max(($U)a, ($U)b)",
        any = "$signs(($V)(a != 0)) != 0",
        has_zero = "$any(($V)(a == 0))",
        nonzero_key = "a",
        least = "$min_unsigned(a, b)",
        signs = [[
typedef bool mask __attribute__((ext_vector_type($lanes)));
const mask negative = __builtin_convertvector(a < 0, mask);
uint16_t bits = 0;
__builtin_memcpy(&bits, &negative, sizeof negative);
return bits & ((1u << $lanes) - 1);]],
    },
    saturating = {
        add = "__builtin_elementwise_add_sat(a, b)",
        sub = "__builtin_elementwise_sub_sat(a, b)",
    },
    i8 = {
        -- Only memory leads to the intrinsics' types.
        look_up = [[
$T both[32];
$store(both, a);
$store(both + 16, b);
const vint8m1_t table = __riscv_vle8_v_i8m1(both, 16), zero = __riscv_vmv_v_x_i8m1(0, 16);
const vuint8m1_t index = __riscv_vle8_v_u8m1((const uint8_t *)both + 16, 16);
const vbool8_t within = __riscv_vmsltu_vx_u8m1_b8(index, 16, 16);
__riscv_vse8_v_i8m1(both, __riscv_vrgather_vv_i8m1_mu(within, zero, table, index, 16), 16);
return $load(both);]],
        look_up_or_zero = "$look_up(a, b)",
    },
    i16 = { greatest = "__builtin_reduce_max(a)" },
}

return vector16.target({
    name = "rvv",
    flags = { "-march=rv64gcv" },
    condition = "defined(__riscv_v)",
    needs = {
        { test = "__clang_major__ >= 19", what = "clang 19 or later, for its built-in functions on vectors" },
        { test = "__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__", what = "a little-endian processor" },
    },
    includes = { "riscv_vector.h", "stdbool.h" },
}, registers)
