-- What Zheng et al. report in "Threshold-Based Fast Successive-Cancellation Decoding of Polar Codes".

local published = {}

-- SR nodes are counted by their paths: 1, 2, 4, 8, 16. Steps are SRFSC, SRFSC' and SRFSC''.
published.codes = {
    { n = 128, k = 32, sr = { 1, 0, 2, 1, 0 }, general = 3, steps = { 13, 12, 10 } },
    { n = 128, k = 64, sr = { 4, 3, 1, 0, 0 }, general = 7, steps = { 25, 24, 20 } },
    { n = 128, k = 96, sr = { 8, 2, 0, 0, 0 }, general = 9, steps = { 29, 25, 20 } },
    { n = 512, k = 128, sr = { 12, 2, 2, 1, 0 }, general = 16, steps = { 57, 52, 40 } },
    { n = 512, k = 256, sr = { 15, 5, 2, 0, 1 }, general = 22, steps = { 72, 66, 52 } },
    { n = 512, k = 384, sr = { 13, 5, 1, 0, 1 }, general = 19, steps = { 63, 56, 45 } },
    { n = 1024, k = 256, sr = { 17, 6, 2, 2, 1 }, general = 27, steps = { 92, 85, 66 } },
    { n = 1024, k = 512, sr = { 25, 8, 2, 3, 1 }, general = 38, steps = { 127, 115, 90 } },
    { n = 1024, k = 768, sr = { 29, 8, 2, 1, 0 }, general = 39, steps = { 123, 111, 86 } },
}

-- At rate 1/2: for each N and node length, the SR nodes by their paths.
published.lengths = {
    [128] = { [8] = { 2, 2, 0, 0, 0 }, [16] = { 0, 1, 1, 0, 0 }, [32] = { 2, 0, 0, 0, 0 } },
    [512] = {
        [8] = { 7, 3, 0, 0, 0 }, [16] = { 4, 1, 2, 0, 0 }, [32] = { 3, 1, 0, 0, 0 },
        [64] = { 1, 0, 0, 0, 0 }, [128] = { 0, 0, 0, 0, 1 },
    },
    [1024] = {
        [8] = { 10, 6, 0, 0, 0 }, [16] = { 7, 1, 2, 0, 0 }, [32] = { 4, 0, 0, 3, 0 },
        [64] = { 2, 1, 0, 0, 1 }, [128] = { 2, 0, 0, 0, 0 },
    },
}

-- The per cent of SRFSC's steps that are saved on (1024,512) at 5 dB; multi-stage has CRC16.
published.savings = {
    { epsilon = 0.9, ta = 57, multi_stage = 53 },
    { epsilon = 0.99, ta = 48, multi_stage = 46 },
    { epsilon = 0.999, ta = 40, multi_stage = 37 },
}

-- Clock cycles of its FPGA decoder for N = 1024 with 64 processing elements: SRFSC and SRFSC*.
published.cycles = {
    { k = 256, srfsc = 186, merged = 155 },
    { k = 512, srfsc = 222, merged = 191 },
    { k = 768, srfsc = 200, merged = 166 },
}

return published
