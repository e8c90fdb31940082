-- Picks the list that an option means from those in a file, or says why it cannot.

local fail = require("polargen.base.fail")
local tokens = require("polargen.input.tokens")

---@alias Role "frozen"|"info"|"reliability"

---@param lists WholeList[]
---@param ... fun(list: WholeList): any
---@return WholeList[] those that pass the first test that any passes
local function those(lists, ...)
    local kept = {}
    for _, test in ipairs({ ... }) do
        for _, list in ipairs(kept[1] and {} or lists) do
            kept[#kept + 1] = test(list) and list or nil
        end
    end
    return kept
end

---@param list WholeList
---@return Role?
local function role_of(list)
    local name = (list.name or ""):lower():match("[^.]*$")
    return (name:find("no[nt].?frozen") or name:find("unfrozen") or name:find("info")) and "info"
        or name:match("frozen")
        or (name:find("reliab") or name:find("order") or name:find("sequence")) and "reliability" or nil
end

---@param list WholeList
---@return "sorted"|"shuffled"|false whether it numbers its own entries, from 0 or from 1
local function numbering(list)
    local seen, count, is_sorted = {}, #list.entries, true
    for index, entry in ipairs(list.entries) do
        local value = entry.value
        if not (value and value >= 0 and value <= count and value % 1 == 0) or seen[value] then
            return false
        end
        seen[value] = true
        is_sorted = is_sorted and (index == 1 or math.abs(value - list.entries[index - 1].value) == 1)
    end
    return count > 1 and not (seen[0] and seen[count]) and (is_sorted and "sorted" or "shuffled")
end

---@param lists WholeList[]
---@param role Role
---@param n integer
---@return WholeList? nil unless the names or the numbers single one out
local function singled_out(lists, role, n)
    local function fits(list) return role_of(list) == role end
    -- A key says which row is which: ranks, row numbers, or the positions beside a mask.
    local is_order = role == "reliability"
    local keys = those(lists, function(list)
        return list.name and #list.entries == #lists[1].entries and numbering(list)
            and (is_order or list.kind == "column" and not role_of(list))
    end)
    local key = those(keys, function(list) return list.name:lower():find("rank%f[%A]") end,
        function(list) return numbering(list) == "sorted" end, function() return not is_order end)[1]
    local others = those(lists, function(list) return list ~= key end)
    local orders = those(is_order and others or {}, function(list)
        return list.name and not list.name:lower():find("interleav")
            and (#list.entries >= n and numbering(list) or list.problem and (fits(list) or list.entries[3]))
    end)
    local best = orders[1] and those(orders, fits, role_of, next)
        or those(others, fits, function() return key and key.kind == "column" end)
    -- Of orders whose names differ only in numbers, as code_5 and code_6 do, the shortest is meant.
    table.sort(best, function(a, b) return #a.entries < #b.entries end)
    local chosen = best[1]
    for index = 2, #best do
        if not orders[1] or #best[index].entries == #chosen.entries
            or best[index].name:gsub("%d+", "") ~= chosen.name:gsub("%d+", "") then
            return nil
        end
    end
    if chosen and key and #key.entries == #chosen.entries then
        local places = {}
        for index, entry in ipairs(chosen.entries) do
            places[entry] = key.entries[index].value
        end
        table.sort(chosen.entries, function(a, b) return places[a] < places[b] end)
    end
    return chosen
end

---@param all WholeList[]
---@param role Role
---@param n integer
---@return WholeList
return function(all, role, n)
    local function could_be_meant(list) return not list.name or role_of(list) == role end
    local function is_mask(list) -- in one token, which looks like a setting
        local first = list.entries[1] and list.entries[1].token:match("^[01]+$")
        return first and n > 2 and #first * #list.entries == n
    end
    local lists = those(all,
        function(list)
            if list.kind == "setting" or list.kind == "other" then
                return is_mask(list) and role_of(list) == role
            end
            return list.problem and (could_be_meant(list) or list.is_code)
                or those(list.entries, function(entry) return entry.value end)[1]
        end,
        function(list) return list.problem and list.kind ~= "setting" end,
        function(list) return list.kind == "literal" or is_mask(list) end,
        function(list) return list.entries[1] and (could_be_meant(list) or list.name == "ans") end)
    fail.unless(lists[1], "it holds no list of numbers")
    local unnamed = those(lists, function(list) return not list.name end)[1]
    local chosen = not lists[2] and lists[1] or singled_out(lists, role, n)
    chosen = chosen and (not unnamed or not lists[2] or chosen.kind == "literal") and chosen
    -- What was not understood may be a part of bare rows, or be the list that is meant.
    local is_loose = chosen and (chosen.kind == "bare" or not chosen.name)
    for _, list in ipairs(all) do
        local matters = not chosen and could_be_meant(list) or chosen and list.kind == "other"
            and (is_loose or role_of(list) == role and role_of(chosen) ~= role)
        fail.unless(not (list.problem and matters), "%s", list.problem)
        local last = is_loose and list ~= chosen and list.kind == "setting" and list.entries[#list.entries]
        local is_count = last and (last.value == #chosen.entries or last.value == n - #chosen.entries)
        if last and role_of(list) == role and not is_count then
            chosen.doubt = ("line %d is taken as a setting, not as a part of the list"):format(list.line)
        end
    end
    if chosen then
        return chosen
    end
    fail.unless(not unnamed, "line %d: more numbers start here, after text or a bracket; keep one list, or "
        .. "put a # in front of the other", unnamed == lists[1] and lists[2].line or unnamed and unnamed.line)
    local first, second = tokens.quoted(lists[1].name), tokens.quoted(lists[2].name)
    fail.unless(first ~= second, "%s comes more than once", first)
    fail.with("it holds %d lists (%s, %s%s), and their names do not single out one for --%s; keep only the "
        .. "one you mean", #lists, first, second, lists[3] and ", ..." or "", role)
end
