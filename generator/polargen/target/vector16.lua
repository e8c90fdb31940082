-- A target with one kind of register, of 16 bytes. Most primitives get a default in GNU C's vector
-- operators, so its file spells only what C cannot say, and what its compiler translates badly.
--
-- The defaults take the first lane to be the lowest, and a bit from the sign of its lane alone.
-- Holes: $lanes; $width is the bits of a lane, $half_width and $double_width those of its neighbours, and $U
-- the register with unsigned lanes.

local integer = require("polargen.base.integer")
local shape = require("polargen.target.shape")
local tables = require("polargen.base.tables")

local vector16 = {}

local common = {
    load = "$V a;\n__builtin_memcpy(&a, p, sizeof a);\nreturn a;",
    store = "__builtin_memcpy(p, &a, sizeof a);",
    splat = "const $V zero = {0};\nreturn x - zero;",
    less = "($B)(a < b)",
    select = "s >>= $width - 1;\nreturn ($V)((($B)a & ~s) | (($B)b & s));",
}

local integers = {
    hard = "a",
    xor = "a ^ b",
    mask = "a & b",
    min_unsigned = "$select(($V)(($U)a < ($U)b), b, a)",
    max_unsigned = "$select(($V)(($U)a < ($U)b), a, b)",
    load_widened = [[
typedef int${half_width}_t narrow __attribute__((vector_size(8)));
narrow a;
__builtin_memcpy(&a, p, sizeof a);
return __builtin_convertvector(a, $V);]],
}

local unsaturated = { add = "a + b", sub = "a - b", negate = "-a" }

local by_element = {
    i8 = {},
    i16 = {
        greatest = [[
a = $max(a, __builtin_shufflevector(a, a, 4, 5, 6, 7, 0, 1, 2, 3));
a = $max(a, __builtin_shufflevector(a, a, 2, 3, 0, 1, 6, 7, 4, 5));
return a[0] > a[1] ? a[0] : a[1];]],
        best = "const $N zero = {0};\n"
            .. "return zero + (int8_t)__builtin_ctz(~(unsigned)$signs($less(a, $splat($greatest(a)))));",
    },
    i32 = unsaturated,
    f32 = tables.merged(unsaturated, {
        without_nan = "($V)(($B)a & ($B)(a == a))",
        magnitude = "($V)(($B)a & INT32_MAX)",
    }),
}

---@param a string
---@param b string
---@param count integer
---@param source fun(lane: integer): integer which lane of a, and then b, goes there
---@return string
local function shuffle(a, b, count, source)
    local sources = {}
    for lane = 0, count - 1 do
        sources[lane + 1] = ("%d"):format(source(lane))
    end
    return ("__builtin_shufflevector(%s, %s, %s)"):format(a, b, table.concat(sources, ", "))
end

---@param lanes integer
---@return Primitives
local function shuffles(lanes)
    local middle, bytes = integer.div(lanes, 2), integer.div(16, lanes)
    local top_bytes = shuffle("($N)a", "zero", 16, function(lane)
        return lane < lanes and (lane + 1) * bytes - 1 or 16
    end)
    local function half_twice(side)
        return function(half)
            return shuffle("a", "a", lanes, function(lane)
                return lane - lane % (2 * half) + lane % half + side * half
            end)
        end
    end
    local function zip(first)
        return shuffle("a", "b", lanes, function(lane)
            return first + integer.div(lane, 2) + lane % 2 * lanes
        end)
    end
    local function widen(first)
        return ("__builtin_convertvector(%s, $O)"):format(shuffle("a", "a", middle, function(lane)
            return first + lane
        end))
    end
    return {
        lower = half_twice(0),
        upper = half_twice(1),
        zip_low = zip(0),
        zip_high = zip(middle),
        widen_low = widen(0),
        widen_high = widen(middle),
        signs = bytes > 1 and ("const $N zero = {0};\nreturn ${bytes.signs}(%s);"):format(top_bytes) or nil,
        narrow_pair = shuffle("($V)a", "($V)b", lanes, function(lane)
            return 2 * lane + 1
        end),
    }
end

---@alias Primitives table<string, Primitive>

---Each group of primitives wins over those before it, and an element's own over all.
---@class Registers
---@field all Primitives?
---@field integers Primitives?
---@field saturating Primitives? i8 and i16
---@field i8 Primitives?
---@field i16 Primitives?
---@field i32 Primitives?
---@field f32 Primitives?
---@field type string? the format of a header's types, as in "%s%dx%d_t" of "uint", 8 and 16
---@field holes (fun(element: Element): Holes)?

local TYPEDEF = "typedef %s %s __attribute__((vector_size(16)));\n"

local GROUPS = {
    i8 = { "all", "integers", "saturating", "i8" },
    i16 = { "all", "integers", "saturating", "i16" },
    i32 = { "all", "integers", "i32" },
    f32 = { "all", "f32" },
}

---@param element Element
---@param layers Registers[]
---@param bits Shape? for floats
---@return Shape
local function new_shape(element, layers, bits)
    local registers, width = tables.merged(tables.unpack(layers)), 8 * shape.bytes[element]
    local lanes, types = integer.div(128, width), {}
    local function type_of(kind)
        local name = (registers.type or "%s%d_x%d"):format(kind, width, lanes)
        local lane = kind == "float" and kind or ("%s%d_t"):format(kind, width)
        types[#types + 1] = not registers.type and { name = name, text = TYPEDEF:format(lane, name) } or nil
        return name
    end
    local holes = { lanes = lanes, width = width, half_width = width / 2, double_width = 2 * width }
    holes.U = type_of("uint")
    local primitives = tables.merged(common, bits and {} or integers, by_element[element], shuffles(lanes))
    for _, layer in ipairs(layers) do
        for _, group in ipairs(GROUPS[element]) do
            primitives = tables.merged(primitives, layer[group] or {})
        end
    end
    return shape.new({
        element = element,
        lanes = lanes,
        rows = lanes,
        type = type_of(bits and "float" or "int"),
        types = types,
        bits = bits,
        holes = tables.merged(holes, registers.holes and registers.holes(element) or {}),
    }, primitives)
end

---@param fields table those of a Target, most with defaults; `floats` may make the f32 shape from i32
---@param ... Registers later ones win
---@return Target
function vector16.target(fields, ...)
    local layers = { ... }
    local i32 = new_shape("i32", layers)
    return tables.merged({
        shapes = {
            i8 = { new_shape("i8", layers) },
            i16 = { new_shape("i16", layers) },
            i32 = { i32 },
            f32 = { fields.floats and fields.floats(i32) or new_shape("f32", layers, i32) },
        },
        word = shape.word(64, {}),
        wider = { i8 = "i16", i16 = "i32" },
        registers = 8,
        function_size = 64,
        alignment = 16,
        crc = "polargen_crc_compute",
        costs = { vector = 4, step = 5, look = 2, word = 16, surprise = 15 },
    }, fields)
end

return vector16
