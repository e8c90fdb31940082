-- From the CODE options to a Code: checks that they agree, and finds the frozen set.

local check = require("polargen.code.check")
local crc = require("polargen.code.crc")
local custom = require("polargen.code.custom")
local fail = require("polargen.base.fail")
local gaussian = require("polargen.code.gaussian")
local nr = require("polargen.code.nr")
local order = require("polargen.code.order")
local plain = require("polargen.code.plain")
local tables = require("polargen.code.nr.tables")

local code = {}

-- For readers of schedule files, which hold a code's parts and not its options.
code.plain = plain.build
code.nr = nr.build
code.crc = crc.parse

local DEFAULT_DESIGN_EBN0 = 2.5

local SOURCES = { "frozen", "info", "reliability", "construction" }
local PLAIN_ONLY = {
    "n", "k", "frozen", "info", "reliability", "construction", "design_ebn0", "one_based", "order", "crc",
    "systematic", "bit_reversed", "bit_reversed_indices", "bit_reversed_payload",
}

---@param options table
---@param keys string[]
---@return string[] flags those of `keys` that are given, as the command line spells them
local function given(options, keys)
    local flags = {}
    for _, key in ipairs(keys) do
        if options[key] then
            flags[#flags + 1] = #key == 1 and "-" .. key:upper() or "--" .. key:gsub("_", "-")
        end
    end
    return flags
end

---@param options table
local function check_plain_options(options)
    local sources = given(options, SOURCES)
    fail.unless(not (options.a or options.e), "-A and -E describe a 5G channel, and need --nr bch|dci|uci")
    fail.unless(options.n, "no code is given: use -N and -K, or --nr bch|dci|uci with -A and -E")
    fail.unless(#sources <= 1, "%s each choose the frozen set; give only one", table.concat(sources, " and "))
    fail.unless(options.k or options.frozen or options.info,
        "-K is missing: the number of message bits, with the CRC")
    fail.unless(not options.construction or options.construction == "ga" or options.construction == "5g",
        "--construction is 5g or ga, not %s", check.shown(options.construction))
    fail.unless(not options.design_ebn0 or options.construction == "ga",
        "--design-ebn0 needs --construction ga")
    local about_indices = given(options, { "one_based", "bit_reversed_indices" })[1]
    fail.unless(not about_indices or options.frozen or options.info or options.reliability,
        "%s needs --frozen, --info or --reliability", about_indices)
    fail.unless(not options.order or options.reliability, "--order needs --reliability")
    fail.unless(not options.order or options.order == "least-first" or options.order == "most-first",
        "--order is least-first or most-first, not %s", check.shown(options.order))
end

---@param value any
---@return number
local function design_level(value)
    fail.unless(type(value) == "number" and value >= -20 and value <= 30,
        "--design-ebn0 must be from -20 to 30 dB, not %s", check.shown(value))
    return value
end

---@param options table
---@param warn fun(message: string)
---@return Code
local function build_plain(options, warn)
    check_plain_options(options)
    local n = check.length(options.n)
    local k = options.k and check.dimension(options.k, n)
    local parts = { n = n, systematic = options.systematic, bit_reversed = options.bit_reversed }
    parts.bit_reversed_payload = options.bit_reversed_payload
    parts.crc = options.crc and crc.parse(options.crc, warn)
    if options.frozen or options.info or options.reliability then
        parts.origin, parts.frozen = "custom", custom.frozen_set(options, n, k, warn)
    elseif options.construction == "ga" then
        parts.origin, parts.design_ebn0 = "ga", design_level(options.design_ebn0 or DEFAULT_DESIGN_EBN0)
        local payload_bits = math.max(1, k - (parts.crc and parts.crc.width or 0))
        local mean = gaussian.channel_mean(parts.design_ebn0, payload_bits / n)
        parts.frozen = order.freeze(gaussian.order(n, mean), n, k)
    else
        fail.unless(n <= #tables.reliability, "the 5G sequence ends at N = %d; for N = %d use "
            .. "--construction ga, --frozen, --info or --reliability", #tables.reliability, n)
        parts.origin, parts.frozen = "5g", order.freeze(order.below(tables.reliability, n), n, k)
    end
    return plain.build(parts)
end

---@param options table the CODE options, keyed as their long flags with `_`
---@param warn fun(message: string)? hears of input that is valid but looks like a slip
---@return Code
function code.build(options, warn)
    if not options.nr then
        return build_plain(options, warn or function() end)
    end
    local conflicts = given(options, PLAIN_ONLY)
    fail.unless(#conflicts == 0, "--nr takes the whole code from the standard, and conflicts with %s",
        table.concat(conflicts, ", "))
    return nr.build(options.nr, options.a, options.e)
end

return code
