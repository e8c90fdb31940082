-- polargen diff: what it lists, its verdict, and its exit codes.

local cli = require("support.cli")
local compare = require("polargen.report.diff.compare")
local decode = require("polargen.model.decode")
local dkjson = require("dkjson")
local schedule_file = require("polargen.schedule.file")
local schedules = require("support.schedules")

local function build(changes)
    local options = { n = 128, k = 64, crc = "crc11" }
    for key, value in pairs(changes) do
        options[key] = value
    end
    return schedules.build(options)
end

-- How many of some seeded frames, with many ties and saturated values, decode differently.
local function disagreements(old, new)
    local state, count = 1, 0
    for frame = 1, 120 do
        local llrs = {}
        for i = 1, old.code.llr_count do
            state = state * 16807 % 2147483647
            llrs[i] = math.min(127, (state % 9 - (frame % 3 + 1)) * (frame % 2 == 0 and 1 or 30))
        end
        local a, b = decode(old, llrs, { ebn0 = 500 }), decode(new, llrs, { ebn0 = 500 })
        local agree = a.status == b.status and table.concat(a.payload) == table.concat(b.payload)
        count = count + (agree and 0 or 1)
    end
    return count
end

describe("the verdict of diff", function()
    for name, pair in pairs({
        ["merging"] = { {}, { no_merge = true } },
        ["early exits with integers"] = { {}, { early_exit = true } },
        ["early exits beside thresholds"] = { { epsilon = 0.9 }, { epsilon = 0.9, early_exit = true } },
        ["a limit that no node reaches"] = { {}, { max_paths = 8 } },
        ["the metric, if no node has paths"] = { { max_paths = 1 }, { max_paths = 1, metric = "magnitude" } },
    }) do
        it("is cost only for " .. name .. ", and the model agrees", function()
            local old, new = build(pair[1]), build(pair[2])
            assert.equal("cost-only", compare(old, new).verdict)
            assert.equal(0, disagreements(old, new))
        end)
    end

    for reason, pair in pairs({
        ["settings.metric"] = { {}, { metric = "magnitude" } },
        ["the nodes"] = { {}, { max_paths = 1 } },
        ["the thresholds"] = { { epsilon = 0.9 }, { epsilon = 0.99 } },
        ["levels.first"] = { { epsilon = 0.9, threshold_ebn0 = 5 }, { epsilon = 0.9, threshold_ebn0 = 5.1 } },
        ["the frozen set"] = { {}, { construction = "ga", design_ebn0 = -10 } },
        ["code.crc"] = { {}, { crc = "crc6" } },
        ["code.n"] = { {}, { n = 256 } },
        ["code.systematic"] = { {}, { systematic = true } },
        ["arithmetic.llr"] = { {}, { llr = "int16" } },
        ["arithmetic.scale"] = { {}, { llr_scale = 3 } },
        ["floats"] = { { llr = "float" }, { llr = "float", early_exit = true } },
        ["list.size"] = { {}, { list = 2 } },
        ["list.only"] = { { list = 2 }, { list = 2, list_only = true } },
        ["list.early-reject"] = { { list = 2 }, { list = 2, early_reject = true } },
        ["list stage's nodes"] = { { list = 2 }, { list = 8 } },
    }) do
        it("is that they can decode differently for " .. reason .. ", either way round", function()
            local old, new = build(pair[1]), build(pair[2])
            for _, result in ipairs({ compare(old, new), compare(new, old) }) do
                assert.equal("can-decode-differently", result.verdict)
                assert.matches(reason, table.concat(result.reasons, " "), 1, true)
            end
        end)
    end

    it("rests on frames that can tell decoders apart", function()
        assert.is_true(disagreements(build({}), build({ max_paths = 1 })) > 0)
    end)
end)

describe("diff", function()
    local folder
    before_each(function() folder = cli.folder() end)
    after_each(function() folder:remove() end)

    local function store(name, pattern, options)
        folder:write(name, schedule_file.write(schedules.from_pattern(pattern, options)))
    end

    it("lists options, then nodes by position, then costs", function()
        store("old", "00010111")
        store("new", "00110111")
        local result = folder:polargen("diff old new")
        assert.equal(1, result.status)
        assert.equal([[
Code and options
  code.k            4 -> 5
  no longer frozen  2
Nodes
  ~ 0..7       sr v=1 source=eg-pc size=4 leftmost=rate-0 checks=1 paths=2
      becomes  general
  + 0..3       sr v=0 source=rate-1 size=2 paths=1
  + 4..7       sr v=- source=eg-pc size=4 leftmost=rate-0 checks=1 paths=1
Cost
  time steps, SRFSC   2  ->  4  +2
  time steps, merged  2  ->  3  +1
  operations          1  ->  4  +3
    combine           0  ->  1  +1
    f                 0  ->  1  +1
    g-spc             0  ->  1  +1
They can decode differently, because of code.k; the frozen set; the nodes.
]], result.out)
        local facts = dkjson.decode(folder:polargen("diff new old --json").out, 1, "null", nil)
        assert.same({ added = { 2 }, removed = {} }, facts.frozen)
        assert.same({ old = 4, new = 2 }, facts.steps.srfsc)
        assert.same({ "removed", 4, 4, "null" },
            { facts.nodes[3].change, facts.nodes[3].first, facts.nodes[3].size, facts.nodes[3].new })
    end)

    it("exits 0 for the same schedule, whatever its line ends, and 2 for trouble", function()
        store("old/x.schedule", "00010111")
        folder:write("x.schedule", (folder:read("old/x.schedule"):gsub("\n", "\r\n")))
        assert.equal("The schedules are the same.\n", folder:succeeds("diff old x.schedule"))
        folder:write("short", folder:read("old/x.schedule"):match("^(.*)end"))
        folder:refuses("diff x.schedule short", "short, line 6")
        folder:refuses("diff old nowhere", "nowhere")
        folder:must("mkdir empty")
        folder:refuses("diff empty empty", "holds a .schedule file")
    end)

    it("compares folders by name", function()
        for _, name in ipairs({ "old/same", "new/same", "old/sub/cost", "old/gone", "new/new" }) do
            store(name .. ".schedule", "00110111")
        end
        store("new/sub/cost.schedule", "00110111", { no_merge = true })
        local result, verdicts = folder:polargen("diff old/ new --json"), {}
        for _, file in ipairs(dkjson.decode(result.out).schedules) do
            verdicts[#verdicts + 1] = file.name .. " " .. file.verdict
        end
        assert.equal(1, result.status)
        assert.same({ "gone.schedule removed", "new.schedule added", "same.schedule same",
            "sub/cost.schedule cost-only" }, verdicts)
        assert.matches("1 the same, 1 differ only in cost, 0 can decode differently, 1 new, 1 gone",
            folder:polargen("diff old new").out, 1, true)
        folder:succeeds("diff old old")
    end)

    it("works as git's difftool, on files and on folders", function()
        store("sub/a.schedule", "00110111")
        folder:must("git init -q && git add . && git -c user.name=t -c user.email=t@example.org commit -qm t")
        store("sub/a.schedule", "00110111", { no_merge = true })
        store("sub/b.schedule", "0001")
        folder:must("git add .")
        local tool = [[git -c difftool.p.cmd='"$POLARGEN" diff "$LOCAL" "$REMOTE"' difftool -y -t p]]
        for _, mode in ipairs({ "", " --dir-diff" }) do
            local result = folder:shell("export POLARGEN; " .. tool .. mode .. " HEAD")
            assert.matches("differ only in cost.*The schedule is new", result.out, 1, false, result.err)
        end
    end)
end)
