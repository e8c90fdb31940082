-- An any-size decoder, compiled with driver.c, and the requests that it answers.

local census = require("polargen.emit.any_size.census")
local cli = require("support.cli")
local host = require("polargen.request.host")
local schedule_file = require("polargen.schedule.file")
local shell = require("polargen.base.shell")
local targets = require("polargen.target")

local Subject = {}
Subject.__index = Subject

-- As in tests/decoders/rules.ninja: calls in place of inlined primitives make a compile far shorter.
local FLAGS = "-std=c11 -Wall -Wextra -Wconversion -pedantic -Wmissing-prototypes -Werror -DPOLARGEN_COUNT"
    .. " -Dalways_inline=unused"
local SANITIZERS = {
    gcc = "--param asan-instrumentation-with-call-threshold=0",
    clang = "-fsanitize-address-outline-instrumentation",
}
local SANITIZE = " -fsanitize=address,undefined -fno-sanitize-recover=all"
    .. " -fno-sanitize=null,pointer-overflow,object-size -fno-sanitize-address-use-after-scope "

-- A target that this processor lacks gives way to its fastest. `build` has the flags of `generate`, the
-- target, and the compiler whose sanitizers are wanted, if any.
function Subject.build(build)
    local target = targets.get(host.obstacle(build.target) and host.fastest_target() or build.target)
    local folder = cli.folder()
    folder:succeeds(("generate --any-size %s --target %s --name any"):format(build.flags, target.name))
    folder:succeeds("runtime -o runtime")
    local family = schedule_file.load(folder:path("any.schedule"))
    local sources = "any.c any_encode.c runtime/polargen_crc.c runtime/polargen_kernels.c "
        .. shell.quote(cli.ROOT .. "/tests/any_size/driver.c")
    if target.is_plain_c then
        sources = ("%s runtime/polargen_kernels_%s.c%s"):format(sources, family.llr,
            family.llr == "float" and "" or " runtime/polargen_kernels_int32.c")
    end
    if family.list and family.list.early_reject then
        sources = "-DREJECTS " .. sources
    end
    folder:must(("%s %s%s %s %s %s -I. -Iruntime %s -o driver"):format(build.sanitizer or "gcc", FLAGS,
        build.sanitizer and SANITIZE .. SANITIZERS[build.sanitizer] or "", table.concat(target.flags, " "),
        family.channel == "uci" and "-DIS_UCI" or "", build.leaves and "-DPRINTS_LEAVES" or "", sources))
    local optimize = build.flags:match("%-%-optimize (%a+)") or "speed"
    return setmetatable({ folder = folder, family = family, target = target, optimize = optimize }, Subject)
end

function Subject:remove()
    self.folder:remove()
end

function Subject:codelets()
    self.chosen = self.chosen or census.choose(self.family, self.target, self.optimize)
    return self.chosen
end

-- One answer for each request.
function Subject:answers(requests)
    self.folder:write("requests", table.concat(requests, "\n"))
    local answers = {}
    for line in self.folder:must("./driver <requests"):gmatch("[^\n]+") do
        answers[#answers + 1] = line
    end
    assert(#answers == #requests, "the driver left requests unanswered")
    return answers
end

return Subject
