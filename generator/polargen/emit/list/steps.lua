-- The list stage's walk: one call for each line of the schedule.
-- Lines that do the same work share a function, in which the kernels' sizes are constants.

local integer = require("polargen.base.integer")
local registers = require("polargen.emit.list.registers")
local rejection = require("polargen.schedule.list.rejection")
local spell = require("polargen.emit.spell")
local text = require("polargen.schedule.list.text")
local tree = require("polargen.schedule.list.tree")
local words = require("polargen.emit.words")

local steps = {}

---A shorter node has too few LLRs to be read from one path's array, a vector at a time.
local SHORTEST_SINGLE = 8

---In bytes of LLRs. F, G and combine on a node of this size are less work than a call to them.
local LARGEST_INLINED = 256

---In rows. G reads whole vectors of bits, so it cannot wrap around fewer.
local SHORTEST_PERIOD = 8

---By the frames in a row.
local REJECTIONS = {
    "if (list_is_hopeless(s, 0, %d))\n    return reject(d, message);",
    "if (list_rejects_both(s, %d))\n    return;",
}

---@class ListWalker
---@field code Code
---@field output Output
---@field block Block takes the functions
---@field bodies table<string, string> by function name
---@field calls string[]
---@field rows ListRows
---@field parts { first: integer, size: integer }[] of the bits, from which the message comes
---@field last_part ListNode
---@field limits integer[]? of --early-reject

---@param node ListNode
---@return integer
local function level(node)
    return integer.log2(node.size)
end

---@param list string[]
---@param format string
---@param ... any
local function add(list, format, ...)
    list[#list + 1] = format:format(...)
end

---Adds the calls that weigh every sequence of a node. The LLRs under its leading Rate-0 halves are the
---same for all of them, and are left for `follow`.
---@param body string[]
---@param node ListNode
---@param sequence integer the first of them
---@param leading boolean
local function weigh(body, node, sequence, leading)
    local entry, rest = tree.split(node)
    if not entry then
        return
    end
    local step = rest and tree.sequences(rest) or 1
    if rest then
        add(body, "list_f(s, %d);", level(node))
    end
    add(body, "list_weigh(s, %d, %d, %d);", level(rest or node), sequence, entry * (sequence + step))
    leading = leading and entry == 0
    if not rest or not (leading or tree.split(rest)) then
        return
    end
    for bit = 0, entry do
        add(body, "list_g_of_bit(s, %d, %d);", level(node), bit)
        weigh(body, rest, sequence + bit * step, leading)
    end
end

---Adds the calls that decode a node along the chosen sequences.
---@param body string[]
---@param node ListNode
---@param offset integer of the node within its leaf
---@param leading boolean
local function follow(body, node, offset, leading)
    local entry, rest = tree.split(node)
    local first = offset == 0 and "first" or ("first + %d"):format(offset)
    if not entry then
        local is_spc = node.kind == "spc" and 1 or 0
        add(body, "list_fork(s, %s, %d, %d, %d);", first, level(node), node.forks, is_spc)
    elseif not rest then
        add(body, "list_fill(s, %s, %d, %d);", first, level(node), entry)
    elseif entry == 0 then
        if not leading then
            add(body, "list_g_of_bit(s, %d, 0);", level(node))
        end
        follow(body, rest, offset + rest.size, leading)
        add(body, "list_repeat(s, %s, %d);", first, level(node))
    else
        add(body, "list_fill(s, %s, %d, %d);", first, level(rest), tree.sequences(rest))
        add(body, "list_g(s, %s, %d);", first, level(node))
        follow(body, rest, offset + rest.size, false)
        add(body, "list_combine(s, %s, %d);", first, level(node))
    end
end

---The calls that decide a leaf, which starts at the C variable `first`.
---@param code Code
---@param node ListNode
---@return string name, string[] body
function steps.leaf(code, node)
    local body, source = {}, node.source or node
    if node.kind == "pc" then
        local bit = registers.bit(code, node.first)
        add(body, "list_weigh(s, 0, 0, 1);\nlist_follow_parity(s, first, %d);\nlist_choose(s, 1);", bit)
        return ("pc_%d"):format(node.first), body
    elseif node.kind == "skip" then
        return ("skip_%d"):format(node.size), { ("list_fill(s, first, %d, 0);"):format(level(node)) }
    end
    if tree.split(node) then
        weigh(body, node, 0, true)
        add(body, "list_choose(s, %d);", tree.sequences(node))
    end
    follow(body, node, 0, true)
    local name = ("%s_%d"):format(source.kind:gsub("-", "_"), source.size)
    return node.v and ("sr_%s_%s"):format(table.concat(node.v), name) or name, body
end

---Unless `s` is restricted, every store of bytes might change it, and rows are reloaded after each.
---@param name string
---@param body string
---@param takes_first boolean
---@return string
function steps.as_function(name, body, takes_first)
    return ("POLARGEN_NOINLINE void %s(list_state *LIST_RESTRICT s%s)\n{\n%s\n}\n"):format(
        name, takes_first and ", size_t first" or "", spell.indented(body))
end

---Calls the function with this body, and defines it if it is new.
---@param walker ListWalker
---@param node ListNode
---@param operation ("f"|"g"|"combine")?
---@param name string
---@param statements string[]
local function step(walker, node, operation, name, statements)
    local body, first = table.concat(statements, "\n"), ("%d"):format(node.first)
    local call = body:gsub("first", first)
    local is_short = operation and walker.rows.in_vectors and node.size * walker.rows.bytes <= LARGEST_INLINED
    if walker.output.optimize == "speed" and not is_short or body:find("\n") then
        name = "list_step_" .. name
        name = (walker.bodies[name] or body) == body and name or name .. "_at_" .. first
        local placed = body:find("first") ~= nil
        if not walker.bodies[name] then
            walker.bodies[name] = body
            walker.block:define(name, steps.as_function(name, body, placed))
        end
        call = ("%s(s%s);"):format(name, placed and ", " .. first or "")
    end
    add(walker.calls, "%s /* %s */", call, text.line(node, operation))
end

---@param walker ListWalker
---@param node ListNode a general one
---@param operation "f"|"g"|"combine"
---@param kernel string
---@param arguments string with %d for the node's level
local function branch_of(walker, node, operation, kernel, arguments)
    local call = ("list_%s(s, %s);"):format(kernel, arguments:format(level(node)))
    step(walker, node, operation, ("%s_%d"):format(kernel, node.size), { call })
end

---@param walker ListWalker
---@param node ListNode
---@param is_single boolean? no path has forked yet, and the node's LLRs are one plain array
---@param put_off ListNode[]? takes the nodes whose last step, a repeat, is left to the caller
local function visit(walker, node, is_single, put_off)
    if node.kind ~= "general" then
        step(walker, node, nil, steps.leaf(walker.code, node))
        walker.calls[#walker.calls + 1] = registers.tracking(walker.code, node, walker.output.unit)
        if walker.limits and node.kind ~= "skip" then
            add(walker.calls, REJECTIONS[walker.rows.frames],
                walker.limits[rejection.span_of(walker.code.n, node)])
        end
        return
    end
    local function branch(...)
        branch_of(walker, node, ...)
    end
    local skips = node.left.kind == "skip"
    local first_child = skips and node.right or node.left
    local stays_single = is_single and first_child.kind == "general"
        and first_child.size >= steps.shortest_single(walker.rows)
    local zeros = skips and stays_single or not is_single and (skips or node.left.kind == "rate-0")
    if not skips then
        branch("f", stays_single and "single_f" or is_single and "spread_f" or "f", "%d")
    end
    -- A rejected frame never needs the left child's bits in full, so they are repeated only after the right.
    local repeats = {}
    if not (zeros and skips) then
        local is_lazy = walker.limits and walker.rows.in_vectors and walker.output.optimize == "speed"
        visit(walker, node.left, stays_single, is_lazy and repeats or nil)
    end
    if repeats[1] then
        local period, single = repeats[1].right.size, is_single and 1 or 0
        branch("g", "g_of_repeats", ("first, %%d, %d, %d"):format(period, single))
    elseif not zeros then
        branch("g", is_single and "spread_g" or "g", "first, %d")
    elseif is_single then
        branch("g", "single_g", "%d")
    else
        branch("g", "g_of_bit", "%d, 0")
    end
    -- No G needs the bits of a node on the right edge, so its children are transformed apart.
    local apart = node == walker.last_part and not zeros and not walker.code.systematic
        and node.size > 2 * words.BITS and words.open_end(walker.code, node.left)
    if apart then
        walker.parts[#walker.parts + 1], walker.last_part = apart, node.right
    end
    put_off = zeros and node.right.size >= SHORTEST_PERIOD and put_off or nil
    visit(walker, node.right, skips and stays_single, put_off)
    for _, late in ipairs(repeats) do
        branch_of(walker, late, "combine", "repeat", "first, %d")
    end
    if put_off then
        put_off[#put_off + 1] = node
    elseif apart then
        branch("combine", "align", ("%d, %d, %%d"):format(apart.first, apart.size))
    else
        branch("combine", zeros and "repeat" or "combine", "first, %d")
    end
end

---Below the root, the shortest node that keeps one path's LLRs in place of rows.
---@param rows ListRows
---@return integer
function steps.shortest_single(rows)
    return math.max(SHORTEST_SINGLE, rows.lanes)
end

---@param walker ListWalker
---@param root ListNode
local function open_account(walker, root)
    local code, skipped, at = walker.code, tree.skipped(root), level(root)
    add(walker.calls, "list_open_account(s, %d, %d);", at, next(code.shortened) and code.n - #code.sent or 0)
    while skipped > 0 do
        local half = integer.pow2(at - 1)
        add(walker.calls, "list_charge_skipped(s, %d, %d);", at, integer.div(skipped, half))
        skipped, at = skipped % half, at - 1
    end
end

---@param block Block takes the functions that the calls need
---@param schedule Schedule
---@param output Output
---@param rows ListRows
---@return string calls
---@return boolean spreads whether the root's LLRs need rows of their own
---@return { first: integer, size: integer }[] parts of the bits, each to be transformed by itself
function steps.walk(block, schedule, output, rows)
    local root = schedule.list.tree
    local walker = { code = schedule.code, output = output, block = block, bodies = {}, calls = {} }
    walker.rows, walker.parts, walker.last_part = rows, {}, root
    local spreads = root.kind ~= "general" or root.size < SHORTEST_SINGLE
    walker.limits = schedule.list.limits
    if walker.limits then
        open_account(walker, root)
    end
    if spreads then
        add(walker.calls, "list_spread(s, %d);", level(root))
    end
    visit(walker, root, not spreads)
    table.insert(walker.parts, words.open_end(walker.code, walker.last_part))
    return table.concat(walker.calls, "\n"), spreads, walker.parts
end

return steps
