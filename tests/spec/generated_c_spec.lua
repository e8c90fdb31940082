-- What generated C promises besides its bits: no warnings, no state, no strangers, no loops.

local cli = require("support.cli")
local targets = require("polargen.target")

local WARNINGS = "-Wall -Wextra -Wconversion -pedantic -Werror"
local CHECKERS = {
    "gcc -std=c11 -Wmissing-prototypes", "clang -std=c11 -Wmissing-prototypes",
    "g++ -std=c++11 -x c++ -Wmissing-declarations", "clang++ -std=c++17 -x c++ -Wmissing-prototypes",
}

-- Between them, every template and every target's primitives.
local DECODERS = {
    { name = "plain", target = "portable", flags = "-N 64 -K 30 --systematic --bit-reversed --batch" },
    { name = "staged", target = "portable", llr = "int16",
        flags = "--nr dci -A 5 -E 60 --epsilon 0.9 --early-exit --list 2" },
    { name = "real", target = "portable", llr = "float", flags = "--nr uci -A 12 -E 70 --rate-c" },
    { name = "small", target = "portable", flags = "--nr uci -A 361 -E 1089 --optimize size --list 4" },
    { name = "every", target = "avx2", sized = " -A 12 -E 60",
        flags = "--nr uci --any-size --max-a 20 --max-e 64 --list 2" },
    { name = "every_small", target = "portable", sized = " -A 5 -E 60",
        flags = "--nr dci --any-size --optimize size --list 2" },
    { name = "narrow", target = "sse4", llr = "int16", flags = "-N 128 -K 64 --crc 0x107 --early-exit" },
    { name = "wide", target = "avx2", flags = "--nr dci -A 12 -E 108 --epsilon 0.9 --list 8 --batch" },
    { name = "wide_real", target = "avx2", llr = "float",
        flags = "-N 64 -K 20 --epsilon 0.9 --threshold-ebn0 6 --batch" },
    { name = "widest", target = "avx512", flags = "-N 256 -K 100 --crc crc11 --early-exit --batch",
        options = "-mavx512vbmi -mgfni" },
    { name = "widest_words", target = "avx512", llr = "int16", flags = "--nr bch --epsilon 0.9" },
    { name = "widest_real", target = "avx512", llr = "float", flags = "-N 64 -K 32 --list 8 --list-only" },
}

-- A compiler may call these of its own accord, even in freestanding code.
local ALWAYS_THERE = { memcpy = true, memset = true, _GLOBAL_OFFSET_TABLE_ = true }

local function is_x86(folder)
    return folder:must("gcc -dumpmachine"):find("^x86_64") ~= nil
end

local function symbols(folder, object)
    return folder:must("nm -P " .. object):gmatch("(%S+) (%a)[^\n]*")
end

describe("generated C", function()
    local folder = cli.folder()
    folder:succeeds("runtime -o runtime")
    teardown(function()
        folder:remove()
    end)

    for index, decoder in ipairs(DECODERS) do
        local name, target = decoder.name, targets.get(decoder.target)
        local options = ("%s --llr %s --name %s"):format(decoder.flags, decoder.llr or "int8", name)
        local needed = table.concat(target.flags, " ")
        local flags = ("%s -Iruntime %s %s"):format(WARNINGS, needed, decoder.options or "")
        local check = (#target.flags == 0 or is_x86(folder)) and it or pending

        describe(("for %s on %s"):format(options, target.name), function()
            lazy_setup(function()
                folder:succeeds(("generate %s --target %s"):format(options, target.name))
                folder:succeeds(("verify %s%s --self-test --frames 6"):format(options, decoder.sized or ""))
            end)

            check("compiles without a warning as C and as C++", function()
                for _, checker in ipairs(CHECKERS) do
                    folder:must(("%s %s -fsyntax-only %s.c %s_encode.c %s_self_test.c"):format(
                        checker, flags, name, name, name))
                end
            end)

            check("optimizes without a warning, to an object that stands alone", function()
                local compiler = CHECKERS[index % 2 + 1] .. " -O2 -fno-pic " .. flags
                for _, part in ipairs({ name, name .. "_encode" }) do
                    folder:must(("%s -c %s.c"):format(compiler, part))
                    for symbol, kind in symbols(folder, part .. ".o") do
                        local ours = symbol:find("^" .. name .. "_") or symbol:find("^polargen_")
                        assert(not kind:find("[bBdDC]"), symbol .. " is a mutable global")
                        assert(kind:find("%l") or ours or ALWAYS_THERE[symbol], symbol .. " is foreign")
                    end
                    local code = folder:must("objdump -d --no-show-raw-insn " .. part .. ".o")
                    for mnemonic in code:gmatch(":\t(%w+)") do
                        local is_arithmetic = mnemonic:find("^v?cvt") or mnemonic:find("^f")
                            or mnemonic:match("^v?(%a-)[sp][sd]$") == "add"
                            or mnemonic:match("^v?(%a-)[sp][sd]$") == "mul"
                        assert(decoder.llr == "float" or not is_arithmetic, mnemonic .. " among integers")
                    end
                end
            end)

            if #target.flags > 0 then
                check("names the flags that it lacks", function()
                    local result = folder:shell(("gcc -Iruntime -fsyntax-only %s.c"):format(name))
                    assert.not_equal(0, result.status)
                    assert.truthy(result.err:match("error: [^\n]*"):find(needed, 1, true))
                    assert.is_true(select(2, result.err:gsub("error:", "")) <= 2)
                end)
            elseif decoder.llr ~= "float" then
                it("needs no floating-point registers", function()
                    folder:must(("gcc %s -mgeneral-regs-only -c %s.c -o /dev/null"):format(flags, name))
                end)
            end
        end)
    end
end)

describe("a name that the generated C uses too", function()
    local OPTIONS = "--nr dci -A 5 -E 60 --epsilon 0.9 --early-exit --list 2 --batch --name "
    local ENDINGS = {
        "init", "llr", "decoder", "decode", "decode_batch", "encode", "stage", "rnti", "set_rntis",
        "set_ebn0", "self_test", "self_test_fault",
    }

    local function write(folder, name)
        folder:succeeds("generate " .. OPTIONS .. name)
        folder:succeeds("verify --self-test --frames 3 " .. OPTIONS .. name)
        return (("@.c @_encode.c @_self_test.c"):gsub("@", name))
    end

    it("still compiles", function()
        local folder, names = cli.folder(), {}
        folder:succeeds("runtime -o .")
        local text = folder:must("cat " .. write(folder, "subject"))
        for _, ending in ipairs(ENDINGS) do
            for name in text:gmatch("(%a[%w_]*)_" .. ending .. "%f[^%w_]") do
                names[name] = not name:find("^subject") and not name:find("^polargen") or nil
            end
        end
        assert.is_true(names.list)
        for name in pairs(names) do
            for _, checker in ipairs(CHECKERS) do
                folder:must(("%s %s -fsyntax-only %s"):format(checker, WARNINGS, write(folder, name)))
            end
        end
        folder:remove()
    end)
end)

describe("the walk", function()
    local CHECKING = "-N 1024 -K 200 --llr float --epsilon 0.9 --early-exit"

    local function functions_of(text)
        local bodies = {}
        for name, body in text:gsub("/%*.-%*/", ""):gmatch("([%w_]+)%b()%s*(%b{})") do
            bodies[name] = body
        end
        return bodies
    end

    -- The first function under `name` that loops, or that calls itself.
    local function first_loop(bodies, name, state)
        if state[name] then
            return state[name] == "open" and name or nil
        elseif bodies[name]:find("%f[%w_]for%s*%(") or bodies[name]:find("%f[%w_]while%s*%(") then
            return name
        end
        state[name] = "open"
        for called in bodies[name]:gmatch("([%w_]+)%(") do
            local found = bodies[called] and first_loop(bodies, called, state)
            if found then
                return found
            end
        end
        state[name] = "done"
    end

    local function loop_in_walk(flags)
        local folder = cli.folder()
        folder:succeeds("generate --name subject " .. flags)
        local bodies = functions_of(folder:read("subject.c"))
        folder:remove()
        return first_loop(bodies, "walk", {})
    end

    for _, target in ipairs(targets.names) do
        it("is straight-line at N = 1024 on " .. target, function()
            assert.is_nil(loop_in_walk("-N 1024 -K 512 --target " .. target))
            assert.is_nil(loop_in_walk(CHECKING .. " --target " .. target))
        end)
    end

    it("has loops above that, which shows that this check can see one", function()
        assert.truthy(loop_in_walk("-N 8192 -K 4096 --construction ga --target avx2"))
    end)
end)
