-- Rate recovery's arithmetic on one LLR, as C expressions.

local integer = require("polargen.base.integer")
local largest = require("polargen.schedule.arithmetic").largest
local portable = require("polargen.target.portable")

local scalar = {}

---The C type in which the copies of an LLR are added.
---@type table<string, string>
scalar.SUM_TYPES = { int8 = "int16_t", int16 = "int32_t", float = "float" }

---@param r Recovery
---@param llr string
---@return string
function scalar.cleaned(r, llr)
    return r.arithmetic.llr == "float" and r.output.unit:call(portable.shapes.f32[1], "clean", { llr }) or llr
end

---A sum of copies as an LLR: rounded to the inner scale, and saturated.
---@param r Recovery
---@param sum string
---@return string
function scalar.fitted(r, sum)
    local llr, shift = r.arithmetic.llr, r.arithmetic.shift
    if llr == "float" then
        return sum
    end
    local scaled = shift > 0 and ("(%s + %d) >> %d"):format(sum, integer.pow2(shift - 1), shift) or sum
    local wide, unit = portable.shapes.i32[1], r.output.unit
    local raised = unit:call(wide, "max", { scaled, -largest[llr] - 1 })
    return ("(%s_llr)%s"):format(r.output.name, unit:call(wide, "min", { raised, largest[llr] }))
end

return scalar
