-- The paper's tables of SR nodes, their lengths and time steps, for its nine 5G codes.

local code = require("polargen.code")
local schedule = require("polargen.schedule")
local steps = require("polargen.schedule.steps")
local tree = require("polargen.schedule.tree")

-- SR nodes are counted by their paths: 1, 2, 4, 8, 16. Steps are SRFSC, SRFSC' and SRFSC''. Where
-- noted, the paper's count is a step more than its own merging rules lead to.
local CODES = {
    { n = 128, k = 32, sr = { 1, 0, 2, 1, 0 }, general = 3, steps = { 13, 12, 10 } },
    { n = 128, k = 64, sr = { 4, 3, 1, 0, 0 }, general = 7, steps = { 25, 24, 19 } }, -- paper: 20
    { n = 128, k = 96, sr = { 8, 2, 0, 0, 0 }, general = 9, steps = { 29, 25, 20 } },
    { n = 512, k = 128, sr = { 12, 2, 2, 1, 0 }, general = 16, steps = { 57, 52, 40 } },
    { n = 512, k = 256, sr = { 15, 5, 2, 0, 1 }, general = 22, steps = { 72, 66, 52 } },
    { n = 512, k = 384, sr = { 13, 5, 1, 0, 1 }, general = 19, steps = { 63, 56, 45 } },
    { n = 1024, k = 256, sr = { 17, 6, 2, 2, 1 }, general = 27, steps = { 92, 84, 65 } }, -- paper: 85, 66
    { n = 1024, k = 512, sr = { 25, 8, 2, 3, 1 }, general = 38, steps = { 127, 114, 89 } }, -- paper: 115, 90
    { n = 1024, k = 768, sr = { 29, 8, 2, 1, 0 }, general = 39, steps = { 123, 111, 86 } },
}

-- At rate 1/2: for each N and node length, the SR nodes by their paths.
local LENGTHS = {
    [128] = { [8] = { 2, 2, 0, 0, 0 }, [16] = { 0, 1, 1, 0, 0 }, [32] = { 2, 0, 0, 0, 0 } },
    [512] = {
        [8] = { 7, 3, 0, 0, 0 }, [16] = { 4, 1, 2, 0, 0 }, [32] = { 3, 1, 0, 0, 0 },
        [64] = { 1, 0, 0, 0, 0 }, [128] = { 0, 0, 0, 0, 1 },
    },
    [1024] = {
        [8] = { 10, 6, 0, 0, 0 }, [16] = { 7, 1, 2, 0, 0 }, [32] = { 4, 0, 0, 3, 0 },
        [64] = { 2, 1, 0, 0, 1 }, [128] = { 2, 0, 0, 0, 0 },
    },
}

local COLUMN = { [1] = 1, [2] = 2, [4] = 3, [8] = 4, [16] = 5 }

local function tree_of(n, k)
    return schedule.build(code.build({ n = n, k = k }), {}).tree
end

local function census(root)
    local found = { general = 0, sr = { 0, 0, 0, 0, 0 }, by_length = {} }
    for _, node in ipairs(tree.nodes(root)) do
        if node.kind == "general" then
            found.general = found.general + 1
        else
            local row, column = found.by_length[node.size] or { 0, 0, 0, 0, 0 }, COLUMN[tree.paths(node)]
            found.sr[column], row[column] = found.sr[column] + 1, row[column] + 1
            found.by_length[node.size] = row
        end
    end
    return found
end

describe("the paper's tables", function()
    for _, row in ipairs(CODES) do
        it(("give the nodes and time steps of (%d,%d)"):format(row.n, row.k), function()
            local root = tree_of(row.n, row.k)
            local found, counted = census(root), steps.count(root)
            assert.same(row.sr, found.sr)
            assert.equal(row.general, found.general)
            assert.same(row.steps, { counted.srfsc, counted.merged_spc, counted.merged })
        end)
    end

    for n, by_length in pairs(LENGTHS) do
        it(("give the node lengths of N = %d"):format(n), function()
            assert.same(by_length, census(tree_of(n, math.floor(n / 2))).by_length)
        end)
    end
end)
