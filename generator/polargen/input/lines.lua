-- Cuts text into lines in constant memory, undoes typography, and finds the comments.

local fail = require("polargen.base.fail")
local tokens = require("polargen.input.tokens")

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

local rule = tokens.grammar([=[
code      <- {('"' &%mark / 'logical(' %group / %remainder / !%mark %step)*} ({'#if 0' !%w / %mark} {})?
-- Python's operators that look like comments. Only MATLAB has logical().
remainder <- (']' / 'dtype=' %token) ')' %s* ('%' / '//') %s* (%d+ / [nN]) %s* !.
-- A macro and the name in Octave's save are assignments, and #if may change a list.
directive <- {~ (%s* '#' %s* 'define' %s / '# name:') -> '' %s* %name '' -> ' =' .*
                / !'#if 0' '#' -> '' ('if' / 'els' / 'eli' / 'include') .* ~}
json      <- [%s[]* '{' %s* %key
]=])
local CLOSERS = { ["/*"] = "%*/", ["%{"] = "%%}", ["#if 0"] = "#%s*e[ln]%l+" }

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
---@field number integer
---@field is_number boolean? and nothing else, as most lines of a long capture are
---@field continued boolean? a further piece of a long line

---@alias Lines fun(): Line?

---@param raw string
---@param mark string? of a comment that is still open
---@return string text
---@return string? mark
local function uncomment(raw, mark)
    local text, kept, at = not mark and rule.directive:match(raw) or raw, {}, 1
    while at do
        if mark then
            at = select(2, text:find(CLOSERS[mark] or "\n", at))
            at, mark = at and at + 1, not at and mark or nil
        else
            kept[#kept + 1], mark, at = rule.code:match(text, at)
        end
    end
    return table.concat(kept, " "), mark
end

---@class Text
---@field lines Lines all that are not blank
---@field head Line[] the first of them, which show the kind of file
---@field start string of each of those, without comments
---@field is_json any
---@field decimal_comma any

---@param read fun(): string? the next piece of text
---@return Text
return function(read)
    local next_piece, number, ended, mark = splitter(read), 0, true, nil
    local function next_line()
        for raw, ends in next_piece do
            number = number + (ended and 1 or 0)
            if ended and ends and not mark and rule.alone:match(raw) then
                return { raw = raw, text = raw, number = number, is_number = true }
            end
            raw = raw:gsub("[\26\128-\255][\128-\191]?[\128-\191]?", TYPOGRAPHY)
            local text, continued = raw, not ended
            if mark or raw:find("[#%%/]") then
                text, mark = uncomment(raw, mark)
            end
            ended, mark = ends, (CLOSERS[mark] or not ends) and mark or nil
            if raw:find("[^%s,;|]") and not raw:find("^```") then
                text = text:find('[^%s,;|"]') and text:match(".*%S") or ""
                return { raw = raw, text = text, number = number, continued = continued }
            end
        end
        fail.unless(not mark, "a comment opens with %s and never closes", mark)
    end
    local head, start, room, index = {}, "", LONGEST, 0
    for line in next_line do
        head[#head + 1], start = line, start .. line.text:sub(1, 200) .. "\n"
        room = room - #line.raw - LONGEST / HEAD_LINES / (line.text == "" and 100 or 1) -- comments count less
        if room <= 0 then
            break
        end
    end
    return { head = head, start = start, is_json = rule.json:match(start), lines = function()
        index = index + 1
        return head[index] or next_line()
    end }
end
