-- The reference for NAME_confidence. runtime/polargen_fit.c says what the figure means.

local elementary = require("polargen.code.elementary")
local encode = require("polargen.model.encode")

local ONE_BIT = 65536
local LAST_GAIN, LAST_COST = 44, 79

---The least magnitude that counts, and the largest.
local RANGES = { int8 = { 1, 2 ^ 7 }, int16 = { 1, 2 ^ 15 }, float = { 2 ^ -16, 2 ^ 16 } }

---By the step of t |LLR|: what a bit pays for disagreeing, and what it adds either way.
local costs, gains = {}, {}
for step = 0, LAST_COST do
    local ln_2 = elementary.log(2)
    costs[step] = ({ 512, 609, 724, 861 })[step % 4 + 1] * 2 ^ math.floor(step / 4)
    local doubt = elementary.log1p(elementary.exp(-ln_2 * costs[step] / ONE_BIT)) / ln_2
    gains[step] = step > LAST_GAIN and gains[LAST_GAIN] or math.floor(ONE_BIT * (1 - doubt))
end

---@param magnitude number at least 1
---@return integer step four for each octave
local function step_of(magnitude)
    local octave = 0
    while magnitude >= 2 do
        magnitude, octave = magnitude / 2, octave + 1
    end
    return 4 * octave + math.floor(4 * magnitude) % 4
end

---@param llr string the LLR type
---@param llrs number[]
---@param codeword integer[]
---@param first integer
---@param count integer
---@return integer bits
local function fit(llr, llrs, codeword, first, count)
    local least, most = RANGES[llr][1], RANGES[llr][2]
    local top, all, disagreeing, best = step_of(most / least), {}, {}, 0
    for at = first + 1, first + count do
        if math.abs(llrs[at]) >= least then
            local step = step_of(math.min(math.abs(llrs[at]), most) / least)
            all[step] = (all[step] or 0) + 1
            disagreeing[step] = (disagreeing[step] or 0) + ((llrs[at] < 0) ~= (codeword[at] == 1) and 1 or 0)
        end
    end
    for t = -top, LAST_GAIN do
        local sum = 0
        for step, number in pairs(all) do
            local product = math.min(step + t, LAST_COST)
            sum = sum + (product >= 0 and number * gains[product] - disagreeing[step] * costs[product] or 0)
        end
        best = math.max(best, sum)
    end
    return math.floor(best / ONE_BIT)
end

---The fit of the weaker block, less the bits that its payload could choose freely.
---@param schedule Schedule
---@param llrs number[]
---@param payload integer[]
---@param rnti integer?
---@return integer bits
return function(schedule, llrs, payload, rnti)
    local code, least = schedule.code, math.huge
    local codeword = encode(code, payload, rnti)
    for block = 0, code.blocks - 1 do
        least = math.min(least, fit(schedule.arithmetic.llr, llrs, codeword, block * #code.sent, #code.sent))
    end
    return least - (code.data_bits - code.padding_bits)
end
