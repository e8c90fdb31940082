-- Writes NAME_prepare, which works out one size's code and the leaves of its trees, and the plan that
-- it fills. It follows code/nr/, schedule/arithmetic.lua, schedule/tree.lua and schedule/list/tree.lua.

local arithmetic = require("polargen.schedule.arithmetic")
local census = require("polargen.emit.any_size.census")
local decimal = require("polargen.base.decimal")
local families = require("polargen.schedule.family")
local integer = require("polargen.base.integer")
local list_stage = require("polargen.schedule.list")
local list_tree = require("polargen.schedule.list.tree")
local nodes = require("polargen.emit.any_size.nodes")
local nr_tables = require("polargen.code.nr.tables")
local order = require("polargen.code.order")
local rate_matching = require("polargen.code.nr.rate_matching")
local rejection = require("polargen.schedule.list.rejection")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")

---Rate recovery transposes squares of at most this side.
local WIDEST_TILE = 16

local HASH_FACTOR, HASH_BITS = 2654435761, 9

---As find_codelet in templates/any_size/cut.c has it. The product is taken in halves, to stay exact.
---@param key { level: integer, low: integer, high: integer }
---@return integer
local function slot_of(key)
    local value = (key.low + key.level + 3 * key.high) % 2 ^ 32
    local product = value % 65536 * HASH_FACTOR + math.floor(value / 65536) * HASH_FACTOR % 65536 * 65536
    return math.floor(product % 2 ^ 32 / 2 ^ (32 - HASH_BITS))
end

---A hash table from keys to routines. A taken slot passes its key on to the next, and the last is empty.
---@param codelets Codelet[]
---@param unit Unit
---@return string slots, string keys the names of its arrays
local function codelet_table(codelets, unit)
    local slots, keys = {}, {}
    for index = 1, integer.pow2(HASH_BITS) + 1 do
        slots[index] = 0
    end
    for index = 1, nodes.FIRST_CODELET do
        keys[index] = "0, 0, 0"
    end
    for _, codelet in ipairs(codelets) do
        local slot, key = slot_of(codelet.key) + 1, codelet.key
        while slots[slot] ~= 0 do
            slot = slot + 1
        end
        slots[slot], slots[slot + 1] = #keys, slots[slot + 1] or 0
        keys[#keys + 1] = ("%d, 0x%08xu, 0x%08xu"):format(key.level, key.low, key.high)
    end
    assert(#keys <= 256, "a routine's number does not fit in a byte")
    local entries = {}
    for entry in table.concat(keys, ", "):gmatch("[^, ]+") do
        entries[#entries + 1] = entry
    end
    return unit:constants("codelet_slots", "uint8_t", slots, 24),
        unit:constants("codelet_keys", "uint32_t", entries, 9)
end

---The reliability sequence, most reliable first. For speed each mother length has its own, so that a
---short code need not pass over the positions of the long ones.
---@param max_n integer
---@param is_small boolean
---@return integer[]
local function reliabilities(max_n, is_small)
    local entries = {}
    for level = is_small and integer.log2(max_n) or nodes.LEAST_ROOT_LEVEL, integer.log2(max_n) do
        local positions = order.below(nr_tables.reliability, integer.pow2(level))
        for rank = #positions, 1, -1 do
            entries[#entries + 1] = positions[rank]
        end
    end
    return entries
end

---@param family Family
---@param schedule Schedule its stand-in
---@return Holes
local function scale_holes(family, schedule)
    local inner = ""
    for _, row in ipairs(family.llr == "int8" and arithmetic.INT8_SCALES or {}) do
        inner = inner .. (row[1] < math.huge and ("e <= %d * bits ? %d : "):format(row[1], row[2]) or row[2])
    end
    local is_whole = not family.scale or family.scale % 1 == 0
    return {
        is_int8 = family.llr == "int8",
        inner_scale = family.llr == "int8" and inner
            or arithmetic.choose(schedule.code, { llr = family.llr }).scale,
        has_fixed_scale = family.scale ~= nil,
        whole_scale = math.floor(family.scale or 0),
        scale_type = is_whole and "int32_t" or "float",
        llr_scale = family.scale and decimal.write(family.scale) .. (is_whole and "" or "f")
            or "(int32_t)plan->inner_scale << plan->shift",
    }
end

---@param paths integer
---@param unit Unit
---@param name string the decoder's
---@return string
local function limits(paths, unit, name)
    local least_spread, spread_by_k = rejection.spread(paths)
    return template.render("any_size/limits.c", {
        name = name,
        path_bits = integer.log2(paths),
        least_spread = least_spread,
        spread_by_k = spread_by_k,
        most_capacity = rejection.MOST_CAPACITY,
        capacities = unit:constants("capacities", "uint16_t", rejection.CAPACITIES),
        penalties = unit:constants("penalties", "uint16_t", rejection.PENALTIES),
    })
end

---Which trees are cut, and by which rules.
---@param holes Holes
local function add_cuts(holes)
    local single, list = "is_whole_node(leaf, &at)", "is_whole_list_node(leaf, &at, first_open)"
    holes.is_whole = not holes.has_list and single or not holes.has_tree and list
        or ("for_list ? %s : %s"):format(list, single)
    local cuts = {}
    cuts[1] = holes.has_tree and (holes.tree_runs and "(!(%s) || %s)" or "%s%s"):format(holes.tree_runs or "",
        "cut_tree(plan->leaves, plan, open, 0)") or nil
    cuts[#cuts + 1] = holes.has_list and "cut_tree(plan->list_leaves, plan, open, 1)" or nil
    holes.cuts = table.concat(cuts, " &&\n        ")
end

---@param family Family
---@param schedule Schedule its stand-in
---@param unit Unit
---@param codelets { single: Codelet[], list: Codelet[] }
---@param common Holes
---@return string source, Holes header the holes that it adds to NAME.h
return function(family, schedule, unit, codelets, common)
    local max_n, side = schedule.code.n, rate_matching.triangle_side(families.bounds(family).block_llrs)
    local holes = tables.merged(common, scale_holes(family, schedule), {
        least_a = families.RANGES[family.channel].least_a,
        -- `ninja sweep-plans` shows that no size needs more, even with --max-paths 1.
        max_leaves = integer.div(max_n, 16) + 22,
        open_count = common.is_uci and "(size_t)plan->k + plan->check_count" or "plan->k",
        reliability = unit:constants("reliability", "uint16_t", reliabilities(max_n, common.is_small), 20),
        input_interleaver = unit:constants("input_interleaver", "uint8_t", nr_tables.input_interleaver, 20),
        -- Whatever the target, so that the variants of one decoder have the same plan.
        has_tiles = common.is_uci and not common.is_small and family.llr ~= "float",
        has_sources = not common.is_uci and not common.is_small and common.has_tree,
        tile = WIDEST_TILE,
        triangle_lines = WIDEST_TILE * integer.div_up(side, WIDEST_TILE),
        max_paths = family.settings.max_paths,
        max_sequences = list_stage.most_sequences(family.settings),
        largest_list_leaf = list_tree.LARGEST_NODE,
        quick = common.is_small and "static" or "POLARGEN_INLINE",
        has_codelets = not common.is_small,
        longest_pattern = census.LONGEST_PATTERN,
        hash_factor = HASH_FACTOR,
        hash_shift = 32 - HASH_BITS,
    })
    holes.slots, holes.keys = codelet_table(codelets.single, unit)
    holes.list_slots, holes.list_keys = codelet_table(codelets.list, unit)
    add_cuts(holes)
    return template.render("any_size/code.c", holes)
            .. (common.rejects and limits(family.list.size, unit, common.name) or "")
            .. template.render("any_size/cut.c", holes) .. template.render("any_size/prepare.c", holes),
        { plan_types = template.render("any_size/plan.h", holes), scale_type = holes.scale_type }
end
