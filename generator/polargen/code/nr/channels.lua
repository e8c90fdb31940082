-- What each 5G channel allows, and how it frames a payload. Brackets give clauses of TS 38.212.

local check = require("polargen.code.check")
local crc = require("polargen.code.crc")
local fail = require("polargen.base.fail")
local integer = require("polargen.base.integer")

local channels = {}

local MAX_BLOCK_BITS = 8192 -- [5.4.1.3]
local DCI_LEAST_BITS = 12 -- [7.3.1]
local DCI_CRC_START = 0x32E241 -- the CRC24C register after the prefix of 24 ones [7.3.2]

---@class Framing
---@field a integer
---@field e integer
---@field crc Crc
---@field blocks integer
---@field data_bits integer of a block
---@field parity_bits integer
---@field downlink boolean has the input interleaver and N <= 512; else the channel interleaver

---@param a any
---@param e any
---@return Framing
local function bch(a, e)
    fail.unless(a == nil or a == 32, "BCH carries A = 32 bits, not %s (TS 38.212, 7.1.3)", check.shown(a))
    fail.unless(e == nil or e == 864, "BCH is sent as E = 864 bits, not %s (TS 38.212, 7.1.5)",
        check.shown(e))
    local crc24c = crc.parse("crc24c")
    return { a = 32, e = 864, crc = crc24c, blocks = 1, data_bits = 32, parity_bits = 0, downlink = true }
end

---Checks E against the shortest and the longest block.
---@param name string
---@param framing Framing
---@param e any
---@param most_blocks integer at the largest E
---@return Framing
local function with_length(name, framing, e, most_blocks)
    local needed = framing.data_bits + framing.crc.width + framing.parity_bits
    local least, most = framing.blocks * needed, most_blocks * (MAX_BLOCK_BITS + 1) - 1
    framing.e = check.whole(e, least, most)
    local rule = "E counts bits"
    if type(e) == "number" and e < least then
        rule = ("%s must hold its %d data, CRC and parity-check bits (TS 38.212, 5.3.1)")
            :format(framing.blocks == 1 and "the block" or "each of the two blocks", needed)
    elseif type(e) == "number" and e > most then
        rule = ("a block is sent as at most %d bits (TS 38.212, 5.4.1.3)"):format(MAX_BLOCK_BITS)
    end
    fail.unless(framing.e, "%s with A = %d needs E from %d to %d, not %s: %s",
        name, framing.a, least, most, check.shown(e), rule)
    return framing
end

---@param given_a any
---@param e any
---@return Framing
local function dci(given_a, e)
    local a = check.whole(given_a, 1, 140)
    fail.unless(a, "DCI carries A from 1 to 140 bits, not %s: with its CRC it must fit the interleaver of "
        .. "164 (TS 38.212, 5.3.1.1)", check.shown(given_a))
    local framing = { a = a, crc = crc.parse("crc24c"), blocks = 1, parity_bits = 0, downlink = true }
    framing.data_bits, framing.crc.start = math.max(a, DCI_LEAST_BITS), DCI_CRC_START
    return with_length("DCI", framing, e, 1)
end

---@param given_a any
---@param e any
---@return Framing
local function uci(given_a, e)
    local a = check.whole(given_a, 12, 1706)
    fail.unless(a, "UCI carries A from 12 to 1706 bits, not %s: %s", check.shown(given_a),
        check.whole(given_a, 0, 11) and "11 bits or fewer use no polar code (TS 38.212, 5.3.3)"
            or "the standard allows no others (TS 38.212, 5.2.1)")
    local short = a <= 19
    local split = a >= 1013 or (a >= 360 and type(e) == "number" and e >= 1088) -- [6.3.1.2.1]
    local framing = { a = a, crc = crc.parse(short and "crc6" or "crc11"), downlink = false }
    framing.blocks, framing.parity_bits = split and 2 or 1, short and 3 or 0
    framing.data_bits = integer.div_up(a, framing.blocks)
    if split and a < 1013 and not check.whole(e, 1088, 2 * MAX_BLOCK_BITS + 1) then
        framing.blocks, framing.data_bits = 1, a -- so that the refusal gives the whole valid range
    end
    return with_length("UCI", framing, e, a >= 360 and 2 or 1)
end

---@param channel any
---@param a any
---@param e any
---@return Framing
function channels.framing(channel, a, e)
    local frame = ({ bch = bch, dci = dci, uci = uci })[channel]
    fail.unless(frame, "--nr is bch, dci or uci, not %s", check.shown(channel))
    fail.unless(channel == "bch" or (a and e),
        "--nr %s needs -A, the payload bits, and -E, the transmitted bits", channel)
    return frame(a, e)
end

return channels
