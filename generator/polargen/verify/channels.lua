-- The kinds of test frame: each turns a codeword into LLRs, from the everyday to the worst.

local largest = require("polargen.schedule.arithmetic").largest
local numbers = require("polargen.model.arithmetic")

---@class Link
---@field random Random
---@field llr "int8"|"int16"|"float"
---@field scale number
---@field rate number payload bits for each transmitted bit

---@alias Transmit fun(bit: integer, index: integer, count: integer): number

---@class Channel
---@field name string
---@field open fun(link: Link): Transmit draws what stays fixed for one frame
---@field foreign boolean? the codeword is one that the decoder must refuse
---@field zero_payload boolean?

local LARGEST_FLOAT, LEAST_FLOAT = (2 - 2 ^ -23) * 2 ^ 127, 2 ^ -149
local NEGATIVE_ZERO, NOT_A_NUMBER = -1 / math.huge, math.huge - math.huge

local EXTREMES = {
    int8 = { -128, -128, -127, 127, 126, -1, 0, 1 },
    int16 = { -32768, -32768, -32767, 32767, 32766, -256, -128, -1, 0, 1, 128, 255 },
    float = {
        math.huge, -math.huge, NOT_A_NUMBER, NEGATIVE_ZERO, 0, LARGEST_FLOAT, -LARGEST_FLOAT,
        LEAST_FLOAT, -LEAST_FLOAT, 1, -1,
    },
}

---The nearest value of the LLR type.
---@param link Link
---@param value number
---@return number
local function fit(link, value)
    return numbers[link.llr].fit(link.llr == "float" and value or math.floor(value + 0.5))
end

---@param ebn0 number dB
---@param gain? fun(link: Link): number the scale, unless given
---@return fun(link: Link): Transmit
local function noisy(ebn0, gain)
    return function(link)
        local variance = 1 / (2 * link.rate * 10 ^ (ebn0 / 10))
        local factor = gain and gain(link) or 2 * link.scale / variance
        return function(bit)
            return fit(link, factor * (1 - 2 * bit + math.sqrt(variance) * link.random:gaussian()))
        end
    end
end

---@param link Link
---@return number
local function full_scale(link)
    return largest[link.llr]
end

---Floats come out denormal, or close enough for their sums to be, which some vector units flush to zero.
---@param link Link
---@return number
local function tiny(link)
    return link.llr == "float" and link.random:pick({ 2 ^ -130, 2 ^ -126 }) or 1
end

---One magnitude throughout, and the wrong sign here and there.
---@param flips number a probability
---@return fun(link: Link): Transmit
local function tied(flips)
    return function(link)
        local magnitude = fit(link, link.random:integer(1, 12) * math.max(1, link.scale / 4))
        return function(bit)
            return magnitude * (1 - 2 * bit) * (link.random:uniform() < flips and -1 or 1)
        end
    end
end

---@param values fun(link: Link): number[]
---@param share number of the LLRs that are drawn from `values`; the others come through noise
---@return fun(link: Link): Transmit
local function sprinkled(values, share)
    return function(link)
        local choices, transmit = values(link), noisy(6)(link)
        return function(bit)
            return link.random:uniform() < share and link.random:pick(choices) or transmit(bit)
        end
    end
end

---@param link Link
---@return number[]
local function extremes(link)
    return EXTREMES[link.llr]
end

---@param link Link
---@return number[]
local function zeros(link)
    return link.llr == "float" and { 0, NEGATIVE_ZERO, NOT_A_NUMBER } or { 0 }
end

---@param link Link
---@return Transmit
local function saturated(link)
    return function(bit)
        return bit == 1 and fit(link, -math.huge) or fit(link, math.huge)
    end
end

---@param link Link
---@return Transmit
local function half_silent(link)
    local transmit, silent_first = noisy(8)(link), link.random:uniform() < 0.5
    return function(bit, index, count)
        return (2 * index <= count) == silent_first and 0 or transmit(bit)
    end
end

---@param link Link
---@return Transmit
local function one_llr(link)
    local place, value = link.random:pick({ 0, 1, link.random:uniform() }), link.random:pick({ -1, 1 })
    return function(_, index, count)
        return index == 1 + math.floor(place * (count - 1)) and value or 0
    end
end

---Erases all but a share of the LLRs, which is drawn for each frame, and flips some of those.
---@param flips number a probability
---@return fun(link: Link): Transmit
local function thinned(flips)
    return function(link)
        local transmit, share = tied(flips)(link), math.min(1, 2.5 * link.rate) * link.random:uniform()
        return function(bit)
            return link.random:uniform() < share and transmit(bit) or 0
        end
    end
end

---In this order, so that even a few frames hold the main kinds.
---@type Channel[]
return {
    { name = "noisy at 3 dB", open = noisy(3) },
    { name = "tied", open = tied(0.08) },
    { name = "all zero", open = sprinkled(zeros, 1) },
    { name = "overdriven", open = noisy(2, full_scale) },
    { name = "extreme", open = sprinkled(extremes, 1) },
    { name = "noisy at 6 dB", open = noisy(6) },
    { name = "noisy at 1 dB", open = noisy(1) },
    { name = "saturated", open = saturated },
    { name = "a few extremes", open = sprinkled(extremes, 0.03) },
    { name = "faint", open = sprinkled(function() return { -2, -1, 0, 1, 2 } end, 1) },
    { name = "noisy at 4.5 dB", open = noisy(4.5) },
    { name = "for another receiver", open = noisy(8), foreign = true },
    { name = "noisy at 9 dB", open = noisy(9) },
    { name = "a few erasures", open = sprinkled(zeros, 0.05) },
    { name = "noisy at -3 dB", open = noisy(-3) },
    { name = "tied, few errors", open = tied(0.01) },
    { name = "half silent", open = half_silent },
    { name = "one LLR", open = one_llr },
    { name = "zero payload, mostly erased", open = thinned(0.1), zero_payload = true },
    { name = "mostly erased", open = thinned(0) },
    { name = "zero payload at 2 dB", open = noisy(2), zero_payload = true },
    { name = "tiny", open = noisy(3, tiny) },
}
