-- Writes test frames, and the model's results for them, as a freestanding self-test in C.

local confidence = require("polargen.model.confidence")
local noise_levels = require("polargen.schedule.levels")
local pinned = require("polargen.verify.pinned")
local template = require("polargen.base.template")

local LINE_WIDTH = 96

---Most of a confidence is the runtime's work, which is the same for every decoder.
local CONFIDENCE_FRAMES = 5

---@param literals string[]
---@return string
local function wrapped(literals)
    local pieces, width = {}, 0
    for index, literal in ipairs(literals) do
        local breaks = width + #literal + 2 > LINE_WIDTH
        pieces[index] = (index == 1 and "" or breaks and "\n" or " ") .. literal .. ","
        width = (breaks and 0 or width) + #literal + 2
    end
    return table.concat(pieces)
end

---@param bits integer[]
---@return string
local function bytes_text(bits)
    local literals = {}
    for first = 1, #bits, 8 do
        local byte = 0
        for index = first, first + 7 do
            byte = 2 * byte + (bits[index] or 0)
        end
        literals[#literals + 1] = ("0x%02x"):format(byte)
    end
    return wrapped(literals)
end

---@param value number
---@param index integer Lua does not keep a NaN's sign, so it alternates
---@return string literal of its bits in single precision
local function float_bits(value, index)
    local magnitude, exponent = math.abs(value), 1
    local is_negative = value ~= value and index % 2 == 1 or value < 0 or 1 / value < 0
    if value ~= value or magnitude == math.huge then
        return ("0x%s%s00000"):format(is_negative and "ff" or "7f", value ~= value and "c" or "8")
    end
    -- In units of the last place. The leading 1 of a normal number then adds one to the exponent's field.
    magnitude = magnitude * 2 ^ 149
    while magnitude >= 2 ^ 24 do
        magnitude, exponent = magnitude / 2, exponent + 1
    end
    return ("0x%08x"):format((is_negative and 2 ^ 31 or 0) + (exponent - 1) * 2 ^ 23 + magnitude)
end

---@param frame TestFrame
---@param is_float boolean
---@return string
local function llrs_text(frame, is_float)
    local literals = {}
    for index, value in ipairs(frame.llrs) do
        literals[index] = is_float and float_bits(value, index) or ("%d"):format(value)
    end
    return ("/* %s */\n%s"):format(frame.kind, wrapped(literals))
end

---@param group FrameGroup
---@param first integer
---@return string
local function group_text(group, first)
    local ebn0, rntis = group.settings.ebn0, group.settings.rntis
    return ("{%d, %d, %d, %d, %d, {%s}},"):format(first, #group.frames, ebn0 and 1 or 0, ebn0 or 0,
        rntis and #rntis or 0, table.concat(rntis or { 0 }, ", "))
end

---@param frame TestFrame
---@return string
local function result_text(frame)
    local result = frame.expected
    return ('{"%s", %d, %d, %d, %d, %d},'):format(
        frame.kind, result.status, result.stage, result.rnti or -1, result.steps, result.comparisons)
end

---@param groups FrameGroup[]
---@param is_float boolean
---@return Holes
local function tables(groups, is_float)
    local rows = { groups = {}, results = {}, payloads = {}, codewords = {}, llrs = {} }
    for _, group in ipairs(groups) do
        table.insert(rows.groups, group_text(group, #rows.results))
        for _, frame in ipairs(group.frames) do
            table.insert(rows.results, result_text(frame))
            table.insert(rows.payloads, bytes_text(frame.expected.payload))
            table.insert(rows.codewords, bytes_text(frame.codeword))
            table.insert(rows.llrs, llrs_text(frame, is_float))
        end
    end
    local holes = { frame_count = #rows.results, group_size = #groups[1].frames }
    for name, lines in pairs(rows) do
        holes[name] = table.concat(lines, "\n")
    end
    return holes
end

---@param schedule Schedule
---@param group FrameGroup
---@return string
local function confidences_text(schedule, group)
    local values, rnti = {}, (group.settings.rntis or {})[1]
    for index = 1, math.min(#group.frames, CONFIDENCE_FRAMES) do
        local frame = group.frames[index]
        values[index] = ("%d"):format(confidence(schedule, frame.llrs, frame.expected.payload, rnti))
    end
    return wrapped(values)
end

---@param groups FrameGroup[]
---@return integer group from 0: the last that sets RNTIs
---@return string bytes of a table with its RNTIs, up to the last that is not zero
local function rnti_table(groups)
    local last, bits = #groups, {}
    while not groups[last].settings.rntis do
        last = last - 1
    end
    for _, rnti in ipairs(groups[last].settings.rntis) do
        for index = #bits + 1, rnti do
            bits[index] = 0
        end
        bits[rnti + 1] = 1
    end
    return last - 1, bytes_text(bits)
end

---@param schedule Schedule
---@param output { name: string, batch: boolean? }
---@param groups FrameGroup[]
---@return File[] files NAME_self_test.h and NAME_self_test.c
return function(schedule, output, groups)
    local code, is_float = schedule.code, schedule.arithmetic.llr == "float"
    local holes = tables(groups, is_float)
    holes.name, holes.NAME, holes.batch = output.name, output.name:upper(), output.batch or false
    holes.llr_count, holes.payload_bits, holes.is_float = code.llr_count, code.payload_bits, is_float
    holes.has_rnti, holes.has_ebn0 = code.has_rnti, noise_levels.are_set_at_run_time(schedule)
    holes.any_size, holes.pinned = schedule.family ~= nil, pinned.macros(output.name)
    holes.llr_scale = pinned.scale(schedule)
    holes.confidences = confidences_text(schedule, groups[1])
    if code.has_rnti then
        holes.table_group, holes.rnti_table = rnti_table(groups)
    end
    return {
        { name = output.name .. "_self_test.h", text = template.render("self_test/self_test.h", holes) },
        { name = output.name .. "_self_test.c", text = template.render("self_test/self_test.c", holes) },
    }
end
