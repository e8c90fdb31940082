-- Rate recovery in the model: a block's received LLRs become the N LLRs at the root of the tree.

local arithmetic = require("polargen.model.arithmetic")
local largest = require("polargen.schedule.arithmetic").largest

---Copies of a bit are added in the order they were sent. Integers saturate once, after the shift.
---@param schedule Schedule
---@param llrs number[] of the frame
---@param offset integer LLRs before this block
---@return number[] channel
---@return number[] heard the LLRs that came in; if bits are repeated, their sums
return function(schedule, llrs, offset)
    local code, llr, divisor = schedule.code, schedule.arithmetic.llr, 2 ^ schedule.arithmetic.shift
    local numbers, channel, heard = arithmetic[llr], {}, {}
    for i = 1, code.n do
        channel[i] = 0
    end
    for i, position in ipairs(code.sent) do
        heard[i] = numbers.clean(llrs[offset + i])
        channel[position + 1] = numbers.wide.fit(channel[position + 1] + heard[i])
    end
    for i, value in ipairs(channel) do
        channel[i] = numbers.fit(divisor > 1 and math.floor(value / divisor + 0.5) or value)
        if code.shortened[i - 1] then
            channel[i] = largest[llr]
        end
    end
    return channel, #code.sent > code.n and channel or heard
end
