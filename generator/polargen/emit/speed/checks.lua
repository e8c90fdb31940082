-- The checks that settle a node by its hard decisions, and the branch that follows them.

local decimal = require("polargen.base.decimal")
local Lowering = require("polargen.emit.speed.lowering")
local branch = require("polargen.emit.speed.branch")
local integer = require("polargen.base.integer")
local sweep = require("polargen.emit.speed.sweep")
local tables = require("polargen.base.tables")
local tree = require("polargen.schedule.tree")
local values = require("polargen.emit.speed.values")

local ZERO = Lowering.ZERO

-- Comparing so few vectors is cheaper than asking first whether the check is on.
local MOST_VECTORS_UNGUARDED = 2
local LLRS_A_CALL = 32

local COUNTS = [[
#ifdef POLARGEN_COUNT
#define POLARGEN_COUNTS 1
#else
#define POLARGEN_COUNTS 0
#endif
]]

local checks = {}

---@param l Lowering
---@param llrs Value
---@param threshold string
---@return string above whether every magnitude is: a truth value, or in a batch a bit for each frame
local function compared(l, llrs, threshold)
    local shape, weakest = llrs.shape, nil
    sweep(l, { inputs = { llrs }, outputs = {}, uses_locals = true, step = function(vector)
        local key = l:apply(shape, "threshold_key", vector, threshold)
        if weakest then
            l.block:assign(weakest, l:apply(shape, "least", weakest, key))
        else
            weakest = l.block:variable("weakest", shape.type, key)
        end
    end })
    return l:apply(shape, l.batch and "above" or "keys_pass", weakest, threshold)
end

---The same by a function for each size, which calls that of its halves. A weak LLR ends it early.
---@param l Lowering
---@param llrs Value
---@param threshold string
---@return string
local function compared_by_calls(l, llrs, threshold)
    local body = l:capture(function()
        local own = values.at_pointer(llrs.shape, llrs.size, "in")
        if llrs.size <= LLRS_A_CALL then
            return l.block:line("return %s;", compared(l, own, "threshold"))
        end
        local lower, upper = values.halves(l, own)
        lower, upper = compared_by_calls(l, lower, "threshold"), compared_by_calls(l, upper, "threshold")
        local both = l.batch and l:apply(own.shape.bits, "mask", lower, upper) or lower .. " && " .. upper
        l.block:line("return %s;", both)
    end)
    local text = ("POLARGEN_NOINLINE %s @(const %s *in, %s_llr threshold)\n{\n%s}\n"):format(
        l.batch and llrs.shape.bits.type or "int", llrs.shape.storage, l.name, body)
    return ("%s(%s, %s)"):format(l.unit:shared("all_above", text), values.address(llrs, 0), threshold)
end

---@param node Node
---@return boolean whether it has a threshold at the middle noise level
function checks.is_often_on(node)
    return node.thresholds ~= nil and node.thresholds[integer.div_up(#node.thresholds, 2)] ~= false
end

---@param l Lowering
---@param node Node
---@param llrs Value
---@return string passed a C variable: a truth value, or in a batch a bit for each frame
function checks.threshold(l, node, llrs)
    local entry = ("thresholds[%d]"):format(l.threshold_indices[node]) -- negative if the check is off
    local is_fixed = l.schedule.levels.fixed
    local constant = is_fixed and node.thresholds[1]
    local threshold = constant and ("(%s_llr)%s"):format(l.name, decimal.write(constant)) or entry
    local bits = llrs.shape.bits
    local passed = l.batch and l.block:variable("settled", bits.type, l:spelled(bits, ZERO))
        or l.block:variable("settled", "int", "0")
    local function compare()
        local by_calls = values.suits_calls(l, llrs) and not l.loops
        l.block:assign(passed, (by_calls and compared_by_calls or compared)(l, llrs, threshold))
    end
    if l.batch or is_fixed or values.vectors(llrs) > MOST_VECTORS_UNGUARDED then
        local is_on = checks.hinted(entry .. " >= 0", checks.is_often_on(node) and 1 or 0)
        l.block:nest(("if (%s)"):format(is_on), compare)
    else
        compare()
    end
    if not l.batch then
        l.block:line("POLARGEN_TALLY(d, 0, %s >= 0);", entry)
        l.block:line("if (%s)", passed)
        l.block:line("    d->hard_decided = 1;")
    end
    return passed
end

---Passing over a threshold that is on changes no bit. It would change the stage, unless one has decided
---a node already, and the counts.
---@param l Lowering
---@param node Node
---@return string? condition under which those below a node may be passed over; nil if there are none
function checks.may_pass_over(l, node)
    local is_on, off = {}, {}
    local below = tables.joined(tree.nodes(node.left), tree.nodes(node.right))
    -- The last node is the strongest, so that it is off usually speaks for all.
    for index = #below, 1, -1 do
        local part, is_news = below[index], false
        for level, threshold in ipairs(part.thresholds or {}) do
            is_news, is_on[level] = is_news or threshold and not is_on[level], is_on[level] or threshold
        end
        off[#off + 1] = is_news and ("thresholds[%d] < 0"):format(l.threshold_indices[part]) or nil
    end
    l.unit:define("POLARGEN_COUNTS", COUNTS)
    return off[1] and ("((d->hard_decided && !POLARGEN_COUNTS) || (%s))"):format(table.concat(off, " && "))
end

---@param condition string
---@param chance number that it holds
---@return string
function checks.hinted(condition, chance)
    return ("POLARGEN_%s(%s)"):format(chance > 0.5 and "LIKELY" or "UNLIKELY", condition)
end

---Branches on `condition`, and gives the bits that the way taken returns.
---@param l Lowering
---@param condition string
---@param llrs Value
---@param want Want
---@param settled fun(): Value?
---@param otherwise fun(): Value?
---@return Value?
function checks.either(l, condition, llrs, want, settled, otherwise)
    local bits = want.bits and branch.room_for_bits(llrs, want.place)
    for index = 0, bits and bits.cells and values.vectors(bits) - 1 or -1 do
        values.set(l, bits, index, nil, l.block:variable("bits", bits.shape.type))
    end
    local function way(decide)
        return function()
            local decided = decide()
            for index = 0, bits and bits.cells and values.vectors(bits) - 1 or -1 do
                local vector = l:spelled(bits.shape, values.get(l, decided, index))
                l.block:assign(values.get(l, bits, index), vector)
            end
        end
    end
    l.block:nest(("if (%s)"):format(condition), way(settled), way(otherwise))
    return bits or nil
end

---In a batch, gives the frames that passed a threshold their hard decisions after all.
---@param l Lowering
---@param passed string
---@param llrs Value
---@param place Value?
---@param decided Value
---@return Value
function checks.blend(l, passed, llrs, place, decided)
    local bits = branch.room_for_bits(llrs, place)
    local inputs = { llrs, decided }
    sweep(l, { inputs = inputs, outputs = { bits }, uses_locals = true, step = function(vector, bit)
        return l:apply(bits.shape, "select", passed, bit, branch.decision(l, llrs.shape, vector))
    end })
    return bits
end

return checks
