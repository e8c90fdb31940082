-- Turns the bytes of a text file into UTF-8 with "\n" line ends, whatever wrote it: byte-order marks,
-- UTF-16 and UTF-32, CRLF and CR. Bytes of a legacy code page pass through, as they are never data.

local binary = require("polargen.input.binary")
local fail = require("polargen.base.fail")
local files = require("polargen.base.files")

local text = {}

---@class Encoding: BinaryType of a code unit
---@field mark string? its byte-order mark
---@field unmarked string? a pattern for how ASCII text starts in it

---@type Encoding[]
local ENCODINGS = {
    { size = 4, mark = "\255\254\0\0", unmarked = "^[\t-~]%z%z%z[\t-~]%z%z%z" },
    { size = 4, mark = "\0\0\254\255", unmarked = "^%z%z%z[\t-~]%z%z%z[\t-~]", big_endian = true },
    { size = 2, mark = "\255\254", unmarked = "^[\t-~]%z[\t-~]%z" },
    { size = 2, mark = "\254\255", unmarked = "^%z[\t-~]%z[\t-~]", big_endian = true },
    { size = 1, mark = "\239\187\191", unmarked = "" },
}

---@param start string
---@return Encoding?, string? what follows the byte-order mark
local function detect(start)
    for _, encoding in ipairs(ENCODINGS) do
        local is_marked = start:sub(1, #encoding.mark) == encoding.mark
        if is_marked or start:find(encoding.unmarked) then
            return encoding, start:sub(is_marked and #encoding.mark + 1 or 1)
        end
    end
end

---@param point integer
---@return string
local function utf8_of(point)
    if point < 0x80 then
        return string.char(point)
    end
    local tail, room = "", 0x40
    repeat
        tail, point, room = string.char(0x80 + point % 0x40) .. tail, math.floor(point / 0x40), room / 2
    until point < room
    return string.char(math.floor(0x100 - 2 * room + point)) .. tail
end

---@param bytes string
---@param encoding Encoding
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
