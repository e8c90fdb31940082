-- Reads the tree as a flat list of operations, and spells each as its line of the schedule file.

local decimal = require("polargen.base.decimal")
local tree = require("polargen.schedule.tree")

local operations = {}

---@class Operation
---@field name "f"|"f2"|"g"|"g-f"|"g-spc"|"combine"|"sr"|"pc"|"threshold"|"exit"
---@field node Node

---@param node Node a general node
---@return Operation? left what computes its left child's LLRs, unless its parent's operation does
---@return Operation right
function operations.branches(node)
    local left = not node.merged and { name = node.left.merged and "f2" or "f", node = node } or nil
    local fused = node.right.kind == "general" and "g-f" or "g-spc"
    return left, { name = node.right.merged and fused or "g", node = node }
end

---@param list Operation[]
---@param node Node
local function append(list, node)
    if node.kind ~= "general" then
        if not node.merged then
            list[#list + 1] = { name = node.kind, node = node }
        end
        if node.source and node.source.tree then
            append(list, node.source.tree)
        end
        return
    end
    local left, right = operations.branches(node)
    list[#list + 1] = node.thresholds and { name = "threshold", node = node } or nil
    list[#list + 1] = node.exit and { name = "exit", node = node } or nil
    list[#list + 1] = left
    append(list, node.left)
    list[#list + 1] = right
    append(list, node.right)
    list[#list + 1] = { name = "combine", node = node }
end

---@param root Node
---@return Operation[]
function operations.list(root)
    local list = {}
    append(list, root)
    return list
end

---A node's key: the positions of u under it, such as "384..511".
---@param node { first: integer, size: integer }
---@return string
function operations.span(node)
    return ("%d..%d"):format(node.first, node.first + node.size - 1)
end

---An SR node's parameters, such as "v=011 source=eg-pc size=4 leftmost=rate-0 checks=1 paths=4".
---@param node Node
---@return string
function operations.sr_parameters(node)
    local source = node.source
    local text = ("v=%s source=%s size=%d"):format(
        #node.v > 0 and table.concat(node.v) or "-", source.kind, source.size)
    if source.kind == "eg-pc" then
        text = text .. (" leftmost=%s checks=%d"):format(source.leftmost, source.checks)
    end
    return text .. (" paths=%d"):format(tree.paths(node))
end

---@param operation Operation
---@return string
function operations.line(operation)
    local node = operation.node
    local tokens = { operations.span(node), operation.name }
    if operation.name == "sr" then
        tokens[3] = operations.sr_parameters(node)
    elseif operation.name == "threshold" then
        for _, threshold in ipairs(node.thresholds) do
            tokens[#tokens + 1] = threshold and decimal.write(threshold) or "-"
        end
    end
    return table.concat(tokens, " ")
end

return operations
