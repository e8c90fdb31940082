-- polargen report, against the paper's tables for (128, 64) and (1024, 512).

local cli = require("support.cli")
local dkjson = require("dkjson")

describe("report", function()
    local folder
    setup(function() folder = cli.folder() end)
    teardown(function() folder:remove() end)

    local function facts(flags)
        return (dkjson.decode(folder:succeeds("report --json " .. flags), 1, "null", nil))
    end

    it("prints the paper's node lengths and time steps", function()
        local text = folder:succeeds("report -N 1024 -K 512"):gsub(" +", " ")
        assert.matches(table.concat({
            " 8 10 6 0 0 0 16", " 16 7 1 2 0 0 10", " 32 4 0 0 3 0 7", " 64 2 1 0 0 1 4", " 128 2 0 0 0 0 2",
            " all 25 8 2 3 1 39", "General nodes: 38",
        }, "\n"), text, 1, true)
        assert.matches("SRFSC 127 .*SRFSC' 114 .*SRFSC'' 89 ", text)
    end)

    it("gives the counts, the frozen set and the nodes as JSON", function()
        local report = facts("-N 128 -K 64")
        assert.same({ 128, 64, 8, 7, 64, 15 },
            { report.n, report.k, report.sr_nodes, report.general_nodes, #report.frozen, #report.nodes })
        assert.same({ srfsc = 25, merged_spc = 24, merged = 19 }, report.steps)
        assert.same({ { paths = 1, nodes = 4 }, { paths = 2, nodes = 3 }, { paths = 4, nodes = 1 },
            { paths = 8, nodes = 0 }, { paths = 16, nodes = 0 } }, report.paths)
        assert.same({ 0, 1, 2, 4 }, facts("-N 8 -K 4").frozen)
        assert.same({}, facts("-N 8 -K 8").frozen)
    end)

    it("gives the thresholds, which for floats are in 32nds", function()
        local report, found = facts("-N 1024 -K 512 --llr float --epsilon 0.99 --threshold-ebn0 5"), {}
        for _, node in ipairs(report.nodes) do
            found[node.first .. "+" .. node.size] = node.thresholds
        end
        assert.same({ 5 }, report.threshold_ebn0)
        assert.near(8.063, found["384+128"][1], 1 / 32)
        assert.near(5.288, found["768+256"][1], 1 / 32)
    end)

    it("knows a list stage that runs alone", function()
        local flags = "--nr bch --list 8 --list-only"
        local report = facts(flags)
        assert.same({ 8, true, 0 }, { report.list.size, report.list.only, report.sr_nodes })
        assert.matches(("List stage: 8 paths, %d nodes, run alone"):format(#report.list.nodes),
            folder:succeeds("report " .. flags), 1, true)
    end)

    it("draws every node, with its kind and its checks, for Graphviz", function()
        local flags = "-N 128 -K 64 --epsilon 0.99 --threshold-ebn0 5 --early-exit"
        local layout = folder:succeeds("report " .. flags .. " --dot | dot -Tplain")
        assert.equal(15, select(2, layout:gsub("\nnode ", "")))
        assert.equal(14, select(2, layout:gsub("\nedge ", "")))
        for _, label in ipairs({ [[56..63\nSPC]], [[64..79\nSR v=11\neg-pc 4]], "|LLR| > ", "early exit" }) do
            assert.matches(label, layout, 1, true)
        end
        assert.matches("list 0..63", folder:succeeds("report -N 64 -K 32 --list 2 --dot | dot -Tplain"))
    end)
end)
