-- `ninja bench`: our decoders against plain SC, what each technique brings, the 5G calls, and how
-- time grows with N.
--
--   luajit tests/bench/report.lua PLAIN_SC.so [codes] [techniques] [nr] [scaling] [baseline]
--
-- `baseline` compares with the polargen that $BASELINE names, such as the last release.

package.path = "generator/?.lua;generator/?/init.lua;" .. package.path

local columns = require("polargen.report.columns")
local files = require("polargen.base.files")
local integer = require("polargen.base.integer")
local json = require("dkjson")
local shell = require("polargen.base.shell")
local targets = require("polargen.target")

local PLAIN_SC = table.remove(arg, 1)
local NO_CHECKS = "--no-skipping"

local function must(line)
    local ok, output = shell.run({ "sh", "-c", "polargen=generator/bin/polargen; " .. line })
    assert(ok, ("%s:\n%s"):format(line, output))
    return output
end

local function bench(flags)
    return json.decode(must("$polargen bench --json --seconds 2 " .. flags))
end

local function timings(flags)
    return bench(flags).decoders
end

local function as_peer(name, flags)
    local path = ("build/bench/%s.so"):format(name)
    must(("$polargen bench %s --save-peer %s"):format(flags, path))
    return " --against " .. path
end

local function figure(value)
    return ("%.1f"):format(value)
end

local function codes()
    local rows = { { "options", "least ns", "median ns", "99% ns", "Mb/s", "bytes", "times plain SC" } }
    for _, flags in ipairs({
        "-N 1024 -K 512",
        "-N 1024 -K 512 --llr int16",
        "-N 1024 -K 512 --llr float",
        "-N 1024 -K 512 --batch",
        "-N 1024 -K 512 --early-exit --ebn0 5",
        "-N 1024 -K 512 --epsilon 0.99 --ebn0 5",
        "-N 1024 -K 523 --crc crc11 --list 8",
        "-N 1024 -K 256",
        "-N 1024 -K 768",
        "-N 512 -K 256",
        "-N 128 -K 64",
    }) do
        local found = timings(flags .. " --against " .. PLAIN_SC)
        local own, plain = found[1], found[2]
        rows[#rows + 1] = { flags, figure(own.least_ns), figure(own.median_ns), figure(own.p99_ns),
            figure(own.mbps), own.code_bytes, figure(plain.ratio) }
    end
    return rows
end

-- The decoder with its walk down the tree cut out, which leaves rate recovery, the CRC and the payload.
local function without_walk(flags, target)
    local folder = "build/bench/without_walk"
    must(("$polargen generate %s --target %s --name subject -o %s"):format(flags, target, folder))
    local text, calls = files.read(folder .. "/subject.c"):gsub("\n *walk%(d, [%w_]+, ([%w_]+)%);",
        '\n__asm__ volatile("" : : "r"(d), "r"(%1) : "memory");')
    assert(calls == 1, "the call of the walk has changed")
    files.write_all(folder, {
        { name = "cut.c", text = text },
        { name = "subject_settings.h", text = "#define SUBJECT_SYSTEMATIC 0\n" },
    })
    must(("${CC:-cc} -O2 %s -fPIC -shared -Wl,-Bsymbolic -Iruntime -I%s %s/cut.c %s -o %s.so"):format(
        shell.join(targets.get(target).flags), folder, folder,
        "runtime/polargen_crc.c templates/harness/subject_peer.c", folder))
    return folder .. ".so"
end

local function nr(target)
    local rows = { { "5G call, at 6 dB", "whole ns", "recovery and CRC", "the walk" } }
    for _, flags in ipairs({ "--nr bch -A 32 -E 864", "--nr dci -A 40 -E 432", "--nr uci -A 512 -E 1728" }) do
        -- Without a walk nothing decodes, for which bench exits 1.
        local peer = without_walk(flags, target)
        local found = timings(("%s --ebn0 6 --against %s 2>/dev/null || [ $? = 1 ]"):format(flags, peer))
        local whole, rest = found[1].least_ns, found[2].least_ns
        assert(found[1].wrong_frames < 100, "the frames do not decode")
        rows[#rows + 1] = { flags, figure(whole), figure(rest), figure(whole - rest) }
    end
    return rows
end

local function scaling()
    local rows = { { "N", "least ns", "ps / (N log2 N)", "bytes", "times plain SC" } }
    for exponent = 10, 15 do
        local n = integer.pow2(exponent)
        local found = timings(("-N %d -K %d --construction ga --against %s"):format(n, n / 2, PLAIN_SC))
        rows[#rows + 1] = { n, figure(found[1].least_ns), figure(1000 * found[1].least_ns / (n * exponent)),
            found[1].code_bytes, figure(found[2].ratio) }
    end
    return rows
end

-- What each technique brings: the decoder with it, against the same without, in one run.
local function techniques()
    local rows = { { "(1024,512)", "Eb/N0", "with ns", "without ns", "speed-up in the median" } }
    for _, technique in ipairs({
        { name = "SR nodes", with = "", without = "--max-paths 1", ebn0 = 3 },
        { name = "SR nodes, float", with = "--llr float", without = "--llr float --max-paths 1", ebn0 = 3 },
        { name = "merging", with = "", without = "--no-merge", ebn0 = 3 },
        { name = "skipping", with = "", without = NO_CHECKS, ebn0 = 2 },
        { name = "skipping", with = "", without = NO_CHECKS, ebn0 = 3 },
        { name = "skipping", with = "", without = NO_CHECKS, ebn0 = 5 },
        { name = "thresholds", with = "--epsilon 0.99", without = NO_CHECKS, ebn0 = 5 },
        { name = "thresholds, over the default", with = "--epsilon 0.99", without = "", ebn0 = 5 },
        { name = "--early-exit, over the default", with = "--early-exit", without = "", ebn0 = 3 },
        { name = "--early-exit, over the default", with = "--early-exit", without = "", ebn0 = 5 },
    }) do
        local flags = ("-N 1024 -K 512 --ebn0 %d "):format(technique.ebn0)
        local found = timings(flags .. technique.with .. as_peer("without", flags .. technique.without))
        rows[#rows + 1] = { technique.name, technique.ebn0, figure(found[1].least_ns),
            figure(found[2].least_ns), ("%.2f"):format(found[2].median_ratio) }
    end
    return rows
end

-- This polargen against another, with the same options, in one run.
local function baseline()
    local other = shell.quote(assert(os.getenv("BASELINE"), "set BASELINE to another bin/polargen"))
    local rows = { { "options", "Eb/N0", "ns", "baseline ns", "speed-up", "in the median" } }
    for _, work in ipairs({
        "-N 1024 -K 512 --target avx2",
        "-N 1024 -K 512 --target avx2 --llr float",
        "-N 1024 -K 512 --target avx2 --batch",
        "--nr uci -A 512 -E 1728 --target avx2",
    }) do
        must(("%s bench %s --save-peer build/bench/baseline.so"):format(other, work))
        for ebn0 = 2, 3 do
            local found = timings(("%s --ebn0 %d --against build/bench/baseline.so"):format(work, ebn0))
            rows[#rows + 1] = { work, ebn0, figure(found[1].least_ns), figure(found[2].least_ns),
                ("%.2f"):format(found[2].ratio), ("%.2f"):format(found[2].median_ratio) }
        end
    end
    return rows
end

local TABLES = { baseline = baseline, codes = codes, techniques = techniques, nr = nr, scaling = scaling }
local wanted = #arg > 0 and arg or { "codes", "techniques", "nr", "scaling" }

local machine = bench("-N 128 -K 64")
print(("Target %s, %s -O2, on %s; 3 dB unless stated."):format(
    machine.target, machine.compiler, machine.processor))
for _, name in ipairs(wanted) do
    print("\n" .. columns(assert(TABLES[name], "no table is named " .. name)(machine.target), "lr"))
end
