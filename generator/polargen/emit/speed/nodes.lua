-- The walk down the tree: lowers each operation of the schedule in turn, under its line.

local Summary = require("polargen.emit.speed.summary")
local branch = require("polargen.emit.speed.branch")
local checks = require("polargen.emit.speed.checks")
local codeword = require("polargen.emit.speed.codeword")
local decode_parity_check = require("polargen.emit.speed.parity_check")
local decode_sr = require("polargen.emit.speed.sr")
local exits = require("polargen.emit.speed.exits")
local operations = require("polargen.schedule.operations")
local steps = require("polargen.schedule.steps")
local tables = require("polargen.base.tables")
local tree = require("polargen.schedule.tree")
local values = require("polargen.emit.speed.values")
local words = require("polargen.emit.speed.words")

---What a node's parent needs from it.
---@class Want
---@field bits boolean? its partial sums; the right edge of the tree needs none
---@field place Value? the memory for them, given whenever they are too many for locals
---@field words boolean? its part of u, stored in `words`
---@field apart boolean? its combine may be left to the parent's G-F, which alone reads its bits
---@field metric boolean? its correlation, inside one of several paths

local LARGEST_INLINE = 1024

local decode

---@param l Lowering
---@param name string
---@param node Node
local function label(l, name, node)
    l:label(operations.line({ name = name, node = node }))
end

---What to compute for a merged child in the same pass as its LLRs.
---@param l Lowering
---@param child Node
---@param shape Shape
---@return Fusion
local function fusion_for(l, child, shape)
    local has_exit = exits.chance(l, child) ~= nil
    if not child.merged then
        return {}
    elseif child.kind == "general" then
        -- A check that passes would make its F a waste.
        local is_checked = has_exit or not l.batch and (child.exit or checks.is_often_on(child))
        return { with_f = not tree.is_rate_0(child.left) and not is_checked }
    elseif not has_exit then
        return { with_f = true }
    end
    return { summary = not l.batch and Summary.new(l, shape) or nil }
end

---@param l Lowering
---@param node Node
---@param input Input
---@param want Want
---@param place Value?
---@return Value
local function decode_left(l, node, input, want, place)
    local operation = operations.branches(node)
    if operation then
        l:label(operations.line(operation))
    end
    if tree.is_rate_0(node.left) then
        label(l, "sr", node.left)
        return branch.frozen_half(l, input.llrs)
    end
    local left_input = input.left_llrs and { llrs = input.left_llrs }
        or branch.f(l, input.llrs, fusion_for(l, node.left, values.half_shape(l, input.llrs)))
    local left_want = { bits = true, place = place, words = want.words }
    left_want.apart = not want.bits and #l.schedule.code.parity_checks == 0 and not tree.is_rate_0(node.right)
        and fusion_for(l, node.right, left_input.llrs.shape).with_f
    local left = decode(l, node.left, left_input, left_want)
    values.release(left_input.llrs)
    return left
end

---The caller's LLRs are read-only. A path's metric and a batch's blend read theirs again. Single LLRs
---are not overwritten, as on AMD's cores a load waits for a store to the same four bytes.
---@param l Lowering
---@param node Node
---@param llrs Value
---@return boolean
local function may_overwrite(l, node, llrs)
    local in_vectors = l.batch or llrs.shape.lanes > 1
    return in_vectors and llrs.array ~= "channel" and not llrs.packed and not (l.batch and node.thresholds)
end

---@param node Node
---@return boolean
local function is_rate_1(node)
    return node.kind == "sr" and #node.v == 0 and node.source.kind == "rate-1"
end

---@param l Lowering
---@param node Node a general node
---@param input Input
---@param want Want
---@return Value?, string?
local function descend(l, node, input, want)
    local llrs, shape = input.llrs, values.half_shape(l, input.llrs)
    local own_place = not want.bits and values.place_for_bits(l, shape, node.left.size) or nil
    local left = decode_left(l, node, input, want, own_place or values.child_place(l, want.place, 0))
    local _, operation = operations.branches(node)
    l:label(operations.line(operation))

    local right, metric = branch.frozen_half(l, llrs), nil
    if is_rate_1(node.right) and want.place and not want.words and not want.metric then
        label(l, "sr", node.right)
        label(l, "combine", node)
        return branch.finish_with_rate_1(l, llrs, left, want.place)
    elseif tree.is_rate_0(node.right) and not want.metric then
        label(l, "sr", node.right)
    else
        local fusion = fusion_for(l, node.right, shape)
        fusion.in_place = may_overwrite(l, node, llrs)
        local right_input = branch.g(l, llrs, left, fusion)
        if #l.schedule.code.parity_checks == 0 then
            values.release(own_place)
            own_place = nil
        end
        table.insert(l.decided, { node = node.left, bits = left })
        right, metric = decode(l, node.right, right_input, {
            bits = want.bits,
            place = values.child_place(l, want.place, 1),
            words = want.words,
            metric = want.metric,
        })
        table.remove(l.decided)
        values.release(right_input.llrs)
    end
    values.release(own_place)
    label(l, "combine", node)
    if want.apart and values.child_place(l, want.place, 0) then
        return tables.merged(want.place, { children = { left, right }, arena = false })
    end
    return want.bits and branch.combine(l, llrs, left, right, want.place) or nil, metric
end

---The checks that the schedule asks for.
---@param l Lowering
---@param node Node
---@param input Input
---@return string? settled a C variable
local function scheduled_checks(l, node, input)
    local settled
    if node.thresholds then
        label(l, "threshold", node)
        settled = checks.threshold(l, node, input.llrs)
    end
    if node.exit then
        label(l, "exit", node)
    end
    -- A batch skips its exits: they change no integer bit, and its frames would seldom all pass.
    if l.batch then
        return settled
    elseif node.exit and settled then
        l.block:nest(("if (!%s)"):format(settled), function()
            l.block:assign(settled, (codeword.test(l, node, input, {})))
        end)
    elseif node.exit then
        settled = l.block:variable("settled", "int", (codeword.test(l, node, input, {})))
    end
    if settled then
        l.block:line("POLARGEN_TALLY(d, %s ? %d : 0, 0);", settled, 1 - steps.srfsc(node))
    end
    return settled
end

---The lowering's own exit, at a node with thresholds at it or below it.
---@param l Lowering
---@param node Node
---@param input Input
---@param settled string? by its own threshold
---@param check CodewordCheck
---@return string settled with its words stored, if they are wanted
local function exit_among_thresholds(l, node, input, settled, check)
    local function store_if(condition, decided)
        if check.wants_words then
            l.block:nest(("if (%s)"):format(condition), function()
                words.store_decided(l, node, input.llrs, decided)
            end)
        end
    end
    if settled then
        store_if(settled)
    end
    local is_allowed = checks.may_pass_over(l, node)
    settled = settled or l.block:variable("settled", "int", "0")
    l.block:nest(("if (!%s%s)"):format(settled, is_allowed and " && " .. is_allowed or ""), function()
        local condition, decided = codeword.test(l, node, input, check)
        l.block:assign(settled, condition)
        store_if(settled, decided)
    end)
    return settled
end

---Runs `decide`, and stores the words of u from the bits that it returns.
---@param l Lowering
---@param node Node
---@param llrs Value
---@param want Want
---@param decide fun(place: Value?): Value
---@return Value
local function with_words(l, node, llrs, want, decide)
    local own_place = not want.place and values.place_for_bits(l, llrs.shape, node.size) or nil
    local bits = decide(want.place or own_place)
    words.store(l, node, bits)
    values.release(own_place)
    return bits
end

---@param l Lowering
---@param node Node
---@param input Input
---@param want Want
---@return Value?, string?
local function decode_general(l, node, input, want)
    local chance, llrs = exits.chance(l, node), input.llrs
    local check, settled = { chance = chance, wants_words = want.words }, scheduled_checks(l, node, input)
    local lacks_words, decided = want.words, nil
    if chance and (settled or checks.may_pass_over(l, node)) then
        settled, lacks_words = exit_among_thresholds(l, node, input, settled, check), false
    elseif chance then
        settled, decided = codeword.test(l, node, input, check)
    end
    if not settled then
        return descend(l, node, input, want)
    end
    want = tables.merged(want, { apart = false })
    if l.batch then
        return checks.blend(l, settled, llrs, want.place, descend(l, node, input, want))
    end
    -- Unless the schedule's checks are called unlikely, gcc takes the deeper nodes for cold code.
    return checks.either(l, checks.hinted(settled, chance or 0), llrs, want, function()
        if lacks_words then
            words.store_decided(l, node, llrs, decided)
        end
        return want.bits and branch.hard(l, llrs, want.place) or nil
    end, function()
        return (descend(l, node, input, want))
    end)
end

---Words are made as soon as they are whole, which overlaps that work with the rest of the walk.
---@param l Lowering
---@param node Node
---@return boolean
local function makes_words(l, node)
    return node.kind ~= "general" or node.size <= l.word.width or l.schedule.code.systematic
        or l.batch ~= nil and node.thresholds ~= nil
end

---@param l Lowering
---@param node Node
---@param input Input
---@param want Want
---@return Value?, string?
local function decode_inline(l, node, input, want)
    if want.words and makes_words(l, node) then
        return with_words(l, node, input.llrs, want, function(place)
            return (decode_inline(l, node, input, { bits = true, place = place }))
        end)
    elseif node.kind == "general" then
        return decode_general(l, node, input, want)
    elseif not node.merged then
        label(l, node.kind, node)
    end
    if node.kind == "pc" then
        return decode_parity_check(l, node, input.llrs.shape.bits)
    end
    return decode_sr(l, node, input, want, decode)
end

---Compilers slow down badly on one huge function, so large subtrees get their own.
---@param l Lowering
---@param node Node
---@param input Input
---@return boolean
local function is_a_function(l, node, input)
    local llrs = input.llrs
    local is_large = values.vectors(llrs) >= l.target.function_size or node.size >= LARGEST_INLINE
    return is_large and node.size < l.schedule.code.n and llrs.array ~= nil
        and not (input.left_llrs and input.left_llrs.cells) and not input.summary and not llrs.packed
end

---@param l Lowering
---@param node Node
---@param input Input
---@param want Want
---@return Value? bits
---@return string? metric
function decode(l, node, input, want)
    if not is_a_function(l, node, input) then
        return decode_inline(l, node, input, want)
    end
    local name = ("%s_%d_%d"):format(l.batch and "lanes" or "node", node.first, node.first + node.size - 1)
    local head, bits = ("POLARGEN_NOINLINE void %s(%s_decoder *d)"):format(name, l.name), nil
    l.unit:define(name, l:decoder_function(head, function()
        bits = decode_inline(l, node, input, want)
    end))
    l.block:line("%s(d);", name)
    return bits
end

---Lowers the whole tree, leaving u in `words` unless something else is wanted.
---@param l Lowering
---@param channel Value
---@param want Want?
---@param left_llrs Value? the root's F, if that is done already
---@return Value? bits
return function(l, channel, want, left_llrs)
    return (decode(l, l.schedule.tree, { llrs = channel, left_llrs = left_llrs }, want or { words = true }))
end
