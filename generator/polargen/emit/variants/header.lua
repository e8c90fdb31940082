-- Makes one header from those of a decoder's variants. They differ only in the decoder's arrays, which
-- come to share a union, and in counts such as a batch's frames, where the largest suits all.

local spell = require("polargen.emit.spell")

local header = {}

---@class Member
---@field name string?
---@field text string whole lines

---@param text string a header
---@param name string the decoder's
---@return string before, Member[] members, string after
local function split(text, name)
    local start, body, rest = text:match("()typedef struct (%b{})( " .. name .. "_decoder;.*)$")
    local members, pending = {}, ""
    for line in body:sub(3, -2):gmatch("[^\n]*\n") do
        pending = pending .. line
        if not pending:gsub("%b{}", ""):find("{") then
            local declarator = pending:gsub("%b{}", ""):gsub("%b[]", "")
            members[#members + 1], pending = { name = declarator:match("([%w_]+);"), text = pending }, ""
        end
    end
    return text:sub(1, start - 1), members, rest
end

---@param a string
---@param b string
---@return string
local function with_larger_counts(a, b)
    local function raised(text, other)
        return (text:gsub("(#define [%w_]+ )(%d+)", function(head, count)
            local rival = other:match(head .. "(%d+)")
            return head .. (tonumber(rival) > tonumber(count) and rival or count)
        end))
    end
    assert(raised(a, b) == raised(b, a), "the variants of a decoder have different interfaces")
    return raised(a, b)
end

---@param name string the decoder's
---@param variants VariantFiles[]
---@return string text
---@return table<string, true> moved the members that are now in `own.TARGET`
function header.join(name, variants)
    local before, first_members, after = split(variants[1].header, name)
    local members_of, uses = {}, {}
    for index, variant in ipairs(variants) do
        local its_before, members, its_after = split(variant.header, name)
        before, after = with_larger_counts(before, its_before), with_larger_counts(after, its_after)
        members_of[index] = members
        for _, member in ipairs(members) do
            uses[member.text] = (uses[member.text] or 0) + 1
        end
    end

    local common, structs, moved = {}, {}, {}
    for _, member in ipairs(first_members) do
        common[#common + 1] = uses[member.text] >= #variants and member.text or nil
    end
    for index, members in ipairs(members_of) do
        local own = {}
        for _, member in ipairs(members) do
            if uses[member.text] < #variants then
                own[#own + 1], moved[member.name] = member.text, true
            end
        end
        if #own > 0 then
            structs[#structs + 1] = ("struct {\n%s} %s;\n"):format(table.concat(own), variants[index].id)
        end
    end
    local union = #structs > 0 and ("union {\n%s} own;\n"):format(spell.indented(table.concat(structs))) or ""
    before = before:gsub("\n} " .. name .. "_plan;", "\n    uint8_t variant; /* which one planned; or 0 */%0")
    return ("%stypedef struct {\n    uint8_t variant; /* which target's code runs */\n%s%s}%s"):format(
        before, table.concat(common), spell.indented(union), after), moved
end

---@class Prototype
---@field result string
---@field name string
---@field parameters string in brackets
---@field arguments string the parameters' names

---@param text string a header
---@return Prototype[]
function header.prototypes(text)
    local prototypes = {}
    for result, name, parameters in text:gmatch("\n([%w_]+) ([%w_]+)(%b());") do
        local arguments = {}
        for argument in parameters:gmatch("([%w_]+)[,)]") do
            arguments[#arguments + 1] = argument
        end
        prototypes[#prototypes + 1] = {
            result = result, name = name, parameters = parameters, arguments = table.concat(arguments, ", "),
        }
    end
    return prototypes
end

return header
