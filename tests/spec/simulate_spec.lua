-- polargen simulate, on small codes whose error rates are known in closed form.

local cli = require("support.cli")
local file = require("polargen.results.file")
local simulate = require("support.simulate").points

local UNCODED, STAGED = "-N 8 -K 8 --llr float ", "-N 64 -K 38 --crc crc6 --epsilon 0.9 "

-- Q(sqrt(2 Eb/N0)), the bit error rate of BPSK.
local BPSK = { [0] = 7.86496e-2, [4] = 1.25008e-2, [8] = 1.90908e-4 }

-- The error rate of a bit that is spread over independent Rayleigh fades, with maximal-ratio combining.
local function combined(fades, ebn0)
    local each = 10 ^ (ebn0 / 10) / fades
    local alone = (1 - math.sqrt(each / (1 + each))) / 2
    local sum, binomial = 0, 1
    for k = 0, fades - 1 do
        sum, binomial = sum + binomial * (1 - alone) ^ k, binomial * (fades + k) / (k + 1)
    end
    return alone ^ fades * sum
end

local function counts(point)
    point.counts.decode_ns = nil
    return point.counts
end

-- To four standard deviations: twice the 95% interval.
local function assert_rate(expected, rate, low, high)
    assert.near(expected, rate, high - low)
end

describe("simulate", function()
    local folder

    before_each(function()
        folder = cli.folder()
    end)

    after_each(function()
        folder:remove()
    end)

    it("gives the error rates of uncoded BPSK", function()
        local points = simulate(UNCODED .. "--systematic --ebn0 0:4:8 --frames 1e6 --errors 0")
        assert.equal(3, #points)
        for _, point in ipairs(points) do
            assert.equal(1e6, point.frames)
            assert_rate(BPSK[point.ebn0], point.ber, point.ber_low, point.ber_high)
            assert_rate(1 - (1 - BPSK[point.ebn0]) ^ 8, point.bler, point.bler_low, point.bler_high)
        end
    end)

    it("counts Eb per payload bit, so that repetition gains nothing", function()
        local point = simulate("-N 8 -K 1 --llr int16 --ebn0 4 --frames 1e6 --errors 0")[1]
        assert_rate(BPSK[4], point.bler, point.bler_low, point.bler_high)
        assert.near(4 - 6.0206, point.esn0, 1e-4)
    end)

    it("gives the bit error rate of uncoded BPSK in Rayleigh fading, deep fades included", function()
        local line = UNCODED .. "--systematic --channel rayleigh --ebn0 0,10,35 --frames 5e5 --errors 0"
        for _, point in ipairs(simulate(line)) do
            assert_rate(combined(1, point.ebn0), point.ber, point.ber_low, point.ber_high)
        end
    end)

    it("fades eight repeated bits as 8 BPSK or 4 QPSK symbols, and weighs each by its gain", function()
        local line = "-N 8 -K 1 --llr int16 --ebn0 6 --frames 5e5 --errors 0 --channel rayleigh --modulation "
        for modulation, fades in pairs({ bpsk = 8, qpsk = 4 }) do
            local point = simulate(line .. modulation)[1]
            assert_rate(combined(fades, 6), point.bler, point.bler_low, point.bler_high)
        end
    end)

    it("gives the counts of a stored run again", function()
        local stored = file.load_all({ "tests/data/format-1/run.json" })[1]
        local line = "simulate --json - --frames 1024 --ebn0 2,3 " .. stored.configuration.options
        local again = file.read(folder:succeeds(line))
        for index, point in ipairs(again.points) do
            point.decode_ns = stored.points[index].decode_ns
        end
        assert.same(stored, again)
    end)

    it("takes Es/N0 for QPSK or BPSK symbols", function()
        assert.near(-4.0103, simulate(UNCODED .. "--systematic --esn0 -1")[1].ebn0, 1e-4)
        assert.near(-1, simulate(UNCODED .. "--systematic --esn0 -1 --modulation bpsk")[1].ebn0, 1e-9)
    end)

    it("depends on the seed, and not on threads or on the other points", function()
        local line = STAGED .. "--errors 300 "
        local alone = counts(simulate(line .. "--ebn0 5 --threads 1")[1])
        assert.same(alone, counts(simulate(line .. "--ebn0 4,5 --threads 7")[2]))
        assert.not_same(alone, counts(simulate(line .. "--ebn0 5 --seed 2")[1]))
        assert.is_true(alone.errors >= 300 and alone.errors < 330)
        line = line .. "--ebn0 5 --channel rayleigh --decoys --threads "
        assert.same(counts(simulate(line .. 1)[1]), counts(simulate(line .. 7)[1]))
    end)

    it("gives the same counts in batches and on the portable target", function()
        local line = "-N 32 -K 17 --crc crc6 --ebn0 3 --frames 5003 --errors 0 "
        local single = counts(simulate(line .. "--no-batch")[1])
        assert.same(single, counts(simulate(line .. "--batch")[1]))
        assert.same(single, counts(simulate(line .. "--target portable")[1]))
    end)

    it("sets the thresholds at each point, and bounds them by the same frames without", function()
        local line = "--ebn0 -5,7 --frames 1e5 --errors 0"
        local points, plain = simulate(STAGED .. line), simulate("-N 64 -K 38 --crc crc6 " .. line)
        assert.same({ 0, 0, plain[1].mean_steps },
            { points[1].threshold_share, points[1].mean_comparisons, points[1].mean_steps })
        assert.is_true(points[2].threshold_share > 0.5 and points[2].mean_comparisons >= 1)
        assert.is_true(points[2].mean_steps < plain[2].mean_steps)
        assert.near(1, points[2].threshold_share + points[2].sc_share, 1e-9)
        assert.near(1 - 0.9 * (1 - plain[2].bler), points[2].bler_bound, 1e-9)

        local fixed = simulate(STAGED .. "--threshold-ebn0 7 " .. line)
        assert.same(counts(points[2]), counts(fixed[2]))
        assert.equal(plain[1].errors, fixed[1].counts.errors_without_thresholds)
    end)

    it("finds that CRC6 passes one frame of noise in 64", function()
        local line = "-N 64 -K 38 --crc crc6 --frames 1e5 --errors 0 "
        local noise = simulate(line .. "--ebn0 0 --noise-only")[1]
        assert_rate(1 / 64, noise.false_alarm_rate, noise.false_alarm_low, noise.false_alarm_high)
        local hopeless = simulate(line .. "--ebn0 -15")[1]
        assert.near(1 / 64, hopeless.undetected / hopeless.errors, 0.002)
    end)

    it("sends decoys that are as strong as payloads, yet no codewords", function()
        local line = "-N 64 -K 38 --crc crc6 --frames 1e5 --errors 0 --ebn0 12 --decoys --channel "
        for _, name in ipairs({ "awgn", "rayleigh" }) do
            local point = simulate(line .. name)[1]
            assert_rate(1 / 64, point.false_alarm_rate, point.false_alarm_low, point.false_alarm_high)
        end
        line = STAGED .. "--frames 1e4 --errors 0 --ebn0 10 "
        -- Only strong LLRs pass the thresholds, and so meet the CRC twice.
        local decoys, noise = simulate(line .. "--decoys")[1], simulate(line .. "--noise-only")[1]
        assert_rate(2 / 64, decoys.false_alarm_rate, decoys.false_alarm_low, decoys.false_alarm_high)
        assert_rate(1 / 64, noise.false_alarm_rate, noise.false_alarm_low, noise.false_alarm_high)
    end)

    it("sends the first RNTI", function()
        local line = "--nr dci -A 12 -E 54 --optimize size --esn0 15 --frames 500 --rnti 0x4601,7"
        assert.equal(0, simulate(line)[1].errors)
    end)

    it("keeps the finished points when it is interrupted", function()
        local result = folder:shell('"$POLARGEN" simulate ' .. UNCODED .. [[--systematic --ebn0 0,30 \
            --frames 1e12 --json run.json --plot run.svg &
            while [ ! -e run.json ] && kill -0 $!; do sleep 0.05; done
            kill -INT $!; wait $!]])
        assert.equal(130, result.status)
        assert.matches("1 of 2 points were finished", result.err)
        assert.equal(1, #file.read(folder:read("run.json")).points)
        assert.matches("block error rate", folder:read("run.svg"))
    end)

    it("refuses bad options before it starts", function()
        folder:write("file", "")
        for arguments, cause in pairs({
            [""] = "--ebn0 or --esn0",
            ["--ebn0 1 --esn0 1"] = "conflict",
            ["--ebn0 1:x"] = "--ebn0: '1:x' is neither",
            ["--ebn0 1 --frames 0"] = "--frames must be from 1",
            ["--ebn0 1 --seed -1"] = "--seed must be from 0",
            ["--ebn0 1 --noise-only"] = "needs a CRC",
            ["--ebn0 1 --decoys"] = "--decoys needs a CRC",
            ["--ebn0 1 --decoys --noise-only"] = "conflict",
            ["--ebn0 1 --rnti 1"] = "only for --nr dci",
            ["--ebn0 1 --plot x.gif"] = "must end in",
            ["--ebn0 1 --plot x.svg --show false-alarms"] = "has no false-alarm rate",
            ["--ebn0 1 --json file/x"] = "not a folder",
            ["--ebn0 1 --json x --csv x"] = "both write to x",
            ["--ebn0 1 --target cortex-m4"] = "cannot run here",
        }) do
            folder:refuses("simulate " .. UNCODED .. arguments, cause)
        end
    end)

    it("names the package of a missing compiler, and works without a cache", function()
        local line = ' "$POLARGEN" simulate -N 2 -K 1 --ebn0 1'
        assert.matches("install the Debian package gcc", folder:shell("CC=no-such-cc" .. line).err)
        folder:write("file", "")
        assert.matches("BLER", folder:must("POLARGEN_CACHE=file/cache" .. line))
    end)
end)
