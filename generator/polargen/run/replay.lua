-- Runs captured frames through a compiled decoder: brings their values to its LLR type, and keeps the
-- counts that explain a capture which does not decode.

local capture = require("polargen.input.capture")
local ffi = require("ffi")
local interface = require("polargen.model.interface")
local largest = require("polargen.schedule.arithmetic").largest
local receiver = require("polargen.run.receiver")

local replay = {}

---A gain within this factor of that of "auto" costs no frames to speak of.
local HARMLESS_EXCESS = 2

---@class ReplaySettings
---@field input_scale (number|"decoder"|"auto")? the capture holds ln(P0/P1) times this
---@field flip_sign boolean?

---@class Replay
---@field decoder Decoder
---@field receiver Receiver
---@field has_crc boolean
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
---@field passing_ssb integer? an SSB index under which the first frame passes
---@field misfits Misfits

---The frames whose scale is far from that of "auto", and what that would make of them.
---@class Misfits
---@field rescued integer they pass only with it; without a CRC, they have another payload
---@field spoiled integer they pass only without it
---@field log_excess number the sum, over the rescued, of the log of their gain over its gain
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

---Decodes what has been loaded.
---@param ssb_index integer? in place of the cell's
---@return integer status a polargen_status
---@return string payload
function Replay:run(ssb_index)
    self.receiver:descramble(self.llrs, ssb_index)
    local status = self.decoder:decode(self.llrs, self.payload)
    return status, ffi.string(self.payload, ffi.sizeof(self.payload))
end

---Tries the first frame with the other sign, and as every SSB.
---@param load fun(sign: integer)
function Replay:try_others(load)
    load(-1)
    self.passes_flipped = self:run() == interface.OK
    local cell = self.receiver.scrambling.cell
    for index = 0, cell and math.min(cell.ssb_max, 8) - 1 or -1 do
        load(1)
        self.passing_ssb = self:run(index) == interface.OK and index or self.passing_ssb
    end
end

---Decodes the frame as "auto" would, if that differs much from the gain.
---@param values number[]
---@param gain number
---@return { excess: number, status: integer, payload: string }?
function Replay:try_auto(values, gain)
    local most, given, automatic = largest[self.arithmetic.llr], 0, 0
    self.receiver:scale(self.llrs, values, gain < 0 and -1 or 1)
    for index = 1, self.count do
        local llr, value = math.abs(self.llrs[index - 1]), math.abs(values[index] * gain)
        if llr < most and value < math.huge then
            given, automatic = given + value, automatic + llr
        end
    end
    local excess = given / automatic
    if automatic > 0 and (excess > HARMLESS_EXCESS or excess < 1 / HARMLESS_EXCESS) then
        local status, payload = self:run()
        return { excess = excess, status = status, payload = payload }
    end
end

---@param trial { excess: number, status: integer, payload: string }
---@param status integer
---@param payload string
function Replay:compare(trial, status, payload)
    local misfits, passes, trial_passes = self.misfits, status == interface.OK, trial.status == interface.OK
    if trial_passes and not passes or not self.has_crc and trial.payload ~= payload then
        misfits.rescued, misfits.log_excess = misfits.rescued + 1, misfits.log_excess + math.log(trial.excess)
    elseif passes and not trial_passes then
        misfits.spoiled = misfits.spoiled + 1
    end
end

---@param values number[]
---@param unit CaptureUnit
---@return integer status a polargen_status
---@return string payload
function Replay:decode(values, unit)
    local is_auto = self.settings.input_scale == "auto"
    local gain = (is_auto and 1 or self:gain(unit)) * (self.settings.flip_sign and -1 or 1)
    local function load(sign)
        if is_auto then
            self.receiver:scale(self.llrs, values, sign * gain)
        else
            self:load(values, sign * gain)
        end
    end
    if self.frames == 0 then
        self:try_others(load)
    end
    -- The decoder is asked for its stage and RNTI afterwards, so trials come first.
    local trial = not is_auto and unit ~= "bit" and self:try_auto(values, gain)
    self:tally(values, is_auto and 0 or gain)
    load(1)
    local status, payload = self:run()
    if trial then
        self:compare(trial, status, payload)
    end
    self.frames, self.passed = self.frames + 1, self.passed + (status == interface.OK and 1 or 0)
    return status, payload
end

---@param library Library opened with `receiver`
---@param schedule Schedule
---@param scrambling Scrambling
---@param settings ReplaySettings
---@return Replay
function replay.new(library, schedule, scrambling, settings)
    return setmetatable({
        decoder = library:decoder(),
        receiver = receiver.new(library, schedule, scrambling),
        has_crc = schedule.code.crc ~= nil,
        arithmetic = schedule.arithmetic,
        settings = settings,
        count = library.llr_count,
        llrs = ffi.new(library.llr_type .. "[?]", library.llr_count),
        payload = ffi.new("uint8_t[?]", library.payload_bytes),
        frames = 0, passed = 0, negative = 0, positive = 0, saturated = 0, vanished = 0,
        misfits = { rescued = 0, spoiled = 0, log_excess = 0 },
    }, Replay)
end

return replay
