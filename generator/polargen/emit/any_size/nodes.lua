-- The walk that follows a plan: a function for each size of node, so that sizes are constants and
-- nothing recurses. Every form of the walk supplies the statements of templates/any_size/node.c.

local integer = require("polargen.base.integer")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")

local nodes = {}

---The planner's routines below this are not codelets: see templates/any_size/cut.c.
nodes.FIRST_CODELET = 2

---The shortest mother code has 2^5 bits.
nodes.LEAST_ROOT_LEVEL = 5

---@param top integer the level of the largest
---@param holes Holes
---@param statements fun(level: integer, size: integer, half: integer): Holes
---@return string
function nodes.functions(top, holes, statements)
    -- For speed, a leaf must not pay for saving the registers that a split needs.
    local texts, defaults = {}, { can_be_leaf = true, locals = "", after_child = "" }
    defaults.whole, defaults.part = "POLARGEN_INLINE", "POLARGEN_NOINLINE"
    if holes.is_small then
        defaults.whole, defaults.part = defaults.part, defaults.whole
    end
    for level = 0, top do
        local size = integer.pow2(level)
        local half = integer.div(size, 2)
        local own = { level = level, size = size, half = half, splits = level > 0 }
        local all = tables.merged(defaults, holes, own, statements(level, size, half))
        texts[level + 1] = template.render("any_size/node.c", all)
    end
    return table.concat(texts)
end

---The cases of a switch on a level. The last is the default, so that every way is covered.
---@param first integer
---@param last integer
---@param statements fun(size: integer, level: integer): string
---@return string
function nodes.cases(first, last, statements)
    local lines = {}
    for level = first, last do
        local label = level == last and "default" or ("case %d"):format(level)
        lines[#lines + 1] = ("%s: %s"):format(label, statements(integer.pow2(level), level))
    end
    return table.concat(lines, "\n")
end

---A statement that runs the routine of a leaf.
---@param calls { routine: integer|string, call: string }[]
---@param otherwise string
---@return string
function nodes.dispatch(calls, otherwise)
    if #calls == 0 then
        return otherwise
    end
    local lines = { "switch (leaf->routine) {" }
    for _, entry in ipairs(calls) do
        lines[#lines + 1] = ("case %s: %s break;"):format(entry.routine, entry.call)
    end
    return ("%s\ndefault: %s\n}"):format(table.concat(lines, "\n"), otherwise)
end

return nodes
