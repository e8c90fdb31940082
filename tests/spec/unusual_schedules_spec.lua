-- A schedule file may hold choices that today's passes never make. Its C must still equal the model.

local cli = require("support.cli")
local decode = require("polargen.model.decode")
local file = require("polargen.schedule.file")
local interface = require("polargen.model.interface")
local numbers = require("polargen.model.arithmetic")
local schedules = require("support.schedules")
local seeded = require("polargen.base.random")
local unusual = require("support.unusual")

local CASES = {
    { "--target portable --batch", n = 32, k = 14, rate_c = true, epsilon = 0.9, threshold_ebn0 = 5 },
    { "--batch", n = 64, k = 40, crc = "crc6", epsilon = 0.9, early_exit = true },
    { "", n = 128, k = 60, llr = "float", rate_c = true, epsilon = 0.9, early_exit = true },
    { "", nr = "uci", a = 12, e = 60, llr = "int16", metric = "magnitude", epsilon = 0.9 },
    { "--optimize size", n = 64, k = 30, crc = "crc11", rate_c = true, early_exit = true, list = 2 },
}

-- Two open bits under a general node, with the given checks.
local function pair(options, checks)
    local schedule = schedules.from_pattern("11", options)
    local function bit(first)
        return { kind = "sr", first = first, size = 1, v = {}, source = { kind = "rate-1", size = 1 } }
    end
    schedule.tree = { kind = "general", first = 0, size = 2, left = bit(0), right = bit(1),
        exit = checks.exit, thresholds = checks.thresholds }
    return schedule
end

describe("an unusual schedule", function()
    local folder = cli.folder()
    teardown(function()
        folder:remove()
    end)

    -- Counting makes the self-test compare time steps too, which show every check that passed.
    local function verify(schedule, flags)
        folder:write("rx.schedule", file.write(schedule))
        local line = 'CC="cc -DPOLARGEN_COUNT" "$POLARGEN" verify --from rx.schedule ' .. flags
        assert.matches("^ok on", folder:must(line))
    end

    for seed, case in ipairs(CASES) do
        it(("equals the model in random case %d"):format(seed), function()
            verify(unusual(seeded(seed), schedules.build(case)), case[1])
        end)
    end

    it("may turn a fixed threshold off", function()
        verify(pair({ epsilon = 0.9, threshold_ebn0 = 5 }, { thresholds = { false } }), "--target portable")
    end)

    it("may have an exit on a node without frozen bits", function()
        verify(pair({ early_exit = true }, { exit = true }), "--target native")
    end)

    it("has its float thresholds rounded to float32, as C rounds them", function()
        local schedule = pair({ llr = "float", epsilon = 0.9, threshold_ebn0 = 5 }, { thresholds = { 0.1 } })
        local rounded = numbers.float.fit(0.1)
        assert.is_true(rounded > 0.1)
        assert.equal(interface.STAGE_SC, decode(schedule, { rounded, 1 }).stage)
        assert.equal(interface.STAGE_THRESHOLD, decode(schedule, { 0.11, 1 }).stage)
    end)
end)
