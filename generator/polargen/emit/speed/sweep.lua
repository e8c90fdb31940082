-- Runs one step over every vector of some values. The step is unrolled, except in long codes, where
-- it is a loop, and for scalars and batches, where it is a row of calls to a short function.

local integer = require("polargen.base.integer")
local tables = require("polargen.base.tables")
local values = require("polargen.emit.speed.values")

local SHORTEST_LOOP = 16
local CALL_STEPS = 16

---@class Sweep
---@field inputs Value[]
---@field outputs Value[] a value of twice the vectors takes or gives two in each step
---@field step fun(...: string): string ...
---@field uses_locals boolean? the step reads or writes locals from outside

---@param l Lowering
---@param sweep Sweep
---@param steps integer
---@param index integer
---@param cursor string?
local function run_step(l, sweep, steps, index, cursor)
    local function each_vector(list, action)
        for _, value in ipairs(list) do
            local share = integer.div(values.vectors(value), steps)
            for vector = index * share, (index + 1) * share - 1 do
                action(value, vector)
            end
        end
    end
    local arguments, stores = {}, {}
    each_vector(sweep.inputs, function(value, vector)
        arguments[#arguments + 1] = values.get(l, value, vector, cursor)
    end)
    local results = { sweep.step(tables.unpack(arguments)) }
    -- Outputs may overwrite inputs, so every result is named before the first is stored.
    each_vector(sweep.outputs, function(value, vector)
        local result = results[#stores + 1]
        stores[#stores + 1] = { value, vector, #results > 1 and l:let(value.shape, result) or result }
    end)
    for _, store in ipairs(stores) do
        values.set(l, store[1], store[2], cursor, store[3])
    end
end

---@param l Lowering
---@param sweep Sweep
---@param steps integer
local function loop(l, sweep, steps)
    local size = sweep.inputs[1].size
    local stride, start = integer.div(size, steps), 0
    if sweep.uses_locals then
        run_step(l, sweep, steps, 0) -- declares them
        start = stride
    end
    l.block:nest(("for (size_t i = %d; i < %d; i += %d)"):format(start, size, stride), function()
        run_step(l, sweep, steps, 0, "i")
    end)
end

---@param l Lowering
---@param sweep Sweep
---@param steps integer
local function calls(l, sweep, steps)
    local each, parameters, passed = math.min(steps, CALL_STEPS), {}, {}
    local function through_pointers(list, qualifier, prefix)
        local result = {}
        for i, value in ipairs(list) do
            result[i] = values.at_pointer(value.shape, each, prefix .. i)
            result[i].zero = value.zero
            if not value.zero then
                parameters[#parameters + 1] = ("%s%s *%s%d"):format(qualifier, value.shape.storage, prefix, i)
                passed[#passed + 1] = value
            end
        end
        return result
    end
    local outputs = through_pointers(sweep.outputs, "", "out")
    local inputs = through_pointers(sweep.inputs, "const ", "in")
    local piece = { inputs = inputs, outputs = outputs, step = sweep.step }
    local body = l:capture(function()
        for index = 0, each - 1 do
            run_step(l, piece, each, index)
        end
    end)
    local name = l.unit:shared("sweep",
        ("POLARGEN_NOINLINE void @(%s)\n{\n%s}\n"):format(table.concat(parameters, ", "), body))
    for first = 0, steps - 1, each do
        local pointers = {}
        for i, value in ipairs(passed) do
            pointers[i] = values.address(value, first)
        end
        l.block:line("%s(%s);", name, table.concat(pointers, ", "))
    end
end

---@param l Lowering
---@param sweep Sweep
return function(l, sweep)
    local steps, in_memory, can_call = math.huge, true, not sweep.uses_locals
    for _, list in ipairs({ sweep.inputs, sweep.outputs }) do
        for _, value in ipairs(list) do
            steps = math.min(steps, values.vectors(value))
            in_memory = in_memory and not value.cells
            can_call = can_call and values.suits_calls(value)
        end
    end
    if in_memory and l.loops and steps >= SHORTEST_LOOP then
        loop(l, sweep, steps)
    elseif in_memory and can_call and steps >= CALL_STEPS / 2 then
        calls(l, sweep, steps)
    else
        for index = 0, steps - 1 do
            run_step(l, sweep, steps, index)
        end
    end
end
