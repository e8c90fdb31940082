-- The file-level definitions of one generated C file: a target's primitives as inline functions,
-- constant tables, and functions, each written once and only if it is used.

local Block = require("polargen.emit.block")
local checksum = require("polargen.schedule.file.format").checksum
local fail = require("polargen.base.fail")
local shapes = require("polargen.target.shape")
local spell = require("polargen.emit.spell")
local template = require("polargen.base.template")

---@class Unit
---@field target Target
---@field private definitions Block
---@field private names table<string, string> by what they name
local Unit = {}
Unit.__index = Unit

---@param target Target
---@return Unit
function Unit.new(target)
    local unit = setmetatable({ target = target, definitions = Block.new(), names = {} }, Unit)
    for _, element in ipairs({ "i8", "i16", "i32", "f32" }) do
        for _, shape in ipairs(target.shapes[element]) do
            for _, typedef in ipairs(shape.types or {}) do
                unit:define(typedef.name, typedef.text)
            end
        end
    end
    return unit
end

---@param name string
---@param text string
function Unit:define(name, text)
    if not self.names[name] then
        self.names[name] = name
        self.definitions:define(name, text)
    end
end

---Defines `text`, in which @ stands for its name, unless the same text has a name already.
---@param prefix string
---@param text string
---@return string name
function Unit:shared(prefix, text)
    if not self.names[text] then
        self.names[text] = self.definitions:fresh_name(prefix .. "_")
        self:define(self.names[text], (text:gsub("@", self.names[text])))
    end
    return self.names[text]
end

---@param prefix string
---@param c_type string
---@param entries (string|integer)[]
---@param per_line integer?
---@return string name
function Unit:constants(prefix, c_type, entries, per_line)
    local rows = spell.indented(spell.rows(entries, per_line or 16))
    return self:shared(prefix, ("static const %s @[%d] = {\n%s};\n"):format(c_type, #entries, rows))
end

---@alias Linkage "inline"|"shared"|"exported" of kernels: in one decoder, between decoders, in the runtime

---Adds the pieces of templates. One with a name stays only if something uses it, or it is exported.
---
---Shared kernels get external names with a checksum of all the pieces, so that only equal kernels are
---ever taken for each other.
---@param pieces Piece[]
---@param linkage Linkage
function Unit:add(pieces, linkage)
    local texts = { self.target.name }
    for index, piece in ipairs(pieces) do
        texts[index + 1] = piece.text
    end
    local holes = { is_shared = linkage == "shared", is_exported = linkage == "exported" }
    local family = holes.is_shared and checksum(texts)
    if linkage ~= "inline" then
        self:define("POLARGEN_KERNEL", template.render("decoder/kernel.c", holes))
    end
    for _, piece in ipairs(pieces) do
        local text = piece.text:gsub("\n*$", "\n", 1)
        if linkage == "inline" then -- without the macro, which shared kernels in the same file may need
            text = text:gsub("POLARGEN_KERNEL(%b())", function(head)
                return "POLARGEN_INLINE " .. head:sub(2, -2)
            end)
        elseif family and piece.is_kernel then
            local stem = piece.name:gsub("^polargen_", "")
            text = ("#define %s polargen_%s_%s\n%s"):format(piece.name, stem, family, text)
        end
        self.definitions:define(not (holes.is_exported and piece.is_kernel) and piece.name or nil, text)
    end
end

---@class Variant
---@field half integer? for lower and upper
---@field other Shape? for conversions

---@param shape Shape
---@param primitive string
---@param variant Variant?
---@return string name of its C function
function Unit:primitive(shape, primitive, variant)
    local half, other = variant and variant.half, variant and variant.other
    local name = primitive .. (half or "") .. "_" .. shape.id .. (other and "_" .. other.id or "")
    if self.names[name] then
        return name
    end
    local body = shape.primitives[primitive]
    fail.unless(body, "the target %s lacks the primitive %s of %s", self.target.name, primitive, shape.id)
    local holes = { V = shape.type, B = shape.bits.type, T = shape.storage, W = self.target.word.type }
    holes.bits, holes.bytes = self:primitives(shape.bits), self:primitives(self.target.shapes.i8[1])
    holes.O, holes.N = other and other.type, self.target.shapes.i8[1].type
    setmetatable(holes, {
        __index = function(_, key)
            return shape.holes[key] or self:primitives(shape)[key]
        end,
    })
    body = template.fill(half and body(half) or body, holes)
    body = body:find(";") and body or "return " .. body .. ";"
    local result, parameters = template.fill(shapes.signatures[primitive], holes):match("^(%S+) (.*)$")
    local head = ("POLARGEN_INLINE %s %s%s"):format(result, name, parameters)
    self:define(name, ("%s\n{\n%s\n}\n"):format(head, spell.indented(body)))
    return name
end

---A shape as holes: `type`, `lanes`, `id`, and the C function of each primitive that a template names.
---@param shape Shape
---@return Holes
function Unit:primitives(shape)
    return setmetatable({ type = shape.type, lanes = shape.lanes, id = shape.id }, {
        __index = function(_, primitive)
            return self:primitive(shape.primitives[primitive] and shape or shape.bits, primitive)
        end,
    })
end

---A primitive applied to C expressions.
---@param shape Shape
---@param primitive string
---@param arguments (string|integer)[]
---@param variant Variant?
---@return string
function Unit:call(shape, primitive, arguments, variant)
    if shape.primitives[primitive] == "a" then
        return arguments[1]
    end
    return self:primitive(shape, primitive, variant) .. "(" .. table.concat(arguments, ", ") .. ")"
end

---The definitions that `text` needs, and then `text`.
---@param text string
---@param has_floats boolean?
---@return string
function Unit:render(text, has_floats)
    self.definitions:define(nil, text)
    local all = self.definitions:render():gsub("\n+$", "\n")
    local bracket = has_floats and self.target.around_floats
    return bracket and bracket.opening .. all .. bracket.closing or all
end

return Unit
