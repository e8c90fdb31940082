-- The simulated channel: what it carries, how users list noise levels, and how Eb/N0, Es/N0 and the
-- noise variance relate.

local decimal = require("polargen.base.decimal")
local fail = require("polargen.base.fail")

local channel = {}

---QPSK is two BPSK channels, so the choice changes only what Es/N0 means, and which bits fade together.
---@alias Modulation "bpsk"|"qpsk"

channel.BITS_PER_SYMBOL = { bpsk = 1, qpsk = 2 }

local MOST_LEVELS, MOST_DB = 1000, 100

---Otherwise no frame is for this receiver, and each that it accepts is a false alarm.
---@param traffic { noise_only: boolean?, decoys: boolean? }
---@return boolean
function channel.carries_payloads(traffic)
    return not traffic.noise_only and not traffic.decoys
end

---How the channel differs from payloads in Gaussian noise, for people.
---@param configuration Configuration
---@return string[]
function channel.conditions(configuration)
    local conditions = {}
    if configuration.channel == "rayleigh" then
        conditions[1] = configuration.modulation:upper() .. " in Rayleigh fading"
    end
    conditions[#conditions + 1] = configuration.decoys and "decoys" or nil
    conditions[#conditions + 1] = configuration.min_confidence
        and ("confidence of at least %d"):format(configuration.min_confidence)
    return conditions
end

---Es/N0 less Eb/N0, in dB. Eb is per payload bit.
---@param configuration Configuration
---@return number
function channel.esn0_offset(configuration)
    local rate = configuration.payload_bits / configuration.llr_count
    return 10 * math.log(channel.BITS_PER_SYMBOL[configuration.modulation] * rate, 10)
end

---Of the noise on a bit that is sent as +-1.
---@param code { payload_bits: integer, llr_count: integer }
---@param ebn0 number
---@return number
function channel.variance(code, ebn0)
    return code.llr_count / (2 * code.payload_bits * 10 ^ (ebn0 / 10))
end

---To a millionth of a dB, which undoes the error of adding up steps.
---@param level number
---@return number
function channel.rounded(level)
    return decimal.normal(math.floor(level * 1e6 + 0.5) / 1e6)
end

---@param item string such as "2", "1:4" or "1:0.5:4"
---@return number first, number step, number last
local function read_range(item)
    local numbers = {}
    for padded in (item .. ":"):gmatch("(.-):") do
        local token = padded:match("^%s*(%S+)%s*$") or ""
        local number = decimal.read(token)
        fail.unless(number and #numbers < 3, "'%s' is neither a number nor FIRST:STEP:LAST", item)
        fail.unless(math.abs(number) <= MOST_DB, "%s dB is outside -%d to %d", token, MOST_DB, MOST_DB)
        numbers[#numbers + 1] = number
    end
    local first, step, last = numbers[1], #numbers == 3 and numbers[2] or 1, numbers[#numbers]
    fail.unless(step ~= 0 and (last - first) / step >= 0,
        "steps of %g never lead from %g to %g; the form is FIRST:STEP:LAST", step, first, last)
    fail.unless(first == last or math.abs(step) <= math.abs(last - first) + 1e-9 or #numbers < 3,
        "a step of %g is longer than from %g to %g; the form is FIRST:STEP:LAST", step, first, last)
    return first, step, last
end

---@param text string numbers and ranges, with commas between
---@return number[] levels in the order given, each once
function channel.read_levels(text)
    local levels, seen = {}, {}
    for item in (text .. ","):gmatch("(.-),") do
        local first, step, last = read_range(item)
        local strides = math.floor((last - first) / step + 1e-9)
        fail.unless(#levels + strides < MOST_LEVELS, "there are more than %d points", MOST_LEVELS)
        for stride = 0, strides do
            local level = channel.rounded(first + stride * step)
            levels[#levels + 1], seen[level] = not seen[level] and level or nil, true
        end
    end
    return levels
end

return channel
