-- The frozen set that --frozen, --info or --reliability gives, and the slips that it may show.
--
-- Tools disagree on polarity, on counting from 0 or 1, and on bit reversal, and each slip gives a valid
-- but useless code. On any channel, a position gets better when a 0 of its index becomes a 1 or a 1 moves
-- up. So a set that often breaks that rule, and keeps it when read another way, was meant that way.

local fail = require("polargen.base.fail")
local integer = require("polargen.base.integer")
local read = require("polargen.code.reading")
local source = require("polargen.input.source")
local tables = require("polargen.base.tables")

local custom = {}

---How often a frozen position is one step better than an information position.
---@param frozen table<integer, boolean>
---@param n integer
---@return integer
local function disorder(frozen, n)
    local count = 0
    for position = 0, n - 1 do
        local bit, lower_bit_set = 1, false
        while bit < n and not frozen[position] do
            local set = integer.has_bit(position, bit)
            if not set then
                count = count + (frozen[position + bit] and 1 or 0)
                    + (lower_bit_set and frozen[position + bit / 2] and 1 or 0)
            end
            bit, lower_bit_set = 2 * bit, set
        end
    end
    return count
end

---@class Slip
---@field changes table<string, any> to the conventions
---@field advice string

---@param given Conventions
---@return Slip[] the likelier first
local function slips_from(given)
    local slips = {}
    local function add(changes, advice)
        slips[#slips + 1] = { changes = changes, advice = advice }
    end
    add({ one_based = not given.one_based }, given.one_based
        and "it seems to count from 0: leave out --one-based" or "it seems to count from 1: add --one-based")
    if given.role == "frozen" then
        add({ role = "info" }, "it seems to mark the information positions: give it to --info")
    elseif given.role == "info" then
        add({ role = "frozen" }, "it seems to mark the frozen positions: give it to --frozen")
    elseif given.order then
        local other = given.order == "most-first" and "least-first" or "most-first"
        add({ order = other }, "it seems to run the other way: use --order " .. other)
    end
    add({ reversed = not given.reversed }, given.reversed
        and "its indices seem to be in natural order: leave out --bit-reversed-indices"
        or "its indices seem to be bit-reversed: add --bit-reversed-indices --bit-reversed-payload "
            .. (given.sent_reversed and "and leave out " or "") .. "--bit-reversed, which keeps every "
            .. "codeword and payload as it is (or add only the first, if nothing but the list is reversed)")
    local singles = #slips
    for first = 1, singles do
        for second = first + 1, singles do
            add(tables.merged(slips[first].changes, slips[second].changes),
                slips[first].advice .. "; and " .. slips[second].advice)
        end
    end
    add({ skipped = 1 }, "its first number seems to be a count or a heading: remove it")
    add({ skipped = 2 }, "its first two numbers seem to be N and K: remove them")
    if given.role == "reliability" then
        add({ ranks = true }, "it seems to give each position's rank: list the positions in that order")
    else
        add({ freeze_first = true }, "it leaves the weakest position open: is its first line mistyped?")
        add({ mirrored = true }, "it seems to count from the last position: turn it round")
        add({ role = "reliability" }, "it seems to be an order of all positions: give it to --reliability")
    end
    return slips
end

---@param entries Entry[]
---@param conventions Conventions
---@return table<integer, boolean>? frozen
---@return string? problem
local function try(entries, conventions)
    return fail.catch(function() return read(entries, conventions) end)
end

---@param entries Entry[]
---@param given Conventions
---@param bar number the disorder that another reading must stay under
---@return string? advice
local function likeliest_slip(entries, given, bar)
    local advice
    for _, slip in ipairs(slips_from(given)) do
        local conventions = tables.merged(given, slip.changes)
        local frozen = bar > 0 and (conventions.k or conventions.role ~= "reliability")
            and try(entries, conventions)
        local measure = frozen and disorder(frozen, given.n)
        if measure and measure < bar then
            advice, bar = slip.advice, measure
        end
    end
    return advice
end

---@param entries Entry[]
---@return boolean
local function only_counts(entries)
    for index = 2, #entries do
        if math.abs(entries[index].value - entries[index - 1].value) ~= 1 then
            return false
        end
    end
    return #entries >= 8 -- shorter orders do run 0, 1, 2, 3
end

---Whether these could be words of 8 to 64 bits, with a bit for each position.
---@param entries Entry[]
---@param n integer
---@return boolean
local function could_be_packed(entries, n)
    local width, is_hex, largest = math.max(n / #entries, #entries == 1 and 8 or 0), true, 0
    for _, entry in ipairs(entries) do
        is_hex, largest = is_hex and entry.token:find("^0[xX]") ~= nil, math.max(largest, entry.value)
    end
    return (width == 8 or width == 16 or width == 32 or width == 64) and largest < 2 ^ width
        and (is_hex or largest > 2 * n)
end

---@param options table
---@param n integer
---@param k integer?
---@param warn fun(message: string)
---@return table<integer, boolean> frozen
function custom.frozen_set(options, n, k, warn)
    local role = options.frozen and "frozen" or options.info and "info" or "reliability"
    local list, place = source.read(options[role], role, n)
    local entries = list.entries
    if list.doubt then
        warn(place .. ": " .. list.doubt)
    end
    local given = { role = role, n = n, k = k, one_based = options.one_based, order = options.order,
        reversed = options.bit_reversed_indices, sent_reversed = options.bit_reversed,
        file_order = list.order }
    local frozen, problem = try(entries, given)
    local packed = role ~= "reliability" and could_be_packed(entries, n)
        and "it seems to be a packed mask, whose bit order is not known: write a 0 or 1 for each position"
    if not frozen then
        local advice = packed or likeliest_slip(entries, given, 1 + n / 16)
        fail.with("%s: %s%s", place, problem, advice and "; " .. advice or "")
    end
    local measure = disorder(frozen, n)
    local advice = measure > 0 and packed or likeliest_slip(entries, given, measure / 3)
    if advice then
        warn(("%s gives a poor code as it is read; %s"):format(place, advice))
    elseif role == "reliability" and only_counts(entries) then
        warn(("%s only counts the positions, which is a poor order; is a column missing?"):format(place))
    end
    return frozen
end

return custom
