-- Generates a decoder, compiles it with the runtime and any harness, and loads it through the FFI.
--
-- The decoder is always named `subject`. A harness in templates/harness/ includes "subject.h" and
-- calls it directly; Lua calls it through a Decoder.

local bit = require("bit")
local ffi = require("ffi")
local c_types = require("polargen.schedule.arithmetic").c_types
local compiler = require("polargen.run.compiler")
local emit = require("polargen.emit")
local fail = require("polargen.base.fail")
local foreign = require("polargen.run.foreign")
local host = require("polargen.request.host")
local interface = require("polargen.model.interface")
local noise_levels = require("polargen.schedule.levels")
local pinned = require("polargen.verify.pinned")
local resources = require("polargen.base.resources")
local runtime_files = require("polargen.emit.runtime")
local several = require("polargen.target.several")
local tables = require("polargen.base.tables")

local library = {}

-- Most commands call none of these, and need not wait for them to compile.
local RECEIVER_SOURCES = {
    ["polargen_bch.c"] = true, ["polargen_bits.c"] = true, ["polargen_scale.c"] = true,
    ["polargen_scale_fixed.c"] = true, ["polargen_scramble.c"] = true,
}

ffi.cdef([[
    size_t subject_state_size(void);
    void subject_init(void *d);
    int subject_decode(void *d, const void *llr, uint8_t *payload);
    int subject_stage(const void *d);
    void subject_encode(const void *d, const uint8_t *payload, uint8_t *codeword);
    void subject_set_rnti(void *d, uint16_t rnti);
    void subject_set_rnti_table(void *d, const uint8_t *table);
    int32_t subject_last_confidence(const void *d, const void *llr, const uint8_t *payload);
    int32_t subject_rnti(const void *d);
    void subject_set_ebn0(void *d, int32_t hundredths_db);

    void subject_pin(void);
    int subject_decode_pinned(void *d, const void *llr, uint8_t *payload);
    void subject_encode_pinned(const void *d, const uint8_t *payload, uint8_t *codeword);
]])

---One decoder's state, initialized.
---@class Decoder
---@field c ffi.namespace*
---@field state ffi.cdata* a subject_decoder *, valid while this table is alive
---@field memory ffi.cdata*
---@field rnti_table ffi.cdata*?
---@field suffix string of the C functions that need a size
local Decoder = {}
Decoder.__index = Decoder

---@param llrs ffi.cdata*
---@param payload ffi.cdata*
---@return integer status a polargen_status
function Decoder:decode(llrs, payload)
    return self.c["subject_decode" .. self.suffix](self.state, llrs, payload)
end

---@param payload ffi.cdata*
---@param codeword ffi.cdata*
function Decoder:encode(payload, codeword)
    self.c["subject_encode" .. self.suffix](self.state, payload, codeword)
end

---@return integer stage the polargen_stage of the last decode
function Decoder:stage()
    return self.c.subject_stage(self.state)
end

---@param rnti integer
function Decoder:set_rnti(rnti)
    self.c.subject_set_rnti(self.state, rnti)
end

---@param rntis integer[]
---@return ffi.cdata* table for NAME_set_rnti_table
function library.rnti_table(rntis)
    local bytes = ffi.new("uint8_t[?]", interface.RNTI_TABLE_BYTES)
    for _, rnti in ipairs(rntis) do
        bytes[bit.rshift(rnti, 3)] = bit.bor(bytes[bit.rshift(rnti, 3)], bit.rshift(0x80, rnti % 8))
    end
    return bytes
end

---@param rntis integer[] any number of them
function Decoder:set_rntis(rntis)
    self.rnti_table = library.rnti_table(rntis)
    self.c.subject_set_rnti_table(self.state, self.rnti_table)
end

---@param llrs ffi.cdata*
---@param payload ffi.cdata*
---@return integer bits for the frame that was last decoded
function Decoder:confidence(llrs, payload)
    return self.c.subject_last_confidence(self.state, llrs, payload)
end

---@return integer rnti the one under which the last frame passed, or -1
function Decoder:rnti()
    return self.c.subject_rnti(self.state)
end

---@param hundredths_db integer
function Decoder:set_ebn0(hundredths_db)
    self.c.subject_set_ebn0(self.state, hundredths_db)
end

---@class Library
---@field c ffi.namespace* declare a harness's functions with ffi.cdef, and call them here
---@field llr_type string "int8_t", "int16_t" or "float"
---@field llr_count integer
---@field payload_bytes integer
---@field codeword_bytes integer
---@field state_size integer
---@field has_rnti boolean
---@field has_ebn0 boolean the noise level is set at run time
---@field has_batch boolean
---@field is_pinned boolean an any-size decoder, held to the size of the schedule
local Library = {}
Library.__index = Library

---@return Decoder
function Library:decoder()
    local state, memory = foreign.allocate(self.state_size)
    self.c.subject_init(state)
    local suffix = self.is_pinned and "_pinned" or ""
    return setmetatable({ c = self.c, state = state, memory = memory, suffix = suffix }, Decoder)
end

---@class LibraryOptions
---@field harness string[]? files of templates/harness/: .c files and their headers
---@field sources CSource[]? further files, given as text
---@field count boolean? compile with -DPOLARGEN_COUNT
---@field receiver boolean? link the functions of polargen_receiver.h too
---@field at_any_size boolean? the harness takes an any-size decoder as it is, with its plans
---@field harness_flags string[]?
---@field link_flags string[]?
---@field inspect? fun(paths: table<string, string>) see compiler.load

---Refuses a target that would end in an illegal instruction.
---@param target_name string
function library.check_host(target_name)
    local obstacle = host.obstacle(target_name)
    fail.unless(not obstacle, "target %s cannot run here, as %s; every target gives the same bits, so leave"
        .. " out --target", target_name, obstacle)
end

---@param flags string[]
---@param ... string|false|nil more flags, where they are wanted
---@return string[]
local function with_flags(flags, ...)
    local all = tables.joined(flags)
    for index = 1, select("#", ...) do
        all[#all + 1] = select(index, ...) or nil
    end
    return all
end

---@param self Library
---@param schedule Schedule
---@param output OutputOptions
---@param options LibraryOptions
---@return CSource[]
local function gather_sources(self, schedule, output, options)
    local target_flags = several.get(output.target).flags
    local decoder_flags = with_flags(target_flags, options.count and "-DPOLARGEN_COUNT")
    local harness_flags = with_flags(decoder_flags, self.has_rnti and "-DSUBJECT_HAS_RNTI",
        self.has_ebn0 and "-DSUBJECT_HAS_EBN0", self.has_batch and "-DSUBJECT_HAS_BATCH")
    local pinning = self.is_pinned and pinned.flags(schedule) or {}
    local state_flags = tables.joined(harness_flags, pinning)
    local own_flags = options.harness_flags or {}
    harness_flags = tables.joined(options.at_any_size and harness_flags or state_flags, own_flags)

    local sources = {}
    local function add(name, text, flags)
        sources[#sources + 1] = { name = name, text = text, flags = flags }
    end
    for _, file in ipairs(emit.files(schedule, tables.merged(output, { name = "subject" }))) do
        local is_pinned = self.is_pinned and file.name == "subject.h"
        add(file.name, file.text .. (is_pinned and pinned.macros("subject") or ""), decoder_flags)
    end
    for _, file in ipairs(runtime_files(output.optimize == "size" or self.is_pinned)) do
        if options.receiver or not RECEIVER_SOURCES[file.name] then
            -- At -O2, gcc leaves the loops that make LLRs scalar.
            add(file.name, file.text, with_flags(target_flags, file.name == "polargen_llr.c" and "-O3"))
        end
    end
    add("subject_state.c", resources.read("templates/harness/subject_state.c"), state_flags)
    for _, name in ipairs(options.harness or {}) do
        add(name, resources.read("templates/harness/" .. name), harness_flags)
    end
    for _, source in ipairs(options.sources or {}) do
        add(source.name, source.text, source.flags or harness_flags)
    end
    return sources
end

---A harness is compiled with the target's flags, and with SUBJECT_HAS_RNTI, SUBJECT_HAS_EBN0 and
---SUBJECT_HAS_BATCH defined where they are true.
---@param schedule Schedule
---@param output OutputOptions its name is not used
---@param options LibraryOptions?
---@return Library
function library.open(schedule, output, options)
    options = options or {}
    local code = schedule.code
    library.check_host(output.target)
    local self = setmetatable({
        llr_type = c_types[schedule.arithmetic.llr],
        llr_count = code.llr_count,
        payload_bytes = math.ceil(code.payload_bits / 8),
        codeword_bytes = math.ceil(code.llr_count / 8),
        has_rnti = code.has_rnti,
        has_ebn0 = noise_levels.are_set_at_run_time(schedule),
        has_batch = output.batch == true,
        is_pinned = schedule.family ~= nil,
    }, Library)
    self.c = compiler.load(gather_sources(self, schedule, output, options), options.link_flags or {},
        options.inspect)
    if self.is_pinned then
        self.c.subject_pin()
    end
    self.state_size = tonumber(self.c.subject_state_size())
    return self
end

return library
