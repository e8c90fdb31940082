-- The SC walk of an any-size decoder. Built for size it runs on the shared kernels; built for speed,
-- only the leaves that have no codelet do.

local c_types = require("polargen.schedule.arithmetic").c_types
local integer = require("polargen.base.integer")
local kernels = require("polargen.emit.size.kernels")
local nodes = require("polargen.emit.any_size.nodes")
local shapes = require("polargen.target.shape")
local speed_nodes = require("polargen.emit.any_size.speed")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")

---Where a node's LLRs and bits live is as polargen_kernels.h says. The root's bits come last.
---@param schedule Schedule
---@param holes Holes gains those of templates/any_size/walk.c and leaves.c
---@return string text, ScratchArray[] scratch
local function size_nodes(schedule, holes)
    local n, top = schedule.code.n, integer.log2(schedule.code.n)
    holes.word, holes.word_bits, holes.bit = "uint32_t", 32, holes.name .. "_llr"
    holes.work, holes.words_array = "d->scratch.single.work", "d->scratch.single.words"
    holes.root_bits = holes.work .. " + plan->n"
    holes.roots = nodes.cases(nodes.LEAST_ROOT_LEVEL, top, function(size)
        return ("node_%d(d, plan->leaves, channel, bits); break;"):format(size)
    end)
    local text = nodes.functions(top, tables.merged(holes, {
        parameters = template.fill("const $bit *llrs, $bit *node", holes),
        arguments = "llrs, node",
        decide = "decide(d, leaf, llrs, node);",
    }), function(_, size, half)
        local function call(kernel, arguments, ...)
            return ("polargen_%s_%s(%s);"):format(kernel, holes.llr, arguments:format(...))
        end
        return {
            locals = ("%s *const work = %s;"):format(holes.bit, holes.work),
            left = ("work + %d, work + %d"):format(half, half),
            right = ("node + %d, node + %d"):format(half, half),
            f = call("f", "work, llrs, %d", half),
            g = call("g", "work, node, llrs, %d", half),
            g_after_zeros = ("g_after_zeros(llrs, node, %d);"):format(size),
            combine = call("combine", "node, %d", half),
            ["repeat"] = call("unfold", "node, %d, %d, 0", size, half),
        }
    end)
    return text, {
        { type = "uint32_t", name = "words", count = integer.div(n, 32) },
        { type = c_types[holes.llr], name = "work", count = 2 * n },
    }
end

---The fastest way that the target has from the bits of u to the message.
---@param output Output
---@param holes Holes
---@return string
local function gather(output, holes)
    local word, bytes = output.target.word, shapes.holding(output.target, "i8", 16)
    local way = holes.is_small and "bits" or holes.is_uci and word.primitives.extract and "words"
        or not holes.is_uci and bytes.lanes == 16 and bytes.primitives.look_up and "bytes" or "bits"
    return template.render(("any_size/gather_%s.c"):format(way), tables.merged(holes, {
        words = output.unit:primitives(word),
        bytes = output.unit:primitives(bytes),
        unrolls = not holes.is_small and not output.target.is_plain_c,
    }))
end

---@param schedule Schedule the family's stand-in
---@param output Output
---@param codelets Codelet[]
---@param common Holes
---@return Walk
return function(schedule, output, codelets, common)
    local llr = schedule.arithmetic.llr
    local holes = tables.merged(common, {
        llr = llr,
        is_float = llr == "float",
        wide = kernels.wide(llr),
        metric = schedule.settings.metric,
        has_paths = schedule.settings.max_paths > 1,
        prefix = "node",
        state = output.name .. "_decoder *d",
        state_arguments = "d",
    })
    kernels.define(llr, output)
    local text, scratch
    if common.is_small then
        text, scratch = size_nodes(schedule, holes)
    else
        text, scratch = speed_nodes(schedule, output, codelets, holes)
    end
    scratch[#scratch + 1] = holes.has_paths
        and { type = c_types[holes.wide], name = "levels", count = schedule.code.n } or nil
    return {
        text = template.render("any_size/leaves.c", holes) .. text .. gather(output, holes)
            .. template.render("any_size/walk.c", holes),
        includes = { "polargen_kernels.h" },
        scratch = scratch,
    }
end
