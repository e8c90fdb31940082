-- The model of clock cycles, against closed forms, the time steps, and a code counted by hand.

local cli = require("support.cli")
local cycles = require("polargen.report.cycles")
local dkjson = require("dkjson")
local published = require("paper.published")
local request = require("polargen.request")
local steps = require("polargen.schedule.steps")

local function full_tree(size)
    if size == 1 then
        return { kind = "sr", size = 1, v = {}, source = { kind = "rate-1", size = 1 } }
    end
    return { kind = "general", size = size, left = full_tree(size / 2), right = full_tree(size / 2) }
end

describe("clock cycles", function()
    it("of plain SC are those of a semi-parallel decoder, 2N + N/P log2(N/4P)", function()
        for log_p = 0, 9 do
            local p = 2 ^ log_p
            assert.equal(2 * 1024 + 1024 / p * (8 - log_p), cycles.count(full_tree(1024), p).srfsc)
        end
    end)

    it("are the time steps if nothing is limited, and never rise with more elements", function()
        for _, code in ipairs(published.codes) do
            for _, rate_c in ipairs({ false, true }) do
                local root = request.schedule({ n = code.n, k = code.k, rate_c = rate_c }).tree
                local counted, unlimited = steps.count(root), cycles.count(root, 4096, 20)
                assert.equal(counted.srfsc, unlimited.srfsc)
                assert.equal(counted.srfsc - (counted.merged_spc - counted.merged), unlimited.merged)
                local fewer = math.huge
                for log_p = 0, 10 do
                    local found = cycles.count(root, 2 ^ log_p)
                    assert.is_true(found.merged <= found.srfsc and found.srfsc <= fewer)
                    fewer = found.srfsc
                end
            end
        end
    end)

    it("are reported on request", function()
        local folder, report = cli.folder(), "report -N 32 -K 16 "
        local function reported(flags)
            return dkjson.decode(folder:succeeds(report .. "--json " .. flags)).cycles
        end
        -- F, an SR node of 16 bits, G, F, an SR node of 8 bits, G, and an SPC node of 8.
        assert.same({ processing_elements = 4, srfsc = 4 + 4 + 4 + 2 + 2 + 2 + 2, merged = 20 },
            reported("--processing-elements 4"))
        assert.same({ processing_elements = 32, srfsc = 1 + 2 + 1 + 1 + 2 + 1 + 2, merged = 9 },
            reported("--processing-elements 32"))
        assert.equal(10, reported("--processing-elements 32 --no-merge").merged)
        assert.is_nil(reported(""))
        assert.matches("Clock cycles with 32 processing elements\n  SRFSC +10 .*\n  SRFSC%* +9 ",
            folder:succeeds(report .. "--processing-elements 32"))
        folder:refuses(report .. "--processing-elements 0", "at least 1")
        folder:refuses(report .. "--processing-elements 4 --dot", "conflict")
        folder:refuses(report .. "--processing-elements 4 --list 2", "runs alone")
        folder:remove()
    end)
end)
