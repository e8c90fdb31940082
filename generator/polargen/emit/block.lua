-- A growing piece of C. A definition that nothing after it names is left out, so a lowering may
-- compute freely, and the output has no unused variable, constant or function.

---@class Block
---@field private entries { text: string, name: string?, depth: integer }[]
---@field private depth integer
---@field private counters table<string, integer>
local Block = {}
Block.__index = Block

---@return Block
function Block.new()
    return setmetatable({ entries = {}, depth = 0, counters = {} }, Block)
end

---Adds text that stays only if `name` is used further on.
---@param name string?
---@param text string
function Block:define(name, text)
    self.entries[#self.entries + 1] = { text = text, name = name, depth = self.depth }
end

---@param format string
---@param ... any
function Block:line(format, ...)
    self:define(nil, format:format(...))
end

---@param prefix string
---@return string
function Block:fresh_name(prefix)
    self.counters[prefix] = (self.counters[prefix] or 0) + 1
    return prefix .. self.counters[prefix]
end

---Names the value of an expression, unless it is a name already.
---@param prefix string
---@param c_type string
---@param expression string
---@return string
function Block:let(prefix, c_type, expression)
    if expression:match("^[%w_]+$") then
        return expression
    end
    local name = self:fresh_name(prefix)
    self:define(name, ("const %s %s = %s;"):format(c_type, name, expression))
    return name
end

---@param prefix string
---@param c_type string
---@param first_value string?
---@return string
function Block:variable(prefix, c_type, first_value)
    local name = self:fresh_name(prefix)
    self:define(name, ("%s %s%s;"):format(c_type, name, first_value and " = " .. first_value or ""))
    return name
end

---@param name string
---@param expression string
function Block:assign(name, expression)
    self:define(name, ("%s = %s;"):format(name, expression))
end

---@param head string such as "if (x)"
---@param body fun()
---@param otherwise fun()?
function Block:nest(head, body, otherwise)
    local function indented(part)
        self.depth = self.depth + 1
        part()
        self.depth = self.depth - 1
    end
    self:line("%s {", head)
    indented(body)
    if otherwise then
        self:line("} else {")
        indented(otherwise)
    end
    self:line("}")
end

---@param indent integer? levels
---@return string text
---@return table<string, true> used every name in it
function Block:render(indent)
    local used, kept = {}, {}
    for i = #self.entries, 1, -1 do
        local entry = self.entries[i]
        if not entry.name or used[entry.name] then
            kept[#kept + 1] = entry
            for name in entry.text:gmatch("[%a_][%w_]*") do
                used[name] = true
            end
        end
    end
    local lines = {}
    for i = #kept, 1, -1 do
        local text = kept[i].text
        lines[#lines + 1] = (text == "" and "" or ("    "):rep(kept[i].depth + (indent or 0))) .. text .. "\n"
    end
    return table.concat(lines), used
end

return Block
