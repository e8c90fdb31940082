-- Cuts the decoding tree at its sequence-repetition (SR) nodes, and answers questions about nodes.

local integer = require("polargen.base.integer")
local tables = require("polargen.base.tables")

local tree = {}

---@param code Code
---@param first integer
---@param size integer
---@return integer zeros frozen positions at the start
---@return boolean rest_open whether all the others carry information
local function frozen_prefix(code, first, size)
    local zeros = 0
    while zeros < size and code.frozen[first + zeros] do
        zeros = zeros + 1
    end
    for position = first + zeros, first + size - 1 do
        if code.frozen[position] then
            return zeros, false
        end
    end
    return zeros, true
end

---The span as a Rate-0, Rate-1 or EG-PC source, if it is one.
---@param code Code
---@param first integer
---@param size integer
---@return Source?
function tree.source_at(code, first, size)
    local zeros, rest_open = frozen_prefix(code, first, size)
    if zeros == size then
        return { kind = "rate-0", size = size }
    elseif not rest_open then
        return nil
    elseif zeros == 0 then
        return { kind = "rate-1", size = size }
    end
    local checks = integer.pow2(integer.log2(zeros))
    if checks - zeros <= 1 and 4 * checks <= size then
        local leftmost = checks == zeros and "rate-0" or "rep"
        return { kind = "eg-pc", size = size, checks = checks, leftmost = leftmost }
    end
end

---The span as an entry of an SR node's v: 0 if it is Rate-0, 1 if it is REP.
---@param code Code
---@param first integer
---@param size integer
---@return integer?
function tree.repetition_at(code, first, size)
    local open = size - frozen_prefix(code, first, size)
    return open <= 1 and open or nil
end

---@param node Node an SR node
---@return integer
function tree.paths(node)
    local paths = 1
    for _, entry in ipairs(node.v) do
        paths = paths * (1 + entry)
    end
    return paths
end

---The LLRs that are left once an SR node's leading Rate-0 halves are added up; of another node, all.
---@param node Node
---@return integer
function tree.size_after_zeros(node)
    local size, depth = node.size, 1
    while node.v and node.v[depth] == 0 do
        size, depth = integer.div(size, 2), depth + 1
    end
    return size
end

---The shortest leftmost descendant of a span that holds all its frozen positions.
---@param code Code
---@param first integer
---@param size integer
---@return integer size
function tree.frozen_span(code, first, size)
    local span = 1
    for position = 0, size - 1 do
        while code.frozen[first + position] and position >= span do
            span = 2 * span
        end
    end
    return span
end

---Whether an SR node of several paths lies at or under a node.
---@param node Node
---@return boolean
function tree.compares_paths(node)
    if node.kind == "general" then
        return tree.compares_paths(node.left) or tree.compares_paths(node.right)
    end
    return node.kind == "sr" and tree.paths(node) > 1
end

---@param node Node
---@return boolean
function tree.is_rate_0(node)
    return node.kind == "sr" and node.source.kind == "rate-0" and tree.paths(node) == 1
end

---@param node Node
---@return boolean
function tree.is_spc(node)
    return node.kind == "sr" and #node.v == 0 and node.source.checks == 1
end

---Whether a parity-check bit lies in the span.
---@param code Code
---@param first integer
---@param size integer
---@return boolean
function tree.holds_parity_check(code, first, size)
    for _, check in ipairs(code.parity_checks) do
        if check.position >= first and check.position < first + size then
            return true
        end
    end
    return false
end

---A shortened bit makes the LLR of the same index certain in every node over it. Paths are not
---compared there, since a float sum would lose the other LLRs beside a certain one.
---@param code Code
---@param first integer
---@param size integer
---@return boolean
function tree.holds_shortened(code, first, size)
    for position = first, first + size - 1 do
        if code.shortened[position] then
            return true
        end
    end
    return false
end

local cut

---@param code Code
---@param rules DecoderSettings
---@param first integer
---@param size integer
---@return Node?
local function sr_node(code, rules, first, size)
    local node = { kind = "sr", first = first, size = size, v = {} }
    local max_paths = tree.holds_shortened(code, first, size) and 1 or rules.max_paths
    local start, rest = first, size
    node.source = tree.source_at(code, start, rest)
    while not node.source do
        local half = integer.div(rest, 2)
        local entry = tree.repetition_at(code, start, half)
        if entry and tree.paths(node) * (1 + entry) <= max_paths then
            node.v[#node.v + 1] = entry
            start, rest = start + half, half
            node.source = tree.source_at(code, start, rest)
        elseif rules.rate_c and #node.v > 0 then
            node.source = { kind = "rate-c", size = rest, tree = cut(code, { max_paths = 1 }, start, rest) }
        else
            return nil
        end
    end
    return node
end

---@param code Code
---@param rules DecoderSettings
---@param first integer
---@param size integer
---@return Node
function cut(code, rules, first, size)
    if not tree.holds_parity_check(code, first, size) then
        local node = sr_node(code, rules, first, size)
        if node then
            return node
        end
    elseif size == 1 then
        return { kind = "pc", first = first, size = 1 }
    end
    local half = integer.div(size, 2)
    local left, right = cut(code, rules, first, half), cut(code, rules, first + half, half)
    return { kind = "general", first = first, size = size, left = left, right = right }
end

---@param code Code
---@param settings DecoderSettings
---@return Node
function tree.build(code, settings)
    return cut(code, settings, 0, code.n)
end

---A copy of the tree, with `mark` called on each new node after its children.
---@param node Node
---@param mark fun(node: Node)?
---@return Node
function tree.marked(node, mark)
    local copy = tables.merged(node)
    if node.kind == "general" then
        copy.left, copy.right = tree.marked(node.left, mark), tree.marked(node.right, mark)
    end
    if mark then
        mark(copy)
    end
    return copy
end

---Every node, parents first and left before right. The insides of Rate-C sources are left out.
---@param root Node
---@return Node[]
function tree.nodes(root)
    local nodes = {}
    local function visit(node)
        nodes[#nodes + 1] = node
        if node.kind == "general" then
            visit(node.left)
            visit(node.right)
        end
    end
    visit(root)
    return nodes
end

return tree
