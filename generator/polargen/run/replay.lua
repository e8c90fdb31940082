-- Runs captured frames through a compiled decoder: brings their values to its LLR type, and keeps the
-- counts that explain a capture which does not decode.

local capture = require("polargen.input.capture")
local ffi = require("ffi")
local interface = require("polargen.model.interface")
local largest = require("polargen.schedule.arithmetic").largest

local replay = {}

---@class ReplaySettings
---@field input_scale (number|"decoder")? the capture holds ln(P0/P1) times this
---@field flip_sign boolean?

---@class Replay
---@field decoder Decoder
---@field arithmetic Arithmetic
---@field settings ReplaySettings
---@field count integer
---@field llrs ffi.cdata*
---@field payload ffi.cdata*
---@field frames integer
---@field passed integer
---@field negative integer captured values, as are the next three
---@field positive integer
---@field saturated integer
---@field vanished integer rounded to zero
---@field passes_flipped boolean? whether the first frame, having failed, passes with the other sign
local Replay = {}
Replay.__index = Replay

---Binary integers are taken to be the decoder's own LLRs, and all else to be true ones.
---@param unit CaptureUnit
---@return number
function Replay:gain(unit)
    local scale, given = self.arithmetic.scale, self.settings.input_scale
    if unit == "bit" then
        return math.max(1, math.min(capture.CERTAIN * scale, largest[self.arithmetic.llr]))
    elseif given == "decoder" or not given and unit == "integer" then
        return 1
    end
    return scale / (given or 1)
end

---Rounds halves away from zero, as the runtime does.
---@param values number[]
---@param gain number
function Replay:load(values, gain)
    local llrs, most = self.llrs, largest[self.arithmetic.llr]
    local is_float = self.arithmetic.llr == "float"
    for index = 1, self.count do
        local scaled = values[index] * gain
        if is_float then
            llrs[index - 1] = scaled
        else
            local rounded = scaled < 0 and math.ceil(scaled - 0.5) or math.floor(scaled + 0.5)
            llrs[index - 1] = scaled ~= scaled and 0 or math.max(-most - 1, math.min(rounded, most))
        end
    end
end

---@param values number[]
---@param gain number
function Replay:tally(values, gain)
    local most, least = largest[self.arithmetic.llr] + 1, self.arithmetic.llr == "float" and 0 or 0.5
    for index = 1, self.count do
        local value = values[index]
        local magnitude = math.abs(value * gain)
        self.negative = self.negative + (value < 0 and 1 or 0)
        self.positive = self.positive + (value > 0 and 1 or 0)
        self.saturated = self.saturated + (magnitude > most and 1 or 0)
        self.vanished = self.vanished + (magnitude > 0 and magnitude < least and 1 or 0)
    end
end

---@param values number[]
---@param unit CaptureUnit
---@return integer status a polargen_status
---@return string payload
function Replay:decode(values, unit)
    local gain = self:gain(unit) * (self.settings.flip_sign and -1 or 1)
    if self.frames == 0 then
        self:load(values, -gain)
        self.passes_flipped = self.decoder:decode(self.llrs, self.payload) == interface.OK
    end
    self:tally(values, gain)
    self:load(values, gain)
    local status = self.decoder:decode(self.llrs, self.payload)
    self.frames, self.passed = self.frames + 1, self.passed + (status == interface.OK and 1 or 0)
    return status, ffi.string(self.payload, ffi.sizeof(self.payload))
end

---@param library Library
---@param arithmetic Arithmetic
---@param settings ReplaySettings
---@return Replay
function replay.new(library, arithmetic, settings)
    return setmetatable({
        decoder = library:decoder(),
        arithmetic = arithmetic,
        settings = settings,
        count = library.llr_count,
        llrs = ffi.new(library.llr_type .. "[?]", library.llr_count),
        payload = ffi.new("uint8_t[?]", library.payload_bytes),
        frames = 0, passed = 0, negative = 0, positive = 0, saturated = 0, vanished = 0,
    }, Replay)
end

return replay
