-- The list stage as lines of the schedule file, and back.

local format = require("polargen.schedule.file.format")
local integer = require("polargen.base.integer")
local operations = require("polargen.schedule.operations")
local rejection = require("polargen.schedule.list.rejection")
local tree = require("polargen.schedule.list.tree")

local text = {}

---Such as "spc forks=7" or "sr v=11 source=spc size=4 forks=3 sequences=4".
---@param node ListNode a leaf
---@return string
function text.describe(node)
    local forks = (node.source or node).forks
    local tail = forks and (" forks=%d"):format(forks) or ""
    if node.kind ~= "sr" then
        return node.kind .. tail
    end
    return ("sr v=%s source=%s size=%d%s sequences=%d"):format(
        table.concat(node.v), node.source.kind, node.source.size, tail, tree.sequences(node))
end

---@param node ListNode
---@param operation ("f"|"g"|"combine")? for a general node
---@return string
function text.line(node, operation)
    return ("list %s %s"):format(operations.span(node), operation or text.describe(node))
end

---@param stage ListStage
---@return HeaderLine
function text.header(stage)
    return format.header_line("list", "size only early-reject", {
        size = stage.size, only = stage.only, early_reject = stage.limits and table.concat(stage.limits, ","),
    })
end

---@param stage ListStage
---@return string[]
function text.lines(stage)
    local lines = { format.header_text(text.header(stage)) }
    local function visit(node)
        if node.kind ~= "general" then
            lines[#lines + 1] = text.line(node)
            return
        end
        lines[#lines + 1] = node.left.kind ~= "skip" and text.line(node, "f") or nil
        visit(node.left)
        lines[#lines + 1] = text.line(node, "g")
        visit(node.right)
        lines[#lines + 1] = text.line(node, "combine")
    end
    visit(stage.tree)
    return lines
end

---@alias FailAt fun(index: integer, format: string, ...: any)

---@param field string the end of the first line, such as " early-reject=7078,11993"
---@param code Code
---@param fail_at FailAt
---@return integer[]
function text.read_limits(field, code, fail_at)
    local limits, fits = {}, true
    for digits in (field:match("^ early%-reject=([%d,]+)$") or ""):gmatch("%d+") do
        limits[#limits + 1] = tonumber(digits)
        fits = fits and limits[#limits] < rejection.WHOLE
    end
    if #limits ~= rejection.span_count(code.n) or not fits then
        fail_at(1, "after 'only', expected nothing, or 'early-reject=' with %d limits below %d",
            rejection.span_count(code.n), rejection.WHOLE)
    elseif not code.crc then
        fail_at(1, "early-reject needs a CRC")
    end
    return limits
end

---@class LeafLine
---@field index integer
---@field first integer
---@field size integer
---@field description string

---@param lines string[]
---@param fail_at FailAt
---@return LeafLine[]
local function leaf_lines(lines, fail_at)
    local leaves = {}
    for index = 2, #lines do
        local first, last, description = lines[index]:match("^list (%d+)%.%.(%d+) (.+)$")
        if not first then
            fail_at(index, "expected an operation of the list stage, such as 'list 0..31 rep'")
        elseif description ~= "f" and description ~= "g" and description ~= "combine" then
            first, last = tonumber(first), tonumber(last)
            leaves[#leaves + 1] =
                { index = index, first = first, size = last - first + 1, description = description }
        end
    end
    return leaves
end

---The node that a line names, which may fork less often than a new schedule's would.
---@param line LeafLine
---@param code Code
---@param paths integer
---@param fail_at FailAt
---@return ListNode
local function read_leaf(line, code, paths, fail_at)
    local find = line.description:match("^sr ") and tree.sr_at or tree.simple_at
    local node = find(code, paths, line.first, line.size)
    local forking = node and (node.source or node)
    local forks = tonumber(line.description:match(" forks=(%d+)") or "")
    if forking and forking.forks and forks and forks >= 1 then
        forking.forks = math.min(forking.forks, forks)
    end
    if not node or text.describe(node) ~= line.description then
        fail_at(line.index, "this list node does not fit the frozen set%s",
            node and (", which makes it '%s'"):format(text.describe(node)) or "")
    end
    return node
end

---Builds the tree from its leaves. The caller checks the other lines by writing them again.
---@param lines string[]
---@param code Code
---@param paths integer
---@param fail_at FailAt
---@return ListNode
function text.read_tree(lines, code, paths, fail_at)
    local leaves, taken = leaf_lines(lines, fail_at), 0
    local function read(first, size)
        local line = leaves[taken + 1]
        if not line or line.first ~= first or line.size > size or line.size < size and size == 1 then
            fail_at(line and line.index or #lines, "the list stage lacks a node that starts at %d", first)
        elseif line.size == size then
            taken = taken + 1
            return read_leaf(line, code, paths, fail_at)
        end
        local half = integer.div(size, 2)
        local left = read(first, half)
        return { kind = "general", first = first, size = size, left = left, right = read(first + half, half) }
    end
    local root = read(0, code.n)
    if leaves[taken + 1] then
        fail_at(leaves[taken + 1].index, "this list node comes after the last position")
    end
    return root
end

return text
