-- Compares the C planner with the generator for every K, and every E that gives another code.
-- With an argument of N, it takes only every N-th of those sizes.

package.path = "generator/?.lua;generator/?/init.lua;tests/?.lua;" .. package.path

local Subject = require("any_size.subject")
local families = require("polargen.schedule.family")
local integer = require("polargen.base.integer")
local plans = require("any_size.plans")

local CHANNELS = { { name = "dci", most_data_bits = 140 }, { name = "uci", most_data_bits = 1012 } }
local STRIDE = tonumber(arg[1] or "1")

-- From the longest mother code on, E changes only the scale, and whether a light row carries a check.
local function block_lengths(k, longest)
    local lengths, n = {}, math.min(longest, integer.pow2(integer.log2(8 * k)))
    for e = k, n do
        lengths[#lengths + 1] = e
    end
    local edges = { n + 1, 3 * k, 8 * k, 8 * k + 1, 48 * k, 48 * k + 1, 4 * n - 1, 4 * n, 16 * n, 8192 }
    for _, e in ipairs(edges) do
        lengths[#lengths + 1] = e > n and e <= 8192 and e or nil
    end
    return lengths
end

-- The sizes of one K. Where a block of that K and E cannot stand alone, it is one of two.
local function sizes_of(family, data_bits)
    local is_dci, sizes = family.channel == "dci", {}
    local k = data_bits + (is_dci and 24 or data_bits <= 19 and 6 or 11)
    for _, e in ipairs(block_lengths(k, is_dci and 512 or 1024)) do
        local blocks = data_bits >= 360 and e >= 1088 and 2 or 1
        local size = { a = blocks * data_bits, e = blocks * e }
        sizes[#sizes + 1] = families.has(family, size.a, size.e) and size or nil
    end
    return sizes
end

for _, channel in ipairs(CHANNELS) do
    local flags = ("--nr %s --list 8 --list-staged --early-reject"):format(channel.name)
    local compared, seen = 0, 0
    local subjects = {
        Subject.build({ flags = flags .. " --optimize size", target = "portable", leaves = true }),
        Subject.build({ flags = flags, target = "avx2", leaves = true }),
    }
    -- With one path, trees have the most leaves, and a plan must have room for them.
    local finest = Subject.build({ flags = flags .. " --max-paths 1 --optimize size", target = "portable" })
    for data_bits = 12, channel.most_data_bits do
        local sizes, requests = {}, {}
        for _, size in ipairs(sizes_of(finest.family, data_bits)) do
            seen = seen + 1
            if seen % STRIDE == 0 then
                sizes[#sizes + 1], requests[#requests + 1] = size, ("plan %d %d"):format(size.a, size.e)
            end
        end
        plans.compare(subjects, sizes)
        for index, answer in ipairs(finest:answers(requests)) do
            assert(answer ~= "refused", requests[index] .. " has too many leaves")
        end
        compared = compared + #sizes
    end
    for _, subject in ipairs({ subjects[1], subjects[2], finest }) do
        subject:remove()
    end
    print(("%s: the plans of %d sizes equal the generator's codes and trees"):format(channel.name, compared))
end
