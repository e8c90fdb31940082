-- The paper's tables of SR nodes, their lengths and time steps, for its nine 5G codes.

local census = require("paper.census")
local published = require("paper.published")

-- For these, the paper counts a step more than its own merging rules lead to.
local FEWER_STEPS = {
    ["(128,64)"] = { 25, 24, 19 },
    ["(1024,256)"] = { 92, 84, 65 },
    ["(1024,512)"] = { 127, 114, 89 },
}

describe("the paper's tables", function()
    for _, row in ipairs(published.codes) do
        local name = ("(%d,%d)"):format(row.n, row.k)
        it("give the nodes and time steps of " .. name, function()
            local found = census(row.n, row.k)
            assert.same(row.sr, found.sr)
            assert.equal(row.general, found.general)
            assert.same(FEWER_STEPS[name] or row.steps, found.steps)
        end)
    end

    for n, by_length in pairs(published.lengths) do
        it(("give the node lengths of N = %d"):format(n), function()
            assert.same(by_length, census(n, math.floor(n / 2)).by_length)
        end)
    end
end)
