-- polargen bench and its peers. No test here judges a speed.

local cli = require("support.cli")
local files = require("polargen.base.files")
local json = require("dkjson")

describe("polargen bench", function()
    local CODE = "-N 32 -K 16 --target portable --seconds 0"
    local folder

    local function bench(flags)
        return json.decode(folder:succeeds(("bench %s --json %s"):format(CODE, flags)))
    end

    -- The yardstick, with one line of it changed.
    local function build_peer(name, pattern, replacement)
        local text, count = folder:read("plain_sc.c"):gsub(pattern, replacement)
        assert.equal(1, count)
        folder:write(name .. ".c", text)
        folder:must(("cc -shared -fPIC %s.c -o %s.so"):format(name, name))
    end

    lazy_setup(function()
        folder = cli.folder()
        folder:write("polargen_peer.h", folder:succeeds("bench --peer-header"))
        folder:write("plain_sc.c", files.read("tests/bench/plain_sc.c"))
        folder:must("cc -shared -fPIC plain_sc.c -o plain.so")
    end)

    lazy_teardown(function()
        folder:remove()
    end)

    it("reports times, rate, size and the ratio", function()
        local report = bench("--against plain.so")
        local own, peer = report.decoders[1], report.decoders[2]
        assert.same({ 1024, 5, "polargen portable int8", "plain SC" },
            { report.frames, report.rounds, own.name, peer.name })
        assert.is_true(0 < own.least_ns and own.least_ns <= own.median_ns and own.p99_ns > 0)
        assert.near(16 * 1000 / own.least_ns, own.mbps, 1e-6)
        assert.near(peer.least_ns / own.least_ns, peer.ratio, 1e-6)
        assert.is_true(own.code_bytes > 100)
        local text = folder:succeeds("bench --against plain.so " .. CODE)
        assert.matches("least ns.*ratio\n.*\n  plain SC ", text)
    end)

    it("gives every decoder the same frames", function()
        local decoders = bench("--llr float --max-paths 1 --ebn0 2 --frames 1100 --against plain.so").decoders
        assert.is_true(decoders[1].wrong_frames > 50)
        assert.equal(decoders[1].wrong_frames, decoders[2].wrong_frames)
    end)

    it("serves peers that are systematic, take batches, or want other LLRs", function()
        folder:succeeds("bench --systematic --batch --llr int16 --save-peer saved/batch.so " .. CODE)
        build_peer("clipped", "llr_scale = 1;", "llr_scale = 100; peer->llr_limit = 1;")
        local decoders = bench("--against saved/batch.so --against clipped.so --against plain.so").decoders
        assert.same({ "batch.so", 64 }, { decoders[2].name, decoders[2].frames_per_call })
        assert.is_true(decoders[2].wrong_frames < 100)
        assert.is_true(decoders[3].wrong_frames > 2 * decoders[4].wrong_frames) -- left with hard decisions
    end)

    it("saves an any-size decoder with its plan", function()
        local code = "--nr dci -A 20 -E 108 --optimize size --target portable"
        folder:succeeds("bench --any-size --save-peer any.so " .. code)
        local output = folder:succeeds("bench --json --seconds 0 --against any.so " .. code)
        local decoders = json.decode(output).decoders
        assert.equal(decoders[1].wrong_frames, decoders[2].wrong_frames)
    end)

    it("times decoys, which are as strong as payloads but no codewords, and noise alone", function()
        -- A codeword has even weight, and with so little noise each sign is right.
        build_peer("spy", "(void polargen_peer_decode%b()%s*{)", [[#include <stdio.h>
            %1 const float *in = llrs;
            int odd = 0;
            for (int i = 0; i < 32; i++) odd ^= in[i] < 0;
            fprintf(stderr, "%%d %%f\n", odd, in[0] * in[0]);]])
        local mean = 4 * 0.5 * 100 -- of an LLR at 20 dB; its variance is twice that
        for flag, expected in pairs({
            [""] = { odd = 0, power = mean ^ 2 + 2 * mean },
            ["--decoys"] = { odd = 0.5, power = mean ^ 2 + 2 * mean },
            ["--noise-only"] = { odd = 0.5, power = 2 * mean },
        }) do
            local result = folder:polargen("bench --ebn0 20 --json --against spy.so " .. CODE .. " " .. flag)
            local calls, odd, power = 0, 0, 0
            for parity, square in result.err:gmatch("(%d) (%S+)\n") do
                calls, odd, power = calls + 1, odd + parity, power + square
            end
            assert.equal(0, result.status)
            assert.near(expected.odd, odd / calls, 0.07)
            assert.near(1, power / calls / expected.power, 0.2)
            assert.equal(flag == "" and 0 or nil, json.decode(result.out).decoders[2].wrong_frames)
        end
    end)

    it("raises the default Eb/N0, but not the user's, until the frames decode", function()
        local uncoded = "bench -N 64 -K 64 --target portable --seconds 0 --json"
        assert.equal(6, json.decode(folder:succeeds(uncoded)).ebn0)
        assert.equal(6, json.decode(folder:succeeds(uncoded .. " --decoys")).ebn0)
        assert.equal(1, folder:polargen(uncoded .. " --ebn0 3").status)
    end)

    it("exits 1 if a decoder's frames do not decode", function()
        build_peer("flipped", "llr_scale = 1", "llr_scale = -1")
        local result = folder:polargen("bench --against flipped.so " .. CODE)
        assert.equal(1, result.status)
        assert.matches("^polargen: plain SC got %d+ of 1024 frames wrong", result.err)
    end)

    it("refuses a library that it cannot use", function()
        build_peer("newer", "POLARGEN_PEER_VERSION", "2")
        build_peer("unset", "frames_per_call = 1", "frames_per_call = 0")
        build_peer("partial", "polargen_peer_close", "another_name")
        for library, cause in pairs({
            ["absent.so"] = "cannot read absent.so",
            ["plain_sc.c"] = "cannot be loaded as a shared library",
            ["newer.so"] = "version 2, not 1",
            ["unset.so"] = "frames_per_call must be from 1",
            ["partial.so"] = "lacks polargen_peer_close",
            ["plain.so --bit-reversed"] = "only plain codes in 5G order",
        }) do
            folder:refuses(("bench %s --against %s"):format(CODE, library), cause)
        end
    end)

    it("refuses bad options", function()
        folder:refuses("bench --frames 1000 " .. CODE, "at least 1024")
        folder:refuses("bench --frames 1e9 " .. CODE, "limit of 1 GB")
        folder:refuses("bench --ebn0 1000 " .. CODE, "--ebn0 must be")
        folder:refuses("bench --decoys --noise-only " .. CODE, "conflict")
        folder:refuses("bench --save-peer x.so --json " .. CODE, "conflicts")
    end)
end)
