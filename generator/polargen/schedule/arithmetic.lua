-- Chooses the LLR type and its scale.

local fail = require("polargen.base.fail")
local integer = require("polargen.base.integer")

local arithmetic = {}

---The largest LLR of each type. A float is clamped to it on entry only: far beyond any true LLR, yet
---small enough that an infinite input does not swallow its neighbours in a sum.
---@type table<string, integer>
arithmetic.largest = { int8 = 127, int16 = 32767, float = 65536 }

---The LLR types in C, and int32, in which paths may be compared.
---@type table<string, string>
arithmetic.c_types = { int8 = "int8_t", int16 = "int16_t", int32 = "int32_t", float = "float" }

---int8's scale by the most LLRs for each message bit. Low rates work at weak LLRs, which need finer
---steps; but from 12 up, saturation has a cost of its own. docs/arithmetic.md has the losses.
---@type number[][]
arithmetic.INT8_SCALES = { { 3, 4 }, { 8, 6 }, { 48, 8 }, { 256, 11 }, { math.huge, 16 } }

---The scale inside the decoder.
---@param code Code
---@param llr string
---@param shift integer
---@return integer
local function default_scale(code, llr, shift)
    if llr == "float" then
        return 1
    elseif llr == "int16" then
        return 64
    end
    for _, row in ipairs(arithmetic.INT8_SCALES) do
        if #code.sent <= row[1] * code.k * 4 ^ shift then
            return row[2]
        end
    end
end

---Each fourfold repetition halves the spread of one copy's LLR, so the input gets one more bit of
---resolution, which the sum gives back.
---@param code Code
---@param llr string
---@return integer
local function repetition_shift(code, llr)
    local shift = 0
    while llr == "int8" and #code.sent >= code.n * 4 ^ (shift + 1) do
        shift = shift + 1
    end
    return shift
end

---@param code Code
---@param options { llr: string?, llr_scale: number? }
---@return Arithmetic
function arithmetic.choose(code, options)
    local llr = options.llr or "int8"
    local largest = arithmetic.largest[llr]
    fail.unless(largest, "--llr must be int8, int16 or float, not '%s'", tostring(llr))
    local shift = repetition_shift(code, llr)
    local inner = default_scale(code, llr, shift)
    local scale = options.llr_scale or inner * integer.pow2(shift)
    fail.unless(scale >= 1 / 1024 and scale <= largest,
        "--llr-scale must be between 1/1024 and %d for %s, not %.10g", largest, llr, scale)
    while shift > 0 and scale < inner * 2 ^ shift do
        shift = shift - 1
    end
    return { llr = llr, scale = scale, shift = shift }
end

---NAME_LLR_LEVEL, at which the runtime aims when it scales a frame. polargen_llr_level is the same in C,
---and says why.
---@param code Code
---@param shift integer
---@return integer
function arithmetic.level(code, shift)
    local floor, count = math.floor, #code.sent
    local spare = floor(256 * (count - code.k) / count)
    local share = 45 * spare + floor(83 * spare * spare * spare / 65536)
    local weak = floor((share + floor(102400 / count) + 128) / 256)
    local energy = floor(code.k * 120 * 120 * 4 ^ shift / count)
    return math.max(1, math.min(127, math.max(math.ceil(math.sqrt(energy)), 128 - weak)))
end

return arithmetic
