-- Reads a schedule's operations back into its tree. The lines choose the nodes and their marks, so a
-- file outlives changes to the passes; each choice is only checked to be valid for the code.

local arithmetic = require("polargen.schedule.arithmetic")
local decimal = require("polargen.base.decimal")
local integer = require("polargen.base.integer")
local operations = require("polargen.schedule.operations")
local tree = require("polargen.schedule.tree")

---@class TreeReading
---@field cursor Cursor
---@field schedule Schedule
---@field rules DecoderSettings what the nodes may use

---@type DecoderSettings
local INSIDE_RATE_C = { max_paths = 1 }

local MOST_FLOAT_THRESHOLD = 1e38

local read_node

---@param node Node
---@param name string
---@return string
local function line_of(node, name)
    return operations.span(node) .. " " .. name
end

---@param reading TreeReading
---@param node Node gains v
---@param digits string
---@return integer first of its source
---@return integer size
local function read_repetitions(reading, node, digits)
    local first, size = node.first, node.size
    node.v = {}
    for digit in digits:gmatch("[01]") do
        reading.cursor:check(size > 1, "v is too long for a node of %d bits", node.size)
        local entry, half = tonumber(digit), integer.div(size, 2)
        reading.cursor:check(tree.repetition_at(reading.schedule.code, first, half) == entry,
            "v says that %s is %s, but in the frozen set it is not",
            operations.span({ first = first, size = half }), entry == 1 and "REP" or "Rate-0")
        node.v[#node.v + 1], first, size = entry, first + half, half
    end
    return first, size
end

---@param reading TreeReading
---@param node Node
local function read_sr(reading, node)
    local cursor, rules = reading.cursor, reading.rules
    local digits, source_kind = cursor:peek():match("^%S+ sr v=([01-]+) source=(%S+)")
    cursor:check(digits, "an SR node starts with v= and source=, but found '%s'", cursor:shown())
    node.kind = "sr"
    local first, size = read_repetitions(reading, node, digits)
    cursor:check(tree.paths(node) <= rules.max_paths, "the node has more than %d paths", rules.max_paths)
    local shortened = tree.holds_shortened(reading.schedule.code, node.first, node.size)
    cursor:check(tree.paths(node) == 1 or not shortened, "a node over shortened bits may have only one path")
    if source_kind == "rate-c" then
        cursor:check(rules.rate_c and #node.v > 0, "a Rate-C source is not allowed here")
        node.source = { kind = "rate-c", size = size }
    else
        node.source = tree.source_at(reading.schedule.code, first, size)
        cursor:check(node.source and node.source.kind == source_kind,
            "in the frozen set, %s is not a source of kind %s",
            operations.span({ first = first, size = size }), source_kind)
    end
    cursor:expect(operations.line({ name = "sr", node = node }))
    if source_kind == "rate-c" then
        local inside = { cursor = cursor, schedule = reading.schedule, rules = INSIDE_RATE_C }
        node.source.tree = read_node(inside, { first = first, size = size })
    end
end

---@param reading TreeReading
---@param node Node
local function read_thresholds(reading, node)
    local cursor, levels, llr = reading.cursor, reading.schedule.levels, reading.schedule.arithmetic.llr
    cursor:check(reading.rules.epsilon and levels, "a threshold needs epsilon and levels in the header")
    -- Some targets saturate a magnitude, and would never find one above the largest integer.
    local most = llr == "float" and MOST_FLOAT_THRESHOLD or arithmetic.largest[llr] - 1
    node.thresholds = {}
    for token in cursor:peek():sub(#line_of(node, "threshold") + 1):gmatch("%S+") do
        local value = token ~= "-" and decimal.read(token)
        local fits = value and value >= 0 and value <= most and (llr == "float" or value % 1 == 0)
        cursor:check(token == "-" or fits, "%s is not a threshold for %s LLRs, which is from 0 to %s",
            token, llr, decimal.write(most))
        node.thresholds[#node.thresholds + 1] = value
    end
    cursor:check(#node.thresholds == levels.count, "there are %d thresholds for %d levels",
        #node.thresholds, levels.count)
    cursor:expect(operations.line({ name = "threshold", node = node }))
end

---Takes an operation that is fused with its child's first, if that comes next.
---@param reading TreeReading
---@param node Node
---@param name string
---@return true?
local function accept_fused(reading, node, name)
    if reading.cursor:peek() == line_of(node, name) then
        reading.cursor:check(reading.rules.merge, "%s is a merged operation, but merging is off here", name)
        reading.cursor:advance()
        return true
    end
end

---@param reading TreeReading
---@param node Node
---@return Node
local function read_right(reading, node)
    local cursor, code, half = reading.cursor, reading.schedule.code, integer.div(node.size, 2)
    local right = { first = node.first + half, size = half }
    if accept_fused(reading, node, "g-spc") then
        right.kind, right.merged, right.v = "sr", true, {}
        right.source = tree.source_at(code, right.first, half)
        if not right.source or not tree.is_spc(right) or tree.holds_parity_check(code, right.first, half) then
            cursor:fail_at(cursor.index - 1, "in the frozen set, %s is not an SPC node",
                operations.span(right))
        end
        return right
    end
    right.merged = accept_fused(reading, node, "g-f")
    if not right.merged then
        cursor:expect(line_of(node, "g"))
    end
    return read_node(reading, right)
end

---@param reading TreeReading
---@param node Node
---@param holds_check boolean
local function read_general(reading, node, holds_check)
    local cursor = reading.cursor
    node.kind = "general"
    if cursor:starts_with(line_of(node, "threshold")) then
        read_thresholds(reading, node)
    end
    if cursor:peek() == line_of(node, "exit") then
        cursor:check(reading.rules.early_exit and not holds_check, "an early exit is not allowed here")
        node.exit = cursor:accept(line_of(node, "exit"))
    end
    local left = { first = node.first, size = integer.div(node.size, 2) }
    if not node.merged then
        left.merged = accept_fused(reading, node, "f2")
        cursor:check(left.merged or cursor:accept(line_of(node, "f")),
            "expected the first operation of node %s, but found '%s'", operations.span(node), cursor:shown())
    end
    node.left = read_node(reading, left)
    node.right = read_right(reading, node)
    cursor:expect(line_of(node, "combine"))
end

---@param reading TreeReading
---@param node Node with its span, and whether it is merged; gains the rest
---@return Node
function read_node(reading, node)
    local cursor = reading.cursor
    local holds_check = tree.holds_parity_check(reading.schedule.code, node.first, node.size)
    if node.size > 1 and not cursor:starts_with(line_of(node, "sr")) then
        read_general(reading, node, holds_check)
        return node
    end
    cursor:check(not node.merged, "the operation before is merged with an F that %s does not have",
        operations.span(node))
    if holds_check then
        cursor:check(node.size == 1, "an SR node cannot hold a parity-check bit")
        cursor:expect(line_of(node, "pc"))
        node.kind = "pc"
    else
        read_sr(reading, node)
    end
    return node
end

---@param cursor Cursor
---@param schedule Schedule its header
---@return Node
return function(cursor, schedule)
    local reading = { cursor = cursor, schedule = schedule, rules = schedule.settings }
    return read_node(reading, { first = 0, size = schedule.code.n })
end
