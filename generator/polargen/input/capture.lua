-- Reads a capture of LLRs a frame at a time: text, raw numbers or .npy.

local binary = require("polargen.input.binary")
local fail = require("polargen.base.fail")
local layout = require("polargen.input.layout")
local npy = require("polargen.input.npy")
local tables = require("polargen.base.tables")
local text = require("polargen.input.text")
local words = require("polargen.input.words")

local capture = {}

capture.FORMATS = { "text", "bits", "int8", "int16", "float32", "npy" }

---The true LLR that stands for a bit without noise.
capture.CERTAIN = 8

---@type table<string, BinaryType>
capture.RAW_TYPES = {
    int8 = { kind = "int", size = 1 },
    int16 = { kind = "int", size = 2 },
    float32 = { kind = "float", size = 4 },
}

local BY_EXTENSION = {
    int8 = "int8", i8 = "int8", s8 = "int8", int16 = "int16", i16 = "int16", s16 = "int16",
    float32 = "float32", f32 = "float32", npy = "npy",
}

---A shorter string of 0 and 1 could be a number.
local SHORTEST_BIT_STRING = 8

---@class CaptureSettings
---@field format string? one of capture.FORMATS; else told from the file
---@field big_endian boolean?
---@field column string?
---@field decimal_comma boolean?
---@field input_scale any if given, the values are LLRs whatever they look like

---@alias CaptureUnit "integer"|"real"|"bit" how a frame was stored; bits come as 1 and -1
---@alias FrameSink fun(values: number[], unit: CaptureUnit) the list serves the next frame too

---@param frames integer
---@param got integer
---@param needed integer
---@param what string
local function check_whole(frames, got, needed, what)
    fail.unless(got == 0, "the last frame is partial: after %d whole frame%s come %d of the %d %s that "
        .. "a frame needs", frames, frames == 1 and "" or "s", got, needed, what)
    fail.unless(frames > 0, "it holds no LLRs")
end

---@param input Stream
---@param count integer
---@param element BinaryType
---@param sink FrameSink
---@param promised number? elements, if a header gave them
local function read_binary(input, count, element, sink, promised)
    local size, read, values, frames = element.size, binary.reader(element), {}, 0
    local unit, left = element.kind == "float" and "real" or "integer", promised or math.huge
    local bytes = input:read(math.floor(math.min(count, left)) * size)
    while #bytes == count * size do
        for index = 1, count do
            values[index] = read(bytes, (index - 1) * size + 1)
        end
        sink(values, unit)
        frames, left = frames + 1, left - count
        bytes = input:read(math.floor(math.min(count, left)) * size)
    end
    local got = math.floor(#bytes / size)
    fail.unless(not promised or got == left, "the file is cut short: its header promises %.0f LLRs, but "
        .. "after %d whole frames come %d of the %d that a frame needs", promised, frames, got, count)
    if #bytes % size > 0 then
        check_whole(frames, #bytes, count * size, ("bytes (%d of %d LLRs)"):format(got, count))
    end
    check_whole(frames, got, count, "LLRs")
    fail.unless(input:read(1) == "", "more bytes follow the array; decode one array at a time")
end

---@param input Stream
---@param count integer
---@param sink FrameSink
function capture.read_npy(input, count, sink)
    local header = npy.header(function(length) return input:read(length) end)
    local row = header.count / (header.shape[1] or 1)
    fail.unless(#header.shape < 2 or row % count == 0 or header.count == count, "the array's shape is (%s), "
        .. "but a frame has %d numbers; save one frame a row", table.concat(header.shape, ", "), count)
    read_binary(input, count, header.element, sink, header.count)
end

---@param input Stream
---@param count integer
---@param settings CaptureSettings
---@param sink FrameSink
---@param warn fun(message: string)
local function read_text(input, count, settings, sink, warn)
    local frame, filled, frames, frame_a_line, warned, last_line = {}, 0, 0, nil, false, nil
    layout(input, count, settings, function(line, row)
        if not row then
            fail.unless(filled == 0, "line %d: %s stands after %d of a frame's %d LLRs", line.number,
                words.quoted(line.raw), filled, count)
            warned = warned or frames > 0 and (warn(("line %d: %s is not LLRs, and is skipped, like any "
                .. "other text between frames"):format(line.number, words.quoted(line.raw))) or true)
            return
        end
        local as_bits, unit = settings.format == "bits", "real"
        local bits = as_bits and table.concat(row) or #row == 1 and #row[1] >= SHORTEST_BIT_STRING and row[1]
        if bits and bits:find("^[01]+$") then
            fail.unless(as_bits or #bits == count, "line %d: this string has %d bits, but a frame has %d",
                line.number, #bits, count)
            row, unit = {}, "bit"
            for index = 1, #bits do
                row[index] = bits:sub(index, index)
            end
        end
        if row[1] then
            frame_a_line = frame_a_line == nil and #row == count or frame_a_line or false
            fail.unless(not frame_a_line or line.number == last_line or filled == 0, "line %d: each line "
                .. "held a frame of %d LLRs, but the one before leaves %d over", line.number, count, filled)
        end
        for _, word in ipairs(row) do
            filled, last_line, frame[filled + 1] = filled + 1, line.number, words.convert(word)
            if filled == count then
                sink(frame, unit)
                filled, frames = 0, frames + 1
            end
        end
    end, warn)
    check_whole(frames, filled, count, "LLRs")
end

---Hard decisions come as numbers too. The first frame that is not all zeros shows it, as faint LLRs have few
---ones, and some of -1.
---@param sink FrameSink
---@param as_bits boolean? nil if the values must tell
---@param warn fun(message: string)
---@return FrameSink
local function minding_bits(sink, as_bits, warn)
    return function(values, unit)
        if as_bits == nil and unit ~= "bit" then
            local ones = 0
            for _, value in ipairs(values) do
                ones = ones + (value == 1 and 1 or value == 0 and 0 or math.huge)
            end
            if 8 * ones >= #values and ones < #values then
                as_bits = true
                warn("it holds only 0 and 1, and is read as bits; add --format bits to say so")
            elseif ones > 0 then
                as_bits = false
            end
        end
        unit = as_bits and "bit" or unit
        for index, value in ipairs(unit == "bit" and values or {}) do
            fail.unless(value == 0 or value == 1, "%g stands among bits; for LLRs, give --input-scale", value)
            values[index] = 1 - 2 * value
        end
        sink(values, unit)
    end
end

---@param input Stream
---@param given string?
---@return string format
local function format_of(input, given)
    local start = input:peek(256)
    binary.refuse_container(capture.RAW_TYPES[given] and "" or start)
    if npy.is_npy(start) then
        fail.unless((given or "npy") == "npy", "this is a .npy file; leave out --format %s", given)
        return "npy"
    end
    local format = given or BY_EXTENSION[input.name:lower():match("%.(%w+)$")]
    local is_text, decoded = pcall(text.decoder(), start)
    fail.unless(format or is_text and not decoded:find("[\1-\8\14-\25\27-\31]"),
        "this is not text; say what it holds with --format int8, int16 or float32")
    return format or "text"
end

---Hands each whole frame to `sink`, and then fails if anything is left over.
---@param input Stream
---@param count integer LLRs of a frame
---@param settings CaptureSettings
---@param sink FrameSink
---@param warn fun(message: string)
function capture.read(input, count, settings, sink, warn)
    local as_bits = settings.format == "bits"
    local format = format_of(input, not as_bits and settings.format or nil)
    local raw = capture.RAW_TYPES[format]
    fail.unless(raw or not settings.big_endian, "--big-endian is for raw captures, and this is %s", format)
    fail.unless(format == "text" or not (settings.column or settings.decimal_comma),
        "--column and --decimal-comma are for text, and this is %s", format)
    local function warn_of_file(message) warn(input.name .. ": " .. message) end
    local take = minding_bits(sink, (as_bits or settings.input_scale) and as_bits, warn_of_file)
    if raw then
        read_binary(input, count, tables.merged(raw, { big_endian = settings.big_endian }), take)
    elseif format == "text" then
        read_text(input, count, settings, take, warn_of_file)
    else
        capture.read_npy(input, count, take)
    end
end

return capture
