-- polargen verify, and the self-test that it writes.

local cli = require("support.cli")
local code = require("polargen.code")
local files = require("polargen.base.files")
local frames = require("polargen.verify.frames")
local schedule = require("polargen.schedule")
local seeded = require("polargen.base.random")

local function each_frame(options, visit)
    local built = schedule.build(code.build(options), options)
    for _, group in ipairs(frames.draw(built, seeded(1), frames.default_count(built))) do
        for _, frame in ipairs(group.frames) do
            visit(frame)
        end
    end
end

describe("the test frames", function()
    it("reach every status and every stage", function()
        local statuses, stages = {}, {}
        each_frame({ nr = "dci", a = 40, e = 216, epsilon = 0.9, list = 2 }, function(frame)
            statuses[frame.expected.status + 1], stages[frame.expected.stage + 1] = true, true
        end)
        assert.same({ true, true, true }, statuses)
        assert.same({ true, true, true, true }, stages)
    end)

    for llr, wanted in pairs({
        int8 = { "-128", "127", "0" },
        int16 = { "-32768", "32767", "0" },
        float = { "inf", "-inf", "nan", "-0", "0", "3.40282e+38", "1.4013e-45" },
    }) do
        it("hold the extremes of " .. llr, function()
            local seen = {}
            each_frame({ n = 32, k = 16, llr = llr }, function(frame)
                for _, value in ipairs(frame.llrs) do
                    seen[value ~= value and "nan" or ("%g"):format(value)] = true
                end
            end)
            for _, value in ipairs(wanted) do
                assert(seen[value], value .. " is missing")
            end
        end)
    end
end)

describe("polargen verify", function()
    local DCI = "--nr dci -A 12 -E 60 --epsilon 0.9 --batch --name rx"
    local folder

    lazy_setup(function()
        folder = cli.folder()
        folder:succeeds("generate " .. DCI)
        folder:succeeds("verify --self-test --frames 54 " .. DCI)
        folder:succeeds("runtime -o .")
        folder:write("main.c", files.read("tests/verify/report_fault.c"))
        folder:must("cc -c -ffreestanding main.c polargen_crc.c rx_encode.c rx_self_test.c")
    end)

    lazy_teardown(function()
        folder:remove()
    end)

    local function self_test_with(text)
        folder:write("changed.c", text)
        return folder:must("cc changed.c *.o -o self_test && ./self_test")
    end

    local function changed(pattern, replacement)
        local text, count = folder:read("rx.c"):gsub(pattern, replacement)
        assert(count > 0, pattern .. " is no longer in the decoder")
        return text
    end

    it("passes a sound decoder", function()
        assert.matches("^ok on portable: .* 30 frames %(seed 7%)\n$",
            folder:succeeds("verify -N 16 -K 8 --target portable --frames 30 --seed 7"))
    end)

    -- The Criterion suite compiles without optimization.
    for _, compiler in ipairs({ "gcc", "clang" }) do
        for _, flags in ipairs({
            "-N 1024 -K 512 --early-exit",
            "--nr dci -A 40 -E 216 --epsilon 0.9 --llr float",
            "-N 64 -K 32 --crc crc11 --llr int16 --list 4 --batch",
        }) do
            it(("passes %s, as %s optimizes it"):format(flags, compiler), function()
                assert.matches("^ok on", folder:must(('CC=%s "$POLARGEN" verify %s'):format(compiler, flags)))
            end)
        end
    end

    it("fails, with the frame, when the compiler breaks the decoder", function()
        folder:write("bad_cc", '#!/bin/sh\nexec cc -include "$(dirname "$0")/bad.h" "$@"\n')
        folder:write("bad.h", "#include <stdint.h>\n#define int8_t uint8_t\n")
        folder:must("chmod +x bad_cc")
        local result = folder:shell('CC=$PWD/bad_cc "$POLARGEN" verify -N 16 -K 8 --target portable')
        assert.equal(1, result.status)
        assert.matches("^FAILED on portable: the payload of frame %d+ %(.*%) differs", result.out)
    end)

    it("writes a self-test that needs no library", function()
        assert.equal("", (folder:must("nm -u rx_self_test.o"):gsub(" *U rx_[%w_]+\n", "")))
        assert.equal("no fault\n", self_test_with(folder:read("rx.c")))
    end)

    it("writes a self-test that sees a wrong status, stage or RNTI", function()
        assert.equal("status\n", self_test_with(changed("return POLARGEN_NO_SIGNAL", "return POLARGEN_OK")))
        assert.equal("stage\n", self_test_with(changed("POLARGEN_STAGE_THRESHOLD", "POLARGEN_STAGE_SC")))
        assert.equal("RNTI\n", self_test_with(changed("(int32_t rx_rnti%b()%s*{)", "%1 return 1;")))
    end)

    it("writes a self-test that sees a batch drop a frame", function()
        local text = changed("(void rx_decode_batch%b()%s*{)", "%1 count -= count == 17;")
        assert.equal("payload in a batch\n", self_test_with(text))
    end)

    it("writes the same self-test for the same seed only", function()
        for directory, seed in pairs({ a = 5, b = 5, c = 6 }) do
            folder:succeeds(("verify -N 16 -K 8 --self-test --seed %d -o %s"):format(seed, directory))
        end
        assert.same(folder:contents("a"), folder:contents("b"))
        assert.not_same(folder:contents("a"), folder:contents("c"))
    end)

    it("names a self-test after its schedule file, as generate names the decoder", function()
        folder:succeeds("generate -N 16 -K 8 --name kept -o named")
        folder:succeeds("verify --from named/kept.schedule --self-test -o named")
        folder:must("cc -fsyntax-only -I. named/kept_self_test.c")
    end)

    it("refuses bad options", function()
        folder:refuses("verify -N 16 -K 8 --frames 0", "--frames must be at least 1")
        folder:refuses("verify -N 16 -K 8 -o out", "need --self-test")
        folder:refuses("verify -N 1024 -K 8 --self-test --frames 100000", "at most 8192 frames")
    end)
end)
