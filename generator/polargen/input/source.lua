-- The value of --frozen, --info or --reliability: a list written in place, or a file that holds one.

local choose = require("polargen.input.choose")
local fail = require("polargen.base.fail")
local files = require("polargen.base.files")
local lfs = require("lfs")
local lists_in = require("polargen.input.lists")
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
---@param role Role
---@param n integer
---@return WholeList list all of it numbers
---@return string place what messages call the source
function source.read(value, role, n)
    local inline = source.is_inline(value)
    local place, bytes = inline and "--" .. role or value, not inline and files.read(value, source.MOST_BYTES)
    return fail.within(place, function()
        fail.unless(bytes or type(value) ~= "string" or lfs.attributes(value, "mode") ~= "file",
            "%s is both a list and a file; write ./%s or [%s]", value, value, value)
        local list = choose(lists_in(value, bytes), role, n)
        fail.unless(not list.problem, "%s", list.problem)
        for _, entry in ipairs(list.entries) do
            entry.line = not inline and entry.line or nil
            fail.unless(entry.value, "%s%s", entry.line and ("line %d: "):format(entry.line) or "",
                entry.value or words.complaint(entry.word))
        end
        return list
    end), place
end

return source
