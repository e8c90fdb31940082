-- The reference decoder: a frame's LLRs through rate recovery, the stages and the CRC to a payload.

local crc = require("polargen.model.crc")
local guess = require("polargen.model.guess")
local interface = require("polargen.model.interface")
local list = require("polargen.model.list")
local message_of = require("polargen.model.message")
local recover = require("polargen.model.recover")
local walk = require("polargen.model.walk")

---@class ModelSettings
---@field rntis integer[]?
---@field ebn0 integer? hundredths of a dB

---@class ModelResult
---@field payload integer[]
---@field status integer a polargen_status
---@field stage integer a polargen_stage
---@field rnti integer? DCI: the one under which the CRC holds
---@field steps integer
---@field comparisons integer

---@param levels Levels?
---@param ebn0 integer?
---@return integer?
local function level_at(levels, ebn0)
    if levels and levels.fixed then
        return 1
    elseif levels and ebn0 and ebn0 >= levels.first then
        return math.min(math.floor((ebn0 - levels.first) / levels.step) + 1, levels.count)
    end
end

---The CRC bits that differ from those the data calls for: 0, or in DCI the RNTI.
---@param code Code
---@param message integer[]
---@return integer? syndrome nil if the padding is not zeros
local function syndrome(code, message)
    for i = code.data_bits - code.padding_bits + 1, code.data_bits do
        if message[i] == 1 then
            return nil
        end
    end
    local result = 0
    for i, expected in ipairs(crc.check_bits(code, message)) do
        result = 2 * result + (expected + message[code.data_bits + i]) % 2
    end
    return result
end

---@param code Code
---@param rntis integer[]
---@param message integer[]
---@return boolean
local function accept(code, rntis, message)
    if not code.crc then
        return true
    end
    local found = syndrome(code, message)
    for _, rnti in ipairs(code.has_rnti and rntis or { 0 }) do
        if found == rnti then
            return true
        end
    end
    return false
end

---@param schedule Schedule
---@param channel number[]
---@param settings ModelSettings
---@param result ModelResult takes the counts
---@return integer[] message, boolean accepted, integer stage
local function run_stages(schedule, channel, settings, result)
    local function acceptable(message)
        return accept(schedule.code, settings.rntis or { 0 }, message)
    end
    local function attempt(level)
        local x, record = walk(schedule, channel, level)
        result.steps = result.steps + record.steps
        result.comparisons = result.comparisons + record.comparisons
        local message = message_of(schedule.code, x)
        local stage = record.hard_decided and interface.STAGE_THRESHOLD or interface.STAGE_SC
        return message, acceptable(message), stage
    end

    local message, accepted, stage
    if schedule.tree then
        message, accepted, stage = attempt(level_at(schedule.levels, settings.ebn0))
    end
    if not accepted and stage == interface.STAGE_THRESHOLD then
        message, accepted, stage = attempt(nil)
    end
    if not accepted and schedule.list then
        stage, message, accepted = interface.STAGE_LIST, list(schedule, channel, acceptable)
    end
    if not message then
        return {}, false, interface.STAGE_REJECTED
    end
    return message, accepted, stage
end

---@param schedule Schedule
---@param channel number[]
---@param heard number[]
---@param settings ModelSettings
---@param result ModelResult takes the counts and the RNTI
---@return integer[] message, integer status, integer stage
local function decode_block(schedule, channel, heard, settings, result)
    local code = schedule.code
    if not (code.crc and guess.is_silent(heard)) then
        local message, accepted, stage = run_stages(schedule, channel, settings, result)
        local found = code.has_rnti and stage ~= interface.STAGE_REJECTED and syndrome(code, message)
        local rnti = found and found <= 0xffff and found or nil
        if not (code.crc and (accepted or rnti) and guess.is_guess(schedule, heard, channel, message)) then
            result.rnti = rnti
            return message, accepted and interface.OK or interface.CRC_FAILED, stage
        end
    end
    return {}, interface.NO_SIGNAL, interface.STAGE_NONE
end

---@param schedule Schedule
---@param llrs number[]
---@param settings ModelSettings?
---@return ModelResult
return function(schedule, llrs, settings)
    local code = schedule.code
    local result = { payload = {}, steps = 0, comparisons = 0 }
    result.status, result.stage = interface.OK, interface.STAGE_NONE
    for block = 0, code.blocks - 1 do
        local channel, heard = recover(schedule, llrs, block * #code.sent)
        local filler = block == 0 and code.filler_bits or 0
        local message, status, stage = decode_block(schedule, channel, heard, settings or {}, result)
        if filler > 0 and message[1] == 1 then
            status = interface.CRC_FAILED
        end
        for i = filler + 1, code.data_bits - code.padding_bits do
            result.payload[#result.payload + 1] = message[i] or 0
        end
        result.status, result.stage = math.max(result.status, status), math.max(result.stage, stage)
    end
    return result
end
