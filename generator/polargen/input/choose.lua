-- Picks the list that an option means from those in a file, or says why it cannot.

local fail = require("polargen.base.fail")
local words = require("polargen.input.words")

---@alias Role "frozen"|"info"|"reliability"

---@param lists WholeList[]
---@param wanted fun(list: WholeList): any
---@return WholeList[]
local function those(lists, wanted)
    local kept = {}
    for _, list in ipairs(lists) do
        kept[#kept + 1] = wanted(list) and list or nil
    end
    return kept
end

---@param list WholeList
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

---@param list WholeList
---@return boolean? numbering whether it numbers its own entries, from 0 or from 1, in any order
---@return boolean? in_order up or down
local function is_numbering(list)
    local seen, count, in_order = {}, #list.entries, true
    for index, entry in ipairs(list.entries) do
        local value = entry.value
        if not (value and value >= 0 and value <= count and value % 1 == 0) or seen[value] then
            return false
        end
        seen[value] = true
        in_order = in_order and (index == 1 or math.abs(value - list.entries[index - 1].value) == 1)
    end
    return count > 1 and not (seen[0] and seen[count]), in_order
end

---The column that says which row is which: ranks, row numbers, or the positions beside a mask.
---@param lists WholeList[]
---@param role Role
---@return WholeList?
local function key_among(lists, role)
    local numberings = those(lists, function(list)
        return #list.entries == #lists[1].entries and is_numbering(list)
            and (role == "reliability" or role_by_name(list) == nil)
    end)
    return those(numberings, function(list) return list.name:lower():find("rank%f[%A]") end)[1]
        or those(numberings, function(list) return select(2, is_numbering(list)) end)[1]
        or role ~= "reliability" and numberings[1] or nil
end

---@param lists WholeList[] all named
---@param role Role
---@param n integer
---@return WholeList? nil unless the names or the numbers single one out
local function singled_out(lists, role, n)
    local key = lists[2] and key_among(lists, role)
    local others = those(lists, function(list) return list ~= key end)
    local orders = those(others, function(list)
        return role == "reliability" and not list.name:lower():find("interleav")
            and (#list.entries >= n and (list.problem or is_numbering(list))
                or list.problem and role_by_name(list) == role)
    end)
    local named = those(orders[1] and orders or others, function(list) return role_by_name(list) == role end)
    named = named[1] and named or those(orders, role_by_name)
    local best = named[1] and named or orders[1] and orders or key and key.kind == "column" and others or {}
    -- Of orders whose names differ only in numbers, as code_5 and code_6 do, the shortest is meant.
    table.sort(best, function(a, b) return #a.entries < #b.entries end)
    local chosen = best[1]
    for index = 2, #best do
        chosen = orders[1] and #best[index].entries > #best[1].entries
            and best[index].name:gsub("%d+", "") == best[1].name:gsub("%d+", "") and chosen or nil
    end
    if chosen and key and #key.entries == #chosen.entries then
        local by_key, entries = {}, {}
        for index, entry in ipairs(key.entries) do
            by_key[entry.value] = chosen.entries[index]
        end
        for value = 0, #key.entries do
            entries[#entries + 1] = by_key[value]
        end
        chosen.entries = entries
    end
    return chosen
end

---@param all WholeList[]
---@param role Role
---@param n integer
---@return WholeList
return function(all, role, n)
    local function fits(list) return role_by_name(list) == role end
    local function is_mask(list) -- in one word, which looks like a setting
        return list.entries[1] and n > 2 and #list.entries[1].word * #list.entries == n
            and not list.entries[1].word:find("[^01]")
    end
    local lists = {}
    for _, wanted in ipairs({ -- the first of these that finds any decides
        function(list)
            return list.kind == "setting" and is_mask(list) and fits(list) or list.kind ~= "setting"
                and list.kind ~= "other" and (list.problem and (fits(list) or not list.name)
                    or those(list.entries, function(entry) return entry.value end)[1])
        end,
        function(list) return list.problem end,
        function(list) return list.kind == "literal" or is_mask(list) end,
        function(list) return list.entries[1] and (not list.name or fits(list) or list.name == "ans") end,
    }) do
        lists = lists[1] and lists or those(all, wanted)
    end
    fail.unless(lists[1], "it holds no list of numbers")
    local named = those(lists, function(list) return list.name end)
    local plain = singled_out(named, role, n)
    plain = (#named == #lists or plain and plain.kind == "literal") and plain
    local chosen, names = not lists[2] and lists[1] or plain, {}
    -- What was not understood may be a part of bare rows, or have the name that is wanted.
    local is_whole = chosen and chosen.kind ~= "bare" and chosen.name
    for _, list in ipairs(all) do
        local matters = not chosen and (fits(list) or not list.name)
            or chosen and list.kind == "other" and (not is_whole or fits(list) and not plain)
        fail.unless(not (list.problem and matters), "%s", list.problem)
    end
    for index, list in ipairs(chosen and {} or lists) do
        fail.unless(list.name, "line %d: more numbers start here, after text or a bracket; keep one list, or "
            .. "put a # in front of the other", lists[math.max(index, 2)].line or 0)
        names[index] = index <= 6 and words.quoted(list.name) or nil
    end
    fail.unless(chosen or names[1] ~= names[2], "%s comes more than once", names[1])
    fail.unless(chosen, "it holds %d lists (%s), and their names do not single out one for --%s; keep only "
        .. "the one you mean", #lists, table.concat(names, ", "), role)
    return chosen
end
