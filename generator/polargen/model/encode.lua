-- The reference encoder: from a payload to the transmitted bits, for any code.

local crc = require("polargen.model.crc")
local transform = require("polargen.model.transform")

---@param code Code
---@param payload integer[]
---@param block integer from 0
---@param rnti integer?
---@return integer[] message
local function message_of(code, payload, block, rnti)
    local message = {}
    for index = 1, code.data_bits do
        message[index] = payload[block * code.data_bits + index - code.filler_bits] or 0 -- filler, padding
    end
    for index, bit in ipairs(code.crc and crc.check_bits(code, message, rnti) or {}) do
        message[code.data_bits + index] = bit
    end
    return message
end

---Corrects u wherever x misses the message. Encoding twice serves only some frozen sets; this serves
---all, as a correction disturbs only positions with fewer ones, so log N + 1 rounds settle them.
---@param code Code
---@param u integer[]
---@param message integer[]
---@return integer[] x
local function systematic_codeword(code, u, message)
    while true do
        local x, settled = transform(u), true
        for index, position in ipairs(code.positions) do
            if x[position + 1] ~= message[index] then
                u[position + 1], settled = 1 - u[position + 1], false
            end
        end
        if settled then
            return x
        end
    end
end

---@param code Code
---@param message integer[]
---@return integer[] x
local function codeword_of(code, message)
    local u = {}
    for index = 1, code.n do
        u[index] = 0
    end
    for index, position in ipairs(code.positions) do
        u[position + 1] = message[index]
    end
    for _, check in ipairs(code.parity_checks) do
        for _, source in ipairs(check.sources) do
            u[check.position + 1] = (u[check.position + 1] + u[source + 1]) % 2
        end
    end
    return code.systematic and systematic_codeword(code, u, message) or transform(u)
end

---@param code Code
---@param payload integer[] code.payload_bits bits
---@param rnti integer? for DCI; 0 if nil
---@return integer[] transmitted code.llr_count bits
return function(code, payload, rnti)
    assert(#payload == code.payload_bits, "the payload has the wrong length")
    local transmitted = {}
    for block = 0, code.blocks - 1 do
        local x = codeword_of(code, message_of(code, payload, block, rnti))
        for _, position in ipairs(code.sent) do
            transmitted[#transmitted + 1] = x[position + 1]
        end
    end
    if #transmitted < code.llr_count then
        transmitted[code.llr_count] = 0 -- two blocks cannot fill an odd E
    end
    return transmitted
end
