-- Reads a capture of LLRs a frame at a time: text, raw numbers or .npy.

local binary = require("polargen.input.binary")
local fail = require("polargen.base.fail")
local layout = require("polargen.input.layout")
local npy = require("polargen.input.npy")
local tables = require("polargen.base.tables")
local text = require("polargen.input.text")
local tokens = require("polargen.input.tokens")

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
local EACH_BIT = tokens.grammar("bits <- {| {.}* |}").bits

---@class CaptureSettings
---@field format string? one of capture.FORMATS; else told from the file
---@field big_endian boolean?
---@field column string?
---@field decimal_comma boolean?
---@field input_scale any if given, the values are LLRs whatever they look like

---@class CaptureJob: CaptureSettings
---@field input Stream
---@field count integer LLRs of a frame
---@field sink FrameSink
---@field warn fun(message: string)
---@field take fun(line: Line, tokens: string[]?) a row of text, or a remark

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

---@param job CaptureJob
---@param element BinaryType
---@param promised number? elements, if a header gave them
local function read_binary(job, element, promised)
    local count, size, read, values, frames = job.count, element.size, binary.reader(element), {}, 0
    local left = promised or math.huge
    local bytes = job.input:read(math.floor(math.min(count, left)) * size)
    while #bytes == count * size do
        for index = 1, count do
            values[index] = read(bytes, (index - 1) * size + 1)
        end
        job.sink(values, element.kind == "float" and "real" or "integer")
        frames, left = frames + 1, left - count
        bytes = job.input:read(math.floor(math.min(count, left)) * size)
    end
    local got = math.floor(#bytes / size)
    fail.unless(not promised or got == left, "the file is cut short: its header promises %.0f LLRs, but "
        .. "after %d whole frames come %d of the %d that a frame needs", promised, frames, got, count)
    if #bytes % size > 0 then
        check_whole(frames, #bytes, count * size, ("bytes (%d of %d LLRs)"):format(got, count))
    end
    check_whole(frames, got, count, "LLRs")
    fail.unless(job.input:read(1) == "", "more bytes follow the array; decode one array at a time")
end

---@param job CaptureJob
function capture.read_npy(job)
    local header = npy.header(function(length) return job.input:read(length) end)
    local shape, count = header.shape, job.count
    fail.unless(#shape < 2 or header.count / shape[1] % count == 0 or header.count == count, "the array's "
        .. "shape is (%s), but a frame has %d numbers; save a frame a row", table.concat(shape, ", "), count)
    read_binary(job, header.element, header.count)
end

---@param job CaptureJob
local function read_text(job)
    local count, frame, filled, frames = job.count, {}, 0, 0
    local lines, frame_a_line, warned, last_line = 0, nil, nil, nil
    local function skip(line)
        local shown = ("line %d: %s"):format(line.number, tokens.quoted(line.raw or line.text))
        fail.unless(filled == 0, "%s stands after %d of a frame's %d LLRs", shown, filled, count)
        if frames > 0 and not warned then
            warned = true
            job.warn(shown .. " is not LLRs, and is skipped, like any other text between frames")
        end
    end
    function job.take(line, row)
        if not (row and row[1]) then
            return row or skip(line)
        end
        local as_bits, unit = job.format == "bits", "real"
        local bits = as_bits and table.concat(row) or #row == 1 and #row[1] >= SHORTEST_BIT_STRING and row[1]
        if bits and bits:find("^[01]+$") then
            fail.unless(as_bits or #bits == count, "line %d: this string has %d bits, but a frame has %d",
                line.number, #bits, count)
            row, unit = EACH_BIT:match(bits), "bit"
        end
        frame_a_line = frame_a_line == nil and #row == count or frame_a_line or false
        fail.unless(not frame_a_line or line.number == last_line or filled == 0, "line %d: each line held a "
            .. "frame of %d LLRs, but the one before leaves %d over", line.number, count, filled)
        lines = lines + (line.number == last_line and 0 or 1)
        for _, token in ipairs(row) do
            filled, last_line, frame[filled + 1] = filled + 1, line.number, tokens.convert(token)
            if filled == count then
                job.sink(frame, unit)
                filled, frames = 0, frames + 1
            end
        end
    end
    layout(job.input:text(), job)
    check_whole(frames, filled, count, "LLRs")
    if lines == count and frames > 1 and frames ~= count then
        job.warn("it has a line for each LLR of a frame, and was read by rows; if a frame is a column, "
            .. "transpose it")
    end
end

---Hard decisions come as numbers too. The first frame that is not all zeros shows it, as faint LLRs have few
---ones, and some of -1.
---@param job CaptureJob
---@param sink FrameSink
---@return FrameSink
local function minding_bits(job, sink)
    local as_bits = job.format == "bits" or job.input_scale and false
    return function(values, unit)
        if as_bits == nil and unit ~= "bit" then
            local ones = 0
            for _, value in ipairs(values) do
                ones = ones + (value == 1 and 1 or value == 0 and 0 or math.huge)
            end
            if 8 * ones >= #values and ones < #values then
                as_bits = true
                job.warn("it holds only 0 and 1, and is read as bits; add --format bits to say so")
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

---@param job CaptureJob
---@return string format
local function format_of(job)
    local start, given = job.input:peek(256), job.format ~= "bits" and job.format
    binary.refuse_container(capture.RAW_TYPES[given] and "" or start)
    if npy.is_npy(start) then
        fail.unless((given or "npy") == "npy", "this is a .npy file; leave out --format %s", given)
        return "npy"
    end
    local format = given or BY_EXTENSION[job.input.name:lower():match("%.(%w+)$")]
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
    local job = tables.merged(settings, { input = input, count = count })
    function job.warn(message) warn(input.name .. ": " .. message) end
    job.sink = minding_bits(job, sink)
    local format = format_of(job)
    local raw = capture.RAW_TYPES[format]
    fail.unless(raw or not job.big_endian, "--big-endian is for raw captures, and this is %s", format)
    fail.unless(format == "text" or not (job.column or job.decimal_comma),
        "--column and --decimal-comma are for text, and this is %s", format)
    if raw then
        read_binary(job, tables.merged(raw, { big_endian = job.big_endian }))
    elseif format == "text" then
        read_text(job)
    else
        capture.read_npy(job)
    end
end

return capture
