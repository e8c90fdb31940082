-- What holds for every target without running it: its conditions are exact, and a new one is complete.

local cli = require("support.cli")
local check = require("polargen.target.check")
local fail = require("polargen.base.fail")
local tables = require("polargen.base.tables")
local vector16 = require("polargen.target.vector16")

local WARNINGS = "-Wall -Wextra -Wconversion -pedantic -Werror -ffreestanding"
local GCC_M, CLANG_M = "arm-none-eabi-gcc ", "clang --target=arm-none-eabi "
local GCC_A, GCC_64 = "arm-linux-gnueabihf-gcc ", "aarch64-linux-gnu-gcc "
local GCC_V, CLANG_V = "riscv64-unknown-elf-gcc ", "clang-19 --target=riscv64-unknown-elf "

describe("the runtime's kernels", function()
    local folder = cli.folder()
    folder:succeeds("runtime -o .")
    teardown(function()
        folder:remove()
    end)

    -- A compiler, and the targets whose kernels it must get: for int8, and for float if that is another.
    for _, row in ipairs({
        { GCC_M .. "-mcpu=cortex-m55+nofp -mfloat-abi=hard", "helium" },
        { CLANG_M .. "-mcpu=cortex-m55+nofp -mfloat-abi=softfp", "helium" },
        { GCC_M .. "-mcpu=cortex-m55 -mfloat-abi=soft", "cortex-m4", "portable" },
        { CLANG_M .. "-mcpu=cortex-m55 -mfloat-abi=soft", "cortex-m4", "portable" },
        { GCC_M .. "-mcpu=cortex-m55 -mfloat-abi=hard -mbig-endian", "portable" },
        { GCC_M .. "-march=armv7-a -mfpu=neon -mfloat-abi=softfp -mthumb", "neon32" },
        { GCC_M .. "-march=armv7-a -mfpu=neon -mfloat-abi=soft", "cortex-m4", "portable" },
        { CLANG_M .. "-march=armv7-a -mfpu=neon -mfloat-abi=soft", "cortex-m4", "portable" },
        { GCC_A .. "-mfpu=neon -mbig-endian", "portable" },
        { CLANG_M .. "-march=armv6 -mthumb", "portable" },
        { GCC_64 .. "-mabi=ilp32", "neon" },
        { GCC_64 .. "-mbig-endian", "portable" },
        { GCC_V .. "-march=rv64gcv -mabi=lp64d", "portable" },
        { "clang --target=riscv64-unknown-elf -march=rv64gcv -mno-relax", "portable" },
        { CLANG_V .. "-march=rv64gc_zve32x", "portable" },
        { "clang-19 --target=riscv32-unknown-elf -march=rv32gcv", "rvv" },
    }) do
        it(("are those of %s under %s"):format(row[2], row[1]), function()
            for llr, expected in pairs({ int8 = row[2], float = row[3] or row[2] }) do
                local text = folder:read(("polargen_kernels_%s.c"):format(llr))
                    :gsub("(\n#[el]*if [^\n]*/%* ([%w-]+) %*/\n)", '%1const char *chosen = "chose %2";\n')
                folder:write("marked.c", text)
                local assembly = folder:must(("%s %s -S marked.c -o -"):format(row[1], WARNINGS))
                assert.equal(expected, assembly:match("chose ([%w-]+)") or "portable")
            end
        end)
    end
end)

describe("a decoder under the wrong compiler", function()
    local folder = cli.folder()
    folder:succeeds("runtime -o .")
    teardown(function()
        folder:remove()
    end)

    for _, row in ipairs({
        { "helium", GCC_M .. "-mcpu=cortex-m4", "compile it with -mcpu=cortex-m55 -mfloat-abi=hard" },
        { "helium", GCC_M .. "-mcpu=cortex-m55", "-mfloat-abi=hard" },
        { "helium", GCC_M .. "-mcpu=cortex-m55 -mfloat-abi=hard -mbig-endian", "little-endian" },
        { "neon32", GCC_A, "-mfpu=neon" },
        { "neon32", GCC_M .. "-march=armv7-a -mfpu=neon -mfloat-abi=soft", "-mfloat-abi=hard or softfp" },
        { "neon32", GCC_64, "32-bit Arm" },
        { "neon", GCC_A .. "-mfpu=neon", "use neon32" },
        { "rvv", GCC_V .. "-march=rv64gcv -mabi=lp64d", "clang 19" },
        { "rvv", CLANG_V .. "-march=rv64gc", "compile it with -march=rv64gcv" },
    }) do
        it(("names the cause: %s under %s"):format(row[1], row[2]), function()
            folder:succeeds("generate -N 32 -K 16 --name subject --target " .. row[1])
            local result = folder:shell(row[2] .. " -ffreestanding -fsyntax-only subject.c")
            assert.not_equal(0, result.status)
            assert.truthy(result.err:match("error: [^\n]*"):find(row[3], 1, true), result.err)
            assert.is_true(select(2, result.err:gsub("error:", "")) <= 2)
        end)
    end
end)

describe("a new target", function()
    local function problem_with(registers)
        local fields = { name = "new", flags = {}, condition = "1", includes = {} }
        local complete = { saturating = { add = "a", sub = "a" }, i8 = { signs = "0", look_up = "a" } }
        return select(2, fail.catch(function()
            check(vector16.target(fields, tables.merged(complete, registers)))
        end))
    end

    it("is complete with four primitives", function()
        local folder = cli.folder()
        local path = ("%s/tests/?.lua;%s/generator/?.lua;%s/generator/?/init.lua;;"):format(
            cli.ROOT, cli.ROOT, cli.ROOT)
        local command = ("LUA_PATH='%s' luajit -l support.least_target $POLARGEN verify "):format(path)
        for _, llr in ipairs(folder:must("gcc -dumpmachine"):find("^x86_64") and { "int8", "float" } or {}) do
            local options = "-N 32 -K 18 --crc crc6 --list 4 --list-staged --batch --target least --llr "
            assert.matches("^ok on least", folder:must(command .. options .. llr))
        end
        folder:remove()
        assert.is_nil(problem_with({}))
    end)

    it("is refused without the one that keeps lists in vectors", function()
        local problem = problem_with({ i8 = { signs = "0" } })
        assert.matches("the target new lacks the primitive look_up of i8x16, for lists", problem)
    end)

    it("gets no sum that wraps in the place of one that saturates", function()
        assert.matches("lacks the primitive add of i8x16", problem_with({ saturating = {} }))
    end)

    it("is refused with a misspelled primitive, which would leave the default in place", function()
        assert.matches("does not list: mni", problem_with({ i16 = { mni = "a" } }))
    end)
end)
