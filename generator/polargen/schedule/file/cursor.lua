-- Steps through the lines of a schedule file, and puts the file and the line in front of every failure.
-- Blank lines, lines that start with #, and the amount of space between tokens mean nothing.

local fail = require("polargen.base.fail")

---@class Cursor
---@field file_name string
---@field lines string[] those that mean something
---@field numbers integer[] where each stands in the file
---@field index integer of the next line
local Cursor = {}
Cursor.__index = Cursor

---@param text string
---@param file_name string
---@return Cursor
function Cursor.new(text, file_name)
    local cursor = setmetatable({ file_name = file_name, lines = {}, numbers = {}, index = 1 }, Cursor)
    local number = 0
    for raw in (text .. "\n"):gmatch("([^\n]*)\n") do
        number = number + 1
        local line = raw:gsub("%s+", " "):gsub("^ ", ""):gsub(" $", "")
        if line ~= "" and line:sub(1, 1) ~= "#" then
            cursor.lines[#cursor.lines + 1], cursor.numbers[#cursor.numbers + 1] = line, number
        end
    end
    return cursor
end

---@param index integer
---@return string
function Cursor:place(index)
    return ("%s, line %d"):format(self.file_name, self.numbers[index] or self.numbers[#self.numbers] or 1)
end

---@param index integer
---@param format string
---@param ... any
function Cursor:fail_at(index, format, ...)
    fail.with("%s: %s", self:place(index), format:format(...))
end

---Fails at the next line unless `condition` holds.
---@param condition any
---@param format string
---@param ... any
function Cursor:check(condition, format, ...)
    if not condition then
        self:fail_at(self.index, format, ...)
    end
end

---@return string line the next one; "" past the end
function Cursor:peek()
    return self.lines[self.index] or ""
end

---@return string line the next one, short enough for a message
function Cursor:shown()
    local line = self:peek()
    return #line > 100 and line:sub(1, 100) .. "..." or line
end

---@param tokens string
---@return boolean
function Cursor:starts_with(tokens)
    return (self:peek() .. " "):sub(1, #tokens + 1) == tokens .. " "
end

function Cursor:advance()
    self.index = self.index + 1
end

---Takes the next line if it is `line`.
---@param line string
---@return boolean
function Cursor:accept(line)
    local found = self:peek() == line
    self.index = self.index + (found and 1 or 0)
    return found
end

---@param line string
function Cursor:expect(line)
    if not self:accept(line) then
        self:fail_at(self.index, "expected '%s', but found '%s'", line, self:shown())
    end
end

return Cursor
