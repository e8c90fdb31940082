-- A file or standard input, read a piece at a time, so that its size does not matter.

local fail = require("polargen.base.fail")
local lines = require("polargen.input.lines")
local text = require("polargen.input.text")

local stream = {}

local TEXT_PIECE = 4096

---@class Stream
---@field name string for messages
---@field file file*
---@field ahead string bytes that were peeked at
local Stream = {}
Stream.__index = Stream

---@param count integer
---@return string bytes fewer only at the end, which the next read returns again
function Stream:peek(count)
    if #self.ahead < count then
        local more, problem = self.file:read(count - #self.ahead)
        fail.unless(not problem, "%s", problem)
        self.ahead = self.ahead .. (more or "")
    end
    return self.ahead:sub(1, count)
end

---@param count integer
---@return string bytes fewer only at the end
function Stream:read(count)
    local bytes = self:peek(count)
    self.ahead = self.ahead:sub(count + 1)
    return bytes
end

---@return Text
function Stream:text()
    local decode = text.decoder()
    return lines(function()
        local bytes = self:read(TEXT_PIECE)
        local decoded = decode(bytes ~= "" and bytes or nil)
        return bytes ~= "" and decoded or nil
    end)
end

---@param path string "-" for standard input
---@return Stream
function stream.open(path)
    local file, problem = io.stdin, nil
    if path ~= "-" then
        file, problem = io.open(path, "rb")
    end
    fail.unless(file, "cannot read %s", problem)
    return setmetatable({ name = path == "-" and "standard input" or path, file = file, ahead = "" }, Stream)
end

return stream
