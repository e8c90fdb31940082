-- Cuts text into lines in constant memory, undoes typography, and finds the comments.

local fail = require("polargen.base.fail")
local words = require("polargen.input.words")

local lines = {}

---Longer lines come in pieces.
local LONGEST = 1048576
local HEAD_LINES = 32

local TYPOGRAPHY = {
    ["\194\160"] = " ", ["\226\128\137"] = " ", ["\226\128\175"] = " ", ["\227\128\128"] = " ", -- spaces
    ["\226\128\139"] = "", ["\239\187\191"] = "", -- no width: a space, a stray byte-order mark
    ["\226\136\146"] = "-", ["\226\128\147"] = "-", -- minus, en dash
    ["\226\128\166"] = "...", ["\226\139\174"] = "...", ["\226\139\175"] = "...",
    ["\226\128\152"] = "'", ["\226\128\153"] = "'", ["\226\128\156"] = '"', ["\226\128\157"] = '"',
    ["\239\188\140"] = ",", ["\195\151"] = "x",
    ["\160"] = " ", ["\133"] = "...", ["\215"] = "x", ["\26"] = "", -- Windows code pages, DOS's end mark
}
for digit = 0, 9 do
    TYPOGRAPHY["\239\188" .. string.char(144 + digit)] = ("%d"):format(digit) -- full-width digits
end

local rule = words.grammar([=[
code <- {('"' &%mark / !%mark %step)*} {} {%mark}?
-- A macro and the name in Octave's save are assignments, and #if may change a list.
directive <- {~ (%s* '#' %s* 'define' %s / '# name:') -> '' %s* %name '' -> ' =' .*
                / '#' -> '' ('if' / 'els' / 'eli' / 'include') .* ~}
]=])
local CLOSERS = { ["/*"] = "*/", ["%{"] = "%}" }

---@param read fun(): string? the next piece of text
---@return fun(): string?, boolean? each line or piece of one, and whether its line ends with it
local function splitter(read)
    local buffer, start = "", 1
    return function()
        local parts, length = {}, 0
        while buffer do
            local stop = buffer:find(length < LONGEST and "\n" or "[%s,;]", start)
            if stop then
                local ends = buffer:byte(stop) == 10
                parts[#parts + 1], start = buffer:sub(start, ends and stop - 1 or stop), stop + 1
                return table.concat(parts), ends
            end
            parts[#parts + 1], length = buffer:sub(start), length + #buffer - start + 1
            fail.unless(length < 2 * LONGEST, "over %d characters come without a separator", LONGEST)
            buffer, start = read(), 1
        end
        return length > 0 and table.concat(parts) or nil, true
    end
end

---@class Line
---@field raw string
---@field text string without comments; empty if only separators are left
---@field comment string? the mark of its last comment
---@field closer string? what ends a comment that is still open: "*/", "%}" or "\n"
---@field number integer
---@field continued boolean a further piece of a long line

---@alias Lines fun(): Line?

---@param line Line
local function uncomment(line)
    local text, kept, at = not line.closer and rule.directive:match(line.raw) or line.raw, {}, 1
    while at do
        if line.closer then
            at = select(2, text:find(line.closer, at, true))
            at, line.closer = at and at + 1, not at and line.closer or nil
        else
            local code, stop, mark = rule.code:match(text, at)
            kept[#kept + 1], line.comment = code, mark or line.comment
            at, line.closer = mark and stop + #mark, mark and (CLOSERS[mark] or "\n")
        end
    end
    line.text = table.concat(kept, " ")
end

---@param read fun(): string? the next piece of text
---@return Lines all that are not blank
---@return Line[] head the first of them, which show the kind of file
---@return string start of each of those, without comments
function lines.from(read)
    local next_piece, number, ended, closer = splitter(read), 0, true, nil
    local function next_line()
        for raw, ends in next_piece do
            number = number + (ended and 1 or 0)
            raw = raw:gsub("[\26\128-\255][\128-\191]?[\128-\191]?", TYPOGRAPHY)
            local line = { raw = raw, text = raw, number = number, continued = not ended, closer = closer }
            if closer or raw:find("[#%%/]") then
                uncomment(line)
            end
            ended, closer = ends, not (ends and line.closer == "\n") and line.closer or nil
            line.text = line.text:find('[^%s,;|"]') and line.text or ""
            if raw:find("[^%s,;|]") and not raw:find("^```") then
                return line
            end
        end
    end
    local head, start, room, index = {}, "", LONGEST, 0
    for line in next_line do
        head[#head + 1], start = line, start .. line.text:sub(1, 200) .. "\n"
        room = room - #line.raw - LONGEST / HEAD_LINES / (line.text == "" and 100 or 1) -- comments count less
        if room <= 0 then
            break
        end
    end
    return function()
        index = index + 1
        return head[index] or next_line()
    end, head, start
end

return lines
