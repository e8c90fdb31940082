-- The schedule file: it reads back as what was written, and anything else is refused with its line.

local command = require("polargen.schedule.command")
local fail = require("polargen.base.fail")
local file = require("polargen.schedule.file")
local schedules = require("support.schedules")
local text_input = require("polargen.input.text")
local tree = require("polargen.schedule.tree")

local CONFIGURATIONS = {
    { n = 2, k = 1 },
    { n = 1024, k = 512, epsilon = 0.99, early_exit = true },
    { n = 128, k = 64, llr = "float", epsilon = 0.9, threshold_ebn0 = 4.35, metric = "magnitude" },
    { n = 256, k = 80, llr = "int16", llr_scale = 12.5, rate_c = true, max_paths = 2, no_merge = true },
    { n = 2048, k = 700, construction = "ga", design_ebn0 = -1.25, crc = "0x19B", systematic = true },
    { n = 64, k = 32, bit_reversed = true, list = 4 },
    { nr = "bch", list = 8, list_only = true },
    { nr = "dci", a = 7, e = 1728, epsilon = 0.999, list = 2 },
    { nr = "dci", a = 60, e = 108 },
    { n = 8, k = 7, crc = "crc6", list = 32, early_reject = true },
    { nr = "uci", a = 14, e = 300, list = 4, list_staged = true, early_exit = true },
    { nr = "uci", a = 361, e = 1089 },
}

local function lines_of(text)
    local lines = {}
    for line in text:gmatch("([^\n]*)\n") do
        lines[#lines + 1] = line
    end
    return lines
end

local function refusal(text)
    local schedule, message = fail.catch(function() return file.read(text, "x.schedule") end)
    assert.is_nil(schedule, "it was accepted:\n" .. text)
    return tonumber(message:match("^x%.schedule, line (%d+): ")), message
end

local function without_checksum(text)
    return (text:gsub("checksum=%x+", "checksum=none"))
end

-- Replaces the first `old`, and returns the text and the line of the change.
local function edited(text, old, new)
    local start, stop = text:find(old)
    assert(start, "no " .. old .. " in\n" .. text)
    return text:sub(1, start - 1) .. new .. text:sub(stop + 1), #lines_of(text:sub(1, start - 1)) + 1
end

describe("the schedule file", function()
    for _, options in ipairs(CONFIGURATIONS) do
        local schedule = schedules.build(options)
        it("reads back " .. command(schedule), function()
            assert.same(schedule, file.read(file.write(schedule), "x"))
        end)
    end

    it("reads back every frozen set of 8 bits, with and without Rate-C sources", function()
        for set = 1, 255 do
            local pattern = ("x"):rep(8):gsub("()x", function(i)
                return set / 2 ^ (i - 1) % 2 >= 1 and "1" or "0"
            end)
            for _, options in ipairs({ {}, { rate_c = true, max_paths = 2 } }) do
                local schedule = schedules.from_pattern(pattern, options)
                assert.same(schedule, file.read(file.write(schedule), "x"))
            end
        end
    end)

    it("reads the same with CRLF, a byte-order mark, blank lines and comments", function()
        local schedule = schedules.build({ n = 128, k = 64, epsilon = 0.9 })
        local text = "\239\187\191" .. file.write(schedule):gsub("\n", " \r\n\r\n# qualified\r\n")
        assert.same(schedule, file.read(text_input.decode(text), "x"))
    end)

    it("changes in a few lines when one bit moves", function()
        local before, changed = {}, 0
        for _, line in ipairs(lines_of(file.write(schedules.build({ n = 1024, k = 512 })))) do
            before[line] = true
        end
        for _, line in ipairs(lines_of(file.write(schedules.build({ n = 1024, k = 513 })))) do
            changed = changed + (before[line] and 0 or 1)
        end
        assert.is_true(changed >= 4 and changed <= 10, changed .. " lines changed")
    end)

    it("takes the tree from its lines, not from today's passes", function()
        local cautious = schedules.build({ n = 128, k = 64, max_paths = 1 })
        local text = without_checksum(file.write(cautious)):gsub("max%-paths=1", "max-paths=16")
        assert.same(cautious.tree, file.read(text, "x").tree)
        assert.are_not.same(cautious.tree, schedules.build({ n = 128, k = 64 }).tree)
    end)
end)

describe("a faulty schedule file", function()
    local text = file.write(schedules.build({
        n = 128, k = 64, crc = "crc11", epsilon = 0.9, threshold_ebn0 = 5, early_exit = true, list = 2,
    }))
    local lines = lines_of(text)

    for _, case in ipairs({
        { "schedule 1", "schedule 2", "newer" },
        { "polargen%-schedule", "schedule", "not a schedule" },
        { "n=128", "n=100", "power of two" },
        { "crc11", "crc12", "crc12" },
        { "systematic=no", "systematic=maybe", "yes or no" },
        { "llr=int8", "llr=int4", "int4" },
        { "shift=0", "shift=1", "shift" },
        { " merge=yes", "", "merge= is missing" },
        { "merge=yes", "merge=yes turbo=yes", "expected 'settings" },
        { "count=1", "count=2", "count" },
        { "frozen 0..63 1", "frozen 0..63 0", "not the standard's" },
        { "frozen 64..127 1", "frozen 64..127 ", "64 flags" },
        { "v=01 ", "v=11 ", "v says that 32..39 is REP" },
        { "source=eg%-pc", "source=rate-1", "not a source" },
        { "paths=2", "paths=4", "expected '32..47 sr" },
        { "threshold %d+", "threshold 300", "not a threshold for int8" },
        { "threshold %d+", "threshold 127", "from 0 to 126" },
        { "threshold %d+", "threshold 3 4", "2 thresholds for 1 levels" },
        { "0..63 g%-f", "0..63 g-spc", "not an SPC node" },
        { "list size=2", "list size=3", "list size" },
    }) do
        it(("is refused at the line that has '%s'"):format(case[2]), function()
            local faulty, line = edited(without_checksum(text), case[1], case[2])
            local found, message = refusal(faulty)
            assert.equal(line, found, message)
            assert.matches(case[3], message, 1, true)
        end)
    end

    for _, case in ipairs({
        { "merge=yes", "merge=no", "merging is off" },
        { "early%-exit=yes", "early-exit=no", "exit is not allowed" },
        { "max%-paths=16", "max-paths=2", "more than 2 paths" },
        { "levels[^\n]*\n", "", "levels" },
        { "only=no", "only=yes", "runs alone" },
        { "origin=5g", "origin=ga", "design-ebn0" },
        { "k=64 origin=5g", "k=65 origin=custom", "leaves 64 positions" },
    }) do
        it(("is refused if its marks contradict '%s'"):format(case[2]), function()
            local _, message = refusal((edited(without_checksum(text), case[1], case[2])))
            assert.matches(case[3], message, 1, true)
        end)
    end

    it("is refused if an SR node holds a parity-check bit, or compares paths over shortened bits", function()
        for cause, options in pairs({
            ["parity-check bit"] = { nr = "uci", a = 12, e = 64 },
            ["shortened bits"] = { nr = "uci", a = 20, e = 33 },
        }) do
            local schedule = schedules.build(options)
            local blind = setmetatable({ parity_checks = {}, shortened = {} }, { __index = schedule.code })
            schedule.tree = tree.build(blind, schedule.settings)
            assert.matches(cause, select(2, refusal(file.write(schedule))), 1, true)
        end
    end)

    it("is refused if it has epsilon, but only a list stage", function()
        local schedule = schedules.build({ n = 32, k = 20, crc = "crc11", epsilon = 0.9, list = 2 })
        schedule.tree, schedule.list.only = nil, true
        assert.matches("epsilon acts on the stage before", select(2, refusal(file.write(schedule))), 1, true)
    end)

    it("is refused by its checksum if a threshold changed, unless the checksum is waived", function()
        local faulty, line = edited(text, "threshold %d+", "threshold 1")
        local found, message = refusal(faulty)
        assert.equal(line, found)
        assert.matches("checksum", message)
        assert.matches("threshold 1\n", file.write(file.read(without_checksum(faulty), "x")))
    end)

    it("is refused with any line lost, doubled or swapped with the next", function()
        for index = 1, #lines do
            local head, line = table.concat(lines, "\n", 1, index - 1) .. "\n", lines[index] .. "\n"
            local following, tail = (lines[index + 1] or "") .. "\n", table.concat(lines, "\n", index + 2)
            assert.is_number((refusal(head .. following .. tail)))
            assert.is_number((refusal(head .. line .. line .. following .. tail)))
            assert.is_true(index == #lines or refusal(head .. following .. line .. tail) > 0)
        end
    end)

    it("is refused if cut short, or with one character changed", function()
        for index = 1, #text - 1, 3 do
            assert.is_number((refusal(text:sub(1, index - 1))))
            local other = text:sub(index, index) == "1" and "0" or "1"
            assert.is_number((refusal(text:sub(1, index - 1) .. other .. text:sub(index + 1))))
        end
    end)
end)
