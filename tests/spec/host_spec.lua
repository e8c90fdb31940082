-- Choosing a target by the processor: `native` when generating, and several targets when running.

local cli = require("support.cli")

local ALL = "portable,sse4,avx2,avx512"
local WARNINGS = "-Wall -Wextra -Wconversion -pedantic -Wmissing-declarations -Werror"
local PROCESSORS = { qemu64 = "portable", Nehalem = "sse4", Haswell = "avx2", ["Haswell,-xsave"] = "sse4" }

local folder = cli.folder()
local on_x86 = folder:must("gcc -dumpmachine"):find("^x86_64") and describe or pending
teardown(function()
    folder:remove()
end)

local function native_under(interpreter)
    folder:must(interpreter .. ' "$POLARGEN" generate -N 8 -K 4 --name rx --target native -o native')
    return folder:read("native/rx.h"):match("%-%-target (%S+)")
end

on_x86("native", function()
    it("is what the emulated processor has, not the real one", function()
        for processor, target in pairs(PROCESSORS) do
            assert.equal(target, native_under(("qemu-x86_64 -cpu %s $(command -v luajit)"):format(processor)))
        end
    end)

    it("is what the compiler finds, under either Lua", function()
        local macros = folder:must("gcc -march=native -E -dM -x c /dev/null")
        local expected = macros:find("__AVX512VL__") and "avx512"
            or macros:find("__AVX2__") and "avx2" or "sse4"
        assert.equal(expected, native_under("luajit"))
        assert.equal(expected, native_under("lua5.4"))
    end)

    it("says what it needs when it cannot tell, and other targets need no compiler", function()
        for _, lua in ipairs({ "luajit", "lua5.4" }) do
            local command = ('CC=absent %s "$POLARGEN" generate -N 8 -K 4 -o native --target '):format(lua)
            local result = folder:shell(command .. "native")
            assert.equal(2, result.status)
            assert.matches("absent was not found.*takes a C compiler.*name a %-%-target", result.err)
            folder:must(command .. ALL)
        end
    end)
end)

on_x86("a decoder for several targets", function()
    local FORMS = {
        lanes = "--nr dci -A 12 -E 48 --epsilon 0.9 --batch",
        paths = "-N 32 -K 20 --crc 0x107 --list 4 --list-staged",
        small = "--nr uci -A 20 -E 70 --list 8 --optimize size",
    }
    local MAIN = [[
#include <stdio.h>
#include "@_self_test.h"
int main(void)
{
    static const char *const targets[] = {"none", "avx512", "avx2", "sse4", "portable"};
    static @_decoder d;
    const size_t faults = @_self_test(&d, NULL);
    printf("%s, %d faults", targets[d.variant], (int)faults);
    return 0;
}
]]

    local function check(name, compiler)
        folder:write("main.c", (MAIN:gsub("@", name)))
        folder:must(("%s -std=c11 %s -Iruntime -Iall main.c all/%s*.c runtime/*.o -o main")
            :format(compiler, WARNINGS, name))
        assert.equal(native_under("luajit") .. ", 0 faults", folder:must("./main"))
        for processor, target in pairs(PROCESSORS) do
            assert.equal(target .. ", 0 faults", folder:must("qemu-x86_64 -cpu " .. processor .. " ./main"))
        end
    end

    lazy_setup(function()
        folder:succeeds("runtime -o runtime")
        folder:must("cd runtime && clang -c *_crc.c *_fit.c *_kernels.c *_int8.c *_int32.c")
    end)

    for name, compiler in pairs({ lanes = "clang", paths = "gcc", small = "clang" }) do
        it("runs the fastest that each processor has, with no flags: " .. FORMS[name], function()
            local options = ("%s --name %s --target %s -o all"):format(FORMS[name], name, ALL)
            folder:succeeds("generate " .. options)
            local frames = name == "lanes" and 3 * 66 or 21 -- each setting fills the widest batch
            folder:succeeds(("verify --self-test --frames %d %s"):format(frames, options))
            check(name, compiler)
        end)
    end

    it("takes any size", function()
        local options = "--nr dci --any-size --max-a 20 --max-e 64 --optimize size --name any -o all"
            .. " --target "
        folder:succeeds("generate " .. options .. ALL)
        folder:succeeds("verify --self-test -A 14 -E 60 --frames 21 " .. options .. ALL)
        check("any", "clang")
    end)

    it("comes from a manifest, and compiles as C++ and for another processor", function()
        folder:write("all.json", [[{"defaults": {"target": "avx2, portable"},
            "decoders": [{"name": "rx", "nr": "uci", "a": 12, "e": 40}]}]])
        folder:succeeds("generate --manifest all.json -o listed")
        assert.matches("--target portable,avx2\n", folder:read("listed/rx.h"), 1, true)
        for _, compiler in ipairs({ "g++ -x c++", "clang++ -x c++", "aarch64-linux-gnu-gcc" }) do
            folder:must(("%s %s -Iruntime -fsyntax-only listed/rx.c"):format(compiler, WARNINGS))
        end
    end)

    it("refuses targets that cannot stand together", function()
        folder:refuses("generate -N 8 -K 4 --target portable,cortex-m4", "cortex-m4 must stand alone")
        folder:refuses("generate -N 8 -K 4 --target portable,native", "native must stand alone")
        folder:refuses("generate -N 8 -K 4 --target avx2,sse4,avx2", "avx2 twice")
        folder:refuses("generate -N 8 -K 4 --target avx2,", "not ''")
    end)
end)

on_x86("generate", function()
    local function on_terminal(options)
        local command = "export POLARGEN; script -qec '\"$POLARGEN\" generate -N 8 -K 4 --name rx -o said %s'"
        return (folder:must(command:format(options) .. " /dev/null </dev/null"):gsub("\r", ""))
    end

    it("tells a terminal what it wrote, which flags that needs, and what is faster", function()
        local wrote, native = "Wrote rx.h, rx.schedule, rx.c, rx_encode.c in said; ", native_under("luajit")
        assert.equal(wrote .. "portable needs no flags.\nportable is plain C, and a vector target is "
            .. "many times faster: --target native is " .. native .. " here.\n", on_terminal(""))
        assert.equal(wrote .. "cortex-m4 needs -mcpu=cortex-m4 -mthumb.\n", on_terminal("--target cortex-m4"))
        assert.equal(wrote .. ALL .. " needs no flags.\n", on_terminal("--target " .. ALL))
    end)

    it("says nothing into a pipe", function()
        assert.same({ status = 0, out = "", err = "" }, folder:polargen("generate -N 8 -K 4 -o said"))
    end)
end)
