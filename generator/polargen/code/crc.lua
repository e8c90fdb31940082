-- Turns the text of --crc into a Crc: a name from TS 38.212, or a polynomial of degree 1 to 32.

local fail = require("polargen.base.fail")
local integer = require("polargen.base.integer")

local crc = {}

local MAX_WIDTH = 32

local NAMED = { crc6 = 0x61, crc11 = 0xE21, crc16 = 0x11021, crc24c = 0x1B2B117 }

---Catalogues print these without their top term, and read with one they are other, shorter CRCs.
local USUAL_WIDTHS = {
    [0x07] = 8, [0x21] = 6, [0x9B] = 8, [0x621] = 11, [0x1021] = 16, [0x8005] = 16, [0x800063] = 24,
    [0x864CFB] = 24, [0xB2B117] = 24, [0x04C11DB7] = 32, [0x1EDC6F41] = 32,
}

---@param text string such as "x^16+x^12+x^5+1"
---@return number?
local function sum_of_powers(text)
    local sum, seen = 0, {}
    for term in (text .. "+"):gmatch("(.-)%+") do
        local exponent = ({ ["1"] = 0, x = 1, d = 1 })[term] or tonumber(term:match("^[xd]%^?(%d+)$") or "")
        if not exponent or seen[exponent] then
            return nil
        end
        sum, seen[exponent] = sum + 2 ^ exponent, true
    end
    return sum
end

---@param text string
---@return number? polynomial with its top term
local function polynomial_of(text)
    local digits = text:match("^0x0*(%x+)$")
    if digits then
        return #digits > 9 and math.huge or tonumber("0x" .. digits)
    end
    return NAMED[text:gsub("[-_]", "")] or sum_of_powers(text)
end

---@param polynomial integer with its top term
---@return string
local function name_of(polynomial)
    for name, named in pairs(NAMED) do
        if named == polynomial then
            return name
        end
    end
    return ("0x%X"):format(polynomial)
end

---@param text string a name, hex with the top term, or a sum of powers
---@param warn fun(message: string)?
---@return Crc
function crc.parse(text, warn)
    local polynomial = polynomial_of((tostring(text):lower():gsub("%s", "")))
    fail.unless(polynomial, "--crc %s is not crc6, crc11, crc16, crc24c, or a polynomial with its top term, "
        .. "such as 0x11021 or x^16+x^12+x^5+1", tostring(text))
    fail.unless(polynomial >= 2 and polynomial < 2 ^ (MAX_WIDTH + 1),
        "--crc %s: the polynomial's degree must be 1 to %d", text, MAX_WIDTH)
    fail.unless(polynomial % 2 == 1, "--crc %s lacks the term 1, as reversed and Koopman notations do; "
        .. "write every term, highest first, such as 0x11021 for x^16+x^12+x^5+1", text)
    polynomial = math.floor(polynomial)
    local width, usual = integer.log2(polynomial + 1) - 1, USUAL_WIDTHS[polynomial]
    if warn and usual and text:find("^%s*0[xX]") then
        warn(("--crc %s is read with its top term, as a CRC of %d bits; for the usual one of %d, give 0x%X")
            :format(text, width, usual, polynomial + integer.pow2(usual)))
    end
    local lower_terms = polynomial - integer.pow2(width)
    return { name = name_of(polynomial), width = width, polynomial = lower_terms, start = 0 }
end

return crc
