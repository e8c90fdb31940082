-- Counts the pieces of the trees of typical sizes, to find those that deserve a codelet.
-- The choice changes only the time: the planner splits a rare piece, or leaves it to the shared kernels.

local families = require("polargen.schedule.family")
local integer = require("polargen.base.integer")
local list_tree = require("polargen.schedule.list.tree")
local shapes = require("polargen.target.shape")
local tables = require("polargen.base.tables")
local tree = require("polargen.schedule.tree")

local census = {}

---The planner looks for subtrees up to this size by their frozen pattern, and for wider SR nodes by kind.
census.LONGEST_PATTERN = 64

local SIZES = 240

---In a subtree with a codelet. Beyond that, a call costs little beside the work.
local MOST_VECTORS = 16

---A piece gets a codelet if it comes this often in the trees of a hundred sizes. A subtree without one
---only takes a few more calls, whereas a leaf without one runs in loops, many times slower.
local LEAST_USES = { subtree = 9, leaf = 0.8, list_leaf = 15 }

---@class Codelet
---@field key { level: integer, low: integer, high: integer } what the planner looks it up by
---@field node Node|ListNode where it was first seen
---@field schedule Schedule which that node is of
---@field uses integer

---Payloads spread evenly on a logarithmic scale, and for each a rate from 1/16 up, or one of DCI's
---aggregation levels. Only products and quotients are used, as these are the same on every machine.
---@param family Family
---@return Schedule[]
local function sample_of(family)
    local payloads, schedules, a = {}, {}, 12
    repeat
        payloads[#payloads + 1], a = math.min(math.floor(a), family.max_a), a * 1.02
    until a > math.min(family.max_a, family.max_e)
    for index = 0, SIZES - 1 do
        a = payloads[integer.div(index * #payloads, SIZES) + 1]
        local e = a + (family.channel == "dci" and 24 or 11)
        for _ = 0, index * 13 % 29 do
            e = e * 1.1
        end
        local is_level = family.channel == "dci" and index % 4 > 0
        e = math.min(is_level and 108 * integer.pow2(index % 5) or 8 * math.ceil(e / 8), family.max_e)
        schedules[#schedules + 1] = families.has(family, a, e) and families.at(family, a, e) or nil
    end
    return schedules
end

---How many frozen positions a source starts with.
---@param code Code
---@param first integer
---@param size integer
---@return integer
local function frozen_count(code, first, size)
    local count = 0
    for position = first, first + size - 1 do
        count = count + (code.frozen[position] and 1 or 0)
    end
    return count
end

---A leaf as the plan describes it: see templates/any_size/plan.h.
---@param code Code
---@param node Node|ListNode
---@return { level: integer, source_level: integer, frozen: integer, repetitions: integer }
function census.leaf(code, node)
    local rest, repetitions = node.size, 0
    for _, entry in ipairs(node.v or {}) do
        rest = integer.div(rest, 2)
        repetitions = repetitions + entry * rest
    end
    return {
        level = integer.log2(node.size),
        source_level = integer.log2(rest),
        frozen = frozen_count(code, node.first + node.size - rest, rest),
        repetitions = repetitions,
    }
end

---@param code Code
---@param node Node|ListNode
---@return table key
local function leaf_key(code, node)
    local leaf = census.leaf(code, node)
    return { level = leaf.level, low = leaf.frozen * 65536 + leaf.repetitions, high = leaf.source_level }
end

---@param code Code
---@param node Node
---@return table key
local function pattern_key(code, node)
    local halves = { 0, 0 }
    for offset = node.size - 1, 0, -1 do
        local half = offset < 32 and 1 or 2
        halves[half] = 2 * halves[half] + (code.frozen[node.first + offset] and 0 or 1)
    end
    return { level = integer.log2(node.size), low = halves[1], high = halves[2] }
end

---@class Sighting
---@field node Node|ListNode
---@field schedule Schedule

---Groups equal pieces, and sorts them into those that get a codelet and the rest.
---@param sightings Sighting[]
---@param key_of fun(code: Code, node: table): table
---@param is_common fun(node: table, uses: integer): boolean
---@param codelets Codelet[] gains the common ones
---@return Sighting[] rare
local function sift(sightings, key_of, is_common, codelets)
    local groups, group_of, rare = {}, {}, {}
    for index, seen in ipairs(sightings) do
        local key = key_of(seen.schedule.code, seen.node)
        local name = ("%d %d %d"):format(key.level, key.low, key.high)
        groups[name] = groups[name] or { key = key, node = seen.node, schedule = seen.schedule, uses = 0 }
        groups[name].uses, group_of[index] = groups[name].uses + 1, groups[name]
    end
    for index, seen in ipairs(sightings) do
        local group = group_of[index]
        if not is_common(group.node, group.uses) then
            rare[#rare + 1] = seen
        elseif group.node == seen.node then
            codelets[#codelets + 1] = group
        end
    end
    return rare
end

---The halves that the planner splits a node into, without a frozen left one. A Rate-0 half that leads
---an SR node comes before any path, so it gives the same bits as the left child of a general node.
---@param node Node
---@return Node[]
function census.halves(node)
    if node.kind == "general" then
        return tree.is_rate_0(node.left) and { node.right } or { node.left, node.right }
    elseif node.kind == "sr" and node.v[1] == 0 then
        local half, v = integer.div(node.size, 2), { tables.unpack(node.v, 2) }
        return { { kind = "sr", first = node.first + half, size = half, v = v, source = node.source } }
    end
    return {}
end

---@param sample Schedule[]
---@param largest_subtree integer
---@return Codelet[]
local function single_codelets(sample, largest_subtree)
    local by_level, codelets = {}, {}
    local function sight(node, schedule)
        local level = integer.log2(node.size)
        by_level[level] = by_level[level] or {}
        if node.kind ~= "pc" then
            table.insert(by_level[level], { node = node, schedule = schedule })
        end
    end
    for _, schedule in ipairs(sample) do
        if schedule.tree then
            sight(schedule.tree, schedule)
        end
    end
    for level = 10, 0, -1 do
        local size, whole, split = integer.pow2(level), {}, {}
        for _, seen in ipairs(by_level[level] or {}) do
            local is_leaf = #census.halves(seen.node) == 0
            local fits = size <= largest_subtree
                and not tree.holds_parity_check(seen.schedule.code, seen.node.first, size)
            table.insert((is_leaf or fits) and whole or split, seen)
        end
        local key_of = size <= census.LONGEST_PATTERN and pattern_key or leaf_key
        local rare = sift(whole, key_of, function(node, uses)
            return 100 * uses >= #sample * LEAST_USES[#census.halves(node) == 0 and "leaf" or "subtree"]
        end, codelets)
        for _, seen in ipairs(tables.joined(split, rare)) do
            for _, half in ipairs(census.halves(seen.node)) do
                sight(half, seen.schedule)
            end
        end
    end
    return codelets
end

---A list's leaves have no parts to fall back on, but their loops cost less beside the forks.
---@param sample Schedule[]
---@return Codelet[]
local function list_codelets(sample)
    local sightings, codelets = {}, {}
    for _, schedule in ipairs(sample) do
        for _, node in ipairs(list_tree.leaves(schedule.list.tree)) do
            local is_decided = node.kind ~= "skip" and node.kind ~= "pc"
            sightings[#sightings + 1] = is_decided and { node = node, schedule = schedule } or nil
        end
    end
    sift(sightings, leaf_key, function(_, uses)
        return 100 * uses >= #sample * LEAST_USES.list_leaf
    end, codelets)
    return codelets
end

---@param family Family
---@param target Target
---@param optimize "speed"|"size"
---@return { single: Codelet[], list: Codelet[] } codelets in the order of their routines
function census.choose(family, target, optimize)
    local sample = optimize == "speed" and sample_of(family) or {}
    -- The lowering gives large subtrees functions of their own, and a codelet must be one.
    local lanes = shapes.holding(target, shapes.element_of[family.llr], census.LONGEST_PATTERN).lanes
    local largest = math.min(census.LONGEST_PATTERN, math.min(target.function_size, MOST_VECTORS) * lanes)
    return { single = single_codelets(sample, largest), list = family.list and list_codelets(sample) or {} }
end

return census
