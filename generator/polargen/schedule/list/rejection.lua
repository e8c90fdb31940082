-- The limits of --early-reject: how far behind the hard decisions the best path may fall, as a share of
-- the sum of all |LLR|, in each span of the list's walk. docs/blind.md has the derivation.
--
-- All of it is 32-bit integer arithmetic, so that an any-size decoder can find the same limits, in
-- templates/any_size/limits.c.
-- An amplitude is that of the signal in noise of deviation 1, and an SNR is its square.

local integer = require("polargen.base.integer")

local rejection = {}

local div = integer.div

---A limit is a share of this.
rejection.WHOLE = 65536

---The positions of x are taken in this many blocks, as 5G's rate matching does.
local BLOCKS = 32

local ONE_AMPLITUDE, TABLE_STEP, CERTAIN_SNR = 4096, 256, 16 * 4096 * 4096

rejection.MOST_CAPACITY = 64800

---By amplitude, in steps of 1/16: the capacity of a bit, times 65536.
rejection.CAPACITIES = {
    0, 184, 733, 1633, 2866, 4404, 6218, 8274, 10535, 12965, 15528, 18188, 20911, 23667, 26425, 29159,
    31847, 34467, 37002, 39437, 41762, 43966, 46044, 47991, 49806, 51488, 53039, 54462, 55760, 56939, 58005,
    58964, 59823, 60588, 61267, 61867, 62394, 62856, 63258, 63607, 63909, 64169, 64392, 64582, 64743, 64880,
}

---Likewise, the mean of half the |LLR| of a bit that came with the wrong sign; else 0. The last is cut to 0.
rejection.PENALTIES = {
    0, 1509, 2782, 3836, 4691, 5366, 5878, 6244, 6481, 6606, 6632, 6575, 6447, 6261, 6028, 5758, 5460, 5143,
    4814, 4479, 4144, 3813, 3490, 3179, 2881, 2599, 2333, 2085, 1855, 1643, 1449, 1273, 1113, 969, 840, 726,
    624, 535, 456, 388, 328, 277, 233, 194, 162, 135, 111, 92, 75, 61, 50, 41, 33, 26, 21, 17, 13, 11, 8, 7,
    5, 4, 3, 2, 0,
}

---@param value integer below 2^32
---@return integer
local function root(value)
    return math.floor(math.sqrt(value))
end

---The amplitude at which the best of all codes would just work, by the normal approximation with three
---deviations. A list has to tell log2(L) bits fewer apart.
---@param bits integer of a message, less those
---@param length integer
---@return integer
local function design_amplitude(bits, length)
    local sixteenths = 16 * (bits - 3) + root(288 * div(8 * bits * (length - bits), length))
    local capacity = math.min(div(4096 * sixteenths, length), rejection.MOST_CAPACITY)
    local known, index = rejection.CAPACITIES, 1
    while known[index + 1] <= capacity do
        index = index + 1
    end
    local past = div(TABLE_STEP * (capacity - known[index]), known[index + 1] - known[index])
    return TABLE_STEP * (index - 1) + past
end

---@param snrs integer[]
---@return integer
local function penalty_of(snrs)
    local sum = 0
    for _, snr in ipairs(snrs) do
        local amplitude = root(snr)
        local index, past = div(amplitude, TABLE_STEP) + 1, amplitude % TABLE_STEP
        local low, high = rejection.PENALTIES[index], rejection.PENALTIES[index + 1] or 0
        sum = sum + div(low * (TABLE_STEP - past) + high * past, TABLE_STEP)
    end
    return sum
end

---A block that is partly sent counts as sent whole.
---@param code Code
---@param snr integer of one transmitted bit
---@return integer[] snrs of the blocks
---@return integer sum over those that are sent
local function block_snrs(code, snr)
    local size, sent, snrs, sum = div(code.n, math.min(code.n, BLOCKS)), {}, {}, 0
    for _, position in ipairs(code.sent) do
        sent[div(position, size)] = (sent[div(position, size)] or 0) + 1
    end
    for block = 0, div(code.n, size) - 1 do
        local heard = math.min(integer.div_up(sent[block] or 0, size) * snr, CERTAIN_SNR)
        snrs[block + 1] = not sent[block] and code.shortened[block * size] and CERTAIN_SNR or heard
        sum = sum + div(heard, 256)
    end
    return snrs, sum
end

---The spans are the left half of the positions, the left half of the rest, and so on, and then the rest.
---@param n integer
---@return integer
function rejection.span_count(n)
    return integer.log2(math.min(n, BLOCKS)) + 1
end

---The span whose limit holds after a leaf, from 1.
---@param n integer
---@param node { first: integer, size: integer }
---@return integer
function rejection.span_of(n, node)
    local span, rest = 1, div(n, 2)
    while span < rejection.span_count(n) and node.first + node.size > n - rest do
        span, rest = span + 1, div(rest, 2)
    end
    return span
end

---The square root of a metric spreads alike at all rates, so the margin is added to that:
---(0.53 + log2(L) / 40 + 10 / K + 5 d^2 - d / 2) / sqrt(length), where d is what the root has yet to rise.
---It widens the first spans, which gain little from less noise. All these numbers are fitted, and
---`ninja blind-rates` measures the loss.
---@param paths integer
---@return integer least, integer by_k
function rejection.spread(paths)
    return 2171 + 102 * integer.log2(paths), 10 * ONE_AMPLITUDE
end

---At the end of a span, the sent path has paid for all the wrong signs of the channel, less those that
---are left in the node after the span. That node's LLRs are plain sums, so their means are exact.
---@param code Code
---@param paths integer
---@return integer[] limits for each span
function rejection.limits(code, paths)
    local length = math.min(#code.sent, code.n)
    local amplitude = design_amplitude(math.max(code.k - integer.log2(paths), 1), length)
    local snr = amplitude * amplitude
    local snrs, signal = block_snrs(code, #code.sent > length and div(snr, #code.sent) * length or snr)
    local penalty, limits = penalty_of(snrs), {}
    local strength = root(64 * (signal + 2 * penalty))
    local least, by_k = rejection.spread(paths)
    local spread, last_mean = least + div(by_k, code.k), div(256 * root(16384 * penalty), strength)
    for span = 1, rejection.span_count(code.n) do
        local half, folded = div(#snrs, 2), {}
        for lane = 1, half do
            folded[lane] = math.min(snrs[lane] + snrs[lane + half], CERTAIN_SNR)
        end
        snrs = folded
        local mean = div(256 * root(16384 * math.max(penalty - penalty_of(snrs), 0)), strength)
        local rise = last_mean - mean
        local widened = spread + div(5 * rise * rise, ONE_AMPLITUDE) - div(rise, 2)
        local margin = div(16 * widened, root(256 * length))
        local highest = math.min(mean + margin, ONE_AMPLITUDE - 1)
        limits[span] = div(highest * highest, 256)
    end
    return limits
end

return rejection
