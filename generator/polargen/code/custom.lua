-- The frozen set that --frozen, --info or --reliability gives.

local fail = require("polargen.base.fail")
local order = require("polargen.code.order")
local text = require("polargen.input.text")

local custom = {}

---@param options table
---@param n integer
---@param k integer?
---@return table<integer, boolean>
function custom.frozen_set(options, n, k)
    local source = options.frozen or options.info or options.reliability
    local values, listed, frozen = {}, {}, {}
    for word in (source:find("^[%d, ]*$") and source or text.read(source, 2 ^ 22)):gmatch("%d+") do
        values[#values + 1] = tonumber(word)
    end
    if options.reliability then
        return order.freeze(order.below(values, n), n, k)
    end
    for index, value in ipairs(values) do
        if #values == n and not table.concat(values):find("[2-9]") then
            listed[index - 1] = value == 1
        else
            fail.unless(value < n and not listed[value], "index %d is repeated or out of range", value)
            listed[value] = true
        end
    end
    for position = 0, n - 1 do
        frozen[position] = (listed[position] or false) == (options.frozen ~= nil)
    end
    return frozen
end

return custom
