-- The schedule file: a schedule as text, and back.

local file = {}

file.write = require("polargen.schedule.file.write")

return file
