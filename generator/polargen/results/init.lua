-- The results of simulations. They are kept as counts, which add up; every rate is derived.

local fail = require("polargen.base.fail")

local results = {}

---What was simulated. Runs merge only if they agree on all of it but `options`.
---@class Configuration
---@field id string a digest of the schedule
---@field options string the flags that make it, for people
---@field payload_bits integer
---@field llr_count integer
---@field has_crc boolean
---@field has_list boolean
---@field epsilon number?
---@field full_steps integer? of a frame that skips no node; absent if the list stage runs alone
---@field early_exit boolean
---@field modulation Modulation
---@field channel "awgn"|"rayleigh"
---@field noise_only boolean
---@field decoys boolean
---@field rnti_count integer
---@field min_confidence integer?
---@field early_reject true?

---One noise level. Its other fields are results.COUNTS, which simulate.h explains.
---@class Point: table<string, integer>
---@field ebn0 number
---@field seeds integer[] ascending

---@class Run
---@field label string?
---@field axis "ebn0"|"esn0" the one that the user gave
---@field configuration Configuration
---@field points Point[]

results.COUNTS = {
    "frames", "errors", "undetected", "bit_errors", "bit_error_squares", "errors_without_thresholds",
    "steps", "comparisons", "threshold_frames", "sc_frames", "list_frames", "rejected_frames", "decode_ns",
}

local DIFFERENCES = {
    { key = "id", what = "codes or decoders" },
    { key = "channel", what = "channels, as one is --channel rayleigh" },
    { key = "modulation", what = "modulations" },
    { key = "noise_only", what = "signals, as one is --noise-only" },
    { key = "decoys", what = "signals, as one is --decoys" },
    { key = "rnti_count", what = "numbers of RNTIs" },
    { key = "min_confidence", what = "values of --min-confidence" },
}

---@param runs Run[]
---@param names string[]
local function check_alike(runs, names)
    local first = runs[1].configuration
    for index, run in ipairs(runs) do
        local other = run.configuration
        for _, difference in ipairs(DIFFERENCES) do
            local detail = first.options == other.options and ""
                or (" (%s; and %s)"):format(first.options, other.options)
            fail.unless(first[difference.key] == other[difference.key],
                "%s and %s cannot be merged: they have different %s%s", names[1], names[index],
                difference.what, detail)
        end
    end
end

---@param sum Point
---@param point Point
local function add(sum, point)
    for _, name in ipairs(results.COUNTS) do
        sum[name] = (sum[name] or 0) + point[name]
    end
    for _, seed in ipairs(point.seeds) do
        sum.seeds[#sum.seeds + 1] = seed
    end
end

---Adds up the points that runs share, and keeps the others.
---@param runs Run[]
---@param names string[] their files
---@return Run
function results.merge(runs, names)
    check_alike(runs, names)
    local points, by_level, sources = {}, {}, {}
    for index, run in ipairs(runs) do
        for _, point in ipairs(run.points) do
            local level = math.floor(point.ebn0 * 1e6 + 0.5)
            if not by_level[level] then
                by_level[level], sources[level] = { ebn0 = point.ebn0, seeds = {} }, {}
                points[#points + 1] = by_level[level]
            end
            for _, seed in ipairs(point.seeds) do
                fail.unless(not sources[level][seed], "%s and %s cannot be merged: both have seed %d at "
                    .. "Eb/N0 = %g dB, so the same frames would count twice", sources[level][seed],
                    names[index], seed, point.ebn0)
                sources[level][seed] = names[index]
            end
            add(by_level[level], point)
        end
    end
    for _, point in ipairs(points) do
        table.sort(point.seeds)
    end
    table.sort(points, function(a, b)
        return a.ebn0 < b.ebn0
    end)
    local first = runs[1]
    return { label = first.label, axis = first.axis, configuration = first.configuration, points = points }
end

return results
