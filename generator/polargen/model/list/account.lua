-- --early-reject in the model: what the best path has paid, against the strength of the frame.

local halves = require("polargen.model.halves")
local integer = require("polargen.base.integer")
local largest = require("polargen.schedule.arithmetic").largest
local rejection = require("polargen.schedule.list.rejection")
local tree = require("polargen.schedule.list.tree")

---@class Account
---@field llr string
---@field strength integer the sum of |LLR|, without shortened bits
---@field spent integer the best path's metric, had nothing been taken off
local Account = {}
Account.__index = Account

---Floats count in whole units of 2^-14, so that the order of a sum does not matter.
---@param cost number
---@return integer
function Account:weight(cost)
    return self.llr == "float" and math.floor(math.min(cost, largest.float) * 2 ^ 14) or cost
end

---@param cost number
function Account:spend(cost)
    self.spent = self.spent + self:weight(cost)
end

---@param limit integer
---@return boolean
function Account:exceeds(limit)
    -- In two parts, as the product can be beyond a double.
    local high, low = integer.div(self.strength, rejection.WHOLE), self.strength % rejection.WHOLE
    return self.spent > high * limit + integer.div(low * limit, rejection.WHOLE)
end

---It starts with the cost of the frozen bits that the walk skips.
---@param schedule Schedule
---@param numbers Numbers
---@param channel number[]
---@return Account
function Account.open(schedule, numbers, channel)
    local llr, llrs, skipped = schedule.arithmetic.llr, channel, tree.skipped(schedule.list.tree)
    local self = setmetatable({ llr = llr, strength = llr == "float" and #channel or 0, spent = 0 }, Account)
    for index, value in ipairs(channel) do
        local is_heard = not schedule.code.shortened[index - 1]
        self.strength = self.strength + (is_heard and self:weight(math.abs(value)) or 0)
    end
    while skipped > 0 do
        local left = halves.f(numbers, llrs)
        for _, value in ipairs(skipped >= #left and left or {}) do
            self:spend(math.max(-value, 0))
        end
        llrs = skipped >= #left and halves.g(numbers, llrs, halves.repeated(#left, 0)) or left
        skipped = skipped % #left
    end
    return self
end

return Account
