-- The checks that settle a node by its hard decisions, and the branch that follows them.

local decimal = require("polargen.base.decimal")
local Lowering = require("polargen.emit.speed.lowering")
local branch = require("polargen.emit.speed.branch")
local integer = require("polargen.base.integer")
local sweep = require("polargen.emit.speed.sweep")
local values = require("polargen.emit.speed.values")

local ZERO = Lowering.ZERO

-- Comparing so few vectors is cheaper than asking first whether the check is on.
local MOST_VECTORS_UNGUARDED = 2
local LLRS_A_CALL = 32

local checks = {}

---@param l Lowering
---@param llrs Value
---@return string weakest the least magnitude in each lane
local function weakest_of(l, llrs)
    local shape, weakest = llrs.shape, nil
    sweep(l, { inputs = { llrs }, outputs = {}, uses_locals = true, step = function(vector)
        local magnitude = l:apply(shape, "magnitude", vector)
        if weakest then
            l.block:assign(weakest, l:apply(shape, "least", weakest, magnitude))
        else
            weakest = l.block:variable("weakest", shape.type, magnitude)
        end
    end })
    return weakest
end

---The same for parts of the LLRs in turn, where those are worth a call. A check can then fail early.
---@param l Lowering
---@param llrs Value
---@return string[]
local function weakest_of_parts(l, llrs)
    if l.loops or not values.suits_calls(l, llrs) then
        return { weakest_of(l, llrs) }
    end
    local calls, size = {}, math.min(llrs.size, LLRS_A_CALL)
    for first = 0, llrs.size - 1, size do
        local piece = { first = first, size = size, name = "weakest", type = llrs.shape.type }
        calls[#calls + 1] = values.reduced(l, llrs, piece, function(part)
            return weakest_of(l, part)
        end)
    end
    return calls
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
        for index, weakest in ipairs(weakest_of_parts(l, llrs)) do
            local above = l:apply(llrs.shape, l.batch and "above" or "all_above", weakest, threshold)
            l.block:assign(passed, index == 1 and above
                or l.batch and l:apply(bits, "mask", passed, above) or ("%s && %s"):format(passed, above))
        end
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
