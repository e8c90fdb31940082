-- --early-reject: its limits, the model's rule, the schedule file, and what it loses.

local cli = require("support.cli")
local list = require("polargen.model.list")
local encode = require("polargen.model.encode")
local refusal = require("support.refusal")
local rejection = require("polargen.schedule.list.rejection")
local schedule_file = require("polargen.schedule.file")
local schedules = require("support.schedules")
local seeded = require("polargen.base.random")
local simulate = require("support.simulate")
local tables = require("polargen.base.tables")

local function build(options)
    return schedules.build(tables.merged({ list = 8, early_reject = true }, options))
end

-- The mean of a function of a signal in Gaussian noise of deviation 1.
local function mean(amplitude, of)
    local sum, step = 0, 1 / 128
    for noise = -8, 8, step do
        sum = sum + of(amplitude + noise) * math.exp(-noise ^ 2 / 2) * step / math.sqrt(2 * math.pi)
    end
    return sum
end

describe("the limits of --early-reject", function()
    it("rest on tables of what their comments say", function()
        for index, capacity in ipairs(rejection.CAPACITIES) do
            local amplitude = (index - 1) / 16
            assert.near(capacity, 65536 * mean(amplitude, function(sample)
                return 1 - math.log(1 + math.exp(-2 * amplitude * sample), 2)
            end), 1)
        end
        for index, penalty in ipairs(rejection.PENALTIES) do
            local amplitude = (index - 1) / 16
            assert.near(penalty, 65536 * mean(amplitude, function(sample)
                return math.max(-amplitude * sample, 0)
            end), index < #rejection.PENALTIES and 1 or 2)
        end
    end)

    -- An any-size schedule holds the rule, and not the numbers: a change here would change its bits.
    it("stay as they are", function()
        assert.same({ 7140, 11949, 14460, 15391, 15578, 15593 },
            build({ nr = "dci", a = 40, e = 432 }).list.limits)
    end)

    it("are whole numbers in range at the ends of every range", function()
        for _, options in ipairs({
            { n = 4, k = 3, crc = "0x7", list = 32 }, { n = 16, k = 16, crc = "crc6", list = 2 },
            { n = 4096, k = 7, crc = "crc6", construction = "ga" }, { nr = "uci", a = 12, e = 8192 },
            { nr = "uci", a = 1012, e = 1023 }, { nr = "dci", a = 1, e = 36 },
        }) do
            for _, limit in ipairs(build(options).list.limits) do
                assert.is_true(limit > 0 and limit < rejection.WHOLE and limit % 1 == 0)
            end
        end
    end)
end)

describe("the model with --early-reject", function()
    local function anything()
        return true
    end

    -- Without saturation, a whole path's metric is the sum of |LLR| where its codeword disagrees.
    for _, options in ipairs({ { n = 256, k = 30, llr = "int16" }, { n = 64, k = 40, llr = "float" } }) do
        it("counts all that the best path pays, in " .. options.llr, function()
            local schedule, random = build(tables.merged(options, { crc = "crc6" })), seeded(5)
            local limits, uncoded = schedule.list.limits, tables.merged(options)
            local code = schedules.build(uncoded).code
            for _ = 1, 10 do
                local llrs, paid, strength = {}, 0, 0
                for index = 1, options.n do
                    llrs[index] = random:integer(-100, 100)
                end
                for span in ipairs(limits) do
                    limits[span] = rejection.WHOLE - 1
                end
                for index, bit in ipairs(encode(code, (list(schedule, llrs, anything)))) do
                    paid = paid + math.max(bit == 1 and llrs[index] or -llrs[index], 0)
                    strength = strength + math.abs(llrs[index])
                end
                limits[#limits] = math.ceil(rejection.WHOLE * paid / strength)
                assert.not_nil((list(schedule, llrs, anything)))
                limits[#limits] = limits[#limits] - 2
                assert.is_nil((list(schedule, llrs, anything)))
            end
        end)
    end
end)

describe("--early-reject", function()
    it("needs a list and a CRC", function()
        refusal(function() schedules.build({ nr = "bch", early_reject = true }) end, "needs --list")
        refusal(function() build({ n = 64, k = 32 }) end, "needs a CRC")
    end)

    it("keeps edited limits, and refuses damaged ones", function()
        local text = schedule_file.write(build({ nr = "bch" })):gsub("checksum=%x+", "checksum=none")
        local function read(field)
            return schedule_file.read((text:gsub("early%-reject=[%d,]+", field)), "x.schedule")
        end
        assert.same({ 1, 2, 3, 4, 5, 0 }, read("early-reject=1,2,3,4,5,0").list.limits)
        for _, field in ipairs({ "=1,2,3", "=1,2,3,4,5,65536", "=yes", "=1,2,3,4,5,-6", "" }) do
            refusal(function() read("early-reject" .. field) end, "x.schedule", "6 limits below 65536")
        end
    end)

    it("as a manifest's default passes over the decoders that cannot have it", function()
        local folder = cli.folder()
        finally(function() folder:remove() end)
        folder:write("m.json", [[{ "defaults": { "n": 16, "k": 9, "early_reject": true, "c": false },
            "decoders": [{ "name": "a", "crc": "crc6" }, { "name": "b", "list": 2 },
                { "name": "c", "crc": "crc6", "list": 2 }] }]])
        folder:succeeds("generate --manifest m.json")
        assert.equal("c.schedule\n", folder:must("grep -l early-reject *.schedule"))
    end)

    it("stops most decoys, and few frames that would decode", function()
        local line = "--nr dci -A 40 -E 216 --list 8 --optimize size --errors 0 --frames 12000 --esn0 -1.5 "
        local plain, early = simulate.points(line)[1], simulate.points(line .. "--early-reject")[1]
        assert.is_true(plain.errors > 400 and early.errors >= plain.errors)
        assert.is_true(early.errors < 1.1 * plain.errors) -- which is 0.05 dB here
        assert.is_true(simulate.points(line .. "--early-reject --decoys")[1].rejected_share > 0.6)
    end)
end)
