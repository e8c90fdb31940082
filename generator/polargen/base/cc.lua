-- The user's C compiler: $CC, or cc.

local lfs = require("lfs")
local fail = require("polargen.base.fail")
local shell = require("polargen.base.shell")

local cc = {}

---Stands before a source, so that a C++ compiler too takes it as C.
cc.AS_C = { "-x", "c" }

---@return string[] words $CC may hold several, as in "ccache gcc", with the quotes of a shell
function cc.command()
    local text = os.getenv("CC") or ""
    local is_path = text:find("/") and lfs.attributes(text, "mode") == "file"
    local words = is_path and { text } or shell.split(text)
    fail.unless(words, "$CC has a quote that is never closed: %s", text)
    words[1] = words[1] or "cc"
    shell.require_program(words[1], words[1]:match("clang") or words[1]:match("g%+%+") or "gcc")
    return words
end

---@param words string[] the compiler and its arguments
---@return string output
function cc.run(words)
    local ok, output, status = shell.run(words)
    fail.unless(status ~= 130, "interrupted")
    fail.unless(ok, "the C compiler (%s) failed:\n%s", words[1], (output:sub(1, 2000):gsub("\n$", "")))
    return output
end

return cc
