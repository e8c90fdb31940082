-- The kernels that size builds call, from templates/size/ and a target's primitives.
--
-- A decoder carries its target's kernels as weak symbols, which the linker shares. Plain C has none, so
-- portable decoders call the runtime's copy, which picks a target by the compiler's flags.

local Unit = require("polargen.emit.unit")
local portable = require("polargen.target.portable")
local tables = require("polargen.base.tables")
local targets = require("polargen.target")
local template = require("polargen.base.template")

local kernels = {}

---@alias KernelType "int8"|"int16"|"int32"|"float"

---@type table<KernelType, { element: Element, wide: KernelType?, parts: string[] }>
local TYPES = {
    int8 = { element = "i8", wide = "int32", parts = { "tree", "decoder" } },
    int16 = { element = "i16", wide = "int32", parts = { "tree", "decoder" } },
    int32 = { element = "i32", parts = { "tree", "score" } },
    float = { element = "f32", wide = "float", parts = { "tree", "score", "decoder" } },
}

---The type in which the paths of an SR node are compared.
---@param llr KernelType
---@return KernelType
function kernels.wide(llr)
    return TYPES[llr].wide
end

---@param name KernelType
---@return string
local function c_type(name)
    return portable.shapes[TYPES[name].element][1].storage
end

---Most nodes are short, so the narrowest vectors serve best.
---@param name KernelType
---@param unit Unit
---@return Piece[]
local function pieces_of(name, unit)
    local kind = TYPES[name]
    local vector, scalar = unit.target.shapes[kind.element][1], portable.shapes[kind.element][1]
    local holes = {
        type = name,
        llr = c_type(name),
        wide_type = kind.wide,
        wide = kind.wide and c_type(kind.wide),
        decodes = kind.wide ~= nil,
        is_float = name == "float",
        PASS = "PASS_" .. name:upper(),
        has_vectors = vector.lanes > 1,
        vector = unit:primitives(vector),
        scalar = unit:primitives(scalar),
    }
    local pieces = {}
    for _, lanes in ipairs({ holes.scalar, holes.has_vectors and holes.vector or nil }) do
        holes.lanes = lanes
        pieces = tables.joined(pieces, template.pieces("size/passes.c", holes))
    end
    for _, part in ipairs(kind.parts) do
        pieces = tables.joined(pieces, template.pieces(("size/%s.c"):format(part), holes))
    end
    return pieces
end

---Makes the kernels for an LLR type, and for its wide type, available to the output's C.
---@param llr KernelType
---@param output Output
function kernels.define(llr, output)
    if output.target.is_plain_c then
        return
    end
    for _, name in ipairs({ kernels.wide(llr), kernels.wide(llr) ~= llr and llr or nil }) do
        output.unit:add(pieces_of(name, output.unit), "shared")
    end
end

---@param name KernelType
---@param target Target
---@return string
local function exported(name, target)
    local unit, includes = Unit.new(target), {}
    for index, header in ipairs(target.includes) do
        includes[index] = ("#include <%s>\n\n"):format(header)
    end
    unit:add(pieces_of(name, unit), "exported")
    return table.concat(includes) .. unit:render("", name == "float")
end

---The targets with vectors of an element, widest first, since a processor may have the narrower too.
---@param element Element
---@return Target[]
local function vector_targets(element)
    local found = {}
    for _, name in ipairs(targets.names) do
        local target, place = targets.get(name), 1
        local lanes = target.shapes[element][1].lanes
        while found[place] and found[place].shapes[element][1].lanes >= lanes do
            place = place + 1
        end
        if lanes > 1 then
            table.insert(found, place, target)
        end
    end
    return found
end

---The text of the runtime's polargen_kernels_NAME.c.
---@param name KernelType
---@return string
function kernels.runtime_file(name)
    local variants, seen = {}, {}
    for _, target in ipairs(vector_targets(TYPES[name].element)) do
        local text = exported(name, target)
        if not seen[text] then
            seen[text] = true
            variants[#variants + 1] = ("#%s defined(__GNUC__) && %s /* %s */\n\n%s\n"):format(
                #variants == 0 and "if" or "elif", targets.compiles_if(target), target.name, text)
        end
    end
    variants[#variants + 1] = ("#else\n\n%s\n#endif\n"):format(exported(name, portable))
    return template.render("size/runtime_file.c", { type = name, variants = table.concat(variants) })
end

return kernels
