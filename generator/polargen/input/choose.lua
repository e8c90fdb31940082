-- Picks the list that an option means from those in a file, or says why it cannot.

local fail = require("polargen.base.fail")
local words = require("polargen.input.words")

---@alias Role "frozen"|"info"|"reliability"

---@param lists NumberList[]
---@param wanted fun(list: NumberList): any
---@return NumberList[]
local function those(lists, wanted)
    local kept = {}
    for _, list in ipairs(lists) do
        kept[#kept + 1] = wanted(list) and list or nil
    end
    return kept
end

---@param list NumberList
---@return Role?
local function role_by_name(list)
    local name = (list.name or ""):lower():match("[^.]*$")
    if name:find("no[nt].?frozen") or name:find("unfrozen") or name:find("info") then
        return "info"
    elseif name:find("frozen") then
        return "frozen"
    end
    return (name:find("reliab") or name:find("order") or name:find("sequence")) and "reliability" or nil
end

---@param list NumberList
---@return boolean
local function holds_numbers(list)
    for _, entry in ipairs(list.entries) do
        if entry.value then
            return true
        end
    end
    return false
end

---Whether the list numbers its own entries, from 0 or from 1, in any order.
---@param list NumberList
---@return boolean numbering
---@return boolean in_order up or down
local function is_numbering(list)
    local seen, count, in_order = {}, #list.entries, true
    for index, entry in ipairs(list.entries) do
        local value = entry.value
        if not (value and value >= 0 and value <= count and value % 1 == 0) or seen[value] then
            return false, false
        end
        seen[value] = true
        in_order = in_order and (index == 1 or math.abs(value - list.entries[index - 1].value) == 1)
    end
    local whole = count > 1 and not (seen[0] and seen[count]) and (seen[count] or seen[count - 1]) ~= nil
    return whole, whole and in_order
end

---The column that says which row is which: ranks, row numbers, or the positions beside a mask.
---@param lists NumberList[]
---@param role Role
---@return NumberList?
local function key_among(lists, role)
    local numberings = those(lists, function(list)
        return #list.entries == #lists[1].entries and is_numbering(list)
            and (role == "reliability" or role_by_name(list) == nil)
    end)
    local ranks = those(numberings, function(list)
        return role == "reliability" and list.name:lower():find("rank%f[%A]")
    end)
    local counters = those(numberings, function(list)
        return select(2, is_numbering(list))
    end)
    return ranks[1] or counters[1] or role ~= "reliability" and numberings[1] or nil
end

---@param list NumberList
---@param key NumberList
---@return NumberList
local function sorted_by(list, key)
    local by_key, entries = {}, {}
    for index, entry in ipairs(key.entries) do
        by_key[entry.value] = list.entries[index]
    end
    for value = 0, #key.entries do
        entries[#entries + 1] = by_key[value]
    end
    return { name = list.name, line = list.line, entries = entries }
end

---@param lists NumberList[]
---@return string
local function names_of(lists)
    local names = {}
    for index = 1, math.min(#lists, 6) do
        names[index] = words.quoted(lists[index].name:match("^%s*(.*%S)") or "")
    end
    return table.concat(names, ", ") .. (#lists > #names and ", ..." or "")
end

---@param lists NumberList[] two or more, all named
---@param role Role
---@return NumberList
local function choose_by_name(lists, role)
    local key = key_among(lists, role)
    local others = those(lists, function(list)
        return list ~= key
    end)
    local orders = role == "reliability" and those(others, is_numbering) or {}
    local named = those(#orders > 0 and orders or others, function(list)
        return role_by_name(list) == role
    end)
    local chosen = #named == 1 and named[1] or #orders == 1 and orders[1]
        or #others == 1 and key.is_column and others[1]
    fail.unless(chosen, "it holds %d lists (%s), and their names do not single out one for --%s; keep "
        .. "only the one you mean", #lists, names_of(lists), role)
    return key and #key.entries == #chosen.entries and sorted_by(chosen, key) or chosen
end

---@param all NumberList[]
---@param role Role
---@return NumberList
return function(all, role)
    local lists = #all == 1 and all or those(all, holds_numbers)
    local main = those(lists, function(list)
        return not list.aside
    end)
    lists = #main > 0 and main or those(lists, function(list)
        return not list.name or role_by_name(list) == role or list.name:find("^%s*ans%s*$")
    end)
    fail.unless(#lists > 0, "it holds no list of numbers")
    if #lists == 1 then
        return lists[1]
    end
    for index, list in ipairs(lists) do
        local second = lists[math.max(index, 2)]
        fail.unless(list.name, "line %d: more numbers start here, after text or a bracket ended those of "
            .. "line %d; keep one list, or put a # in front of the other", second.line or 0,
            lists[math.max(index, 2) - 1].line or 0)
    end
    return choose_by_name(lists, role)
end
