-- The user's C compiler: $CC, or cc.

local lfs = require("lfs")
local fail = require("polargen.base.fail")
local shell = require("polargen.base.shell")

local cc = {}

---Stands before a source, so that a C++ compiler too takes it as C.
cc.AS_C = { "-x", "c" }

---@return string[] arguments $CC may hold several, as in "ccache gcc", with the quotes of a shell
function cc.command()
    local text = os.getenv("CC") or ""
    local is_path = text:find("/") and lfs.attributes(text, "mode") == "file"
    local arguments = is_path and { text } or shell.split(text)
    fail.unless(arguments, "$CC has a quote that is never closed: %s", text)
    arguments[1] = arguments[1] or "cc"
    shell.require_program(arguments[1], arguments[1]:match("clang") or arguments[1]:match("g%+%+") or "gcc")
    return arguments
end

---@param arguments string[] the compiler and its arguments
---@return string output
function cc.run(arguments)
    local ok, output, status = shell.run(arguments)
    fail.unless(status ~= 130, "interrupted")
    fail.unless(ok, "the C compiler (%s) failed:\n%s", arguments[1], (output:sub(1, 2000):gsub("\n$", "")))
    return output
end

return cc
