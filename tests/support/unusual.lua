-- Redraws a schedule's trees at random: valid in a schedule file, but unlike what the passes make.

local largest = require("polargen.schedule.arithmetic").largest
local list_tree = require("polargen.schedule.list.tree")
local tables = require("polargen.base.tables")
local tree = require("polargen.schedule.tree")

local draw_node

-- An SR node whose v may stop early or run on, or nil.
local function draw_sr(random, schedule, rules, first, size)
    local code, node = schedule.code, { kind = "sr", first = first, size = size, v = {} }
    local max_paths = tree.holds_shortened(code, first, size) and 1 or rules.max_paths
    while true do
        local half, source = math.floor(size / 2), tree.source_at(code, first, size)
        local entry = size > 1 and tree.repetition_at(code, first, half)
        local can_go_on = entry and tree.paths(node) * (1 + entry) <= max_paths
        if not can_go_on or random:uniform() < (source and 0.7 or 0.1) then
            if rules.rate_c and #node.v > 0 and (not source or random:uniform() < 0.2) then
                local inside = draw_node(random, schedule, { max_paths = 1 }, first, size)
                source = { kind = "rate-c", size = size, tree = inside }
            end
            node.source = source
            return source and node
        end
        node.v[#node.v + 1], first, size = entry, first + half, half
    end
end

local function draw_thresholds(random, schedule)
    local llr, thresholds = schedule.arithmetic.llr, {}
    local choices = { false, 0, 1, 2, 5, 20, llr == "float" and 0.1 or largest[llr] - 1 }
    for level = 1, schedule.levels.count do
        thresholds[level] = random:pick(choices)
    end
    return thresholds
end

function draw_node(random, schedule, rules, first, size)
    local holds_check = tree.holds_parity_check(schedule.code, first, size)
    local whole = not holds_check and (size == 1 or random:uniform() < 0.75)
        and draw_sr(random, schedule, rules, first, size)
    if whole or size == 1 then
        return whole or { kind = "pc", first = first, size = 1 }
    end
    local half, node = math.floor(size / 2), { kind = "general", first = first, size = size }
    node.left = draw_node(random, schedule, rules, first, half)
    node.right = draw_node(random, schedule, rules, first + half, half)
    node.exit = rules.early_exit and not holds_check and random:uniform() < 0.4 or nil
    node.thresholds = rules.epsilon and random:uniform() < 0.3 and draw_thresholds(random, schedule) or nil
    return node
end

local function draw_merges(random, root)
    for _, node in ipairs(tree.nodes(root)) do
        if node.kind == "general" then
            local left, right = node.left, node.right
            left.merged = left.kind == "general" and not node.merged and random:uniform() < 0.5 or nil
            right.merged = (right.kind == "general" or tree.is_spc(right)) and random:uniform() < 0.5 or nil
        end
    end
end

local function draw_list_node(random, schedule, first, size)
    local find = size > 1 and random:pick({ list_tree.sr_at, list_tree.simple_at }) or list_tree.simple_at
    local node = find(schedule.code, schedule.list.size, first, size)
    if node then
        local forking = node.source or node
        forking.forks = forking.forks and random:integer(1, forking.forks)
        return node
    end
    local half = math.floor(size / 2)
    local left = draw_list_node(random, schedule, first, half)
    local right = draw_list_node(random, schedule, first + half, half)
    return { kind = "general", first = first, size = size, left = left, right = right }
end

return function(random, schedule)
    local result, n = tables.merged(schedule), schedule.code.n
    result.tree = schedule.tree and draw_node(random, schedule, schedule.settings, 0, n)
    if result.tree and schedule.settings.merge then
        draw_merges(random, result.tree)
    end
    if schedule.list then
        result.list = tables.merged(schedule.list, { tree = draw_list_node(random, schedule, 0, n) })
    end
    return result
end
