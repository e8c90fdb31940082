-- "min" is what Lua 5.1 to 5.4 and LuaJIT share.
std = "min"
max_line_length = 110
include_files = { "generator/**/*.lua", "generator/bin/polargen", "tests/**/*.lua", "*.rockspec" }
files["tests/spec"] = { std = "min+busted" }
files["generator/bin/polargen"] = { globals = { "_" } }
