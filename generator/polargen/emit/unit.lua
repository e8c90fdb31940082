-- The file-level definitions of one generated C file: a target's primitives as inline functions,
-- constant tables, and functions, each written once and only if it is used.

local Block = require("polargen.emit.block")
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
    return setmetatable({ target = target, definitions = Block.new(), names = {} }, Unit)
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
    local body = assert(shape.primitives[primitive], shape.id .. " lacks the primitive " .. primitive)
    local holes = { V = shape.type, B = shape.bits.type, T = shape.storage, W = self.target.word.type }
    holes.O, holes.N = other and other.type, self.target.shapes.i8[1].type
    setmetatable(holes, {
        __index = function(_, key)
            return shape.holes[key] or self:primitive(shape.primitives[key] and shape or shape.bits, key)
        end,
    })
    body = template.fill(half and body(half) or body, holes)
    body = body:find(";") and body or "return " .. body .. ";"
    local result, parameters = template.fill(shapes.signatures[primitive], holes):match("^(%S+) (.*)$")
    local head = ("POLARGEN_INLINE %s %s%s"):format(result, name, parameters)
    self:define(name, ("%s\n{\n%s\n}\n"):format(head, spell.indented(body)))
    return name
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
---@return string
function Unit:render(text)
    self.definitions:define(nil, text)
    return (self.definitions:render():gsub("\n+$", "\n"))
end

return Unit
