-- The holes by which a decoder tells a guess from a message: see templates/decoder/guess.c.

local guess = require("polargen.model.guess")
local integer = require("polargen.base.integer")
local largest = require("polargen.schedule.arithmetic").largest
local spell = require("polargen.emit.spell")

---@param code Code
---@return string rows a bit for each position, the first lowest
local function open_rows(code)
    local open, bytes = guess.open_positions(code), {}
    for first = 0, code.n - 1, 8 do
        local byte = 0
        for position = first + 7, first, -1 do
            byte = 2 * byte + (open[position] and 1 or 0)
        end
        bytes[#bytes + 1] = ("0x%02x"):format(byte)
    end
    return spell.rows(bytes, 16)
end

---Repeated LLRs can cancel or round to zero, so for those what was heard is taken after rate recovery.
---@param schedule Schedule
---@return Holes
return function(schedule)
    local code, llr = schedule.code, schedule.arithmetic.llr
    return {
        sum_type = llr == "float" and "float" or "int32_t",
        largest = largest[llr],
        repeats = #code.sent > code.n,
        heard = #code.sent > code.n and "channel" or "llr",
        heard_count = math.min(#code.sent, code.n),
        k = code.k,
        crc_bits = code.crc and code.crc.width or 0,
        most_ties = guess.most_ties(schedule),
        open_bytes = integer.div_up(code.n, 8),
        open_rows = code.crc and open_rows(code) or "",
    }
end
