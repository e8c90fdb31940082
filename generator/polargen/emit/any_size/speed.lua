-- The any-size walk of --optimize speed. Its codelets, and the F, G and combine of each size of node,
-- are what emit/speed/ writes for an unrolled decoder, between pointers.

local Lowering = require("polargen.emit.speed.lowering")
local branch = require("polargen.emit.speed.branch")
local integer = require("polargen.base.integer")
local lower_tree = require("polargen.emit.speed.nodes")
local merge = require("polargen.schedule.merge")
local nodes = require("polargen.emit.any_size.nodes")
local shapes = require("polargen.target.shape")
local sweep = require("polargen.emit.speed.sweep")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")
local tree = require("polargen.schedule.tree")
local values = require("polargen.emit.speed.values")
local words = require("polargen.emit.speed.words")

---Parity checks come only in codes of up to 256 bits, so no leaf before one is larger than this.
local LARGEST_TRACKED = 128

---A node as the whole tree of a short code.
---@param codelet Codelet
---@return Schedule
local function alone(codelet)
    local first, size, schedule = codelet.node.first, codelet.node.size, codelet.schedule
    local code = { n = size, frozen = {}, shortened = {}, parity_checks = {} }
    for offset = 0, size - 1 do
        code.frozen[offset] = schedule.code.frozen[first + offset]
    end
    local root = tree.marked(codelet.node, function(node)
        node.first, node.merged = node.first - first, nil
    end)
    return tables.merged(schedule, { code = code, tree = schedule.settings.merge and merge(root) or root })
end

---@param l Lowering
---@param size integer
---@param pointer string
---@return Value
local function llrs_at(l, size, pointer)
    return values.at_pointer(l:shape(shapes.element_of[l.schedule.arithmetic.llr], size), size, pointer)
end

---@param l Lowering
---@param size integer
---@param pointer string
---@return Value
local function bits_at(l, size, pointer)
    return values.at_pointer(llrs_at(l, size, pointer).shape.bits, size, pointer)
end

---@param l Lowering
---@param codelet Codelet
---@param name string
---@param holes Holes
---@return string
local function codelet_function(l, codelet, name, holes)
    local size, lowering = codelet.node.size, tables.merged(l, { schedule = alone(codelet), loops = false })
    setmetatable(lowering, Lowering)
    local head = template.fill("POLARGEN_NOINLINE void " .. name
        .. "(${name}_decoder *d, const ${name}_llr *channel, $bit *out)", holes)
    return lowering:decoder_function(head, function()
        local llrs, out = llrs_at(l, size, "channel"), bits_at(l, size, "out")
        local place = values.is_wide(l, llrs.shape, size) and out or nil
        local bits = lower_tree(lowering, llrs, { bits = true, place = place })
        if not values.same_memory(bits, out) then
            sweep(lowering, { inputs = { bits }, outputs = { out }, step = function(vector)
                return vector
            end })
        end
        lowering.block:define(nil, tree.is_rate_0(codelet.node) and "(void)channel;" or "")
    end):gsub("\n\n}", "\n}") .. "\n"
end

---What `body` writes, as statements for a hole.
---@param l Lowering
---@param body fun()
---@return string
local function statements(l, body)
    return ("{\n%s}"):format((l:capture(body)))
end

---The function that packs a node's bits and transforms them into its part of u.
---@param l Lowering
---@param size integer
---@param holes Holes
---@return string name
local function to_u(l, size, holes)
    local name = ("to_u_%d"):format(size)
    l.unit:define(name, ("POLARGEN_NOINLINE void %s(%s *u, const %s *bits)\n%s\n"):format(name, l.word.type,
        holes.bit, statements(l, function()
            local packed = words.of(l, bits_at(l, size, "bits"))
            for index, word in ipairs(words.transform(l, packed, size, function() return true end)) do
                l.block:line("u[%d] = %s;", index - 1, word)
            end
        end)))
    return name
end

---The work on the branches of a node. A child's bits lie in its half of the node's, unless they are
---fewer than a register's lanes.
---@param l Lowering
---@param size integer
---@param slot integer where its children's LLRs go in `work`
---@param holes Holes
---@return Holes
local function branches(l, size, slot, holes)
    local half = integer.div(size, 2)
    local llrs, out, child = llrs_at(l, size, "llrs"), bits_at(l, size, "out"), llrs_at(l, half, "child")
    local left, right, apart = bits_at(l, half, "left"), bits_at(l, half, "right"), half < holes.least_lanes
    local zeros = values.zero(left.shape, half)
    local declared = apart and ("left[%d], right[%d]"):format(holes.least_lanes, holes.least_lanes)
        or ("*const left = out, *const right = out + %d"):format(half)
    local function combined(left_bits)
        return statements(l, function()
            local in_place = not apart and values.vectors(out) > 1
            branch.combine(l, llrs, left_bits, in_place and select(2, values.halves(l, out)) or right, out)
        end)
    end
    return {
        locals = ("%s_llr *const child = %s + %d;\n%s %s;")
            :format(l.name, holes.work, slot, holes.bit, declared),
        left = "child, left",
        right = "child, right",
        f = statements(l, function() branch.f(l, llrs, { into = child }) end),
        g = statements(l, function() branch.g(l, llrs, left, { into = child }) end),
        g_after_zeros = statements(l, function() branch.g(l, llrs, zeros, { into = child }) end),
        combine = combined(left),
        ["repeat"] = combined(zeros),
    }
end

---@param l Lowering
---@param size integer
---@param calls table[] of the codelets of this size
---@param holes Holes
---@return string
local function decision(l, size, calls, holes)
    local text = nodes.dispatch(calls, "decide_in_loops(d, leaf, llrs, out);")
    if not holes.is_uci or size > LARGEST_TRACKED then
        return text
    end
    return template.render("any_size/tracked_leaf.c", tables.merged(holes, {
        size = size,
        is_one_bit = size == 1,
        dispatch = text,
        to_u = to_u(l, size, holes),
    }))
end

---@param schedule Schedule the family's stand-in
---@param output Output
---@param codelets Codelet[]
---@param holes Holes gains those of templates/any_size/walk.c and leaves.c
---@return string text, ScratchArray[] scratch
return function(schedule, output, codelets, holes)
    local l, n = Lowering.new(schedule, output), schedule.code.n
    local narrowest = llrs_at(l, 1, "").shape
    l.loops = true
    holes.word, holes.word_bits, holes.bit = l.word.type, l.word.width, narrowest.bits.storage
    holes.least_lanes = narrowest.lanes
    holes.work, holes.words_array, holes.root_bits = "POLARGEN_ALIGNED(d->scratch.single.work)",
        "POLARGEN_ALIGNED(d->scratch.single.u)", "POLARGEN_ALIGNED(d->scratch.single.x)"

    local texts, calls = {}, {}
    for index, codelet in ipairs(codelets) do
        local size, routine = codelet.node.size, nodes.FIRST_CODELET + index - 1
        local name = ("codelet_%d_of_%d"):format(routine, size)
        texts[index], calls[size] = codelet_function(l, codelet, name, holes), calls[size] or {}
        table.insert(calls[size], { routine = routine, call = name .. "(d, llrs, out);" })
    end
    -- A node of n LLRs has them at work + n, where the shared kernels want them. Nodes shorter than a
    -- register take a whole one each, behind all those.
    local top, spare = integer.log2(n), 2 * n
    texts[#texts + 1] = nodes.functions(top, tables.merged(holes, {
        parameters = ("const %s_llr *llrs, %s *out"):format(l.name, holes.bit),
        arguments = "llrs, out",
    }), function(level, size, half)
        local slot = half < narrowest.lanes and spare + (level - 1) * narrowest.lanes or half
        return tables.merged({ decide = decision(l, size, calls[size] or {}, holes) },
            level > 0 and branches(l, size, slot, holes) or {})
    end)
    holes.roots = nodes.cases(nodes.LEAST_ROOT_LEVEL, top, function(size)
        return ("node_%d(d, plan->leaves, channel, bits); %s(words, bits); break;")
            :format(size, to_u(l, size, holes))
    end)
    local small_slots = integer.log2(narrowest.lanes) * narrowest.lanes
    local u_bits = math.max(n, 128) -- it may be read 16 bytes at a time
    return table.concat(texts), tables.joined(l.arenas, {
        { name = "work", type = narrowest.storage, count = spare + small_slots, aligned = true },
        { name = "x", type = holes.bit, count = n, aligned = true },
        { name = "u", type = l.word.type, count = integer.div(u_bits, l.word.width), aligned = true },
    })
end
