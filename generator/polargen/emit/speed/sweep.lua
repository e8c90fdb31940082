-- Runs one step over every vector of some values. The step is unrolled, except in long codes, where
-- it is a loop, and for scalars, batches and small registers, where it is a row of calls to a
-- short function.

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
---@param job Sweep
---@param steps integer
---@param index integer
---@param cursor string?
local function run_step(l, job, steps, index, cursor)
    local function each_vector(list, action)
        for _, value in ipairs(list) do
            local share = integer.div(values.vectors(value), steps)
            for vector = index * share, (index + 1) * share - 1 do
                action(value, vector)
            end
        end
    end
    local arguments, stores = {}, {}
    each_vector(job.inputs, function(value, vector)
        arguments[#arguments + 1] = values.get(l, value, vector, cursor)
    end)
    local results = { job.step(tables.unpack(arguments)) }
    -- Outputs may overwrite inputs, so every result is named before the first is stored.
    each_vector(job.outputs, function(value, vector)
        local result = results[#stores + 1]
        stores[#stores + 1] = { value, vector, #results > 1 and l:let(value.shape, result) or result }
    end)
    for _, store in ipairs(stores) do
        values.set(l, store[1], store[2], cursor, store[3])
    end
end

---@param l Lowering
---@param job Sweep
---@param steps integer
local function loop(l, job, steps)
    local size = job.inputs[1].size
    local stride, start = integer.div(size, steps), 0
    if job.uses_locals then
        run_step(l, job, steps, 0) -- declares them
        start = stride
    end
    l.block:nest(("for (size_t i = %d; i < %d; i += %d)"):format(start, size, stride), function()
        run_step(l, job, steps, 0, "i")
    end)
end

---@param l Lowering
---@param job Sweep
---@param steps integer
local function calls(l, job, steps)
    local is_scalar = job.inputs[1].shape.lanes == 1
    local each, parameters, passed = math.min(steps, CALL_STEPS), {}, {}
    -- Parts of one value share a pointer, which saves registers but takes a function for each size of node.
    local function pointer_for(value, qualifier, prefix)
        for index, other in ipairs(passed) do
            local is_kin = not is_scalar and (value.whole or value) == (other.whole or other)
            if is_kin or values.same_memory(value, other) then
                return parameters[index]:match("%w+$"), value.offset - other.offset
            end
        end
        passed[#passed + 1] = value
        local storage = (value.narrow or value.shape).storage
        parameters[#passed] = ("%s%s *%s%d"):format(qualifier, storage, prefix, #passed)
        return prefix .. #passed, 0
    end
    local function through_pointers(list, qualifier, prefix)
        local result = {}
        for i, value in ipairs(list) do
            local size = each * integer.div(value.size, steps)
            if value.zero then
                result[i] = values.zero(value.shape, size)
            else
                local pointer, offset = pointer_for(value, qualifier, prefix)
                result[i] = values.at_pointer(value.shape, size, pointer)
                result[i].offset, result[i].narrow = offset, value.narrow
            end
        end
        return result
    end
    local outputs = through_pointers(job.outputs, "", "out")
    local inputs = through_pointers(job.inputs, "const ", "in")
    local piece = { inputs = inputs, outputs = outputs, step = job.step }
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
            pointers[i] = values.address(value, first * integer.div(values.vectors(value), steps))
        end
        l.block:line("%s(%s);", name, table.concat(pointers, ", "))
    end
end

---@param l Lowering
---@param job Sweep
return function(l, job)
    local steps, in_memory, can_call = math.huge, true, not job.uses_locals
    for _, list in ipairs({ job.inputs, job.outputs }) do
        for _, value in ipairs(list) do
            steps = math.min(steps, values.vectors(value))
            in_memory = in_memory and not value.cells
            can_call = can_call and values.suits_calls(l, value)
        end
    end
    if in_memory and l.loops and steps >= SHORTEST_LOOP then
        loop(l, job, steps)
    elseif in_memory and can_call and steps >= CALL_STEPS / 2 then
        calls(l, job, steps)
    else
        for index = 0, steps - 1 do
            run_step(l, job, steps, index)
        end
    end
end
