-- The value of --frozen, --info or --reliability: a list written in place, or a file that holds one.

local binary = require("polargen.input.binary")
local choose = require("polargen.input.choose")
local fail = require("polargen.base.fail")
local files = require("polargen.base.files")
local lfs = require("lfs")
local lists = require("polargen.input.lists")
local npy = require("polargen.input.npy")
local text = require("polargen.input.text")
local words = require("polargen.input.words")

local source = {}

---Room for N = 32768 as two columns of NumPy's savetxt, in UTF-16.
source.MOST_BYTES = 4194304

---Whether the value is a list, and not the name of a file.
---@param value string|(number|boolean)[]
---@return boolean
function source.is_inline(value)
    return type(value) ~= "string"
        or not value:lower():gsub("true", ""):gsub("false", ""):gsub("0x%x+", ""):find("[^][%d%s,;:.(){}+-]")
end

---@param value string|(number|boolean)[]
---@return NumberList[]
local function inline_lists(value)
    if type(value) == "string" then
        fail.unless(lfs.attributes(value, "mode") ~= "file",
            "%s is both a list and a file; write ./%s or [%s]", value, value, value)
        return lists.from_text(value)
    end
    local entries = {}
    for index, item in ipairs(type(value) == "table" and value or { value }) do
        local word = type(item) == "table" and "a nested list" or words.of(item)
        entries[index] = { word = word, value = words.value(word) }
    end
    return { { entries = entries } }
end

---@param bytes string
---@return NumberList[]
local function file_lists(bytes)
    local container = binary.container(bytes)
    fail.unless(not container, "this is %s; save the list as text, CSV, JSON or .npy", container)
    return npy.is_npy(bytes) and lists.from_npy(bytes) or lists.from_text(text.decode(bytes))
end

---@param value string|(number|boolean)[]
---@param role Role
---@return Entry[] entries all of them numbers
---@return string place what messages call the source
function source.read(value, role)
    local inline = source.is_inline(value)
    local place, bytes = inline and "--" .. role or value, not inline and files.read(value, source.MOST_BYTES)
    return fail.within(place, function()
        local entries = choose(bytes and file_lists(bytes) or inline_lists(value), role).entries
        for _, entry in ipairs(entries) do
            if not entry.value and entry.line then
                fail.within(("line %d"):format(entry.line), function() words.refuse(entry.word) end)
            elseif not entry.value then
                words.refuse(entry.word)
            end
            entry.line = not inline and entry.line or nil
        end
        return entries
    end), place
end

return source
