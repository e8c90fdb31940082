-- The code of a 5G channel: the whole chain of TS 38.212 (clauses in brackets), as maps of bits.

local channels = require("polargen.code.nr.channels")
local integer = require("polargen.base.integer")
local order = require("polargen.code.order")
local rate_matching = require("polargen.code.nr.rate_matching")
local tables = require("polargen.code.nr.tables")

local nr = {}

local PARITY_REGISTER_CELLS = 5

---The least reliable of the open positions; at low rates, one is instead the most reliable of the
---lightest rows [5.3.1.2, 6.3.1.3.1].
---@param usable integer[] least reliable first
---@param k integer
---@param e integer
---@param count integer
---@return table<integer, true>
local function parity_positions(usable, k, e, count)
    local chosen = {}
    if count > 0 and e - k + 3 > 192 then
        local lightest = usable[#usable]
        for rank = #usable, #usable - k + 1, -1 do
            lightest = integer.ones(usable[rank]) < integer.ones(lightest) and usable[rank] or lightest
        end
        chosen[lightest] = true
    end
    local weakest = #usable - k - count
    for rank = weakest + 1, weakest + count - (next(chosen) and 1 or 0) do
        chosen[usable[rank]] = true
    end
    return chosen
end

---Sorts the open positions into those of the message and the parity checks on them [5.3.1.2].
---@param n integer
---@param frozen table<integer, boolean>
---@param is_parity table<integer, true>
---@return integer[] positions ascending
---@return ParityCheck[]
local function place(n, frozen, is_parity)
    local positions, checks = {}, {}
    for position = 0, n - 1 do
        if is_parity[position] then
            local sources = {}
            for _, earlier in ipairs(positions) do
                if (position - earlier) % PARITY_REGISTER_CELLS == 0 then
                    sources[#sources + 1] = earlier
                end
            end
            checks[#checks + 1] = { position = position, sources = sources }
        elseif not frozen[position] then
            positions[#positions + 1] = position
        end
    end
    return positions, checks
end

---Where each message bit lands once the input interleaver has moved it [5.3.1.1].
---@param ascending integer[]
---@return integer[]
local function input_interleaved(ascending)
    local unused, positions, taken = #tables.input_interleaver - #ascending, {}, 0
    for _, entry in ipairs(tables.input_interleaver) do
        if entry >= unused then
            taken = taken + 1
            positions[entry - unused + 1] = ascending[taken]
        end
    end
    return positions
end

---Refuses an invalid configuration with the rule that it breaks.
---@param channel "bch"|"dci"|"uci"
---@param a integer? payload bits; BCH needs none
---@param e integer? transmitted bits; BCH needs none
---@return Code
function nr.build(channel, a, e)
    local framing = channels.framing(channel, a, e)
    local k, block_e = framing.data_bits + framing.crc.width, integer.div(framing.e, framing.blocks)
    local plan = rate_matching.plan(k, block_e, framing.downlink)
    local usable = order.below(tables.reliability, plan.n, plan.unusable)
    local frozen = order.freeze(usable, plan.n, k + framing.parity_bits)
    local positions, checks = place(plan.n, frozen, parity_positions(usable, k, block_e, framing.parity_bits))
    local spare_bits = framing.blocks * framing.data_bits - framing.a
    return {
        n = plan.n,
        k = k,
        origin = "nr",
        frozen = frozen,
        positions = framing.downlink and input_interleaved(positions) or positions,
        parity_checks = checks,
        crc = framing.crc,
        has_rnti = channel == "dci",
        systematic = false,
        bit_reversed = false,
        nr = { channel = channel, a = framing.a, e = framing.e, mode = plan.mode },
        payload_bits = framing.a,
        llr_count = framing.e,
        blocks = framing.blocks,
        data_bits = framing.data_bits,
        filler_bits = framing.downlink and 0 or spare_bits,
        padding_bits = framing.downlink and spare_bits or 0,
        sent = plan.sent,
        shortened = plan.mode == "shortening" and plan.unusable or {},
    }
end

return nr
