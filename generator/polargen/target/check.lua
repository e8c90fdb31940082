-- Refuses a target file that lacks something, before a decoder fails on it or turns scalar in silence.

local fail = require("polargen.base.fail")
local shapes = require("polargen.target.shape")

local FIELDS = "name flags includes shapes word wider registers function_size alignment crc"

---The primitives without a default that a shape must have, and what for.
---@param shape Shape
---@return { names: string, purpose: string }[]
local function duties(shape)
    local found, bytes = {}, shape.lanes * shapes.bytes[shape.element]
    local function add(applies, names, purpose)
        found[#found + 1] = applies and { names = names, purpose = purpose } or nil
    end
    add(true, "load store splat add sub less select", "every decoder")
    add(shape.bits == shape, "xor mask signs", "decided bits")
    add(shape.lanes > 1, "lower upper", "nodes shorter than a register")
    add(bytes >= 16, "zip_low zip_high", "batches")
    add(bytes == 16 and shape.element == "i8", "look_up", "lists")
    return found
end

---@param target Target
---@param shape Shape
local function check_shape(target, shape)
    local strangers = {}
    for name in pairs(shape.primitives) do
        strangers[#strangers + 1] = not shapes.signatures[name] and name or nil
    end
    table.sort(strangers)
    fail.unless(#strangers == 0, "the target %s gives %s a primitive that target/shape.lua does not list: %s",
        target.name, shape.id, table.concat(strangers, ", "))
    for _, duty in ipairs(duties(shape)) do
        for name in duty.names:gmatch("%S+") do
            fail.unless(shape.primitives[name], "the target %s lacks the primitive %s of %s, for %s: %s",
                target.name, name, shape.id, duty.purpose, shapes.signatures[name])
        end
    end
    fail.unless(shape.rows or shape.lanes * shapes.bytes[shape.element] < 16,
        "the target %s lacks `rows` in %s, for batches", target.name, shape.id)
end

---@param target Target
return function(target)
    for field in FIELDS:gmatch("%S+") do
        fail.unless(target[field], "the target %s lacks the field %s", tostring(target.name), field)
    end
    fail.unless(target.is_plain_c or target.condition or target.needs,
        "the target %s lacks a condition, by which the runtime picks its kernels", target.name)
    for _, element in ipairs({ "i8", "i16", "i32", "f32" }) do
        fail.unless(target.shapes[element], "the target %s lacks shapes of %s", target.name, element)
        for _, shape in ipairs(target.shapes[element]) do
            check_shape(target, shape)
        end
    end
end
