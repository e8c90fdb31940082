-- Prints what scaling from the frame alone loses against float, and fails above 0.05 dB.
--
--   luajit tests/receiver/scale_loss.lua [TEXT...]    only the codes with one of these in their names

package.path = "generator/?.lua;generator/?/init.lua;tests/?.lua;" .. package.path

local loss = require("receiver.loss")

local MOST_LOSS = 0.05

-- A name, the options, and the frames.
local CODES = {
    { "(1024,32)", { n = 1024, k = 32 }, 30000 },
    { "BCH, L = 8", { nr = "bch", list = 8 }, 30000 },
    { "UCI (32,8192)", { nr = "uci", a = 32, e = 8192 }, 20000 },
    { "DCI (40,432)", { nr = "dci", a = 40, e = 432 }, 50000 },
    { "DCI (40,108)", { nr = "dci", a = 40, e = 108 }, 100000 },
    { "(1024,512)", { n = 1024, k = 512 }, 30000 },
    { "UCI (200,280)", { nr = "uci", a = 200, e = 280 }, 60000 },
    { "(512,384)", { n = 512, k = 384 }, 40000 },
    { "(1024,896)", { n = 1024, k = 896 }, 30000 },
    { "(256,248)", { n = 256, k = 248 }, 100000 },
    { "(256,248), int16", { n = 256, k = 248, llr = "int16" }, 50000 },
    { "DCI (40,432), int16", { nr = "dci", a = 40, e = 432, llr = "int16" }, 20000 },
    { "DCI (40,432), float", { nr = "dci", a = 40, e = 432, llr = "float" }, 20000 },
}

-- Each with the share of frames that float loses. Block fading's curve is flat, so it needs more errors.
local CHANNELS = { { "AWGN", 0.02 }, { "FAST_FADING", 0.02 }, { "BLOCK_FADING", 0.1 }, { "OUTLIERS", 0.02 } }

local function is_wanted(name)
    for _, text in ipairs(arg) do
        if name:find(text, 1, true) then
            return true
        end
    end
    return #arg == 0
end

io.write(("%-20s %-13s %6s"):format("loss in dB", "", "Es/N0"))
for _, input in ipairs(loss.INPUTS) do
    io.write(("%12s"):format(("%s %g"):format(input[1]:lower(), input[2])))
end
print("  standard error")

local passed = true
for _, code in ipairs(CODES) do
    local meter = is_wanted(code[1]) and loss.meter(code[2])
    for _, channel in ipairs(meter and CHANNELS or {}) do
        local esn0, most_error = meter:find_esn0(channel[1], channel[2]), 0
        io.write(("%-20s %-13s %6.1f"):format(code[1], channel[1]:lower():gsub("_", " "), esn0))
        for _, found in ipairs(meter:losses(channel[1], esn0, code[3])) do
            local holds = not found or found.db <= MOST_LOSS
            io.write(("%11s%s"):format(found and ("%.3f"):format(found.db) or "-", holds and " " or "!"))
            passed, most_error = passed and holds, math.max(most_error, found and found.error or 0)
        end
        print(("  %.3f"):format(most_error))
        io.stdout:flush()
    end
end
os.exit(passed and 0 or 1)
