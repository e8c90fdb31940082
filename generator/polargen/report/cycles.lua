-- Clock cycles of the paper's semi-parallel hardware decoder. docs/paper.md gives the assumptions.

local integer = require("polargen.base.integer")
local tree = require("polargen.schedule.tree")

local cycles = {}

-- The paper's merged operations chain two additions or comparisons without slowing its clock.
cycles.LEVELS_PER_CYCLE = 2

---@class Hardware
---@field elements integer each takes two LLRs a cycle
---@field levels_per_cycle integer of a tree, between its pipeline registers
---@field merges boolean F×2 and G-F
local Hardware = {}
Hardware.__index = Hardware

---@param operations number each on two LLRs
---@return integer
function Hardware:parallel(operations)
    return integer.div_up(operations, self.elements)
end

---A pipelined tree of adders or comparators. What one cycle cannot read accumulates in one more level.
---@param llrs integer in all
---@param fan_in integer for each result
---@return integer
function Hardware:reduction(llrs, fan_in)
    local levels = math.min(integer.log2(fan_in), integer.log2(2 * self.elements) + 1)
    return self:parallel(llrs / 2) - 1 + math.max(1, integer.div_up(levels, self.levels_per_cycle))
end

---The three steps of the paper's Algorithm 1.
---@param node Node
---@param copies integer paths that pass through it side by side
---@return integer
function Hardware:sr(node, copies)
    local source, paths = node.source, tree.paths(node)
    local llrs = copies * paths * source.size
    local sum = #node.v > 0 and self:reduction(copies * node.size, node.size / source.size) or 0
    local decide, choose = 0, 0
    if source.tree then
        decide = self:node(source.tree, copies * paths)
    elseif source.kind == "eg-pc" then
        -- An unknown parity is a sum over the checks, behind the search within each.
        decide = self:reduction(llrs, source.leftmost == "rep" and source.size or source.size / source.checks)
    end
    if paths > 1 then -- its last cycle overlaps the G that follows
        choose = self:reduction(llrs, source.size) + self:reduction(paths, paths) - 1
    end
    return sum + math.max(decide, choose)
end

---@param node Node
---@return boolean
function Hardware:is_fused(node)
    return self.merges and node.kind == "general" and node.merged == true
end

---@param node Node
---@param copies integer
---@return integer
function Hardware:node(node, copies)
    if node.kind ~= "general" then
        return node.kind == "sr" and self:sr(node, copies) or 0
    end
    local function branch(child)
        return self:parallel(copies * (node.size + (self:is_fused(child) and child.size or 0)) / 2)
    end
    return (self:is_fused(node) and 0 or branch(node.left)) + self:node(node.left, copies)
        + branch(node.right) + self:node(node.right, copies)
end

---@class Cycles
---@field processing_elements integer
---@field srfsc integer
---@field merged integer the paper's SRFSC*: with F×2 and G-F, but not G-SPC, which would slow the clock

---@param root Node
---@param elements integer
---@param levels_per_cycle integer? cycles.LEVELS_PER_CYCLE unless given
---@return Cycles
function cycles.count(root, elements, levels_per_cycle)
    local function count(merges)
        return setmetatable({ elements = elements, merges = merges,
            levels_per_cycle = levels_per_cycle or cycles.LEVELS_PER_CYCLE }, Hardware):node(root, 1)
    end
    return { processing_elements = elements, srfsc = count(false), merged = count(true) }
end

return cycles
