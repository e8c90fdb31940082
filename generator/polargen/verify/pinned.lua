-- Holds an any-size decoder to one size, for self-tests and harnesses that know only unrolled ones.

local decimal = require("polargen.base.decimal")
local template = require("polargen.base.template")

local pinned = {}

---They take effect where NAME_LLR_COUNT and NAME_PAYLOAD_BITS are defined.
---@param name string the decoder's
---@return string
function pinned.macros(name)
    return template.render("any_size/pinned.h", { name = name, NAME = name:upper() })
end

---@param schedule Schedule
---@return string literal of the type that NAME_llr_scale returns
function pinned.scale(schedule)
    local scale = schedule.arithmetic.scale
    return decimal.write(scale) .. (scale % 1 == 0 and "" or "f")
end

---Compiler flags that give a harness the macros of an unrolled `subject`. The decoder's own sources do
---without them, so that it is compiled once for all sizes.
---@param schedule Schedule
---@return string[]
function pinned.flags(schedule)
    return {
        ("-DSUBJECT_LLR_COUNT=%d"):format(schedule.code.llr_count),
        ("-DSUBJECT_PAYLOAD_BITS=%d"):format(schedule.code.payload_bits),
        "-DSUBJECT_LLR_SCALE=" .. decimal.write(schedule.arithmetic.scale),
    }
end

return pinned
