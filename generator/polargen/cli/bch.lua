-- BCH's fields as users see them: as the 32 bits before interleaving, and as words such as sfn=978.

local fail = require("polargen.base.fail")
local payloads = require("polargen.input.payloads")
local tokens = require("polargen.input.tokens")

local bch = {}

local floor = math.floor

---@class BchFields as polargen_bch_fields
---@field mib integer its 24 bits
---@field sfn integer
---@field half_frame integer
---@field ssb_index_high integer
---@field k_ssb_high integer
---@field reserved integer

---The order of TS 38.212, 7.1.1: the MIB, the frame number's low four bits, the half frame, and three more.
---@param fields BchFields
---@return string bytes
function bch.payload(fields)
    local mib, last_three = fields.mib, fields.ssb_index_high + 4 * fields.k_ssb_high + fields.reserved
    return string.char(floor(mib / 65536), floor(mib / 256) % 256, mib % 256,
        fields.sfn % 16 * 16 + fields.half_frame * 8 + last_three)
end

---@param bytes string as bch.payload gives them
---@param cell Cell
---@return BchFields
local function from_payload(bytes, cell)
    local first, second, third, last = bytes:byte(1, 4)
    local ssb_bits = cell.ssb_max == 64 and last % 8 or 0
    return {
        mib = (first * 256 + second) * 256 + third,
        sfn = floor(first / 2) % 64 * 16 + floor(last / 16),
        half_frame = floor(last / 8) % 2,
        ssb_index_high = ssb_bits,
        k_ssb_high = floor((last % 8 - ssb_bits) / 4),
        reserved = (last % 8 - ssb_bits) % 4,
    }
end

---@param fields BchFields
---@param cell Cell
---@return string
function bch.spell(fields, cell)
    local ssb_index = 8 * fields.ssb_index_high + cell.ssb_index % 8
    local last = cell.ssb_max == 64 and ("ssb_index=%d"):format(ssb_index)
        or ("k_ssb_high=%d"):format(fields.k_ssb_high)
    return ("mib=%06x sfn=%d half_frame=%d %s%s"):format(fields.mib, fields.sfn, fields.half_frame, last,
        fields.reserved > 0 and (" reserved=%d"):format(fields.reserved) or "")
end

---@param text string such as a line of `decode`, whose words without = do not matter
---@param cell Cell
---@return BchFields
local function from_words(text, cell)
    local most = cell.ssb_max == 64 and { sfn = 1023, half_frame = 1, ssb_index = 63 }
        or { sfn = 1023, half_frame = 1, k_ssb_high = 1, reserved = 3 }
    local given = {}
    for key, value in text:gsub("stage=%a+", ""):gsub("confidence=%S+", ""):gmatch("([^%s=]*)=(%S*)") do
        fail.unless(not given[key], "%s= is there twice", key)
        if key == "mib" then
            fail.unless(value:find("^%x%x%x%x%x%x$"), "mib= needs six hexadecimal digits, not %s",
                tokens.quoted(value))
            given.mib = tonumber(value, 16)
        else
            fail.unless(most[key], "BCH with --ssb-max %d has no field %s", cell.ssb_max, tokens.quoted(key))
            given[key] = value:find("^%d+$") and tonumber(value)
            fail.unless(given[key] and given[key] <= most[key], "%s= must be from 0 to %d, not %s", key,
                most[key], tokens.quoted(value))
        end
    end
    fail.unless(given.mib and given.sfn, "it needs mib= and sfn=")
    local top = floor(given.mib / 2 ^ 17) % 64 * 16
    fail.unless(given.sfn >= top and given.sfn < top + 16,
        "this MIB holds the top bits of the frame numbers %d to %d, not of %d", top, top + 15, given.sfn)
    local ssb_index = given.ssb_index or cell.ssb_index
    fail.unless(ssb_index % 8 == cell.ssb_index % 8,
        "ssb_index=%d is not scrambled as --ssb-index %d is", ssb_index, cell.ssb_index)
    return {
        mib = given.mib, sfn = given.sfn, half_frame = given.half_frame or 0,
        ssb_index_high = floor(ssb_index / 8),
        k_ssb_high = given.k_ssb_high or 0, reserved = given.reserved or 0,
    }
end

---Reads lines of words, or else payloads.
---@param input Stream
---@param cell Cell
---@param hex boolean?
---@param sink fun(fields: BchFields)
function bch.read(input, cell, hex, sink)
    if not input:peek(1024):gsub("%z", ""):find("mib=%x") then -- UTF-16 has zeros between the letters
        return payloads.read(input, 32, hex, function(bytes)
            local fields = from_payload(bytes, cell)
            fail.unless(cell.ssb_index < 8 or fields.ssb_index_high == floor(cell.ssb_index / 8),
                "a payload's last three bits are %d, but those of --ssb-index %d are %d",
                fields.ssb_index_high, cell.ssb_index, floor(cell.ssb_index / 8))
            sink(fields)
        end)
    end
    for line in input:text().lines do
        if line.text ~= "" then
            sink(fail.within("line " .. line.number, function() return from_words(line.text, cell) end))
        end
    end
end

return bch
