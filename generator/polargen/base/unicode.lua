-- Makes users' text fit for JSON and SVG, which must be UTF-8.

local lpeg = require("lpeg")

local unicode = {}

local P, R = lpeg.P, lpeg.R

local TAIL = R("\128\191")
-- Neither overlong forms, nor surrogates, nor U+FFFE and U+FFFF, which XML forbids.
local CHARACTER = R("\0\127")
    + R("\194\223") * TAIL
    + (P("\224") * R("\160\191") + P("\237") * R("\128\159") + R("\225\236", "\238\239") * TAIL) * TAIL
        - P("\239\191") * R("\190\191")
    + (P("\240") * R("\144\191") + R("\241\243") * TAIL + P("\244") * R("\128\143")) * TAIL * TAIL

---@param character string one byte above 127
---@return string
local function from_latin1(character)
    local byte = character:byte()
    return byte < 160 and "\239\191\189" or string.char(192 + math.floor(byte / 64), 128 + byte % 64)
end

local REPAIRED = lpeg.Cs((CHARACTER + P(1) / from_latin1) ^ 0)

---A byte that is no part of a UTF-8 character is taken as Latin-1, or becomes U+FFFD.
---@param text string
---@return string
function unicode.repaired(text)
    return REPAIRED:match(text)
end

return unicode
