-- --any-size on the command line: its refusals, its schedule file, and the commands that run it.

local cli = require("support.cli")

-- Built for size and bounded, it compiles in a moment.
local SMALL = "--nr dci --any-size --max-a 60 --max-e 500 --list 2"
local RUN = " --optimize size --target portable"

describe("--any-size", function()
    local folder = cli.folder()
    lazy_setup(function()
        folder:succeeds("generate " .. SMALL .. RUN .. " -o small")
    end)
    teardown(function()
        folder:remove()
    end)

    it("refuses what cannot apply, with the reason", function()
        for _, case in ipairs({
            { "generate --nr bch --any-size", "BCH has only one size" },
            { "generate -N 64 -K 32 --any-size", "needs --nr dci or --nr uci" },
            { "generate --nr dci --any-size -K 32", "conflicts with -K" },
            { "generate --nr dci --any-size -A 40", "takes A and E at run time" },
            { "generate --nr dci --any-size --epsilon 0.99", "derived for one code at a time" },
            { "generate --nr dci --any-size --early-exit", "by their cost in one code" },
            { "generate --nr dci --any-size --rate-c", "has no codelet" },
            { "generate --nr dci --any-size --batch", "unrolled for one code" },
            { "generate --nr dci --any-size --list 3", "--list must be" },
            { "generate --nr dci --any-size --max-a 141", "from 1 to 140 for DCI, not 141" },
            { "generate --nr uci --any-size --max-e 20", "from 21 to 16385 for UCI, not 20" },
            { "generate --nr uci -A 20 -E 100 --max-e 200", "--max-e needs --any-size" },
            { "verify --nr uci --any-size", "give -A and -E" },
            { "verify --nr uci --any-size -A 11 -E 100", "use no polar code" },
            { "verify --from small/dci_any.schedule -A 61 -E 432", "above this decoder's --max-a 60" },
            { "verify --from small/dci_any.schedule -A 40 -E 864", "above this decoder's --max-e 500" },
            { "generate --from small/dci_any.schedule --list 4", "--from and --list conflict" },
        }) do
            folder:refuses(case[1], case[2])
        end
    end)

    it("makes the same files from its schedule, from its head comment, and on either Lua", function()
        local flags = "--nr uci --any-size --max-a 40 --max-e 300 --llr-scale 2.5 --list 4 --list-staged"
            .. " --early-reject --max-paths 4 --no-merge"
        folder:succeeds(("generate %s --target avx2 -o first"):format(flags))
        folder:succeeds("generate --from first/uci_any.schedule --target avx2 -o second")
        local again = folder:read("first/uci_any.h"):match("polargen (generate %-%-nr[^\n]*)")
        folder:must(('lua5.4 "$POLARGEN" %s -o third'):format(again))
        assert.same(folder:contents("first"), folder:contents("second"))
        assert.same(folder:contents("first"), folder:contents("third"))
    end)

    it("names the line of a damaged schedule", function()
        local text = folder:read("small/dci_any.schedule")
        for _, case in ipairs({
            { "channel=dci", "channel=bch", "line 2: channel must be dci or uci" },
            { "max%-a=60", "max-a=600", "line 2: --max-a must be" },
            { "max%-a=60", "max-a=61", "the checksum is wrong" },
            { "llr=int8", "llr=int4", "line 3: --llr must be" },
            { "beyond=16", "beyond=12", "line 4: expected 'scales" },
            { "size=2", "size=3", "line 6: --list must be" },
            { "end checksum.*", "", "cut short" },
        }) do
            folder:write("damaged.schedule", (text:gsub(case[1], case[2])))
            folder:refuses("generate --from damaged.schedule -o unused", case[3])
        end
    end)

    it("is compared with its like by options, and with an unrolled decoder at that one's size", function()
        local function diff(flags)
            folder:succeeds(("generate --nr dci %s%s --name other"):format(flags, RUN))
            return folder:polargen("diff small/dci_any.schedule other.schedule --json").out
        end
        local bounded = "--any-size --max-a 60 --max-e 500 --list 2"
        for _, case in ipairs({
            { bounded, "same" },
            { bounded .. " --no-merge", "cost-only" },
            { bounded .. " --metric magnitude", "can-decode-differently" },
            { "--any-size --max-a 61 --max-e 500 --list 2", "can-decode-differently" },
            { "-A 40 -E 432 --list 2", "cost-only" },
            { "-A 40 -E 432 --list 4", "can-decode-differently" },
            { "-A 40 -E 864 --list 2", "can-decode-differently" },
        }) do
            assert.equal(case[2], diff(case[1]):match('"verdict":%s*"([^"]*)"'), case[1])
        end
    end)

    it("runs at one size in encode, decode, verify, simulate and bench", function()
        local at = " --from small/dci_any.schedule -A 20 -E 216" .. RUN
        local payload = "10110011100011110000"
        folder:write("payload", payload .. "\n")
        folder:write("llrs", folder:succeeds("encode payload --format text --rnti 7" .. at))
        assert.truthy(folder:succeeds("decode llrs --rnti 7" .. at):find(payload, 1, true))
        assert.truthy(folder:succeeds("verify --frames 21" .. at):find("^ok"))
        local function counts(flags)
            folder:succeeds("simulate --ebn0 2 --frames 512 --json counts.json" .. flags)
            local out = folder:read("counts.json")
            os.remove(folder:path("counts.json"))
            return { out:match('"errors":%s*(%d+)'), out:match('"bit_errors":%s*(%d+)') }
        end
        local unrolled = counts(" --nr dci -A 20 -E 216 --list 2" .. RUN)
        assert.is_true(tonumber(unrolled[1]) > 0)
        assert.same(unrolled, counts(at))
        assert.truthy(folder:succeeds("bench --ebn0 9 --seconds 0.01 --json" .. at)
            :find('"wrong_frames":%s*0'))
    end)
end)
