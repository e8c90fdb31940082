-- The list stage's options, its lines in the schedule file, and the shape of its C.

local cli = require("support.cli")
local fail = require("polargen.base.fail")
local list = require("polargen.schedule.list")
local schedules = require("support.schedules")

local function refusal(action, ...)
    local ok, problem = pcall(action, ...)
    assert(not ok and fail.is_failure(problem), "expected a refusal, got " .. tostring(problem))
    return problem.message
end

describe("the list stage's options", function()
    local function build(options)
        options.n, options.k = 64, 32
        return schedules.build(options)
    end

    it("put SC first only behind a CRC that seldom passes a wrong word", function()
        assert.is_true(build({ list = 8 }).list.only)
        assert.is_true(build({ list = 8, crc = "crc6" }).list.only)
        assert.is_false(build({ list = 8, crc = "crc6", list_staged = true }).list.only)
        assert.is_false(build({ list = 8, crc = "crc11" }).list.only)
        assert.is_nil(build({ list = 8, crc = "crc11", list_only = true }).tree)
    end)

    for cause, options in pairs({
        ["--list must be 2, 4, 8, 16 or 32, not 3"] = { list = 3 },
        ["not 64"] = { list = 64 },
        ["--list-only needs --list"] = { list_only = true },
        ["--list-staged needs --list"] = { list_staged = true, crc = "crc6" },
        ["--list-staged needs a CRC"] = { list = 2, list_staged = true },
        ["conflict"] = { list = 2, list_staged = true, list_only = true, crc = "crc6" },
        ["--epsilon acts on the stage before the list"] = { list = 2, epsilon = 0.9 },
        ["unless --list-staged is given"] = { list = 2, early_exit = true, crc = "crc6" },
    }) do
        it("are refused with '" .. cause .. "'", function()
            assert.matches(cause, refusal(build, options), 1, true)
        end)
    end
end)

describe("the list stage's lines", function()
    local schedule = schedules.from_pattern("00000000000101110111111111111111", { list = 4 })
    local LINES = {
        "list size=4 only=yes",
        "list 0..31 f",
        "list 0..7 skip",
        "list 0..15 g",
        "list 8..15 sr v=1 source=spc size=4 forks=3 sequences=2",
        "list 0..15 combine",
        "list 0..31 g",
        "list 16..31 spc forks=3",
        "list 0..31 combine",
    }

    local function read_with(index, line)
        local lines = {}
        for i, original in ipairs(LINES) do
            lines[#lines + 1] = i ~= index and original or line
        end
        return list.read(lines, schedule.code, function(at, format, ...)
            fail.with("%d: " .. format, at, ...)
        end)
    end

    it("name every node and its forks, and read back", function()
        assert.same(LINES, list.lines(schedule.list))
        assert.same(schedule.list, read_with())
    end)

    it("keep a node that forks less often", function()
        assert.equal(1, read_with(8, "list 16..31 spc forks=1").tree.right.forks)
    end)

    for _, case in ipairs({
        { 1, "list size=5 only=yes", "1: expected 'list size=L" },
        { 1, "list size=4 only=no", "1: without a CRC" },
        { 8, "list 16..31 rate-1 forks=3", "does not fit the frozen set, which makes it 'spc forks=3'" },
        { 8, "list 16..31 spc forks=4", "8: this list node does not fit" },
        { 8, "list 16..31 spc forks=0", "8: this list node does not fit" },
        { 8, "list 16..30 spc forks=3", "8: the list stage lacks a node that starts at 16" },
        { 8, "list 31..16 spc forks=3", "8: the list stage lacks a node that starts at 16" },
        { 5, "list 8..15 sr v=0 source=spc size=4 forks=3 sequences=1", "5: this list node does not fit" },
        { 5, nil, "7: the list stage lacks a node that starts at 8" },
        { 9, "list 32..32 rep", "9: this list node comes after the last position" },
        { 2, "list of things", "2: expected an operation" },
    }) do
        it("are refused with " .. (case[2] or "a node missing"), function()
            assert.matches(case[3], refusal(read_with, case[1], case[2]), 1, true)
        end)
    end
end)

describe("the list stage's C", function()
    local folder
    before_each(function()
        folder = cli.folder()
    end)
    after_each(function()
        folder:remove()
    end)

    it("has one labelled call for each line of the schedule, but for a skipped node's", function()
        folder:succeeds("generate -N 128 -K 75 --crc crc11 --list 8 --target avx2 --name x -o .")
        local expected, labels = {}, {}
        for line in folder:read("x.schedule"):gmatch("\n(list %d[^\n]*)") do
            expected[#expected + 1] = not line:find("skip") and line or nil
        end
        for label in folder:read("x.c"):gmatch("; /%* (list %d.-) %*/") do
            labels[#labels + 1] = label
        end
        assert.is_true(#expected > 20)
        assert.same(expected, labels)
    end)

    it("shares its kernels between decoders built for size, if their lists are alike", function()
        folder:succeeds("runtime -o .")
        local decoders = { a = "-N 64 -K 30 --list 4", b = "-N 32 -K 9 --list 4", c = "-N 32 -K 9 --list 2" }
        for name, flags in pairs(decoders) do
            folder:succeeds(("generate %s --optimize size --name %s -o ."):format(flags, name))
        end
        local symbols = folder:must("cc -Os -fPIC -shared a.c b.c c.c -o all.so && nm all.so")
        assert.equal(2, select(2, symbols:gsub("polargen_list_fork_%x+\n", "")))
    end)
end)
