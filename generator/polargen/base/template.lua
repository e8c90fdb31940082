-- Fills the named holes of C skeletons. A hole is `$name`, `${name}` or `${table.key}`; a missing name is
-- an error.
--
-- Lines between `//$if name` (or `//$if not name`), `//$else` and `//$end` are kept by the truth of
-- a value. A hole alone on its line takes a block: it is indented to match, or vanishes if empty.
--
-- `//$define NAME` and `//$kernel NAME` each start a piece, which runs to the next: see Unit:add.

local resources = require("polargen.base.resources")

local template = {}

---@alias Holes table<string, string|number|boolean|table>

---@class Piece
---@field text string
---@field name string? what it defines
---@field is_kernel boolean?

---@param holes Holes
---@param name string
---@return string|number|boolean
local function lookup(holes, name)
    local value = holes[name]
    if value == nil then
        error("no value for the template's hole $" .. name)
    end
    return value
end

---@param value string|integer
---@return string
local function spelled(value)
    return type(value) == "number" and ("%d"):format(value) or value
end

---Fills the holes of one expression or line.
---@param text string
---@param holes Holes
---@return string
function template.fill(text, holes)
    text = text:gsub("%${([%w_]+)%.([%w_]+)}", function(name, key)
        return spelled(lookup(lookup(holes, name), key))
    end)
    return (text:gsub("%$({?)([%a_][%w_]*)(}?)", function(open, name, close)
        return spelled(lookup(holes, name)) .. (open == "" and close or "")
    end))
end

---@param line string
---@param holes Holes
---@return string? filled nil for an empty block
local function fill_line(line, holes)
    local indent, name = line:match("^(%s*)%$([%a_][%w_]*)$")
    if not name then
        return template.fill(line, holes)
    end
    local block = lookup(holes, name):gsub("\n$", "")
    return block ~= "" and block:gsub("[^\n]+", indent .. "%0") or nil
end

---@param text string
---@param holes Holes
---@return Piece[]
local function pieces_of(text, holes)
    local pieces, keeping = { {} }, { true }
    for line in text:gmatch("([^\n]*)\n") do
        local directive, argument = line:match("^%s*//%$(%a+) ?(.*)$")
        local depth = #keeping
        if directive == "if" then
            local name = argument:match("^not (.*)$")
            keeping[depth + 1] = keeping[depth] and (not lookup(holes, name or argument)) == (name ~= nil)
        elseif directive == "else" then
            keeping[depth] = keeping[depth - 1] and not keeping[depth]
        elseif directive == "end" then
            keeping[depth] = nil
        elseif keeping[depth] and (directive == "define" or directive == "kernel") then
            pieces[#pieces + 1] = { name = template.fill(argument, holes), is_kernel = directive == "kernel" }
        elseif keeping[depth] then
            local lines = pieces[#pieces]
            lines[#lines + 1] = fill_line(line, holes)
        end
    end
    assert(#keeping == 1, "a template's //$if lacks its //$end")
    for _, piece in ipairs(pieces) do
        piece.text = table.concat(piece, "\n") .. "\n"
    end
    return pieces
end

---@param text string
---@param holes Holes
---@return string
function template.expand(text, holes)
    local texts = {}
    for index, piece in ipairs(pieces_of(text, holes)) do
        texts[index] = piece.text
    end
    return table.concat(texts)
end

---@param name string a file under templates/
---@param holes Holes
---@return string
function template.render(name, holes)
    return template.expand(resources.read("templates/" .. name), holes)
end

---@param name string a file under templates/
---@param holes Holes
---@return Piece[]
function template.pieces(name, holes)
    return pieces_of(resources.read("templates/" .. name), holes)
end

return template
