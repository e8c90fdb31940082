-- Noise levels, confidence intervals, result files, merge and plot. No decoder runs here.

local channel = require("polargen.results.channel")
local cli = require("support.cli")
local dkjson = require("dkjson")
local figures = require("polargen.results.figures")
local file = require("polargen.results.file")
local results = require("polargen.results")
local shell = require("polargen.base.shell")

local function point(ebn0, seed, counts)
    local made = { ebn0 = ebn0, seeds = { seed } }
    for _, name in ipairs(results.COUNTS) do
        made[name] = counts[name] or 0
    end
    return made
end

local function run_of(points, changes)
    local configuration = { id = "0123456789abcdef", options = "-N 128 -K 64", payload_bits = 64,
        llr_count = 128, has_crc = false, has_list = false, full_steps = 25, early_exit = false,
        modulation = "qpsk", channel = "awgn", noise_only = false, decoys = false, rnti_count = 1 }
    for key, value in pairs(changes or {}) do
        configuration[key] = value
    end
    return { axis = "ebn0", configuration = configuration, points = points }
end

local SOME = { frames = 1000, errors = 10, bit_errors = 80, bit_error_squares = 640, steps = 25000 }

describe("noise levels", function()
    for text, expected in pairs({
        ["2.5"] = { 2.5 },
        ["1:0.5:2.2"] = { 1, 1.5, 2 },
        ["0:0.1:0.3"] = { 0, 0.1, 0.2, 0.3 },
        ["-9:-7"] = { -9, -8, -7 },
        ["3:-1:2, 0,3"] = { 3, 2, 0 },
    }) do
        it("are read from " .. text, function()
            assert.same(expected, channel.read_levels(text))
        end)
    end

    for text, cause in pairs({
        [""] = "neither", ["1,,2"] = "neither", ["1:2:3:4"] = "neither", ["nan"] = "neither",
        ["1:0:2"] = "never lead", ["4:1"] = "never lead", ["1:4:0.5"] = "never lead", ["1:4:2"] = "longer",
        ["0:1e-9:1"] = "more than 1000", ["1e9"] = "outside",
    }) do
        it(("are refused in '%s'"):format(text), function()
            local ok, failure = pcall(channel.read_levels, text)
            assert.is_false(ok)
            assert.matches(cause, failure.message)
        end)
    end

    it("give a QPSK bit the variance 10^(-Es/N0 / 10), and a BPSK bit half of it", function()
        for modulation, variance in pairs({ qpsk = 10 ^ 0.7, bpsk = 10 ^ 0.7 / 2 }) do
            local bch = { payload_bits = 32, llr_count = 864, modulation = modulation }
            assert.near(variance, channel.variance(bch, -7 - channel.esn0_offset(bch)), 1e-9)
        end
    end)
end)

describe("confidence intervals", function()
    it("are Wilson's", function()
        local cases = { { 81, 263, 0.2553, 0.3662 }, { 1, 29, 0.0061, 0.1718 }, { 0, 20, 0, 0.1611 } }
        for _, case in ipairs(cases) do
            local low, high = figures.interval(case[1] / case[2], case[2])
            assert.near(case[3], low, 5e-5)
            assert.near(case[4], high, 5e-5)
        end
    end)

    it("count a burst of bit errors as one event", function()
        local row = figures.of(run_of({}).configuration, point(1, 1, SOME))
        assert.near(row.bler_low / row.bler, row.ber_low / row.ber, 0.01)
        assert.near(row.bler_high / row.bler, row.ber_high / row.ber, 0.01)
    end)

    it("bound the bit errors by the block errors where there were none", function()
        local row = figures.of(run_of({}).configuration, point(1, 1, { frames = 1000 }))
        assert.same({ 0, row.bler_high }, { row.ber_low, row.ber_high })
    end)
end)

describe("saved runs", function()
    local folder

    before_each(function()
        folder = cli.folder()
        folder:write("a.json", file.json(run_of({ point(2, 1, SOME), point(1, 1, SOME) })))
        folder:write("b.json", file.json(run_of({ point(2, 2, SOME), point(3, 1, { frames = 5e12 }) })))
    end)

    after_each(function()
        folder:remove()
    end)

    it("merge by adding the points that they share", function()
        local merged = file.read(folder:succeeds("merge a.json b.json --json - --csv all.csv"))
        local doubled = point(2, 1,
            { frames = 2000, errors = 20, bit_errors = 160, bit_error_squares = 1280, steps = 50000 })
        doubled.seeds = { 1, 2 }
        assert.same(run_of({ point(1, 1, SOME), doubled, point(3, 1, { frames = 5e12 }) }), merged)
        assert.matches("^ebn0,esn0,frames,errors,bler,.*\n2,2,2000,20,0.01,[^\n]*,1 2,0123456789abcdef,1\n",
            folder:read("all.csv"))
    end)

    it("do not merge a seed twice, even through an earlier merge", function()
        folder:succeeds("merge a.json b.json --json all.json")
        local before = folder:read("all.json")
        folder:refuses("merge all.json b.json --json all.json", "both have seed 2 at Eb/N0 = 2 dB")
        assert.equal(before, folder:read("all.json"))
    end)

    for key, value in pairs({ id = "f", modulation = "bpsk", noise_only = true, rnti_count = 2,
        channel = "rayleigh", decoys = true }) do
        it("do not merge if they differ in " .. key, function()
            folder:write("c.json", file.json(run_of({ point(2, 3, SOME) }, { [key] = value })))
            folder:refuses("merge a.json c.json", "a.json and c.json cannot be merged")
        end)
    end

    it("take a version that older readers refuse, and their own name in CSV, for fading or decoys", function()
        for suffix, changes in pairs({
            ["-rayleigh-bpsk"] = { channel = "rayleigh", modulation = "bpsk" },
            ["-decoys"] = { decoys = true },
            ["-rayleigh-qpsk-decoys"] = { channel = "rayleigh", decoys = true },
        }) do
            local run = run_of({ point(2, 1, SOME) }, changes)
            assert.matches('"version":2\n', file.json(run))
            assert.same(run, file.read(file.json(run)))
            assert.matches(",0123456789abcdef" .. suffix .. ",2\n", file.csv(run), 1, true)
        end
    end)

    it("of version 1 are payloads in Gaussian noise", function()
        local stored = file.load_all({ "tests/data/format-1/run.json" })[1].configuration
        assert.same({ "awgn", false }, { stored.channel, stored.decoys })
    end)

    it("name every curve's channel if one fades", function()
        local run = run_of({ point(1, 1, SOME) }, { channel = "rayleigh" })
        run.label = "mine"
        folder:write("c.json", file.json(run))
        local picture = folder:succeeds("plot a.json c.json")
        assert.matches("-N 128 -K 64 (AWGN)", picture, 1, true)
        assert.matches("mine (QPSK in Rayleigh fading)", picture, 1, true)
    end)

    it("are refused if damaged, newer or something else", function()
        local text = folder:read("a.json")
        for cause, changed in pairs({
            ["damaged"] = text:sub(1, -40),
            ["frames is not valid"] = text:gsub('"frames":1000', '"frames":"many"'),
            ["more errors than frames"] = text:gsub('"errors":10', '"errors":1001'),
            ["seeds is missing"] = text:gsub('"seeds"', '"weeds"'),
            ["format version 3"] = text:gsub('"version":1', '"version":3'),
            ["channel is missing"] = text:gsub('"version":1', '"version":2'):gsub('"channel"', '"canal"'),
            ["channel is not valid"] = text:gsub("awgn", "rician"),
            ["id is not valid"] = text:gsub("0123456789abcdef", "=1+1"),
            ["more after its end"] = text .. text,
            ["not a file that simulate --json wrote"] = "ebn0,esn0\n1,1\n",
        }) do
            folder:write("c.json", changed)
            folder:refuses("merge c.json", cause)
        end
    end)

    it("are drawn together, with their labels taken literally", function()
        local run = run_of({ point(1, 1, SOME), point(2, 1, SOME) }, { epsilon = 0.9 })
        run.label = [[it's `touch made` @x_y "\]]
        folder:write("c.json", file.json(run))
        folder:succeeds("plot a.json c.json -o plots/both.svg")
        local picture = folder:read("plots/both.svg")
        for _, text in ipairs({ "-N 128 -K 64", "it's `touch made` @x_y", "bound for ε = 0.9" }) do
            assert.truthy(picture:find(text, 1, true), text)
        end
        assert.is_false(folder:exists("made"))
        assert.matches("mean time steps", folder:succeeds("plot a.json --show steps -o s.svg; cat s.svg"))
        assert.matches("Eb/N0, dB\n$", folder:succeeds("plot a.json"))
    end)

    it("keep any label in JSON and SVG, where Latin-1 becomes UTF-8", function()
        for label, shown in pairs({
            ["'quoted'"] = "'quoted'", ["''"] = "''", ['"0\\n\\'] = '"0\\n\\', ["a&b"] = "a&amp;b",
            ["M\252ller \150"] = "Müller \239\191\189", ["ε ≤ 𝜀"] = "ε ≤ 𝜀",
            ["\239\191\191"] = "ï¿¿",
        }) do
            folder:succeeds("merge a.json --json c.json --plot c.svg --label " .. shell.quote(label))
            assert.matches(">" .. shown .. "<", folder:read("c.svg"), 1, true)
            assert.equal(shown:gsub("&amp;", "&"), dkjson.decode(folder:read("c.json")).label)
        end
        folder:write("old.json", (folder:read("a.json"):gsub("^{", '{"label":"caf\233",')))
        assert.matches("old.json is not UTF-8", folder:polargen("plot old.json -o c.svg").err, 1, true)
        assert.matches("café", folder:read("c.svg"))
    end)

    it("are not drawn in an unknown format, or for a figure that they lack", function()
        folder:refuses("plot a.json -o b.json", "must end in .svg")
        folder:refuses("plot a.json --show false-alarms", "has no false-alarm rate")
    end)
end)
