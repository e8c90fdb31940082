-- Reads a list of numbers as a frozen set, under one set of conventions.

local check = require("polargen.code.check")
local fail = require("polargen.base.fail")
local order = require("polargen.code.order")
local tokens = require("polargen.input.tokens")

---@class Conventions
---@field role Role
---@field n integer
---@field k integer?
---@field one_based boolean?
---@field reversed boolean? indices have their bits reversed
---@field sent_reversed boolean? so have those of the codeword, which matters only to the advice
---@field order ("least-first"|"most-first")?
---@field file_order "most-first"? what the file's header says, for an order whose ends do not show it
---@field skipped integer? leading numbers; this and the rest have no option, and only explain a slip
---@field freeze_first boolean?
---@field mirrored boolean? position N - 1 comes first
---@field ranks boolean? the list gives each position's rank

---@param entry Entry
---@param format string
---@param ... any
local function refuse(entry, format, ...)
    fail.with((entry.line and ("line %d: "):format(entry.line) or "") .. format, ...)
end

---@param entries Entry[]
---@param count integer the positions that there are
---@param one_based boolean?
---@return integer[] positions from 0
local function positions_of(entries, count, one_based)
    local base, positions, seen = one_based and 1 or 0, {}, {}
    for index, entry in ipairs(entries) do
        local value = check.whole(entry.value, base, count - 1 + base)
        if entry.value % 1 ~= 0 and math.abs(entry.value) ~= math.huge or entry.token:find("^%a") then
            refuse(entry, "%s is not an index, which is a whole number", tokens.quoted(entry.token))
        elseif not value then
            refuse(entry, "index %s is out of range: %d positions count from %d to %d",
                #entry.token > 30 and tokens.quoted(entry.token) or check.shown(entry.value), count, base,
                count - 1 + base)
        elseif seen[value] then
            local first = seen[value].line
            refuse(entry, "index %d is repeated%s", value,
                first ~= entry.line and (" (it is also on line %d)"):format(first) or "")
        end
        positions[index], seen[value] = value - base, entry
    end
    return positions
end

---The entries as flags, if that is what they are: single ones, or strings of them.
---@param entries Entry[]
---@param n integer
---@return string? flags of "0" and "1"
local function flags_of(entries, n)
    local parts, width = {}, #entries > 0 and #entries[1].token or 0
    local packed = width > 1
    for index, entry in ipairs(entries) do
        local in_step = #entry.token == width or index == #entries and #entry.token < width
        packed = packed and in_step and not entry.token:find("[^01]")
        parts[index] = entry.token
    end
    local flags = table.concat(parts)
    if packed and (#flags == n or width > #tostring(check.MAX_N)) then
        return flags
    end
    for index, entry in ipairs(entries) do
        if entry.value ~= 0 and entry.value ~= 1 then
            return nil
        end
        parts[index] = entry.value == 1 and "1" or "0"
    end
    return (#entries >= math.min(n, 3) or flags:find("^%a")) and table.concat(parts) or nil
end

---With N = 2, "0,1" is a mask and also both indices. Only --info can mean the latter.
---@param entries Entry[]
---@param conventions Conventions
---@return boolean
local function is_both_indices(entries, conventions)
    local both = conventions.n == 2 and conventions.role == "info" and #entries == 2
        and not conventions.one_based and entries[1].value + entries[2].value == 1
        and not entries[1].token:find("^%a")
    fail.unless(not both or conventions.k, "with N = 2 this is both a mask and a list of indices; add -K")
    return both and conventions.k == 2
end

---@param entries Entry[]
---@param conventions Conventions
---@return table<integer, boolean> frozen
local function from_set(entries, conventions)
    local n, listed, count = conventions.n, {}, 0
    local flags = not is_both_indices(entries, conventions) and flags_of(entries, n)
    if flags then
        fail.unless(#flags == n, "the mask has %d flags, but N = %d", #flags, n)
        for index in flags:gmatch("()1") do
            listed[index - 1], count = true, count + 1
        end
    else
        for _, position in ipairs(positions_of(entries, n, conventions.one_based)) do
            listed[position], count = true, count + 1
        end
    end
    local lists_frozen, k = conventions.role == "frozen", conventions.k
    local needed = k and (lists_frozen and n - k or k) or count
    fail.unless(count == needed, "it gives %d %s positions, but N = %d and K = %d need %d",
        count, lists_frozen and "frozen" or "information", n, k, needed)
    fail.unless(count ~= (lists_frozen and n or 0), "all %d positions are frozen, which leaves no message", n)
    local frozen, reversal = {}, conventions.reversed and order.bit_reversal(n)
    for position = 0, n - 1 do
        local index = reversal and reversal[position + 1] or position
        frozen[position] = (listed[conventions.mirrored and n - 1 - index or index] or false) == lists_frozen
    end
    frozen[0] = frozen[0] or conventions.freeze_first == true
    return frozen
end

---Scores are fractions from 0 to 1, or have more fractions than a mistyped order would.
---@param entries Entry[]
---@return boolean
local function are_scores(entries)
    local fractions, in_unit = 0, true
    for _, entry in ipairs(entries) do
        fractions = fractions + (entry.value % 1 > 0 and 1 or 0)
        in_unit = in_unit and entry.value >= 0 and entry.value <= 1
    end
    return fractions > (in_unit and 0 or #entries / 4)
end

---@param entries Entry[]
---@param conventions Conventions
---@return table<integer, boolean> frozen
local function from_scores(entries, conventions)
    local n, scores = conventions.n, {}
    fail.unless(#entries == n, "it gives %d scores, but N = %d needs one for each position", #entries, n)
    fail.unless(not conventions.order, "it gives a score for each position, so leave out --order")
    for index, reversed in ipairs(order.bit_reversal(n)) do
        local entry = entries[conventions.reversed and reversed + 1 or index]
        if entry.value ~= entry.value then
            refuse(entry, "%s is not a score", tokens.quoted(entry.token))
        end
        scores[index] = entry.value
    end
    local positions = order.by_scores(scores)
    fail.unless(positions, "these are neither indices nor the scores of positions 0 to %d in turn", n - 1)
    return order.freeze(positions, n, conventions.k)
end

---@param entries Entry[]
---@param conventions Conventions
---@return table<integer, boolean> frozen
local function from_order(entries, conventions)
    if are_scores(entries) then
        return from_scores(entries, conventions)
    end
    local count, n = #entries, conventions.n
    fail.unless(count >= n, "the order has %d entries, but N = %d needs every position", count, n)
    local listed, positions = positions_of(entries, count, conventions.one_based), {}
    local reversal = conventions.reversed and order.bit_reversal(count)
    fail.unless(not reversal or #reversal == count, "%d indices, which is no power of two, cannot have their "
        .. "bits reversed", count)
    for index, position in ipairs(listed) do
        if conventions.ranks then
            positions[position + 1] = index - 1
        else
            positions[index] = reversal and reversal[position + 1] or position
        end
    end
    local direction = conventions.order or positions[1] == 0 and "least-first"
        or positions[count] == 0 and "most-first" or conventions.file_order
    fail.unless(direction, "the least reliable position, %d, is at neither end, so the direction is not "
        .. "plain; add --order least-first or --order most-first", conventions.one_based and 1 or 0)
    for index = 1, direction == "most-first" and math.floor(count / 2) or 0 do
        positions[index], positions[count + 1 - index] = positions[count + 1 - index], positions[index]
    end
    return order.freeze(order.below(positions, n), n, conventions.k)
end

---@param entries Entry[]
---@param conventions Conventions
---@return table<integer, boolean> frozen
return function(entries, conventions)
    local kept = {}
    fail.unless(conventions.skipped ~= 2 or entries[1] and entries[1].value == conventions.n,
        "it does not start with N")
    for index = (conventions.skipped or 0) + 1, #entries do
        kept[#kept + 1] = entries[index]
    end
    fail.unless(kept[1] or not conventions.skipped, "no number is left")
    return (conventions.role == "reliability" and from_order or from_set)(kept, conventions)
end
