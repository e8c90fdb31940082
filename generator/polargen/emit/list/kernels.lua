-- The list stage's kernels for one target, LLR type and list size, from templates/list/.
-- The decisions are written once, over rows; a vector layer and a scalar layer supply the rows.

local c_types = require("polargen.schedule.arithmetic").c_types
local format = require("polargen.schedule.file.format")
local integer = require("polargen.base.integer")
local portable = require("polargen.target.portable")
local shapes = require("polargen.target.shape")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")
local tree = require("polargen.schedule.list.tree")

local kernels = {}

---The template that holds a target's byte shuffles. Other targets use the scalar layer.
local SHUFFLES = { sse4 = "x86", avx2 = "x86", avx512 = "x86", neon = "neon" }

---Most nodes are a few rows, which wider vectors would not fill.
local WIDEST_VECTOR = 32

local DECISIONS = { "ranking", "kernels", "forks", "messages" }

---The bits of 2^100 as a float.
local FLOAT_CEILING = "0x71800000u"

---The lanes of a row.
---@param size integer of the list
---@param target Target
---@return integer
function kernels.lanes(size, target)
    return SHUFFLES[target.name] and math.max(size, 8) or size
end

---@param llr string
---@return integer
local function word_bits_of(llr)
    return llr == "int8" and 16 or 32
end

---The C type of a cost.
---@param llr string
---@return string
function kernels.word_type(llr)
    return ("uint%d_t"):format(word_bits_of(llr))
end

---@param name string
---@param holes Holes
---@return string
local function render(name, holes)
    return template.render("list/" .. name .. ".c", holes)
end

---@param count integer
---@return string "0, 1, ..."
local function counting(count)
    local numbers = {}
    for index = 1, count do
        numbers[index] = ("%d"):format(index - 1)
    end
    return table.concat(numbers, ", ")
end

---Each round mirrors blocks of `size` lanes onto each other, then halves the distance down to 1.
---@param paths integer
---@return string
local function sorting_network(paths)
    local layers = {}
    for round = 1, integer.log2(paths) do
        for level = round - 1, 0, -1 do
            local top_bit = integer.pow2(level)
            local apart = level == round - 1 and 2 * top_bit - 1 or top_bit
            layers[#layers + 1] = ("list_order_pairs(row, %d, %d, falling);"):format(apart, top_bit)
        end
    end
    return table.concat(layers, "\n")
end

---@param common Holes
---@param element Element
---@param output Output
---@return string[] parts, Holes holes
local function vector_layer(common, element, output)
    local unit, target = output.unit, output.target
    local bytes = shapes.holding(target, "i8", WIDEST_VECTOR)
    local llrs = shapes.holding(target, element, bytes.lanes / shapes.bytes[element])
    local chunk_bits = math.min(8 * bytes.lanes, common.lanes * common.word_bits)
    local chunk_lanes, wide_chunks = integer.div(chunk_bits, common.word_bits), chunk_bits == 256
    local holes = tables.merged(common, {
        width = bytes.lanes,
        has_32 = bytes.lanes == 32,
        row_in_register = bytes.lanes == 32 and common.float and common.lanes == 8,
        chunk = integer.div(chunk_bits, 8),
        chunk_bits = chunk_bits,
        wide_chunks = wide_chunks,
        mm = wide_chunks and "_mm256" or "_mm",
        M = ("__m%di"):format(chunk_bits),
        half_load = wide_chunks and "u_si128" or "l_epi64",
        zero = "{0}",
        word_vector = ("%dx%d_t"):format(common.word_bits, chunk_lanes),
        chunk_offsets = counting(chunk_lanes),
        chunk_levels = integer.log2(math.min(chunk_lanes, common.paths)),
        sorting_network = sorting_network(common.paths),
        V = llrs.type,
        B = llrs.bits.type,
        byte_vector = bytes.type,
        f = unit:primitive(llrs, "f"),
        g = unit:primitive(llrs, "g"),
        signs = unit:primitive(bytes, "signs"),
    })
    local parts = { render("vector_types", holes), render(SHUFFLES[target.name], holes) }
    for width = 16, bytes.lanes, 16 do
        local of_width = tables.merged(holes, { width = width, offsets = counting(width) })
        parts[#parts + 1] = render("vector_shuffles", of_width)
    end
    return { table.concat(parts, "\n"), render("vector_rows", holes), render("vector_nodes", holes) }, holes
end

---F needs no shuffle, so it takes several lanes at once where the target's words hold them.
---@param common Holes
---@param element Element
---@param output Output
---@return string[] parts, Holes holes
local function scalar_layer(common, element, output)
    local unit, single = output.unit, portable.shapes[element][1]
    local packed = shapes.holding(output.target, element, common.paths)
    packed = packed.lanes <= common.paths and packed or single
    local holes = tables.merged(common, {
        zero = "0",
        f = unit:primitive(single, "f"),
        g = unit:primitive(single, "g"),
        packed_lanes = packed.lanes,
        packed_f = unit:primitive(packed, "f"),
        packed_g = unit:primitive(packed, "g"),
        packed_load = unit:primitive(packed, "load"),
        packed_store = unit:primitive(packed, "store"),
    })
    return { render("scalar_rows", holes), render("scalar_nodes", holes) }, holes
end

---@param schedule Schedule
---@param output Output
---@return string
local function all_kernels(schedule, output)
    local llr, paths = schedule.arithmetic.llr, schedule.list.size
    local element, lanes = shapes.element_of[llr], kernels.lanes(paths, output.target)
    local is_vector, word_bits = SHUFFLES[output.target.name] ~= nil, word_bits_of(llr)
    local common = {
        paths = paths,
        lanes = lanes,
        padded = lanes > paths,
        int8 = llr == "int8",
        float = llr == "float",
        llr = c_types[llr],
        llr_bits = 8 * shapes.bytes[element],
        word = kernels.word_type(llr),
        word_bits = word_bits,
        tag_bits = tree.TAG_BITS,
        ceiling = llr == "float" and FLOAT_CEILING or tree.CEILINGS[llr],
        shared = output.optimize == "size",
        inline_helpers = output.optimize == "speed" and is_vector and lanes * word_bits <= 256,
    }
    local layer, holes = (is_vector and vector_layer or scalar_layer)(common, element, output)
    local parts = { render("types", common), table.concat(layer, "\n") }
    for _, name in ipairs(DECISIONS) do
        parts[#parts + 1] = render(name, holes)
    end
    return table.concat(parts, "\n")
end

---Defines the kernels in `block`, which drops those that nothing calls. For size, a kernel's external
---name holds a checksum of them all, so only equal kernels are ever shared.
---@param block Block
---@param schedule Schedule
---@param output Output
function kernels.define(block, schedule, output)
    local text = all_kernels(schedule, output)
    local family = output.optimize == "size" and format.checksum({ output.target.name, text })
    for paragraph in (text:gsub("\n\n(%S)", "\n\n\f%1") .. "\n"):gmatch("[^\f]+") do
        local kind, name = ("\n" .. paragraph):match("\n([A-Z_]+) [%w_]+ %*?(list_[%w_]+)%(")
        if family and kind == "LIST_KERNEL" then
            paragraph = ("#define %s polargen_%s_%s\n%s"):format(name, name, family, paragraph)
        end
        block:define(name, paragraph:sub(1, -2))
    end
end

return kernels
