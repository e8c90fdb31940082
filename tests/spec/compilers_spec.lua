-- Builds that are not the usual one: for debugging, for the wrong processor, and by a small compiler.

local cli = require("support.cli")

describe("generated C", function()
    local folder = cli.folder()
    folder:succeeds("runtime -o .")
    local on_x86 = folder:must("gcc -dumpmachine"):find("^x86_64") and it or pending
    teardown(function()
        folder:remove()
    end)

    local function largest_frame(options, compiler)
        folder:succeeds("generate --name debug " .. options)
        folder:must(compiler .. " -O0 -fstack-usage -S debug.c")
        local largest = 0
        for bytes in folder:read("debug.su"):gmatch("\t(%d+)\t") do
            largest = math.max(largest, tonumber(bytes))
        end
        assert.is_true(largest > 0)
        return largest
    end

    it("keeps a Cortex-M4's stack frames under 4 KB without optimization", function()
        local bytes = largest_frame("--nr dci -A 40 -E 432 --target cortex-m4",
            "arm-none-eabi-gcc -mcpu=cortex-m4")
        assert(bytes < 4 * 1024, bytes .. " bytes")
    end)

    on_x86("keeps AVX2's under 32 KB", function()
        local bytes = largest_frame("-N 1024 -K 512 --target avx2", "gcc -mavx2 -mbmi2")
        assert(bytes < 32 * 1024, bytes .. " bytes")
    end)

    it("says what its target needs, when it is compiled for another processor", function()
        folder:succeeds("generate -N 16 -K 8 --name rx --target neon")
        for compiler, need in pairs({
            ["arm-none-eabi-gcc"] = "AArch64 with NEON",
            ["aarch64-linux-gnu-gcc -ffreestanding -mbig-endian"] = "little-endian",
        }) do
            local message = folder:shell(compiler .. " -fsyntax-only rx.c").err:match("error: [^\n]*")
            assert.matches("the target neon: it needs ", message, 1, true)
            assert.matches(need, message, 1, true)
        end
    end)

    it("passes its self-test under tcc, with floats that are no numbers", function()
        folder:write("main.c", '#include "rx_self_test.h"\n'
            .. "int main(void) { static rx_decoder d; return rx_self_test(&d, NULL) != 0; }\n")
        for _, optimize in ipairs({ "speed", "size" }) do
            local options = "--nr uci -A 20 -E 70 --llr float --list 2 --name rx --optimize " .. optimize
            folder:succeeds("generate " .. options)
            folder:succeeds("verify --self-test " .. options)
            assert.matches("0xffc00000", folder:read("rx_self_test.c"))
            folder:must("tcc -Wall -Werror main.c rx*.c polargen*.c -o main && ./main")
        end
    end)
end)
