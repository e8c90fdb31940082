local simulate = require("support.simulate")

-- From an independent floating-point model, on 20,000 frames of (1024,512) at 5 dB with the magnitude
-- metric. Savings are in per cent of the 127 steps of SRFSC; the multi-stage code adds CRC16.
local FIGURES = {
    { epsilon = 0.9, saves = 57.4, errors = 0.031, multi_stage_saves = 52.4, errors_at_3_db = 0.39 },
    { epsilon = 0.99, saves = 48.5, errors = 0.0033, multi_stage_saves = 45.7, errors_at_3_db = 0.14 },
    { epsilon = 0.999, saves = 40.7, errors = 0.00025, multi_stage_saves = 38.0, errors_at_3_db = 0.019 },
}
local FRAMES, SRFSC_STEPS = 20000, 127

describe("thresholds made for 5 dB, in generated C,", function()
    local function run(code, epsilon, ebn0)
        return simulate.points(("-N 1024 %s --epsilon %s --threshold-ebn0 5 --ebn0 %s --frames %d --errors 0 "
            .. "--llr float --metric magnitude --optimize size --no-batch")
            :format(code, epsilon, ebn0, FRAMES))
    end

    local function saved(point)
        return 100 * (1 - point.mean_steps / SRFSC_STEPS)
    end

    -- Four deviations of the difference between two such counts, and the figure's rounding.
    local function assert_rate(expected, point)
        assert.near(expected, point.bler, 4 * math.sqrt(2 * expected / FRAMES) + 0.03 * expected)
    end

    for _, row in ipairs(FIGURES) do
        it(("save the stated steps with epsilon %s, and fail at 3 dB"):format(row.epsilon), function()
            local points = run("-K 512", row.epsilon, "3,5")
            assert.near(row.saves, saved(points[2]), 0.5)
            assert_rate(row.errors, points[2])
            assert_rate(row.errors_at_3_db, points[1])
            assert.near(row.multi_stage_saves, saved(run("-K 528 --crc crc16", row.epsilon, "5")[1]), 0.7)
        end)
    end
end)
