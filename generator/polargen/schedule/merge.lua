-- Marks the operations to fuse: G with an SPC node, then F-F and G-F, greedily from the left.

local tree = require("polargen.schedule.tree")

---@param root Node
---@return Node
return function(root)
    local copy = tree.marked(root)
    for _, node in ipairs(tree.nodes(copy)) do
        if node.kind == "general" then
            node.left.merged = node.left.kind == "general" and not node.merged or nil
            node.right.merged = node.right.kind == "general" or tree.is_spc(node.right) or nil
        end
    end
    return copy
end
