-- What a target supplies: for each kind of register, a shape with its table of primitives.
--
-- A primitive is the body of a small C function, or just the expression that it returns. Its
-- parameters are named in `shape.signatures`. `$name` stands for another primitive of the shape, or
-- for one of the shape's own holes, such as `$largest` for the largest LLR. Only the primitives that
-- a decoder uses reach its C file. Unrolled, batch, size and list code all take them from here.
--
-- A node shorter than a register is repeated across it. The paths of an SR node take the place of
-- those repeats, so every primitive works on each block of lanes alike.
--
-- Decided bits live in the integer shape `shape.bits`, one to a lane. How a lane holds its bit is up
-- to the target, as long as all zeros means 0, all ones means 1, and XOR and AND work.
--
-- A register of 16 bytes or more must be a GNU vector type, which casts to any other of its size.

local costs_of = require("polargen.target.costs")
local largest = require("polargen.schedule.arithmetic").largest
local tables = require("polargen.base.tables")

local shape = {}

---@alias Element "i8"|"i16"|"i32"|"f32"
---@alias Primitive string|fun(half: integer): string

---@class Shape
---@field id string the suffix of its C functions, such as "i8x32"
---@field element Element
---@field lanes integer
---@field type string a register in C
---@field storage string one lane in memory
---@field bits Shape
---@field primitives table<string, Primitive>
---@field holes Holes
---@field rows integer? for batches: the lanes that zip_low and zip_high work within
---@field frames integer? in a batch: the frames that one register spans
---@field types { name: string, text: string }[]? typedefs that no header has

---Packed bits, first bit lowest. C's operators work on a word; the primitives are what they lack.
---@class Word: Shape
---@field width integer
---@field repeats integer? in a batch: the words that one literal covers
---@field group integer? see transform_group

---How C that was compiled without the target's flags finds out whether the processor has the target.
---@class Detection
---@field rank integer of the targets that a processor has, the highest is the fastest
---@field architecture string a preprocessor condition, under which the rest compiles
---@field helpers string? C that the tests need
---@field start string? a C statement that must run before them
---@field attribute string? for `target(...)` in C, which lets one decoder hold several targets
---@field features { name: string, test: string }[] each test is a C expression, and all must hold

---What a target asks of a compiler, beyond its flags.
---@class Need
---@field test string a preprocessor condition
---@field what string ends the sentence "The target needs"

---@alias Bracket { opening: string, closing: string } C for the top of a file, and for its end

---@class Target
---@field name string
---@field flags string[] the compiler flags that it needs
---@field detection Detection? none for a microcontroller, on which polargen itself never runs
---@field condition string? a preprocessor condition that holds when the flags were given
---@field needs Need[]?
---@field around_floats Bracket? keeps the compiler from changing the bits of float code
---@field is_plain_c boolean? any C11 compiler will do; otherwise its code may use GNU extensions
---@field includes string[]
---@field shapes table<Element, Shape[]> narrowest first; each is twice as wide as the one before
---@field word Word
---@field wider table<Element, Element> the next exact type for comparing paths
---@field registers integer a value of more vectors than this lives in memory
---@field function_size integer a subtree of this many vectors or more is a C function of its own
---@field alignment integer of scratch arrays, in bytes; 1 if it does not matter
---@field crc string the runtime's CRC function
---@field costs Costs? those that differ from the defaults of costs.lua

-- Types: $V a register, $B its bits, $T one lane, $W a word, $O a register of the other shape,
-- $N the narrowest register of bytes, whose primitives are ${bytes.name}, as those of $B are ${bits.name}.
---@type table<string, string>
shape.signatures = {
    load = "$V (const $T *p)", -- p need not be aligned
    store = "void ($T *p, $V a)",
    splat = "$V ($T x)",
    clean = "$V ($V a)", -- floats: NaN to 0, the rest clamped to +-$largest
    without_nan = "$V ($V a)", -- a step of clean
    ordered = "$B ($V a)", -- a step of less, in float_bits.lua: integers in the order of the floats
    add = "$V ($V a, $V b)", -- i8 and i16 saturate
    sub = "$V ($V a, $V b)",
    min = "$V ($V a, $V b)",
    max = "$V ($V a, $V b)",
    negate = "$V ($V a)", -- saturating
    f = "$V ($V a, $V b)",
    quick_f = "$V ($V a, $V b)", -- optional: f sooner, however many instructions it takes
    g = "$V ($V a, $V b, $B s)", -- b + a, or b - a where s is 1
    bulk_g = "$V ($V a, $V b, $B s)", -- optional: g in fewer instructions, however long they take
    select = "$V ($B s, $V a, $V b)", -- a, or b where s is 1
    hard = "$B ($V a)", -- a < 0
    less = "$B ($V a, $V b)",
    magnitude = "$V ($V a)", -- for the most negative integer, either wrapped or saturated
    nonzero_key = "$V ($V a)", -- like magnitude, where only zero or not matters
    least = "$V ($V a, $V b)", -- of two magnitudes
    above = "$B ($V a, $T x)", -- a magnitude > x, for x from 0 to one less than the largest LLR
    all_above = "int ($V a, $T x)", -- in every lane; never if x is -1
    threshold_key = "$V ($V a, $T x)", -- like magnitude, where only being above x or not matters
    keys_pass = "int ($V a, $T x)", -- all_above, for the least of those
    has_zero = "int ($V a)", -- of magnitudes
    magnitude_bits = "$B ($V a)", -- floats: the magnitude's bits, which order as integers do

    -- On bits.
    xor = "$V ($V a, $V b)",
    mask = "$V ($V a, $V b)", -- a AND b
    xor_masked = "$V ($V a, $V b, $V c)", -- a XOR (b AND c)
    signs = "$W ($V a)", -- lane i in bit i, the other bits 0
    signs_of_four = "$W ($V a, $V b, $V c, $V d)", -- optional: those of a, then of b, c and d
    all_set = "int ($V a)",

    -- For size builds, which keep each bit as the sign of a value that is otherwise arbitrary.
    f_for_signs = "$V ($V a, $V b)", -- f that never gives -0.0
    g_by_signs = "$V ($V a, $V b, $V s)",
    xor_signs = "$V ($V a, $V b)",
    pack_signs = "$W ($V a)",

    -- For lists, which run in vectors where registers of 16 bytes, or of 32 too, have `look_up`.
    look_up = "$V ($V a, $V b)", -- i8: a[b] within each 16 bytes, or 0 where b is negative
    g_by_mask = "$V ($V a, $V b, $B s)", -- g, where a lane of s is all zeros or all ones
    look_up_or_zero = "$V ($V a, $V b)", -- i8: a[b], or 0 where b is 16 to 127
    load_widened = "$V (const void *p)", -- i16 and i32, from values half as wide
    min_unsigned = "$V ($V a, $V b)",
    max_unsigned = "$V ($V a, $V b)",
    spread_least = "$V ($V a)", -- optional, i16 in 16 bytes: the least unsigned lane, in every lane
    any = "int ($V a)", -- is not zero
    swap_halves = "$V ($V a)", -- i8, 32 bytes
    permute = "$V ($V a, $V b)", -- optional, i32: a[b] across the whole register

    -- Functions of `half`: each block of 2 * half lanes gets its lower (upper) half twice.
    lower = "$V ($V a)",
    upper = "$V ($V a)",
    swapped = "$V ($V a)", -- optional: the two halves of each block change places

    -- To and from the next narrower shape of the same element.
    low = "$O ($V a)",
    high = "$O ($V a)",
    join = "$V ($O a, $O b)",
    twice = "$V ($O a)", -- i8: join(a, a)

    -- LLRs to the wider element and bits back from it, with as many lanes or half as many.
    widen = "$O ($V a)",
    widen_low = "$O ($V a)",
    widen_high = "$O ($V a)",
    narrow = "$V ($O a)",
    narrow_pair = "$V ($O a, $O b)",

    -- For batches. A register is groups of `rows` lanes; in memory the groups lie `step` apart.
    load_groups = "$V (const $T *p, size_t step)",
    store_groups = "void ($T *p, size_t step, $V a)",
    zip_low = "$V ($V a, $V b)", -- a0 b0 a1 b1 ... within each group
    zip_high = "$V ($V a, $V b)",
    -- Optional: with hard_mask, a batch keeps bits as masks of whole lanes, for g_by_mask and shift_in.
    hard_mask = "$B ($V a)",
    shift_in = "$V ($V a, $V b)", -- each lane of a, whose lowest bit is 0, shifted down under the bit b

    -- Optional, for 16-byte registers: see emit/speed/best_lane.lua.
    greatest = "$T ($V a)", -- a step of best
    best = "$N ($V a)", -- i16: the first lane with the largest value, as a number in every byte

    -- On words. Without extract and deposit, bits move by shifts; without parity, by folding.
    mirror = "$V ($V a)", -- reverses the bits of each byte
    store_bytes = "void (uint8_t *p, $V a, size_t count)", -- lowest first
    extract = "$V ($V a, $V b)", -- the bits of a under the mask b, packed
    deposit = "$V ($V a, $V b)",
    parity = "$V ($V a)",
    -- Optional: the transform within each of `group` words, which also end up first bit highest.
    transform_group = "void ($V *p)",
    swap_bytes = "$V ($V a)",
}

local defaults = {
    hard = "$less(a, $splat(0))",
    min = "$select($less(a, b), b, a)",
    max = "$select($less(a, b), a, b)",
    negate = "$sub($splat(0), a)",
    f = "$max($min(a, b), $negate($max(a, b)))",
    g = "$select(s, $add(b, a), $sub(b, a))",
    magnitude = "$max(a, $negate(a))",
    nonzero_key = "$magnitude(a)",
    least = "$min(a, b)",
    above = "$less($splat(x), a)",
    all_above = "x >= 0 && $all_set($above(a, x))",
    threshold_key = "(void)x;\nreturn $magnitude(a);",
    keys_pass = "$all_above(a, x)",
    has_zero = "!$all_above(a, 0)",
    xor_masked = "$xor(a, $mask(b, c))",
    f_for_signs = "$f(a, b)",
    g_by_signs = "$g(a, b, $hard(s))",
    xor_signs = "$xor(a, b)",
    pack_signs = "$signs($hard(a))",
    g_by_mask = "$xor(s, $add($xor(b, s), a))", -- b - a is NOT (NOT b + a), saturated or not
    look_up_or_zero = "$look_up(a, $xor_masked(b, $sub($splat(15), b), $splat(-128)))",
    any = "($signs($less(a, $splat(0))) | $signs($less($splat(0), a))) != 0",
}

local float_defaults = {
    magnitude_bits = "$mask(($B)a, ${bits.splat}(INT32_MAX))",
    clean = "$min($max($without_nan(a), $splat(-${largest}.0f)), $splat(${largest}.0f))",
    f_for_signs = "$max($min(a, b), $sub($splat(0), $max(a, b)))",
    g_by_mask = "$g(a, b, s)",
    g_by_signs = "$g(a, b, ${bits.hard}(($B)s))",
    xor_signs = "($V)$xor(($B)a, ($B)b)",
    pack_signs = "${bits.pack_signs}(($B)a)",
}

local bit_defaults = { all_set = "$signs(a) == ($W)-1 >> (8 * sizeof($W) - $lanes)" }

local one_group_defaults = {
    load_groups = "(void)step;\nreturn $load(p);",
    store_groups = "(void)step;\n$store(p, a);",
}

local STORAGE = { i8 = "int8_t", i16 = "int16_t", i32 = "int32_t", f32 = "float" }
local LARGEST = { i8 = largest.int8, i16 = largest.int16, f32 = largest.float }

---@type table<Element, integer>
shape.bytes = { i8 = 1, i16 = 2, i32 = 4, f32 = 4 }

---@type table<string, Element>
shape.element_of = { int8 = "i8", int16 = "i16", float = "f32" }

---@param fields table element, lanes and type of a Shape; bits, holes and rows where it has them
---@param ... table<string, Primitive> later tables win
---@return Shape
function shape.new(fields, ...)
    local result = tables.merged(fields)
    result.holes = tables.merged({ largest = LARGEST[fields.element] }, fields.holes or {})
    result.id = ("%sx%d"):format(fields.element, fields.lanes)
    result.storage = STORAGE[fields.element]
    result.bits = fields.bits or result
    result.primitives = tables.merged(defaults, fields.element == "f32" and float_defaults or {},
        fields.bits and {} or bit_defaults, fields.rows == fields.lanes and one_group_defaults or {}, ...)
    return result
end

---@param width integer
---@return string
local function mirror_by_swaps(width)
    local lines = {}
    for i, swap in ipairs({ { 1, "55" }, { 2, "33" }, { 4, "0f" } }) do
        local mask = "0x" .. swap[2]:rep(math.floor(width / 8)) .. "u"
        lines[i] = ("a = ((a >> %d) & %s) | ((a & %s) << %d);"):format(swap[1], mask, mask, swap[1])
    end
    return table.concat(lines, "\n") .. "\nreturn a;"
end

---@param width integer
---@param primitives table<string, Primitive>
---@return Word
function shape.word(width, primitives)
    local c_type = ("uint%d_t"):format(width)
    local word = { id = "u" .. width, width = width, lanes = 1, type = c_type, storage = c_type, holes = {} }
    word.bits = word
    local little_endian_store = "__builtin_memcpy(p, &a, count);"
    word.primitives = tables.merged({ mirror = mirror_by_swaps(width), store_bytes = little_endian_store },
        primitives)
    return word
end

---The narrowest of a target's shapes that holds `size` values, or else its widest.
---@param target Target
---@param element Element
---@param size integer
---@return Shape
function shape.holding(target, element, size)
    local shapes = target.shapes[element]
    for _, candidate in ipairs(shapes) do
        if candidate.lanes >= size then
            return candidate
        end
    end
    return shapes[#shapes]
end

---The same among the shapes that help a single frame.
---@param target Target
---@param element Element
---@param size integer? without it, the widest
---@return Shape
function shape.for_one_frame(target, element, size)
    local lanes = (costs_of(target).frame_bytes[element] or math.huge) / shape.bytes[element]
    return shape.holding(target, element, math.min(size or lanes, lanes))
end

return shape
