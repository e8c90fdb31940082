-- The error rates and savings that polargen promises, measured on generated C.
-- `ninja error-rates` tries the int8 scale on more codes, and at lower error rates.

local simulate = require("support.simulate")

describe("the block error rate", function()
    for _, llr in ipairs({ "float", "int8" }) do
        it("of (1024,512) at 2.5 dB is at most 0.0145 in " .. llr, function()
            local line = "-N 1024 -K 512 --ebn0 2.5 --frames 1e5 --errors 0 --llr " .. llr
            local point = simulate.points(line)[1]
            assert.is_true(point.bler_high <= 0.0145, point.bler)
            assert.near(0.012, point.bler, 0.002)
        end)
    end

    -- Robert Maunder's polar-3gpp-matlab results for min-sum SC, by the Es/N0 of QPSK.
    it("of BCH is no worse than the published curve for L = 1", function()
        local published = { 0.588, 0.274, 0.102, 1.02e-2, 1.12e-3 }
        local points = simulate.points("--nr bch --esn0 -9,-8,-7.2,-6,-5.2 --errors 5000 --frames 3e5")
        for index, rate in ipairs(published) do
            assert.is_true(points[index].bler <= rate, points[index].bler)
        end
    end)
end)

describe("int8 at its default scale", function()
    for code, ebn0 in pairs({ ["-N 512 -K 32"] = 2.75, ["-N 256 -K 224"] = 4.75 }) do
        it("loses at most 0.05 dB on " .. code, function()
            assert.near(0, simulate.int8_loss(code, ebn0, 100000), 0.05)
        end)
    end

    it("loses nothing that shows when every bit is sent 16 times", function()
        assert.near(0, simulate.int8_loss("--nr uci -A 12 -E 4096", 3.5, 30000), 0.02)
    end)
end)

-- From an independent floating-point model, on 20,000 frames of (1024,512) with thresholds for 5 dB.
-- Multi-stage decoding has 512 payload bits and CRC16.
local SAVINGS = {
    { epsilon = 0.9, ta = 57.4, multi_stage = 52.4, bler = 0.031, bler_at_3_db = 0.39 },
    { epsilon = 0.99, ta = 48.5, multi_stage = 45.7, bler = 0.0033, bler_at_3_db = 0.14 },
    { epsilon = 0.999, ta = 40.7, multi_stage = 38.0, bler = 0.00025, bler_at_3_db = 0.019 },
}

describe("thresholds", function()
    local function saved(point)
        return 100 * (1 - point.mean_steps / 127)
    end

    -- Four deviations of the difference between two such runs, and the model's rounding.
    local function assert_rate(expected, point)
        assert.near(expected, point.bler, 4 * math.sqrt(2 * expected / 20000) + 0.02 * expected)
    end

    for _, model in ipairs(SAVINGS) do
        local line = "-N 1024 --llr float --metric magnitude --optimize size --frames 20000 --errors 0 "
            .. "--epsilon " .. model.epsilon

        it("save the model's steps, at its error rates, for epsilon " .. model.epsilon, function()
            local points = simulate.points(line .. " -K 512 --threshold-ebn0 5 --ebn0 5,3")
            assert.near(model.ta, saved(points[1]), 0.5)
            assert_rate(model.bler, points[1])
            assert_rate(model.bler_at_3_db, points[2])
            assert.is_true(points[1].bler < points[1].bler_bound)
        end)

        it("save the model's steps in two stages for epsilon " .. model.epsilon, function()
            local point = simulate.points(line .. " -K 528 --crc crc16 --ebn0 5")[1]
            assert.near(model.multi_stage, saved(point), 0.7)
            assert.equal(0, point.errors)
        end)
    end
end)
