-- Writes an any-size decoder: a planner, rate recovery and walks that follow a plan, inside the frame
-- that unrolled decoders have. There, what was a constant becomes a member of the plan.

local census = require("polargen.emit.any_size.census")
local fail = require("polargen.base.fail")
local families = require("polargen.schedule.family")
local frame = require("polargen.emit.decoder")
local integer = require("polargen.base.integer")
local list_walk = require("polargen.emit.any_size.list")
local nr_tables = require("polargen.code.nr.tables")
local planner = require("polargen.emit.any_size.planner")
local recovery = require("polargen.emit.any_size.recovery")
local single_walk = require("polargen.emit.any_size.walk")
local spell = require("polargen.emit.spell")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")
local tree = require("polargen.schedule.tree")
local words = require("polargen.emit.words")

---The least size's schedule, with the lengths of the largest. Whatever is the same at every size, and
---the room that arrays need, can be taken from it.
---@param family Family
---@param bounds Bounds
---@return Schedule stand_in
---@return string|false tree_runs a C condition, if only some sizes have a stage before the list
local function stand_in(family, bounds)
    local least = families.least(family)
    local code = tables.merged(least.code, { n = bounds.n, k = bounds.k })
    local schedule = tables.merged(least, { code = code })
    if least.tree or family.list.only or not families.has(family, 20, bounds.block_llrs) then
        return schedule, false
    end
    schedule.tree = tree.build(least.code, family.settings)
    return schedule, "plan->crc_bits > 6"
end

---@param is_uci boolean
---@param plan string a C expression
---@return string a C expression
local function crc_pointer(is_uci, plan)
    return is_uci and plan .. "->crc_bits == 6 ? &polargen_crc6 : &polargen_crc11" or "&polargen_crc24c"
end

---The holes of templates/decoder/ that depend on the size.
---@param family Family
---@param common Holes
---@return Holes
local function frame_holes(family, common)
    local spare_ties = family.list and integer.log2(family.list.size) or 0
    return {
        any_size = true,
        plan_parameter = ("const %s_plan *plan, "):format(common.name),
        max_payload_bits = family.max_a,
        max_payload_bytes = integer.div_up(family.max_a, 8),
        max_llr_count = family.max_e,
        tree_runs = common.tree_runs and "d->" .. common.tree_runs,
        decoder_parameter = ("const %s_decoder *d, "):format(common.name),
        decoder_argument = "d, ",
        n = "d->plan->n",
        k = "d->plan->k",
        steps = "d->plan->steps",
        blocks = "d->plan->blocks",
        block_llrs = "d->plan->block_llrs",
        data_bits = "d->plan->data_bits",
        crc_bits = "d->plan->crc_bits",
        crc_pointer = crc_pointer(common.is_uci, "d->plan"),
        received_crc = "message_field(message, d->plan->data_bits, d->plan->crc_bits)",
        has_padding = not common.is_uci,
        padding = "d->plan->payload_bits < 12 && "
            .. "(message_field(message, 0, 12) << d->plan->payload_bits & 0xfffu)",
        has_two_blocks = true,
        filler_bits = common.is_uci and "d->plan->filler_bits" or 0,
        block_payload_bits = common.is_uci and "d->plan->data_bits" or "d->plan->payload_bits",
        heard = "d->plan->block_llrs > d->plan->n ? channel : llr",
        heard_count = "d->plan->block_llrs > d->plan->n ? d->plan->n : d->plan->block_llrs",
        open_positions = "d->plan->open",
        most_ties = ("d->plan->data_bits / 2u + %d"):format(spare_ties),
    }
end

---@param family Family
---@param output Output
---@return string header, string source, string encoder
return function(family, output)
    fail.unless(not output.batch,
        "--any-size and --batch conflict: a batch's lanes are unrolled for one code")
    local bounds, is_uci = families.bounds(family), family.channel == "uci"
    local schedule, tree_runs = stand_in(family, bounds)
    local common = {
        name = output.name,
        NAME = output.name:upper(),
        is_uci = is_uci,
        is_small = output.optimize == "size",
        has_tree = schedule.tree ~= nil,
        has_list = schedule.list ~= nil,
        rejects = schedule.list ~= nil and schedule.list.limits ~= nil,
        tree_runs = tree_runs,
        max_n = bounds.n,
        max_stride = 16 * integer.div_up(bounds.k, 16),
        set_words = integer.div(bounds.n, 32),
        subblocks = spell.rows(nr_tables.subblock_interleaver, 16),
    }
    local codelets = census.choose(family, output.target, output.optimize)
    local recover, recovery_scratch = recovery(family.llr, bounds, output, common)
    local prepare, header_holes = planner(family, schedule, output.unit, codelets, common)
    local header, source = frame(schedule, output, {
        walks = {
            recovery = #recovery_scratch > 0 and { text = "", scratch = recovery_scratch } or nil,
            single = schedule.tree and single_walk(schedule, output, codelets.single, common),
            list = schedule.list and list_walk(schedule, output, codelets.list, common),
        },
        recover = prepare .. recover .. template.render("any_size/message.c", common),
        recovery_arrays = {},
        holes = tables.merged(frame_holes(family, common), header_holes),
    })
    return header, source, template.render("any_size/encoder.c", tables.merged(common, {
        crc = crc_pointer(is_uci, "plan"),
        crc_start = ("0x%XU"):format(schedule.code.crc.start),
        less_filler = is_uci and " - plan->filler_bits" or "",
        transform = words.transform("highest"),
    }))
end
