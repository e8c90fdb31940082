rockspec_format = "3.0"
package = "polargen"
version = "1.0.0-1"

-- `luarocks make` builds the checkout and ignores this. To install from git, put your repository here.
source = { url = "git+file:///usr/src/polargen" }

description = {
    summary = "Turns a polar code into an unrolled C decoder",
    detailed = [[
Generates sequence-repetition fast successive-cancellation decoders, with thresholds, list decoding and
the 5G chains, for x86, Arm and portable C. Commands that run a decoder also need LuaJIT and a C compiler.
]],
}

dependencies = { "lua >= 5.1", "argparse >= 0.7", "dkjson >= 2.5", "luafilesystem >= 1.7", "lpeg >= 1.0" }

-- The modules stay beside the templates and the runtime, which they find by their own path.
build = {
    type = "none",
    install = { bin = { polargen = "generator/bin/polargen" } },
    copy_directories = { "generator", "templates", "runtime" },
}
