-- The schedule file: a schedule as text, and back.

local text = require("polargen.input.text")

local file = {}

file.MAX_BYTES = 16 * 1024 * 1024

file.write = require("polargen.schedule.file.write")
file.read = require("polargen.schedule.file.read")

---@param path string
---@return Schedule|Family
function file.load(path)
    return file.read(text.read(path, file.MAX_BYTES), path)
end

return file
