-- Counts the nodes and time steps of a 5G code, in the form of the paper's tables.

local code = require("polargen.code")
local integer = require("polargen.base.integer")
local schedule = require("polargen.schedule")
local steps = require("polargen.schedule.steps")
local tree = require("polargen.schedule.tree")

-- Returns sr, general and steps as in published.codes, and by_length as in published.lengths.
return function(n, k)
    local root = schedule.build(code.build({ n = n, k = k }), {}).tree
    local counted = steps.count(root)
    local found = { general = 0, sr = { 0, 0, 0, 0, 0 }, by_length = {},
        steps = { counted.srfsc, counted.merged_spc, counted.merged } }
    for _, node in ipairs(tree.nodes(root)) do
        if node.kind == "general" then
            found.general = found.general + 1
        else
            local row = found.by_length[node.size] or { 0, 0, 0, 0, 0 }
            local column = integer.log2(tree.paths(node)) + 1
            found.sr[column], row[column] = found.sr[column] + 1, row[column] + 1
            found.by_length[node.size] = row
        end
    end
    return found
end
