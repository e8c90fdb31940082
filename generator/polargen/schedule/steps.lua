-- Time steps as the paper counts them: unlimited parallelism, and bit operations for free.

local tree = require("polargen.schedule.tree")

local steps = {}

---SRFSC: no operation is merged.
---@param node Node
---@return integer
function steps.srfsc(node)
    if node.kind == "general" then
        return 2 + steps.srfsc(node.left) + steps.srfsc(node.right)
    elseif node.kind == "pc" then
        return 0
    end
    local source = node.source
    local sum = #node.v > 0 and 1 or 0
    local decide = source.tree and steps.srfsc(source.tree) or source.kind == "eg-pc" and 1 or 0
    local choose = tree.paths(node) > 1 and 1 or 0
    return sum + math.max(decide, choose)
end

---@class Steps
---@field srfsc integer
---@field merged_spc integer SRFSC': with G-SPC
---@field merged integer SRFSC'': with F×2 and G-F as well

---@param root Node
---@return Steps
function steps.count(root)
    local srfsc, spc_merges, merges = steps.srfsc(root), 0, 0
    for _, node in ipairs(tree.nodes(root)) do
        if node.merged then
            merges = merges + 1
            spc_merges = spc_merges + (node.kind == "sr" and 1 or 0)
        end
    end
    return { srfsc = srfsc, merged_spc = srfsc - spc_merges, merged = srfsc - merges }
end

return steps
