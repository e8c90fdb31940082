-- Turns the bytes of a text file into UTF-8 with "\n" line ends, whatever wrote it: byte-order marks,
-- UTF-16 and UTF-32, CRLF and CR. Bytes of a legacy code page pass through, as they are never data.

local binary = require("polargen.input.binary")
local fail = require("polargen.base.fail")
local files = require("polargen.base.files")

local text = {}

local WIDE = { { size = 4 }, { size = 4, big_endian = true }, { size = 2 }, { size = 2, big_endian = true } }

---A wide encoding shows in a byte-order mark, or in two characters of ASCII.
---@param start string
---@return BinaryType encoding of a code unit
---@return string rest after the mark
local function detect(start)
    for _, encoding in ipairs(WIDE) do
        local read, padded = binary.reader(encoding), start:sub(1, 8) .. ("\1"):rep(8)
        local first, second = read(padded, 1), read(padded, 1 + encoding.size)
        if first == 0xFEFF or math.min(first, second) >= 9 and math.max(first, second) < 127 then
            return encoding, start:sub(first == 0xFEFF and 1 + encoding.size or 1)
        end
    end
    return { size = 1 }, (start:gsub("^\239\187\191", ""))
end

---@param point integer
---@param room integer? the values that fit into the first byte
---@return string
local function utf8_of(point, room)
    if point < (room or 0x80) then
        return string.char(math.floor(point + (room and 0x100 - 2 * room or 0)))
    end
    return utf8_of(math.floor(point / 0x40), (room or 0x40) / 2) .. string.char(0x80 + point % 0x40)
end

---@param bytes string
---@param encoding BinaryType
---@return string utf8
---@return string rest the start of a character that the next bytes complete
local function narrow(bytes, encoding)
    local width, read, characters, lead = encoding.size, binary.reader(encoding), {}, nil
    local whole = #bytes - #bytes % width
    for start = 1, whole, width do
        local unit = math.floor(read(bytes, start))
        if lead and unit >= 0xDC00 and unit < 0xE000 then
            unit = 0x10000 + (lead - 0xD800) * 0x400 + unit - 0xDC00
        elseif lead then
            characters[#characters + 1] = utf8_of(0xFFFD)
        end
        lead = unit >= 0xD800 and unit < 0xDC00 and unit or nil
        if not lead then
            characters[#characters + 1] = utf8_of(unit <= 0x10FFFF and unit or 0xFFFD)
        end
    end
    return table.concat(characters), bytes:sub(whole + 1 - (lead and width or 0))
end

---A decoder for a file that arrives in pieces. Give it each piece, the first of at least 8 bytes if the
---file has them, and then nil.
---@return fun(bytes: string?): string
function text.decoder()
    local encoding, held, after_return = nil, "", false
    return function(bytes)
        if not bytes then
            fail.unless(held == "", "the text ends in the middle of a UTF-%d character",
                encoding and 8 * encoding.size or 8)
            return ""
        elseif not encoding then
            encoding, bytes = detect(bytes)
        end
        if encoding.size > 1 then
            bytes, held = narrow(held .. bytes, encoding)
        end
        fail.unless(not bytes:find("\0", 1, true), "this is binary data, not text")
        local rest = after_return and bytes:gsub("^\n", "") or bytes
        after_return = bytes == "" and after_return or bytes:sub(-1) == "\r"
        return (rest:gsub("\r\r?\n", "\n"):gsub("\r", "\n"))
    end
end

---@param bytes string
---@return string
function text.decode(bytes)
    local decode = text.decoder()
    return decode(bytes) .. decode(nil)
end

---@param path string
---@param limit integer the most bytes that the file may have
---@return string
function text.read(path, limit)
    local bytes = files.read(path, limit)
    return fail.within(path, function() return text.decode(bytes) end)
end

return text
