-- Tells a guess from a message. Ties decide 0, so nearly empty input favours a few messages, above all the
-- zero message, and a CRC that holds for one of those proves little. docs/arithmetic.md has the reasons.

local arithmetic = require("polargen.model.arithmetic")
local halves = require("polargen.model.halves")
local integer = require("polargen.base.integer")
local largest = require("polargen.schedule.arithmetic").largest

local guess = {}

---The most ties that a message may rest on: half its data bits, and those that a list tries both ways.
---@param schedule Schedule
---@return integer
function guess.most_ties(schedule)
    return integer.div(schedule.code.data_bits, 2) + (schedule.list and integer.log2(schedule.list.size) or 0)
end

---@param code Code
---@return table<integer, boolean> open by position of u: neither frozen nor a parity check
function guess.open_positions(code)
    local open = {}
    for position = 0, code.n - 1 do
        open[position] = not code.frozen[position]
    end
    for _, check in ipairs(code.parity_checks) do
        open[check.position] = false
    end
    return open
end

---@param heard number[]
---@return boolean
local function is_dense(heard)
    local lead = 0
    for sample = 0, #heard - 1 do
        local at = math.floor(sample * 40503 % 65536 * #heard / 2 ^ 18) * 4 + sample % 4
        lead = lead + ((heard[at + 1] or heard[1]) ~= 0 and 1 or -2)
        if lead == 3 then
            return true
        end
    end
    return false
end

---@param heard number[]
---@param crc_bits integer
---@return boolean
local function leans_to_zero(heard, crc_bits)
    local lead, signs = 0, 0
    for _, llr in ipairs(heard) do
        if llr ~= 0 then
            lead, signs = lead + (llr > 0 and 1 or -1), signs + 1
        end
    end
    return lead > 0 and 2 * lead * lead > 3 * crc_bits * signs
end

---@param schedule Schedule
---@param channel number[]
---@param all_zeros boolean for another message only erasures count, as magnitudes never cancel
---@return integer ties open positions that plain SC meets with an LLR of zero
local function count_ties(schedule, channel, all_zeros)
    local numbers, top = arithmetic[schedule.arithmetic.llr], largest[schedule.arithmetic.llr]
    local open = guess.open_positions(schedule.code)
    local function ties_below(first, llrs)
        local kept = {}
        for i, llr in ipairs(llrs) do
            kept[i] = math.max(-top, math.min(top, all_zeros and llr or math.abs(llr)))
        end
        if #kept == 1 then
            return open[first] and kept[1] == 0 and 1 or 0
        end
        local half = integer.div(#kept, 2)
        return ties_below(first, halves.f(numbers, kept))
            + ties_below(first + half, halves.g(numbers, kept, halves.repeated(half, 0)))
    end
    return ties_below(0, channel)
end

---@param heard number[]
---@return boolean
function guess.is_silent(heard)
    for _, llr in ipairs(heard) do
        if llr ~= 0 then
            return false
        end
    end
    return true
end

---@param schedule Schedule of a code with a CRC
---@param heard number[] the LLRs that came in
---@param channel number[] those at the root
---@param message integer[]
---@return boolean
function guess.is_guess(schedule, heard, channel, message)
    local all_zeros = guess.is_silent(message)
    if all_zeros and leans_to_zero(heard, schedule.code.crc.width) or not all_zeros and is_dense(heard) then
        return false
    end
    return count_ties(schedule, channel, all_zeros) > guess.most_ties(schedule)
end

return guess
