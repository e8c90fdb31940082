-- Prints what int8 at its default scale loses against float, and fails above 0.05 dB.

package.path = "generator/?.lua;generator/?/init.lua;tests/?.lua;" .. package.path

local simulate = require("support.simulate")

local MOST_LOSS = 0.05

local function long_code(n, k, design)
    return ("-N %d -K %d --construction ga --design-ebn0 %g --optimize size"):format(n, k, design)
end

-- The code, the Eb/N0 and the frames.
local CASES = {
    { "-N 1024 -K 8", 4, 300000 },
    { "-N 1024 -K 32", 3.25, 300000 },
    { "-N 1024 -K 128", 2.75, 500000 },
    { "-N 1024 -K 256", 2.5, 500000 },
    { "-N 1024 -K 512", 3, 500000 },
    { "-N 1024 -K 896", 5, 500000 },
    { "-N 1024 -K 1000", 7.25, 500000 },
    { "--nr bch", 5.5, 500000 },
    { "--nr dci -A 40 -E 108", 6.5, 1000000 },
    { "--nr dci -A 40 -E 1728", 4.75, 300000 },
    { "--nr uci -A 32 -E 8192", 3.75, 100000 },
    { "--nr uci -A 512 -E 1728", 2.75, 300000 },
    { long_code(8192, 128, 2), 1.75, 30000 },
    { long_code(32768, 2048, 0.5), 0.6, 10000 },
    { long_code(32768, 16384, 1.5), 1.3, 10000 },
    { long_code(32768, 30720, 5), 4.6, 10000 },
}

local passed = true
for _, case in ipairs(CASES) do
    local loss = simulate.int8_loss(case[1], case[2], case[3])
    print(("%6.3f dB at %4.2f dB  %s"):format(loss, case[2], case[1]))
    passed = passed and loss <= MOST_LOSS
end
os.exit(passed and 0 or 1)
