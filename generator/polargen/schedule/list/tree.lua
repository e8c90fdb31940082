-- Cuts the decoding tree at the nodes that the list stage decides in one piece.

local integer = require("polargen.base.integer")
local sc_tree = require("polargen.schedule.tree")

local tree = {}

---A path, a sequence or a row of a node is named in this many bits, below its cost. One comparison
---then orders costs, breaks ties and says where the winner came from.
tree.TAG_BITS = 6

---Only a skipped node is larger, so that a tag can name any row.
tree.LARGEST_NODE = integer.pow2(tree.TAG_BITS)

---The furthest that a path can be behind the best one. With its tag it fits in 16 bits for int8, and in
---31 for the others. A lane without a path starts here.
---@type table<string, number>
tree.CEILINGS = { int8 = 1023, int16 = 33554431, float = 2 ^ 100 }

---@param code Code
---@param first integer
---@param size integer
---@return boolean
local function is_skipped(code, first, size)
    local source = sc_tree.source_at(code, 0, first + size)
    return source ~= nil and source.kind == "rate-0"
end

---The span as a node without parts, if it is one. It forks as often as a textbook decoder can use.
---@param code Code
---@param paths integer
---@param first integer
---@param size integer
---@return ListNode?
function tree.simple_at(code, paths, first, size)
    local node = { first = first, size = size }
    if sc_tree.holds_parity_check(code, first, size) then
        node.kind = size == 1 and "pc" or nil
        return node.kind and node
    end
    local entry, source = sc_tree.repetition_at(code, first, size), sc_tree.source_at(code, first, size)
    if entry == 0 and is_skipped(code, first, size) then
        node.kind = "skip"
    elseif size > tree.LARGEST_NODE then
        return nil
    elseif entry then
        node.kind = entry == 0 and "rate-0" or "rep"
    elseif source and source.kind == "rate-1" then
        node.kind, node.forks = "rate-1", math.min(paths - 1, size)
    elseif source and source.checks == 1 and source.leftmost == "rate-0" then
        node.kind, node.forks = "spc", math.min(paths - 1, size - 1)
    end
    return node.kind and node
end

---How many repetition sequences a Rate-0, REP or SR node has.
---@param node ListNode
---@return integer
function tree.sequences(node)
    if node.kind == "sr" then
        return sc_tree.paths(node) * tree.sequences(node.source)
    end
    return node.kind == "rep" and 2 or 1
end

---Takes the first repeated part off a node: an SR node's left half, or all of a Rate-0 or REP node.
---@param node ListNode
---@return integer? entry the largest bit that the part can repeat; nil if the node has no such part
---@return ListNode? rest an SR node's right half
function tree.split(node)
    if node.kind ~= "sr" then
        return ({ ["rate-0"] = 0, rep = 1 })[node.kind]
    elseif #node.v == 1 then
        return node.v[1], node.source
    end
    local half, v = integer.div(node.size, 2), {}
    for index = 2, #node.v do
        v[index - 1] = node.v[index]
    end
    return node.v[1], { kind = "sr", first = node.first + half, size = half, v = v, source = node.source }
end

---The span as an SR node, if it is one.
---@param code Code
---@param paths integer
---@param first integer
---@param size integer
---@return ListNode?
function tree.sr_at(code, paths, first, size)
    if size > tree.LARGEST_NODE or sc_tree.holds_parity_check(code, first, size) then
        return nil
    end
    local node, start, rest = { kind = "sr", first = first, size = size, v = {} }, first, size
    while not node.source and rest > 1 do
        rest = integer.div(rest, 2)
        local entry = sc_tree.repetition_at(code, start, rest)
        if not entry or is_skipped(code, start, rest) then
            return nil
        end
        node.v[#node.v + 1], start = entry, start + rest
        node.source = tree.simple_at(code, paths, start, rest)
    end
    return node.source and node
end

---@param code Code
---@param paths integer
---@param most_sequences integer in an SR node
---@return ListNode
function tree.build(code, paths, most_sequences)
    local function cut(first, size)
        local node = tree.simple_at(code, paths, first, size) or tree.sr_at(code, paths, first, size)
        if node and (node.kind ~= "sr" or tree.sequences(node) <= most_sequences) then
            return node
        end
        local half = integer.div(size, 2)
        local left, right = cut(first, half), cut(first + half, half)
        return { kind = "general", first = first, size = size, left = left, right = right }
    end
    return cut(0, code.n)
end

---The nodes that are decided in one piece, from left to right.
---@param root ListNode
---@return ListNode[]
function tree.leaves(root)
    local leaves = {}
    for _, node in ipairs(sc_tree.nodes(root)) do
        leaves[#leaves + 1] = node.kind ~= "general" and node or nil
    end
    return leaves
end

---How many positions at the start the walk skips.
---@param root ListNode
---@return integer
function tree.skipped(root)
    local count = 0
    for _, node in ipairs(tree.leaves(root)) do
        count = count + (node.kind == "skip" and node.size or 0)
    end
    return count
end

return tree
