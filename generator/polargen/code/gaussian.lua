-- The Gaussian approximation: an LLR is taken as normal with mean m and variance 2m, so its mean says
-- all about it. g adds means; f combines them through phi(m) = 1 - E[tanh(LLR / 2)].
--
-- phi underflows for large means, so this works with its "strength", -ln phi. Folding the integral
-- about 0 gives phi(m) = e^(-m/4) / sqrt(pi m) * integral of sech(t) e^(-t^2/m) dt. That is summed at
-- knots an eighth of an octave apart, and cubics between them are good to about seven digits.

local elementary = require("polargen.code.elementary")

local gaussian = {}

local exp, expm1, log1p = elementary.exp, elementary.expm1, elementary.log1p

local KNOT_RATIO = math.sqrt(math.sqrt(math.sqrt(2)))
local FIRST_KNOT, LAST_KNOT = 2 ^ -22, 2 ^ 22

---@param mean number
---@return number strength
---@return number slope its derivative
local function integrate(mean)
    local step = math.min(0.25, math.sqrt(mean) / 3)
    local decay, narrowing = exp(-step), exp(-step * step / mean)
    local falling, bell, bell_ratio = 1, 1, narrowing -- e^-t, e^(-t^2/m), and the latter's next factor
    local area, moment, t = 0.5, 0, 0
    repeat
        t, falling, bell = t + step, falling * decay, bell * bell_ratio
        bell_ratio = bell_ratio * narrowing * narrowing
        local height = 2 * falling / (1 + falling * falling) * bell
        area, moment = area + height, moment + height * t * t
    until height < 1e-18
    local strength = mean / 4 - elementary.log(2 * step * area / math.sqrt(math.pi * mean))
    return strength, 1 / 4 + 1 / (2 * mean) - moment / (area * mean * mean)
end

---A rising curve through knots: a line from the origin, Hermite's cubics, and then its last tangent.
---@param xs number[]
---@param ys number[]
---@param slopes number[]
---@return fun(x: number): number
local function curve(xs, ys, slopes)
    return function(x)
        local low, high = 1, #xs
        if x <= xs[low] then
            return x * (ys[low] / xs[low])
        elseif x >= xs[high] then
            return ys[high] + (x - xs[high]) * slopes[high]
        end
        while high - low > 1 do
            local middle = math.floor((low + high) / 2)
            if xs[middle] <= x then
                low = middle
            else
                high = middle
            end
        end
        local width, rise = xs[high] - xs[low], ys[high] - ys[low]
        local t = (x - xs[low]) / width
        local bend = (1 - t) * (slopes[low] * width - rise) - t * (slopes[high] * width - rise)
        return ys[low] + t * (rise + (1 - t) * bend)
    end
end

local strength_of, mean_of

local function lay_knots()
    local means, strengths, slopes, inverse_slopes = {}, {}, {}, {}
    local mean = FIRST_KNOT
    while mean < LAST_KNOT do
        local index = #means + 1
        means[index], strengths[index], slopes[index] = mean, integrate(mean)
        inverse_slopes[index] = 1 / slopes[index]
        mean = mean * KNOT_RATIO
    end
    strength_of, mean_of = curve(means, strengths, slopes), curve(strengths, means, inverse_slopes)
end

---The mean of f(a, b): phi^-1(1 - (1 - phi(a)) (1 - phi(b))).
---@param a number a mean; 0 knows nothing and math.huge is certain
---@param b number
---@return number
function gaussian.f(a, b)
    local least, most = math.min(a, b), math.max(a, b)
    if least == 0 or most == math.huge then
        return least
    elseif not strength_of then
        lay_knots()
    end
    local weak = strength_of(least)
    local strong = least == most and weak or strength_of(most)
    if weak < 1 then
        return mean_of(-log1p(-expm1(-weak) * expm1(-strong)))
    end
    return mean_of(weak - log1p(-exp(weak - strong) * expm1(-weak)))
end

---The mean LLR of one transmitted bit, 2 / sigma^2.
---@param ebn0 number in dB
---@param rate number payload bits per transmitted bit
---@return number
function gaussian.channel_mean(ebn0, rate)
    return 4 * rate * elementary.from_decibels(ebn0)
end

---The positions of u, least reliable first.
---@param n integer
---@param channel_mean number
---@return integer[]
function gaussian.order(n, channel_mean)
    local means = { channel_mean }
    while #means < n do
        local children = {}
        for index, mean in ipairs(means) do
            children[2 * index - 1], children[2 * index] = gaussian.f(mean, mean), 2 * mean
        end
        means = children
    end
    local order = {}
    for position = 0, n - 1 do
        order[position + 1] = position
    end
    table.sort(order, function(a, b)
        local mean_a, mean_b = means[a + 1], means[b + 1]
        return mean_a < mean_b or (mean_a == mean_b and a < b)
    end)
    return order
end

return gaussian
