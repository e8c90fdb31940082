-- What the budget table measures, on the Cortex-M4 unless a row names a board, and the limits it enforces.
-- `ebn0` is the channel's, in dB. Limits are bytes of flash, bytes of RAM, and instructions.

local KB = 1024
local PLAIN, DCI = "-N 1024 -K 512", "--nr dci -A 40 -E 432"
local EPSILON, STAGED = PLAIN .. " --epsilon 0.99", "-N 1024 -K 528 --crc crc16 --epsilon 0.99"

local ten_dci = {}
for _, a in ipairs({ 40, 60 }) do
    for _, level in ipairs({ 1, 2, 4, 8, 16 }) do
        ten_dci[#ten_dci + 1] = ("--nr dci -A %d -E %d"):format(a, 108 * level)
    end
end

return {
    { title = "(1024,512)", optimize = "speed", options = PLAIN, ebn0 = 3,
        limits = { ram = 3 * KB, mean = 15500, worst = 30000 } },
    { title = "(1024,512), `--no-skipping`", optimize = "speed", ebn0 = 5,
        options = PLAIN .. " --no-skipping" },
    { title = "(1024,512)", optimize = "size", options = PLAIN, ebn0 = 3,
        limits = { flash = 8 * KB, ram = 3 * KB, worst = 60000 } },
    { title = "(1024,512), plain recursive SC", optimize = "speed", options = PLAIN, ebn0 = 3,
        yardstick = true },
    { title = "(1024,512), ε = 0.99", optimize = "speed", options = EPSILON, ebn0 = 5 },
    { title = "(1024,512), ε = 0.99", optimize = "size", options = EPSILON, ebn0 = 5 },
    { title = "(1024,512+16), ε = 0.99, multi-stage", optimize = "speed", options = STAGED, ebn0 = 5 },
    { title = "(1024,512+16), ε = 0.99, multi-stage", optimize = "size", options = STAGED, ebn0 = 5 },
    { title = "BCH", optimize = "speed", options = "--nr bch", ebn0 = 6 },
    { title = "BCH", optimize = "size", options = "--nr bch", ebn0 = 6 },
    { title = "DCI (40,432)", optimize = "speed", options = DCI, ebn0 = 6 },
    { title = "DCI (40,432)", optimize = "size", options = DCI, ebn0 = 6 },
    { title = "DCI (40,432), L = 8", optimize = "size", options = DCI .. " --list 8", ebn0 = 6,
        limits = { flash = 16 * KB, ram = 12 * KB } },
    { title = "any DCI, L = 8, run at (40,432)", optimize = "size", options = DCI .. " --any-size --list 8",
        ebn0 = 6, limits = { flash = 24 * KB, ram = 16 * KB } },
    { title = "DCI (40,432), L = 8, decoys", optimize = "size", options = DCI .. " --list 8", ebn0 = 3,
        decoys = true },
    { title = "DCI (40,432), L = 8, decoys, `--early-reject`", optimize = "size", ebn0 = 3, decoys = true,
        options = DCI .. " --list 8 --early-reject", limits = { mean = 170000 } },
    { title = "ten DCI: A = 40 and 60 at every level", optimize = "size", together = ten_dci,
        limits = { flash = 32 * KB } },
    { title = "Helium: (1024,512)", board = "cortex-m55", optimize = "speed", options = PLAIN, ebn0 = 3,
        limits = { worst = 9000 } },
    { title = "Helium: (1024,512)", board = "cortex-m55", optimize = "size", options = PLAIN, ebn0 = 3 },
    { title = "Helium: DCI (40,432)", board = "cortex-m55", optimize = "speed", options = DCI, ebn0 = 6 },
    { title = "Helium: DCI (40,432), L = 8", board = "cortex-m55", optimize = "size",
        options = DCI .. " --list 8", ebn0 = 6 },
}
