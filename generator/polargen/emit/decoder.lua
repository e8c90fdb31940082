-- Writes NAME.h and NAME.c: the walks down the tree, and the frame around them that takes LLRs
-- through rate recovery, the stages and the CRC to a payload.

local batch_walk = require("polargen.emit.speed.batch")
local arithmetic = require("polargen.schedule.arithmetic")
local confidence = require("polargen.emit.confidence")
local costs_of = require("polargen.target.costs")
local decimal = require("polargen.base.decimal")
local guess_holes = require("polargen.emit.guess")
local integer = require("polargen.base.integer")
local list_walk = require("polargen.emit.list")
local message_holes = require("polargen.emit.message")
local pair_walk = require("polargen.emit.list.pair")
local recovery = require("polargen.emit.recovery")
local state = require("polargen.emit.state")
local steps = require("polargen.schedule.steps")
local tables = require("polargen.base.tables")
local template = require("polargen.base.template")
local threshold_holes = require("polargen.emit.thresholds")

local SINGLE_WALKS = { speed = require("polargen.emit.speed"), size = require("polargen.emit.size") }

---C that takes the LLRs at the root to a message: `walk`, `list_walk`, `pair_walk` or `walk_lanes`.
---@class Walk
---@field text string
---@field includes string[]?
---@field scratch ScratchArray[] its members of d->scratch.single, .list, .pair or .batch
---@field writes_payload boolean? it writes no byte beyond the message's own

---@param schedule Schedule
---@param output Output
---@return { single: Walk?, list: Walk?, pair: Walk?, batch: BatchWalk? }
local function walks_for(schedule, output)
    return {
        single = schedule.tree and SINGLE_WALKS[output.optimize](schedule, output),
        list = schedule.list and list_walk(schedule, output),
        pair = schedule.list and output.batch and pair_walk(schedule, output) or nil,
        batch = output.batch and batch_walk(schedule, output) or nil,
    }
end

---Stops a build that lacks what the target needs, with one message and before a flood of other errors.
---@param output Output
---@return string
local function compiler_checks(output)
    local target, lines = output.target, {}
    local function check(test, advice)
        lines[#lines + 1] = ('#%s !(%s)\n#error "%s was generated for the target %s: %s"\n#include "%s"')
            :format(#lines == 0 and "if" or "elif", test, output.name, target.name, advice, advice)
    end
    for _, need in ipairs(target.needs or {}) do
        check(need.test, "it needs " .. need.what)
    end
    if target.condition then
        check(target.condition, "compile it with " .. table.concat(target.flags, " "))
    end
    return #lines > 0 and table.concat(lines, "\n") .. "\n#endif" or ""
end

---@param schedule Schedule
---@param output Output
---@return Holes
local function plain_holes(schedule, output)
    local code, target = schedule.code, output.target
    return {
        name = output.name,
        NAME = output.name:upper(),
        n = code.n,
        blocks = code.blocks,
        block_llrs = #code.sent,
        llr_count = code.llr_count,
        llr_level = arithmetic.level(code, schedule.arithmetic.shift),
        llr_scale = decimal.write(schedule.arithmetic.scale),
        llr_type = arithmetic.c_types[schedule.arithmetic.llr],
        payload_bits = code.payload_bits,
        payload_bytes = integer.div_up(code.payload_bits, 8),
        has_rnti = code.has_rnti,
        has_tree = schedule.tree ~= nil,
        has_list = schedule.list ~= nil,
        is_float = schedule.arithmetic.llr == "float",
        steps = schedule.tree and steps.srfsc(schedule.tree) or 0,
        batch = output.batch == true,
        is_small = output.optimize == "size",
        copy_bytes = costs_of(target).frame_bytes.i8 or false,
        is_plain_c = target.is_plain_c == true,
        compiler_checks = compiler_checks(output),
        alignment = target.alignment,
        aligns = target.alignment > 1,
    }
end

---@param batch BatchWalk?
---@param pair Walk?
---@param holes Holes
local function add_batch_holes(batch, pair, holes)
    holes.in_lanes, holes.in_pairs = batch ~= nil, pair ~= nil
    holes.batch_frames = batch and batch.frames or pair and 2 or 1
    holes.pairs = pair and template.render("decoder/pair.c", holes) or ""
    if not batch then
        return
    end
    holes.lanes_lead_to_pairs = holes.in_pairs and not holes.has_epsilon
    holes.message_row_bytes = batch.message_row_bytes
    holes.goes_again = (holes.has_epsilon or holes.has_list) and "!= POLARGEN_OK" or "== POLARGEN_NO_SIGNAL"
    if holes.recovers then
        local count = batch.frames * holes.n
        table.insert(batch.scratch, { name = "rows", type = holes.llr_type, count = count, aligned = true })
    end
end

---@param code Code
---@param target Target
---@param walks table<string, Walk>
---@param recovery_arrays ScratchArray[]
---@param holes Holes
local function add_members_and_includes(code, target, walks, recovery_arrays, holes)
    local members, shared, includes = {}, {}, {}
    local function add(array)
        members[#members + 1] = array and state.array(array, target) or nil
    end
    add(holes.recovers and { name = "channel", type = holes.llr_type, count = code.n, aligned = true })
    for _, array in ipairs(recovery_arrays) do
        add(array)
    end
    local message_bytes = state.message_bytes(code)
    add(not holes.writes_payload and { name = "message", type = "uint8_t", count = message_bytes })
    for index, header in ipairs(target.includes) do
        includes[index] = ("#include <%s>"):format(header)
    end
    for _, name in ipairs({ "recovery", "single", "list", "pair", "batch" }) do
        shared[#shared + 1] = walks[name] and { name = name, scratch = walks[name].scratch }
        for _, header in ipairs(walks[name] and walks[name].includes or {}) do
            includes[#includes + 1] = ('#include "%s"'):format(header)
        end
    end
    if holes.has_crc and not holes.recovers then
        local llrs = { name = "llrs", type = holes.llr_type, count = code.n }
        shared[#shared + 1] = { name = "ties", scratch = { llrs } }
    end
    members[#members + 1] = state.scratch(shared, target)
    holes.members, holes.includes = table.concat(members, "\n"), table.concat(includes, "\n")
end

---What stands inside the frame. An any-size decoder brings its own.
---@class Contents
---@field walks table<string, Walk>
---@field recover string
---@field recovery_arrays ScratchArray[]
---@field holes Holes those that it fills otherwise

---@param schedule Schedule
---@param output Output
---@return Contents
local function unrolled(schedule, output)
    local walks = walks_for(schedule, output)
    local recover, arrays, may_skip = recovery(schedule, output)
    local holes = { any_size = false, tree_runs = false, plan_parameter = "", decoder_parameter = "" }
    holes.decoder_argument, holes.open_positions = "", "open_positions"
    holes.may_skip_recovery = may_skip
    holes.block_payload_bits = schedule.code.data_bits
    return { walks = walks, recover = recover, recovery_arrays = arrays, holes = holes }
end

---@param schedule Schedule
---@param output Output
---@param contents Contents?
---@return string header, string source
return function(schedule, output, contents)
    contents = contents or unrolled(schedule, output)
    local code, walks, recover = schedule.code, contents.walks, contents.recover
    local holes = tables.merged(plain_holes(schedule, output), message_holes(code, output.target),
        guess_holes(schedule), threshold_holes(schedule), contents.holes)
    holes.recovers, holes.may_skip_recovery = recover ~= "", holes.may_skip_recovery == true
    holes.tie_llrs = holes.recovers and "recovered" or "d->scratch.ties.llrs"
    holes.writes_payload = walks.single ~= nil and walks.single.writes_payload == true and not walks.list
    holes.delivers = not holes.writes_payload or walks.batch ~= nil
    add_batch_holes(walks.batch, walks.pair, holes)
    add_members_and_includes(code, output.target, walks, contents.recovery_arrays, holes)

    if code.crc then
        output.unit:add(template.pieces("decoder/guess.c", holes), holes.is_small and "shared" or "inline")
    end
    local parts = { recover, template.render("decoder/message.c", holes) }
    for _, name in ipairs({ "single", "list", "pair", "batch" }) do
        parts[#parts + 1] = walks[name] and walks[name].text:gsub("\n*$", "\n\n", 1)
    end
    parts[#parts + 1] = template.render("decoder/settings.c", holes)
    parts[#parts + 1] = template.render("decoder/stages.c", holes)
    parts[#parts + 1] = output.batch and template.render("decoder/batch.c", holes) or nil
    holes.confidence = confidence(schedule, holes)
    return template.render("decoder/decoder.h", holes),
        template.render("decoder/prelude.c", holes) .. output.unit:render(table.concat(parts), holes.is_float)
end
