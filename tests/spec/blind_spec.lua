-- Confidence and sets of RNTIs from the command line, and the example that searches a slot.

local cli = require("support.cli")
local seeded = require("polargen.base.random")
local shell = require("polargen.base.shell")
local simulate = require("support.simulate")

local folder
before_each(function() folder = cli.folder() end)
after_each(function() folder:remove() end)

local DCI = "--nr dci -A 16 -E 108 --optimize size "

describe("decode", function()
    before_each(function()
        folder:must('echo abcd | "$POLARGEN" encode --hex --rnti 0xF123 --format int8 ' .. DCI .. ">rx.i8")
    end)

    local function line(flags)
        return folder:polargen("decode --hex rx.i8 " .. DCI .. flags).out
    end

    it("takes ranges of RNTIs, and all of them", function()
        for flags, verdict in pairs({
            all = "ok", ["1-9,0xF000-0xF123"] = "ok", ["0-0xF122,0xF124-65535"] = "crc-failed",
        }) do
            assert.equal(("0 %s abcd rnti=0xF123\n"):format(verdict), line("--rnti " .. flags))
        end
        folder:refuses("decode rx.i8 " .. DCI .. "--rnti 9-1", "ends before it starts")
        folder:refuses("decode rx.i8 " .. DCI .. "--rnti 1-65536", "not '1-65536'")
    end)

    -- Each of 108 clean bits is worth just under one, and the payload was free to match 16.
    it("gives the confidence, and doubts a frame below the cut-off", function()
        assert.equal("0 crc-failed abcd rnti=0xF123 confidence=91\n", line("--confidence"))
        assert.equal("0 ok abcd rnti=0xF123 confidence=91\n", line("--rnti all --min-confidence 91"))
        assert.equal("0 doubtful abcd rnti=0xF123 confidence=91\n", line("--rnti all --min-confidence 92"))
    end)

    it("shows a rejected frame, and warns if its LLRs were hard", function()
        local function rejected(magnitude)
            local llrs, random = {}, seeded(1)
            for index = 1, 108 do
                llrs[index] = (random:uniform() < 0.5 and "-" or "") .. magnitude(random)
            end
            folder:write("decoy.txt", table.concat(llrs, " "))
            local result = folder:polargen("decode --hex decoy.txt --list 2 --early-reject " .. DCI)
            assert.equal("0 crc-failed 0000 stage=rejected\n", result.out)
            return result.err:find("needs soft LLRs") ~= nil
        end
        assert.is_true(rejected(function() return 3 end))
        assert.is_false(rejected(function(random) return random:integer(200, 800) / 100 end))
    end)
end)

describe("simulate --min-confidence", function()
    it("keeps false alarms under the bound, and loses few real frames", function()
        local function point(flags)
            return simulate.points("--nr uci -A 16 -E 108 --list 8 --optimize size --errors 0 --frames 6000 "
                .. "--esn0 -2.5 " .. flags)[1]
        end
        assert.is_true(point("--noise-only").false_alarm_rate > 0.1)
        for _, flags in ipairs({ "--noise-only", "--decoys", "--decoys --channel rayleigh" }) do
            local rate = point("--min-confidence 2 " .. flags).false_alarm_rate
            assert.is_true(rate > 0 and rate < 2 ^ -2 / 10, flags)
        end
        assert.is_true(point("--min-confidence 2").errors < 2 * point("").errors)
    end)

    it("counts a frame under another RNTI as wrong", function()
        local line = DCI .. "--errors 0 --frames 6000 --esn0 -1 --rnti 7"
        local known, monitor = simulate.points(line)[1], simulate.points(line .. ",all")[1]
        assert.equal(known.errors, monitor.errors)
        assert.is_true(monitor.undetected > known.undetected + 10)
    end)
end)

it("the slot example finds its two DCIs, and nothing else", function()
    local example = shell.quote(cli.ROOT .. "/tests/blind/slot")
    folder:succeeds(("generate --manifest %s/decoders.json --optimize size"):format(example))
    folder:succeeds("runtime")
    local printed = folder:must(("cc -std=c11 -Wall -Wextra -Wconversion -pedantic -Werror -I. *.c %s/*.c && "
        .. "./a.out"):format(example))
    assert.equal("dci_39_al2 candidate 4: RNTI 0x4601, payload c0ffee...\n"
        .. "dci_60_al4 candidate 1: RNTI 0xFFFF, payload c0ffee...\n", (printed:gsub(", confidence %d+", "")))
end)
