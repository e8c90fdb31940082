-- Writes NAME_encode.c: works out the few tables and sizes that templates/encoder/encoder.c needs.

local crc = require("polargen.emit.crc")
local integer = require("polargen.base.integer")
local message_runs = require("polargen.emit.runs")
local rate_matching = require("polargen.code.nr.rate_matching")
local spell = require("polargen.emit.spell")
local tables = require("polargen.code.nr.tables")
local template = require("polargen.base.template")
local words = require("polargen.emit.words")

---@param code Code
---@param holes Holes
local function add_runs(code, holes)
    local starts, lengths = message_runs(code)
    holes.run_count = #starts
    holes.run_positions, holes.run_lengths = spell.rows(starts, 12), spell.rows(lengths, 24)
end

---@param code Code
---@param holes Holes
local function add_parity_checks(code, holes)
    local terms = {}
    for _, check in ipairs(code.parity_checks) do
        for _, source in ipairs(check.sources) do
            terms[#terms + 1] = ("{%d, %d}"):format(source, check.position)
        end
    end
    holes.has_parity_checks, holes.parity_term_count = #terms > 0, #terms
    holes.parity_terms = spell.rows(terms, 6)
end

---@param code Code
---@param holes Holes
local function add_message(code, holes)
    local copied_bits = code.data_bits - code.padding_bits
    holes.message_bytes = integer.div_up(code.k, 8) + 3
    holes.payload_bytes = integer.div_up(code.payload_bits, 8)
    holes.copied_bytes = integer.div_up(copied_bits, 8)
    holes.last_byte_mask = ("0x%02X"):format(256 - integer.pow2(-copied_bits % 8))
    holes.has_crc, holes.crc_definition = code.crc ~= nil, ""
    if code.crc then
        holes.crc_definition, holes.crc = crc.reference(code.crc)
        holes.crc_start = ("0x%X"):format(code.crc.start)
    end
end

---@param code Code
---@param holes Holes
local function add_sending(code, holes)
    local nr, block_bits = code.nr, #code.sent
    holes.nr, holes.block_bits, holes.ragged = nr ~= nil, block_bits, code.llr_count % 8 > 0
    holes.unused_index_bits = 16 - integer.log2(code.n)
    holes.triangle = nr ~= nil and nr.channel == "uci" and rate_matching.triangle_side(block_bits)
    holes.step = (holes.triangle or code.bit_reversed) and 1 or 8
    if nr then
        holes.subblocks = spell.rows(tables.subblock_interleaver, 16)
        holes.subblock_size = integer.div(code.n, #tables.subblock_interleaver)
        holes.punctured = nr.mode == "puncturing" and code.n - block_bits or 0
        holes.step = math.min(holes.step, holes.subblock_size)
    end
    while block_bits % holes.step > 0 do
        holes.step = integer.div(holes.step, 2)
    end
end

---@param schedule Schedule
---@param output { name: string }
---@return string
return function(schedule, output)
    local code = schedule.code
    local holes = setmetatable({
        name = output.name,
        words = integer.div_up(code.n, words.BITS),
        transform = words.transform("highest"),
        two_blocks = code.blocks == 2,
        message_mask = code.systematic and spell.rows(words.open_positions(code, "highest"), 7),
    }, { __index = code })
    add_message(code, holes)
    add_runs(code, holes)
    add_parity_checks(code, holes)
    add_sending(code, holes)
    return template.render("encoder/encoder.c", holes)
end
