-- Reads a capture of LLRs a frame at a time: text, raw numbers or .npy.

local binary = require("polargen.input.binary")
local fail = require("polargen.base.fail")
local layout = require("polargen.input.layout")
local npy = require("polargen.input.npy")
local rows = require("polargen.input.rows")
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
    local got, spare = math.floor(#bytes / size), #bytes % size
    fail.unless(not promised or got == left, "the file is cut short: its header promises %.0f LLRs, but "
        .. "after %d whole frames come %d of the %d that a frame needs", promised, frames, got, count)
    if spare > 0 then
        check_whole(frames, #bytes, count * size, ("bytes (%d of %d LLRs)"):format(got, count))
    end
    check_whole(frames, got, count, "LLRs")
    fail.unless(input:read(1) == "", "more bytes follow the array; decode one array at a time")
end

---@param input Stream
---@param count integer
---@param sink FrameSink
local function read_npy(input, count, sink)
    local header = npy.header(function(length)
        return input:read(length)
    end)
    local row = header.count / (header.shape[1] or 1)
    fail.unless(#header.shape < 2 or row % count == 0 or header.count == count, "the array's shape is (%s), "
        .. "but a frame has %d LLRs; save one frame a row", table.concat(header.shape, ", "), count)
    read_binary(input, count, header.element, sink, header.count)
end

---@param row Row
---@param count integer
---@param as_bits boolean
---@return number[] values
---@return CaptureUnit
local function values_of(row, count, as_bits)
    local bits = as_bits and table.concat(row.words) or row.words[1] or ""
    if not as_bits and (#row.words > 1 or #bits < SHORTEST_BIT_STRING or bits:find("[^01]")) then
        return row.values, "real"
    end
    fail.unless(not bits:find("[^01]"), "line %d: --format bits takes only 0 and 1", row.line.number)
    fail.unless(as_bits or #bits == count, "line %d: this string has %d bits, but a frame has %d",
        row.line.number, #bits, count)
    local values = {}
    for index = 1, #bits do
        values[index] = bits:byte(index) == 48 and 1 or -1
    end
    return values, "bit"
end

---@param input Stream
---@param count integer
---@param settings CaptureSettings
---@param sink FrameSink
---@param warn fun(message: string)
local function read_text(input, count, settings, sink, warn)
    local frame, filled, frames, frame_a_line, warned = {}, 0, 0, nil, false
    for row in rows.from(layout(input:lines(), count, settings)) do
        local line = row.line
        if row.prose or row.aside then
            fail.unless(filled == 0, "line %d: %s stands after %d of a frame's %d LLRs", line.number,
                words.quoted(line.text), filled, count)
            if frames > 0 and not warned then
                warned = true
                warn(("%s: line %d: %s is not LLRs, and is skipped, like any other text between frames")
                    :format(input.name, line.number, words.quoted(line.text)))
            end
        elseif #row.values > 0 then
            local values, unit = values_of(row, count, settings.format == "bits")
            frame_a_line = frame_a_line == nil and #values == count or frame_a_line or false
            fail.unless(not frame_a_line or line.continued or filled == 0, "line %d: each line held a frame "
                .. "of %d LLRs, but the one before this leaves %d over", line.number, count, filled)
            for _, value in ipairs(values) do
                filled = filled + 1
                frame[filled] = value
                if filled == count then
                    sink(frame, unit)
                    filled, frames = 0, frames + 1
                end
            end
        end
    end
    check_whole(frames, filled, count, "LLRs")
end

---@param input Stream
---@param given string?
---@return string format
local function format_of(input, given)
    local start = input:peek(256)
    local container = not capture.RAW_TYPES[given] and binary.container(start)
    fail.unless(not container, "this is %s; save the LLRs as text, raw numbers or .npy", container)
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
    local format = format_of(input, settings.format)
    local raw, is_text = capture.RAW_TYPES[format], format == "text" or format == "bits"
    fail.unless(raw or not settings.big_endian, "--big-endian is for raw captures, and this is %s", format)
    fail.unless(is_text or not (settings.column or settings.decimal_comma),
        "--column and --decimal-comma are for text, and this is %s", format)
    if raw then
        local element = { kind = raw.kind, size = raw.size, big_endian = settings.big_endian }
        read_binary(input, count, element, sink)
    elseif is_text then
        read_text(input, count, settings, sink, warn)
    else
        read_npy(input, count, sink)
    end
end

return capture
