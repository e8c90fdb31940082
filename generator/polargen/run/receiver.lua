-- The runtime's scaling, scrambling and BCH fields, for a library that was opened with `receiver`.

local arithmetic = require("polargen.schedule.arithmetic")
local ffi = require("ffi")
local foreign = require("polargen.run.foreign")
local resources = require("polargen.base.resources")

local receiver = {}

foreign.declare(resources.read("runtime/polargen_receiver.h"))

---@class Cell what BCH is scrambled by
---@field id integer
---@field ssb_index integer
---@field ssb_max 4|8|64

---@class Scrambling
---@field c_init integer?
---@field cell Cell?

---@class Receiver
---@field c ffi.namespace*
---@field llr "int8"|"int16"|"float"
---@field count integer
---@field level integer
---@field scrambling Scrambling
---@field buffers table<string, ffi.cdata*> a frame in each type
local Receiver = {}
Receiver.__index = Receiver

---The narrowest type that holds the values as they are, which is the one that firmware had.
---@param values number[]
---@param count integer
---@return string
local function type_of(values, count)
    local most = 0
    for index = 1, count do
        local value = values[index]
        if value % 1 ~= 0 then
            return "float"
        end
        most = math.max(most, value, -1 - value)
    end
    return most <= 127 and "int8" or most <= 32767 and "int16" or "float"
end

---Scales a frame by its own values.
---@param llrs ffi.cdata*
---@param values number[]
---@param sign 1|-1
function Receiver:scale(llrs, values, sign)
    local kind = type_of(values, self.count)
    local buffer = self.buffers[kind]
    for index = 1, self.count do
        buffer[index - 1] = values[index]
    end
    self.c[("polargen_%s_scaled_from_%s"):format(self.llr, kind)](llrs, buffer, self.count, self.level)
    for index = 0, sign < 0 and self.count - 1 or -1 do
        llrs[index] = -llrs[index]
    end
end

---@param ssb_index integer? in place of the cell's
---@return integer
function Receiver:offset(ssb_index)
    local cell = self.scrambling.cell
    return cell and self.c.polargen_pbch_offset(ssb_index or cell.ssb_index, cell.ssb_max) or 0
end

---@param llrs ffi.cdata*
---@param ssb_index integer? in place of the cell's
function Receiver:descramble(llrs, ssb_index)
    local c_init = self.scrambling.c_init
    if c_init then
        self.c[("polargen_%s_descramble"):format(self.llr)](llrs, self.count, c_init, self:offset(ssb_index))
    end
end

---@param codeword ffi.cdata*
function Receiver:scramble(codeword)
    if self.scrambling.c_init then
        self.c.polargen_scramble(codeword, self.count, self.scrambling.c_init, self:offset())
    end
end

---@param payload string as the decoder gives it
---@return BchFields
function Receiver:unpack(payload)
    local cell, fields = self.scrambling.cell, ffi.new("polargen_bch_fields")
    assert(self.c.polargen_bch_unpack(fields, payload, cell.id, cell.ssb_max))
    return {
        mib = (fields.mib[0] * 256 + fields.mib[1]) * 256 + fields.mib[2],
        sfn = fields.sfn,
        half_frame = fields.half_frame,
        ssb_index_high = fields.ssb_index_high,
        k_ssb_high = fields.k_ssb_high,
        reserved = fields.reserved,
    }
end

---@param given BchFields
---@return string payload as the encoder takes it
function Receiver:pack(given)
    local cell, payload, floor = self.scrambling.cell, ffi.new("uint8_t[4]"), math.floor
    local mib = { floor(given.mib / 65536), floor(given.mib / 256) % 256, given.mib % 256 }
    local fields = ffi.new("polargen_bch_fields",
        { mib, given.sfn, given.half_frame, given.ssb_index_high, given.k_ssb_high, given.reserved })
    assert(self.c.polargen_bch_pack(payload, fields, cell.id, cell.ssb_max))
    return ffi.string(payload, 4)
end

---@param library Library
---@param schedule Schedule
---@param scrambling Scrambling
---@return Receiver
function receiver.new(library, schedule, scrambling)
    local buffers = {}
    for kind in pairs(arithmetic.largest) do
        buffers[kind] = ffi.new(arithmetic.c_types[kind] .. "[?]", library.llr_count)
    end
    return setmetatable({
        c = library.c,
        llr = schedule.arithmetic.llr,
        count = library.llr_count,
        level = arithmetic.level(schedule.code, schedule.arithmetic.shift),
        scrambling = scrambling,
        buffers = buffers,
    }, Receiver)
end

return receiver
