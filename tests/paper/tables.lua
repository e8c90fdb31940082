-- The paper's tables in Markdown: our figures, with the paper's in brackets where they differ.

local census = require("paper.census")
local cycles = require("polargen.report.cycles")
local published = require("paper.published")
local request = require("polargen.request")

local tables = {}

local function markdown(heading, rows)
    local lines = { "| " .. table.concat(heading, " | ") .. " |", ("|---"):rep(#heading) .. "|" }
    for _, row in ipairs(rows) do
        lines[#lines + 1] = "| " .. table.concat(row, " | ") .. " |"
    end
    return table.concat(lines, "\n") .. "\n"
end

local function beside(ours, theirs)
    return ours == theirs and ours or ("**%s** (%s)"):format(ours, theirs)
end

local function by_paths(counts)
    return counts and table.concat(counts, " / ") or "none"
end

function tables.nodes_and_steps()
    local rows = {}
    for index, paper in ipairs(published.codes) do
        local ours = census(paper.n, paper.k)
        rows[index] = { paper.n, paper.k, beside(by_paths(ours.sr), by_paths(paper.sr)),
            beside(ours.general, paper.general), beside(ours.steps[1], paper.steps[1]),
            beside(ours.steps[2], paper.steps[2]), beside(ours.steps[3], paper.steps[3]) }
    end
    return markdown({ "N", "K", "SR nodes with 1 / 2 / 4 / 8 / 16 paths", "general nodes", "SRFSC", "SRFSC′",
        "SRFSC″" }, rows)
end

function tables.node_lengths()
    local rows = {}
    for _, n in ipairs({ 128, 512, 1024 }) do
        local ours, theirs = census(n, math.floor(n / 2)).by_length, published.lengths[n]
        for length = 1, n do
            if ours[length] or theirs[length] then
                rows[#rows + 1] = { n, length, beside(by_paths(ours[length]), by_paths(theirs[length])) }
            end
        end
    end
    return markdown({ "N", "node length", "SR nodes with 1 / 2 / 4 / 8 / 16 paths" }, rows)
end

function tables.clock_cycles()
    local rows = {}
    for index, paper in ipairs(published.cycles) do
        local root = request.schedule({ n = 1024, k = paper.k }, error).tree
        local ours = cycles.count(root, 64)
        rows[index] = { paper.k, ours.srfsc, paper.srfsc, ours.merged, paper.merged,
            cycles.count(root, 64, 1).srfsc }
    end
    return markdown({ "K", "SRFSC", "paper", "SRFSC*", "paper", "SRFSC with one level a cycle" }, rows)
end

-- `at_5_db(decoder, epsilon)` gives the figures of "ta" or "crc16".
function tables.savings(at_5_db, full_steps)
    local function saved(row)
        return ("%.1f%%"):format(100 * (1 - row.mean_steps / full_steps))
    end
    local rows = {}
    for index, paper in ipairs(published.savings) do
        local ta, staged = at_5_db("ta", paper.epsilon), at_5_db("crc16", paper.epsilon)
        rows[index] = { paper.epsilon, saved(ta), paper.ta .. "%", saved(staged), paper.multi_stage .. "%",
            ("%.2g"):format(ta.bler), ("%.2g"):format(ta.bler_bound) }
    end
    return markdown({ "ε", "TA saves", "paper", "multi-stage saves", "paper", "TA block error rate",
        "its bound" }, rows)
end

return tables
