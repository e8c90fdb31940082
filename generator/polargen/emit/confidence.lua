-- NAME_confidence. It is inline in the header, so that a program that never calls it links nothing for it.

local template = require("polargen.base.template")

---@param schedule Schedule
---@param frame Holes those of the decoder's frame
---@return string
return function(schedule, frame)
    local code, any_size = schedule.code, frame.any_size
    local planned_bits = code.has_rnti and "plan->payload_bits" or "plan->data_bits"
    return template.render("decoder/confidence.h", setmetatable({
        llr = schedule.arithmetic.llr,
        plan_argument = any_size and "plan, " or "",
        most_llrs = frame.NAME .. (any_size and "_MAX_LLR_COUNT" or "_LLR_COUNT"),
        blocks = any_size and "plan->blocks" or code.blocks,
        block_llrs = any_size and "plan->block_llrs" or #code.sent,
        free_bits = any_size and planned_bits or code.data_bits - code.padding_bits,
    }, { __index = frame }))
end
