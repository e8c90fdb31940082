-- Places early-exit checks where a pass saves much more than the check costs.

local steps = require("polargen.schedule.steps")
local tree = require("polargen.schedule.tree")

---@param root Node
---@param code Code
---@return Node
return function(root, code)
    return tree.marked(root, function(node)
        node.exit = node.kind == "general" and not tree.holds_parity_check(code, node.first, node.size)
            and steps.srfsc(node) >= 8 or nil
    end)
end
