-- The noise levels that a schedule's thresholds exist for.

local levels = {}

---Whether the decoder takes its level from NAME_set_ebn0.
---@param schedule Schedule
---@return boolean
function levels.are_set_at_run_time(schedule)
    return schedule.levels ~= nil and not schedule.levels.fixed
end

---@param of Levels
---@param index integer from 1
---@return integer Eb/N0 in hundredths of a dB
function levels.hundredths(of, index)
    return of.first + (index - 1) * of.step
end

return levels
