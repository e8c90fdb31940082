-- Checks that a compiled decoder is vector code in each of its forms. The generator or the compiler
-- could fall back to scalars, and the bits would still be right. No instruction may flush denormals.

local fail = require("polargen.base.fail")
local image = require("firmware.image")

local LEAST_SHARE = 0.2 -- the rest is addresses, loops and packed bits

-- A form's instructions are known by a function that they lie in, or were inlined from.
local FORMS = {
    { name = "unrolled", optimize = "speed", functions = "^walk$" },
    { name = "batch", optimize = "speed", option = "--batch", functions = "^walk_lanes$" },
    { name = "size", optimize = "size", functions = "^pass_[fg]_.*x%d*[2-9]$" },
    { name = "list", option = "--list", functions = "^list_[fg]_rows" },
}

---@return { text: string, functions: string[] }[]
local function instructions_of(board, object)
    local listing = image.run(board.tools .. "objdump -d -l --inlines --no-show-raw-insn",
        board.disassemble or "", object)
    local found, innermost, outer = {}, nil, {}
    for line in listing:gmatch("[^\n]+") do
        innermost = line:match("^([%w_]+)[%w_.]*%(%):$") or innermost
        outer[#outer + 1] = line:match("^inlined by .*%(([%w_]+)")
        local text = line:match("^ +%x+:\t(%a.*)")
        if text then
            outer[#outer + 1] = innermost
            found[#found + 1], outer = { text = text, functions = outer }, {}
        end
    end
    return found
end

local function lies_in(instruction, pattern)
    for _, name in ipairs(instruction.functions) do
        if name:find(pattern) then
            return true
        end
    end
    return false
end

---Returns the share of each form, in words. The object needs debugging information.
return function(board, case, object)
    local instructions, shares = instructions_of(board, object), {}
    for _, instruction in ipairs(board.flushing_instruction and instructions or {}) do
        fail.unless(not instruction.text:find(board.flushing_instruction), "%s flushes denormals",
            instruction.text)
    end
    for _, form in ipairs(FORMS) do
        local all, vectors = 0, 0
        for _, instruction in ipairs(instructions) do
            if lies_in(instruction, form.functions) then
                all, vectors = all + 1, vectors + (instruction.text:find(board.vector_instruction) and 1 or 0)
            end
        end
        local is_asked_for = case.options:find(form.option or "", 1, true)
        if is_asked_for and case.optimize == (form.optimize or case.optimize) then
            fail.unless(vectors > LEAST_SHARE * all, "%d of %d instructions use vectors in the %s form",
                vectors, all, form.name)
            shares[#shares + 1] = ("%s %d%%"):format(form.name, 100 * vectors / all)
        end
    end
    return table.concat(shares, ", ")
end
