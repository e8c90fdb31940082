-- A decoder's name: the default, and the rules that keep its files and C names clear of others.

local fail = require("polargen.base.fail")

local name = {}

local MAX_LENGTH = 64

---@param tokens string
---@return table<string, true>
local function set_of(tokens)
    local set = {}
    for token in tokens:gmatch("%S+") do
        set[token] = true
    end
    return set
end

local KEYWORDS = set_of([[
    alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t
    class co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue
    decltype default delete do double dynamic_cast else enum explicit export extern false float for friend
    goto if inline int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private
    protected public register reinterpret_cast requires restrict return short signed sizeof static
    static_assert static_cast struct switch template this thread_local throw true try typedef typeid
    typename typeof typeof_unqual union unsigned using virtual void volatile wchar_t while xor xor_eq
]])

-- With the output folder on the include path, NAME.h would hide these.
local SYSTEM_HEADERS = set_of([[
    alloca arm_acle arm_bf16 arm_fp16 arm_mve arm_mve_types arm_neon assert complex cpuid ctype endian errno
    features fenv float inttypes iso646 limits locale malloc math mm_malloc riscv_vector setjmp signal
    stdalign stdarg stdatomic stdbool stddef stdint stdio stdlib stdnoreturn string strings syslimits tgmath
    threads time uchar unistd wchar wctype
]])

---@param text string
function name.check(text)
    fail.unless(text:find("^[A-Za-z_][A-Za-z0-9_]*$"),
        "the name '%s' is not a C identifier: use letters, digits and _, and start with a letter",
        (text:gsub("%c", "?")))
    fail.unless(text:sub(1, 1) ~= "_", "the name '%s' starts with _, which C reserves", text)
    fail.unless(#text <= MAX_LENGTH, "the name has %d characters; the limit is %d", #text, MAX_LENGTH)
    fail.unless(not KEYWORDS[text], "the name '%s' is a keyword of C or C++", text)
    -- Macros are in upper case, and some file systems ignore case.
    local lower = text:lower()
    fail.unless(lower ~= "polargen" and not lower:find("^polargen_"),
        "the name '%s' clashes with the runtime, whose names and files start with polargen", text)
    fail.unless(not SYSTEM_HEADERS[lower] and not lower:find("intrin$"),
        "the name '%s' would hide the system header %s.h", text, lower)
    fail.unless(not lower:find("_encode$"),
        "the name '%s' clashes with the encoder of a decoder named '%s'", text, text:sub(1, -8))
end

---Such as polar_1024_512, bch, dci_40_432 or uci_any; or the name of the schedule's file, if that is fit.
---@param code Code|Family
---@param from string? the schedule's path
---@return string
function name.default(code, from)
    local stem = from and from:match("([^/]*)%.schedule$")
    if stem and pcall(name.check, stem) then
        return stem
    elseif code.any_size then
        return code.channel .. "_any"
    elseif not code.nr then
        return ("polar_%d_%d"):format(code.n, code.k)
    end
    return code.nr.channel == "bch" and "bch" or ("%s_%d_%d"):format(code.nr.channel, code.nr.a, code.nr.e)
end

---Fills the holes of a name such as "dci_{a}_al{level}".
---@param pattern string
---@param code Code|Family
---@param level integer?
---@return string
function name.filled(pattern, code, level)
    local holes = { n = code.n, k = code.k, a = code.payload_bits, e = code.llr_count, level = level }
    return (pattern:gsub("{([^{}]*)}", function(hole)
        fail.unless(not code.any_size, "the name has the hole {%s}, but the decoder has every size", hole)
        fail.unless(holes[hole:lower()], "the name has the hole {%s}; it may have {n}, {k}, {a}, {e} and, "
            .. "with a level, {level}", hole)
        return ("%d"):format(holes[hole:lower()])
    end))
end

return name
