-- Asks an x86-64 processor for its features, by CPUID. It needs no library and keeps no state.

local helpers = [[
#include <cpuid.h>

/* Whether the processor reports a feature, and the system saves the registers in `state`. */
static int x86_has(unsigned leaf, int in_register, int bit, unsigned state)
{
    unsigned r[4], saved = 0, high;
    if (state && __get_cpuid(1, &r[0], &r[1], &r[2], &r[3]) && (r[2] >> 27 & 1))
        __asm__ volatile("xgetbv" : "=a"(saved), "=d"(high) : "c"(0));
#ifdef __APPLE__
    saved |= 0xe0; /* macOS starts saving those of AVX-512 at their first use */
#endif
    return (saved & state) == state && __get_cpuid_count(leaf, 0, &r[0], &r[1], &r[2], &r[3]) &&
           (r[in_register] >> bit & 1);
}
]]

local EBX, ECX = 1, 2
local YMM, ZMM = 0x06, 0xe6

local FEATURES = {
    sse4_1 = { leaf = 1, register = ECX, bit = 19 },
    pclmulqdq = { leaf = 1, register = ECX, bit = 1 },
    avx2 = { leaf = 7, register = EBX, bit = 5, state = YMM },
    bmi2 = { leaf = 7, register = EBX, bit = 8 },
    avx512f = { leaf = 7, register = EBX, bit = 16, state = ZMM },
    avx512dq = { leaf = 7, register = EBX, bit = 17 },
    avx512bw = { leaf = 7, register = EBX, bit = 30 },
    avx512vl = { leaf = 7, register = EBX, bit = 31 },
}

---@param rank integer
---@param names string[] keys of FEATURES
---@return Detection
return function(rank, names)
    local features = {}
    for index, name in ipairs(names) do
        local at = FEATURES[name]
        local test = ("x86_has(%d, %d, %d, 0x%02x)"):format(at.leaf, at.register, at.bit, at.state or 0)
        features[index] = { name = name, test = test }
    end
    return { rank = rank, architecture = "defined(__x86_64__)", helpers = helpers, features = features }
end
