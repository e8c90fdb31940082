-- Makes seeded test frames for a decoder, each with what the reference model makes of it.

local channels = require("polargen.verify.channels")
local decode = require("polargen.model.decode")
local encode = require("polargen.model.encode")
local halves = require("polargen.model.halves")
local interface = require("polargen.model.interface")
local noise_levels = require("polargen.schedule.levels")

local frames = {}

---@class TestFrame
---@field kind string
---@field llrs number[]
---@field expected ModelResult
---@field codeword integer[] of the expected payload

---Frames that are decoded under the same run-time settings.
---@class FrameGroup
---@field settings ModelSettings
---@field frames TestFrame[]

-- More than the 64 lanes of the widest batch, and every kind three times.
local DEFAULT_GROUP_SIZE = 72

---@param schedule Schedule
---@return integer
local function group_count(schedule)
    return (noise_levels.are_set_at_run_time(schedule) or schedule.code.has_rnti) and 3 or 1
end

---@param schedule Schedule
---@return integer
function frames.default_count(schedule)
    return DEFAULT_GROUP_SIZE * group_count(schedule)
end

---The first group sets one RNTI and a noise level, the second several RNTIs and any level, in the
---table or beyond its ends, and the third leaves the decoder as it starts.
---@param schedule Schedule
---@param random Random
---@param group integer
---@return ModelSettings
local function draw_settings(schedule, random, group)
    local settings, levels = {}, schedule.levels
    if group < 3 and schedule.code.has_rnti then
        settings.rntis = {}
        for index = 1, group == 1 and 1 or random:integer(2, interface.MAX_RNTIS) do
            settings.rntis[index] = random:integer(0, 65535)
        end
    end
    if group < 3 and noise_levels.are_set_at_run_time(schedule) then
        settings.ebn0 = group == 1 and random:integer(400, 700)
            or random:integer(levels.first - 100, levels.first + levels.count * levels.step + 100)
    end
    return settings
end

---The code, with its padding and filler open to data.
---@param code Code
---@return Code
local function without_known_zeros(code)
    local open = { filler_bits = 0, padding_bits = 0, payload_bits = code.blocks * code.data_bits }
    return setmetatable(open, { __index = code })
end

---A foreign message has a good CRC, but another RNTI, or data where zeros belong.
---@param code Code
---@param random Random
---@param settings ModelSettings
---@param channel Channel
---@return integer[]
local function draw_codeword(code, random, settings, channel)
    local rnti, foreign = random:pick(settings.rntis or { 0 }), channel.foreign
    if foreign and code.filler_bits + code.padding_bits > 0 then
        code = without_known_zeros(code)
    elseif foreign then
        rnti = random:integer(0, 65535)
    end
    local count = code.payload_bits
    return encode(code, channel.zero_payload and halves.repeated(count, 0) or random:bits(count), rnti)
end

---@param schedule Schedule
---@param link Link
---@param settings ModelSettings
---@param channel Channel
---@return TestFrame
local function draw_frame(schedule, link, settings, channel)
    local code, transmit, llrs = schedule.code, channel.open(link), {}
    for index, bit in ipairs(draw_codeword(code, link.random, settings, channel)) do
        llrs[index] = transmit(bit, index, code.llr_count)
    end
    local expected = decode(schedule, llrs, settings)
    local codeword = encode(code, expected.payload, settings.rntis and settings.rntis[1])
    return { kind = channel.name, llrs = llrs, expected = expected, codeword = codeword }
end

---@param schedule Schedule
---@param random Random
---@param count integer frames in all
---@param skipped integer? kinds of frame to pass over before the first
---@return FrameGroup[]
function frames.draw(schedule, random, count, skipped)
    local code, arithmetic = schedule.code, schedule.arithmetic
    local link = { random = random, llr = arithmetic.llr, scale = arithmetic.scale,
        rate = code.payload_bits / code.llr_count }
    local groups, group_size = {}, math.ceil(count / group_count(schedule))
    for index = 0, count - 1 do
        if index % group_size == 0 then
            groups[#groups + 1] = { settings = draw_settings(schedule, random, #groups + 1), frames = {} }
        end
        local group, channel = groups[#groups], channels[(index + (skipped or 0)) % #channels + 1]
        group.frames[#group.frames + 1] = draw_frame(schedule, link, group.settings, channel)
    end
    return groups
end

return frames
