-- Splits a line into words, and reads the numbers among them as programs and people write them.

local fail = require("polargen.base.fail")

local words = {}

---How text starts if it is a JSON object, or an array of them.
words.JSON_OBJECT = '^[%s[]*{%s*"[^"]*"%s*:'

local NAMED = {
    ["true"] = 1, ["false"] = 0, ["np.true_"] = 1, ["np.false_"] = 0,
    inf = math.huge, ["+inf"] = math.huge, ["-inf"] = -math.huge,
    infinity = math.huge, ["-infinity"] = -math.huge, nan = 0 / 0, ["-nan"] = 0 / 0,
}

---@param word string
---@return number?
function words.value(word)
    if not word:find("[^%d.eE+-]") then
        return tonumber(word) or word:find("^%d+$") and math.huge or nil
    end
    word = word:lower()
    if word:find("^0x%x+[ul]*$") then
        return #word <= 12 and tonumber(word:match("^0x%x+")) or nil
    end
    return NAMED[word] or tonumber(word:match("^([%d.e+-]+)[ulf][ul]?l?$") or "")
end

---@param value number|boolean|string
---@return string word
function words.of(value)
    return type(value) == "number" and ("%.17g"):format(value) or tostring(value)
end

---@param word string
---@return string safe and short enough for a message
function words.quoted(word)
    return "'" .. (#word > 40 and word:sub(1, 37) .. "..." or word) .. "'"
end

---Refuses a word that stands where a number should.
---@param word string
function words.refuse(word)
    if word:find("...", 1, true) then
        fail.with("'...' stands for numbers that were left out in printing; save all of them "
            .. "(in NumPy, with savetxt or save)")
    end
    fail.with("%s is not a number%s", words.quoted(word),
        word:find("^%d+[-:]%d") and "; write a range out in full" or "")
end

---Functions and types that only wrap the numbers in their brackets. `range(0, 32)` is none.
local WRAPPERS = {}
for name in ("array asarray tensor matrix list tuple set frozenset vec! c logical bool bool_ double single "
    .. "float int uint"):gmatch("%S+") do
    WRAPPERS[name] = true
end

local KEYWORD_ARGUMENTS = { "shape=%([%d, ]*%)", "dtype=[%w_.'\"<]+", "device='[%w:]*'" }

---Drops what NumPy and its kin print beside an array, such as ", dtype=int32".
---@param text string
---@return string
function words.without_keywords(text)
    for _, pattern in ipairs(text:find("=", 1, true) and KEYWORD_ARGUMENTS or {}) do
        text = text:gsub(",? ?" .. pattern, "")
    end
    return text
end

---@param text string
---@return string
local function unwrapped(text)
    return (text:gsub("%f[%w_.!]([%a][%w_.!]*)([(%[])", function(name, bracket)
        return WRAPPERS[name:lower():gsub("^%a+%.", ""):gsub("%d%d?$", "")] and bracket or nil
    end):gsub("%)>", ")"))
end

---@class Scan
---@field words string[] those that are numbers
---@field values number[]
---@field strays string[] the other words
---@field starts_with_number boolean
---@field longest_run integer of numbers with no other word between them
---@field last_run integer numbers after the last other word
---@field opened integer brackets opened less brackets closed

---@param text string
---@return Scan
function words.scan(text)
    local scan = { words = {}, values = {}, strays = {}, longest_run = 0, last_run = 0, opened = 0 }
    if text:find("[][(){}]") then
        text = unwrapped(text)
        scan.opened = select(2, text:gsub("[[({]", "")) - select(2, text:gsub("[])}]", ""))
    end
    local count = 0
    for word in text:gmatch("[^][%s,;|(){}\"'\\]+") do
        local value = words.value(word)
        if value then
            count, scan.last_run = count + 1, scan.last_run + 1
            scan.words[count], scan.values[count] = word, value
            scan.longest_run = math.max(scan.longest_run, scan.last_run)
        else
            scan.strays[#scan.strays + 1], scan.last_run = word, 0
        end
    end
    scan.starts_with_number = words.value(text:match("^[%s,;|\"']*([^%s,;|\"']*)")) ~= nil
    return scan
end

return words
