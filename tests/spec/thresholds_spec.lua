local bound = require("polargen.schedule.bound")
local code = require("polargen.code")
local decimal = require("polargen.base.decimal")
local elementary = require("polargen.code.elementary")
local gaussian = require("polargen.code.gaussian")
local refused = require("support.refusal")
local schedule_file = require("polargen.schedule.file")
local schedules = require("support.schedules")
local node_means = require("polargen.schedule.means").least
local thresholds = require("polargen.schedule.thresholds")
local tree = require("polargen.schedule.tree")

local function assert_close(expected, got, relative)
    assert.near(expected, got, math.abs(expected) * relative)
end

local function node_at(root, first, size)
    for _, node in ipairs(tree.nodes(root)) do
        if node.first == first and node.size == size then
            return node
        end
    end
end

-- The paper's integral as it stands, with libm.
local function phi(mean)
    local deviation, sum = math.sqrt(2 * mean), 0
    for step = -4000, 4000 do
        local z = step / 200
        sum = sum + 2 / (1 + math.exp(mean + deviation * z)) * math.exp(-z * z / 2)
    end
    return sum / 200 / math.sqrt(2 * math.pi)
end

describe("the Gaussian approximation", function()
    it("has exponentials and logarithms as good as libm's", function()
        for step = -300, 300 do
            local x = step * 0.37
            assert_close(math.exp(x), elementary.exp(x), 1e-13)
            assert.near(x, elementary.log(math.exp(x)), 1e-13)
        end
        assert_close(1e-12 + 5e-25, elementary.expm1(1e-12), 1e-15)
        assert_close(-1e-12 - 5e-25, elementary.log1p(-1e-12), 1e-15)
    end)

    it("combines means as phi's integral does", function()
        for _, pair in ipairs({ { 0.01, 0.02 }, { 0.3, 7 }, { 2.7, 3.1 }, { 25, 30 }, { 200, 200 } }) do
            local a, b, combined = phi(pair[1]), phi(pair[2]), phi(gaussian.f(pair[1], pair[2]))
            assert_close(a + b - a * b, combined, 1e-5)
            assert_close((1 - a) * (1 - b), 1 - combined, 1e-5)
        end
    end)

    it("reaches its limits: no knowledge, tiny and huge means, and certainty", function()
        assert.equal(0, gaussian.f(0, math.huge))
        assert.equal(3, gaussian.f(math.huge, 3))
        assert_close(1e-40 / 2, gaussian.f(1e-20, 1e-20), 1e-5)
        assert.near(1e8 - 4 * math.log(2), gaussian.f(1e8, 1e8), 1e-3)
    end)

    it("has the normal distribution's tail", function()
        for x, tail in pairs({ [-1] = 0.8413447460685429, [0] = 0.5, [1.5] = 0.06680720126885807,
            [2] = 0.022750131948179195, [5] = 2.866515718791939e-7, [9] = 1.128588405953841e-19 }) do
            assert_close(tail, bound.q(x), 1e-11)
        end
    end)
end)

describe("thresholds", function()
    local half_rate = code.build({ n = 1024, k = 512 })

    it("have the paper's c and least means", function()
        for epsilon, row in pairs({ [0.9] = { 3.8, 9.3891 }, [0.99] = { 4.3, 14.7255 },
            [0.999] = { 4.8, 16.1604 } }) do
            local c, least_mean = thresholds.constants(half_rate, epsilon)
            assert.equal(row[1], c)
            assert.near(row[2], least_mean, 5e-5)
        end
    end)

    it("have the paper's means and values for (1024,512) at 5 dB", function()
        local options = { n = 1024, k = 512, epsilon = 0.99, threshold_ebn0 = 5, llr = "float" }
        local root = schedules.build(options).tree
        local means = node_means(root, half_rate, 5)
        for _, row in ipairs({ { 0, 1024, 6.325 }, { 0, 512, 4.260 }, { 512, 512, 12.649 },
            { 384, 128, 17.039, 8.063 }, { 768, 256, 25.298, 5.288 } }) do
            local node = node_at(root, row[1], row[2])
            assert.near(row[3], means[node], 5e-4)
            if row[4] then
                assert.near(row[4], bound.threshold(4.3, means[node]), 5e-4)
                assert.near(row[4], node.thresholds[1], 1 / 128)
            else
                assert.is_nil(node.thresholds)
            end
        end
    end)

    it("are in the decoder's units, and below the largest integer", function()
        local function at_5_db(options)
            options.n, options.k, options.epsilon, options.threshold_ebn0 = 1024, 512, 0.99, 5
            return node_at(schedules.build(options).tree, 768, 256).thresholds[1]
        end
        assert.equal(21, at_5_db({ llr_scale = 4 }))
        assert.equal(126, at_5_db({ llr_scale = 32 }))
        assert.equal(338, at_5_db({ llr = "int16", llr_scale = 64 }))
        for _, scale in ipairs({ 1 / 1024, 0.3, 1, 1000, 65536 }) do
            local value = at_5_db({ llr = "float", llr_scale = scale })
            assert_close(5.288 * scale, value, 2e-3)
            assert.equal(value, decimal.read(decimal.write(value)))
        end
    end)

    it("come back exactly from a schedule file, even at a tiny scale", function()
        local built = schedules.build({ n = 256, k = 128, epsilon = 0.9, llr = "float", llr_scale = 0.01 })
        assert.same(built.tree, schedule_file.read(schedule_file.write(built), "tiny.schedule").tree)
    end)

    it("at run time are those that each level gives when it is fixed", function()
        local options = { nr = "dci", a = 40, e = 432, epsilon = 0.9 }
        local at_run_time, found = schedules.build(options), 0
        assert.same({ first = 0, step = 25, count = 41, fixed = false }, at_run_time.levels)
        for level = 1, 41, 5 do
            options.threshold_ebn0 = (level - 1) / 4
            local fixed = tree.nodes(schedules.build(options).tree)
            for index, node in ipairs(tree.nodes(at_run_time.tree)) do
                local value = node.thresholds and node.thresholds[level] or false
                assert.equal(fixed[index].thresholds and fixed[index].thresholds[1] or false, value)
                found = found + (value and 1 or 0)
            end
        end
        assert.is_true(found > 0)
    end)

    it("take each 5G position's own mean", function()
        local function root_mean(a, e)
            local built = schedules.build({ nr = "uci", a = a, e = e })
            local means = node_means(built.tree, built.code, 0)
            return means[built.tree] / (4 * a / e), built.code.nr.mode
        end
        for _, case in ipairs({ { 32, 108, 0, "puncturing" }, { 64, 108, 1, "shortening" },
            { 32, 1600, 3, "repetition" } }) do
            local copies, mode = root_mean(case[1], case[2])
            assert.equal(case[4], mode)
            assert.near(case[3], copies, 1e-12)
        end
    end)

    it("follow a shortened and a punctured code down the tree, lane by lane", function()
        for _, e in ipairs({ 100, 200 }) do
            local built = schedules.build({ nr = "dci", a = 40, e = e })
            local n, mean, copies, worst = built.code.n, gaussian.channel_mean(2, 40 / e), {}, 0
            for _, position in ipairs(built.code.sent) do
                copies[position] = 1
            end
            local phis = { [0] = 1, phi(mean), phi(2 * mean), [math.huge] = 0 }
            local function after_g(lane)
                local high = built.code.shortened[lane + n / 2] and math.huge or copies[lane + n / 2] or 0
                return phis[(copies[lane] or 0) + high]
            end
            for lane = 0, n / 4 - 1 do
                worst = math.max(worst, 1 - (1 - after_g(lane)) * (1 - after_g(lane + n / 4)))
            end
            assert_close(worst, phi(node_means(built.tree, built.code, 2)[built.tree.right.left]), 1e-5)
        end
    end)

    it("stand only on general nodes without a parity-check bit, and leave the given tree alone", function()
        local plain = schedules.build({ nr = "uci", a = 19, e = 40 })
        for _, built in ipairs({ plain, schedules.build({ n = 256, k = 100 }) }) do
            local marked = thresholds.place(built.tree, built.code, built.arithmetic, 0.9, 30)
            for index, node in ipairs(tree.nodes(marked)) do
                local allowed = node.kind == "general"
                    and not tree.holds_parity_check(built.code, node.first, node.size)
                assert.equal(allowed, node.thresholds ~= nil)
                assert.is_nil(tree.nodes(built.tree)[index].thresholds)
            end
        end
    end)

    it("exist for the extremes of epsilon and N", function()
        for _, case in ipairs({ { 0.5000001, 2 }, { 1 - 2 ^ -53, 32768 } }) do
            local c, least_mean = bound.constants(case[1], case[2])
            assert.is_true(c > 0.5 and c < 10 and least_mean > 0 and least_mean < 200)
        end
    end)

    it("refuse a level out of range", function()
        refused(function() schedules.build({ n = 8, k = 4, epsilon = 0.9, threshold_ebn0 = 450 }) end,
            "--threshold-ebn0 must be from -20 to 30 dB")
    end)
end)
