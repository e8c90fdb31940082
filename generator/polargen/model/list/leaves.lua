-- The nodes that the list decides in one piece. Each takes the paths that enter, with their LLRs, and
-- returns the paths that leave.
--
-- A metric is the sum of |LLR| over the decisions that went against their LLR. Wherever the best
-- path can lose ground, its metric is taken off all of them, so none overflows.

local halves = require("polargen.model.halves")
local ranking = require("polargen.model.list.ranking")
local tables = require("polargen.base.tables")

local leaves = {}

---@class ModelPath
---@field metric number
---@field origin integer its lane when the node began
---@field bits integer[]? the node's bits of x
---@field sequence integer? its repetition sequence, from 0; the top half's bit is the highest
---@field repaired boolean? in an SPC node: its weakest bit is flipped

---@class ModelList
---@field llr string
---@field numbers Numbers
---@field metrics number[] by lane
---@field account Account? with --early-reject

---@generic A, B
---@param items A[]
---@param change fun(item: A, index: integer): B
---@return B[]
local function map(items, change)
    local result = {}
    for index, item in ipairs(items) do
        result[index] = change(item, index)
    end
    return result
end

---@param path ModelPath
---@return number
local function metric_of(path)
    return path.metric
end

---Lets a rival of each lane compete, `count` times. Later rivals cost more, so once none of them gets
---in, the rest cannot.
---@param paths ModelPath[]
---@param count integer
---@param rival_of fun(path: ModelPath, lane: integer, turn: integer): ModelPath
---@return ModelPath[]
local function fork(paths, count, rival_of)
    for turn = 1, count do
        local rivals = map(paths, function(path, lane)
            return rival_of(path, lane, turn)
        end)
        local survivors = ranking.survivors(map(paths, metric_of), map(rivals, metric_of))
        if not survivors then
            break
        end
        paths = map(survivors, function(survivor)
            return paths[survivor.tag] or rivals[survivor.tag - #paths]
        end)
    end
    return paths
end

---@param list ModelList
---@param totals number[][] for each lane, the metrics of its choices
---@return Ranked[][] ranked each lane's choices from the best on, less the best of all
local function rebased(list, totals)
    local least = math.huge
    for _, choices in ipairs(totals) do
        for _, total in ipairs(choices) do
            least = math.min(least, total)
        end
    end
    if list.account then
        list.account:spend(least)
    end
    return map(totals, function(choices)
        return ranking.sorted(map(choices, function(total)
            return ranking.coarse(list.llr, list.numbers.wide.fit(total - least))
        end))
    end)
end

---`metric` after the same bit is decided for all the LLRs, one after the other.
---@param list ModelList
---@param metric number
---@param llrs number[]
---@param bit integer
---@return number
function leaves.weigh(list, metric, llrs, bit)
    for _, llr in ipairs(llrs) do
        metric = list.numbers.wide.fit(metric + math.max(bit == 1 and llr or -llr, 0))
    end
    return metric
end

---The best L of all the lanes' sequences.
---@param list ModelList
---@param totals number[][] for each lane, the metric of each sequence
---@return ModelPath[]
function leaves.choose(list, totals)
    local ranked = rebased(list, totals)
    local function choice(_, lane, turn)
        local entry = ranked[lane][(turn or 0) + 1]
        return { metric = entry.cost, origin = lane, sequence = entry.tag - 1 }
    end
    return fork(map(totals, choice), #totals[1] - 1, choice)
end

---@param list ModelList
---@param llrs number[][]
---@return Ranked[][] for each lane, its rows from the weakest on
local function weakest_rows(list, llrs)
    return map(llrs, function(lane)
        return ranking.sorted(map(lane, function(llr)
            return ranking.coarse(list.llr, math.abs(llr))
        end))
    end)
end

---@param bits integer[]
---@param rows Ranked[]
---@return integer[]
local function flipped(bits, rows)
    local result = tables.joined(bits)
    for _, row in ipairs(rows) do
        result[row.tag] = 1 - result[row.tag]
    end
    return result
end

---@param list ModelList
---@param llrs number[][]
---@param forks integer
---@return ModelPath[]
function leaves.rate_1(list, llrs, forks)
    local weakest = weakest_rows(list, llrs)
    local paths = map(llrs, function(lane_llrs, lane)
        return { metric = list.metrics[lane], origin = lane, bits = halves.hard(lane_llrs) }
    end)
    return fork(paths, forks, function(path, _, turn)
        local row = weakest[path.origin][turn]
        local metric = ranking.coarse(list.llr, list.numbers.wide.fit(path.metric + row.cost))
        return { metric = metric, origin = path.origin, bits = flipped(path.bits, { row }) }
    end)
end

---The weakest bit keeps the parity even, so every fork flips it too.
---@param list ModelList
---@param llrs number[][]
---@param forks integer
---@return ModelPath[]
function leaves.spc(list, llrs, forks)
    local weakest, fit = weakest_rows(list, llrs), list.numbers.wide.fit
    local paths = map(llrs, function(lane_llrs, lane)
        local bits, odd = halves.hard(lane_llrs), false
        for _, bit in ipairs(bits) do
            odd = odd ~= (bit == 1)
        end
        return { origin = lane, bits = flipped(bits, { odd and weakest[lane][1] or nil }), repaired = odd }
    end)
    local totals = map(paths, function(path, lane)
        return { fit(list.metrics[lane] + (path.repaired and weakest[lane][1].cost or 0)) }
    end)
    for lane, ranked in ipairs(rebased(list, totals)) do
        paths[lane].metric = ranked[1].cost
    end
    return fork(paths, forks, function(path, _, turn)
        local repair, row = weakest[path.origin][1], weakest[path.origin][turn + 1]
        local cost = fit(path.repaired and row.cost - repair.cost or row.cost + repair.cost)
        return {
            metric = ranking.coarse(list.llr, fit(path.metric + cost)),
            origin = path.origin,
            bits = flipped(path.bits, { repair, row }),
            repaired = not path.repaired,
        }
    end)
end

return leaves
