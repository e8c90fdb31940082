-- The list stage of an any-size decoder: the route that emit/list/ takes down the tree of a plan.

local integer = require("polargen.base.integer")
local list_stage = require("polargen.schedule.list")
local list_tree = require("polargen.schedule.list.tree")
local list_walk = require("polargen.emit.list")
local nodes = require("polargen.emit.any_size.nodes")
local parity = require("polargen.emit.parity")
local spell = require("polargen.emit.spell")
local steps = require("polargen.emit.list.steps")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")

local CELLS = 5 -- of the standard's parity-check register
local LARGEST_LEAF = list_tree.LARGEST_NODE
local LARGEST_LEVEL = integer.log2(LARGEST_LEAF)

---For each remainder of a leaf's first position, and each of its bits: the cells that the bit enters.
---@return string
local function cell_rows()
    local entries = {}
    for first = 0, CELLS - 1 do
        for cell = 0, CELLS - 1 do
            local sources = {}
            for position = cell, first + LARGEST_LEAF - 1, CELLS do
                sources[#sources + 1] = position >= first and position or nil
            end
            local covered = parity.covered({ sources = sources }, { first = first, size = LARGEST_LEAF })
            for row = 0, LARGEST_LEAF - 1 do
                local at = first * LARGEST_LEAF + row + 1
                entries[at] = (entries[at] or 0) + (covered[row] and integer.pow2(cell) or 0)
            end
        end
    end
    return spell.rows(entries, 16)
end

---Forks and choices are most of a codelet's code, and come in few kinds. So codelets call one copy of each.
---@param statement string
---@param unit Unit
---@return string
local function through_shared_copy(statement, unit)
    local first, rest = statement:match("^list_fork%(s, (.-)(, .*)$")
    if first then
        local name = unit:shared("list_forking", steps.as_function("@", "list_fork(s, first" .. rest, true))
        return ("%s(s, %s);"):format(name, first)
    elseif statement:find("^list_choose%(") then
        return unit:shared("list_choosing", steps.as_function("@", statement, false)) .. "(s);"
    end
    return statement
end

---@param codelets Codelet[]
---@param unit Unit
---@param block Block takes their functions
---@return table<integer, table[]> calls by size
local function define_codelets(codelets, unit, block)
    local calls = {}
    for index, codelet in ipairs(codelets) do
        local stem, body = steps.leaf(codelet.schedule.code, codelet.node)
        local size, routine = codelet.node.size, nodes.FIRST_CODELET + index - 1
        for at, statement in ipairs(body) do
            body[at] = through_shared_copy(statement, unit)
        end
        local name = ("list_codelet_%d_%s"):format(routine, stem)
        block:define(name, steps.as_function(name, table.concat(body, "\n"), true))
        calls[size] = calls[size] or {}
        table.insert(calls[size], { routine = routine, call = name .. "(s, first);" })
    end
    return calls
end

---@param level integer
---@param calls table[] of the codelets of that size
---@param holes Holes
---@return Holes
local function node_statements(level, calls, holes)
    local dispatch = nodes.dispatch(calls, "list_decide_in_loops(s, leaf);")
    return {
        can_be_leaf = level <= LARGEST_LEVEL,
        decide = template.render("any_size/list_leaf.c",
            tables.merged(holes, { dispatch = dispatch, can_be_check = holes.is_uci and level == 0 })),
        left = "first",
        right = ("first + %d"):format(integer.div(integer.pow2(level), 2)),
        f = ("list_f(s, %d);"):format(level),
        g = ("list_g(s, first, %d);"):format(level),
        g_after_zeros = ("list_g_of_bit(s, %d, 0);"):format(level),
        combine = ("list_combine(s, first, %d);"):format(level),
        ["repeat"] = ("list_repeat(s, first, %d);"):format(level),
    }
end

---@param schedule Schedule the family's stand-in
---@param output Output
---@param codelets Codelet[]
---@param common Holes
---@return Walk
return function(schedule, output, codelets, common)
    local n, root = schedule.code.n, integer.log2(schedule.code.n)
    local top = root > LARGEST_LEVEL and root - 1 or root
    local holes = tables.merged(common, {
        largest_leaf = LARGEST_LEAF,
        largest_level = LARGEST_LEVEL,
        cells = cell_rows(),
        prefix = "list_node",
        state = ("list_state *s, const %s_plan *plan"):format(output.name),
        state_arguments = "s, plan",
        parameters = "size_t first",
        arguments = "first",
        after_child = common.rejects and "if (leaf == NULL)\n    return NULL;" or "",
    })
    return list_walk(schedule, output, function(block, _, _, rows)
        holes.shortest_single = steps.shortest_single(rows)
        holes.children = nodes.cases(integer.log2(holes.shortest_single) - 1, top, function(size)
            return ("return list_node_%d(s, plan, leaf, first);"):format(size)
        end)
        local calls = define_codelets(codelets, output.unit, block)
        block:define(nil, template.render("any_size/list_leaves.c", holes)
            .. nodes.functions(top, holes, function(level, size)
                return node_statements(level, calls[size] or {}, holes)
            end) .. template.render("any_size/list_root.c", holes))
        return {
            llr_rows = math.max(n, 2 * math.min(n, LARGEST_LEAF)),
            totals = math.max(2, list_stage.most_sequences(schedule.settings)),
            keys = math.min(n, LARGEST_LEAF),
            holes = {
                calls = holes.rejects and "if (list_root(s, d->plan) == NULL)\n    return reject(d, message);"
                    or "list_root(s, d->plan);",
                level = "d->plan->level",
                k = "d->plan->k",
                stride = "((d->plan->k + 7u) / 8 * 8)",
                message_bytes = "(d->plan->k / 8u + 8)",
                positions = "d->plan->positions",
            },
        }
    end)
end
