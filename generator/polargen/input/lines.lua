-- Cuts text into lines without their comments, in constant memory, and undoes typography.

local fail = require("polargen.base.fail")

local lines = {}

---Longer lines come in pieces.
local LONGEST = 1048576
local PIECE = 65536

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

---Lines with a `#` that say something about the data, and what they are read as.
local DIRECTIVES = {
    { "^%s*#%s*define%s+([%w_]+)", "%1 =" },
    { "^#(if)", "%1" }, { "^#(el[si])", "%1" }, -- not comments: the numbers in them may not count
    { "^# name: (%S+)", "%1 =" }, -- Octave's save
    { "#N/A", "NA" }, { "#%u[%u/0]+[!?]", "NA" }, -- a spreadsheet's errors
}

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

---@param line string
---@param closer string? what ends the comment that is open: "*/", "%}" or "\n"
---@return string
---@return string? closer
local function uncommented(line, closer)
    local kept, start = {}, 1
    while true do
        if closer then
            local _, stop = line:find(closer, start, true)
            if not stop then
                return table.concat(kept, " "), closer
            end
            start = stop + 1
        end
        local at = line:find("[#%%/]", start)
        while at and line:find("^/[^/*]", at) do
            at = line:find("[#%%/]", at + 1)
        end
        if not at or at == #line and line:sub(at) == "/" then
            kept[#kept + 1] = line:sub(start)
            return table.concat(kept, " "), nil
        end
        kept[#kept + 1] = line:sub(start, at - 1)
        closer, start = ({ ["/*"] = "*/", ["%{"] = "%}" })[line:sub(at, at + 1)] or "\n", at + 2
    end
end

---@param line string
---@return string
local function plain(line)
    if line:find("[\26\128-\255]") then
        line = line:gsub("[\26\128-\255][\128-\191]?[\128-\191]?", TYPOGRAPHY)
    end
    for _, directive in ipairs(line:find("#", 1, true) and DIRECTIVES or {}) do
        line = line:gsub(directive[1], directive[2])
    end
    return line
end

---@class Line
---@field text string
---@field number integer
---@field continued boolean a further piece of a long line

---@param read fun(): string? the next piece of text
---@return fun(): Line? each line that holds more than separators and comments
function lines.from(read)
    local next_piece, number, ended, closer, dimensions_at = splitter(read), 0, true, nil, nil
    return function()
        for text, ends in next_piece do
            local continued = not ended
            number, ended = number + (continued and 0 or 1), ends
            if text ~= "" then
                fail.unless(not text:find("^# base, limit"),
                    "line %d: Octave saved a range, not its numbers; save [x] in place of x", number)
                dimensions_at = text:find("^# ndims:") and number + 1 or dimensions_at
                text, closer = uncommented(plain(text), closer)
            end
            closer = not (ends and closer == "\n") and closer or nil
            if text:find('[^%s,;|"]') and not text:find("^```") and number ~= dimensions_at then
                return { text = text, number = number, continued = continued }
            end
        end
        fail.unless(not closer or closer == "\n", "a comment is never closed with %s", closer)
    end
end

---@param text string
---@return fun(): Line?
function lines.of(text)
    local taken = 0
    return lines.from(function()
        taken = taken + PIECE
        return taken - PIECE < #text and text:sub(taken - PIECE + 1, taken) or nil
    end)
end

return lines
