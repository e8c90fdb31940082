-- Opens a shared library that follows polargen_peer.h, for one code.

local ffi = require("ffi")
local fail = require("polargen.base.fail")
local files = require("polargen.base.files")
local foreign = require("polargen.run.foreign")
local resources = require("polargen.base.resources")

local peer = {}

local header = resources.read("templates/harness/polargen_peer.h")
local VERSION = tonumber(header:match("#define POLARGEN_PEER_VERSION (%d+)"))
local FUNCTIONS = { "open", "decode", "payload", "close" }
local MOST_FRAMES_PER_CALL, MOST_OUTPUT_BYTES = 1024, 2 ^ 20

foreign.declare(header)

---@class Peer
---@field name string
---@field c ffi.namespace*
---@field wants ffi.cdata* its polargen_peer

---@param code Code
---@param c ffi.namespace*
---@return ffi.cdata* wants
local function ask(code, c)
    fail.unless(not code.bit_reversed_payload, "a peer cannot be told of --bit-reversed-payload")
    local frozen, wants = ffi.new("uint8_t[?]", code.n), ffi.new("polargen_peer")
    for position = 0, code.n - 1 do
        frozen[position] = code.frozen[position] and 1 or 0
    end
    local refusal = c.polargen_peer_open(ffi.new("polargen_peer_code", {
        n = code.n,
        k = code.k,
        frozen = frozen,
        payload_bits = code.payload_bits,
        llr_count = code.llr_count,
        crc_width = code.crc and code.crc.width,
        crc_polynomial = code.crc and code.crc.polynomial,
        bit_reversed = code.bit_reversed and 1,
        nr_channel = code.nr and code.nr.channel,
    }), wants)
    if refusal ~= nil then
        fail.with("it cannot decode this code: %s", ffi.string(refusal))
    end
    return wants
end

---@param code Code
---@param wants ffi.cdata*
local function check(code, wants)
    fail.unless(wants.version == VERSION, "its interface is version %d, not %d", wants.version, VERSION)
    fail.unless(tonumber(wants.llr) <= ffi.C.POLARGEN_PEER_FLOAT, "its llr is no polargen_peer_llr")
    fail.unless(math.abs(wants.llr_scale) > 0, "its llr_scale is not set")
    fail.unless(wants.frames_per_call >= 1 and wants.frames_per_call <= MOST_FRAMES_PER_CALL,
        "its frames_per_call must be from 1 to %d, not %d", MOST_FRAMES_PER_CALL, wants.frames_per_call)
    fail.unless(wants.output_bytes >= 1 and wants.output_bytes <= MOST_OUTPUT_BYTES,
        "its output_bytes must be from 1 to %d, not %.0f", MOST_OUTPUT_BYTES, tonumber(wants.output_bytes))
    fail.unless(wants.systematic == 0 or not code.nr, "it is systematic, and the 5G channels are not")
end

---@param code Code
---@param c ffi.namespace*
---@param name string unless the library gives its own
---@return Peer
function peer.open(code, c, name)
    local wants = ask(code, c)
    check(code, wants)
    name = wants.name ~= nil and ffi.string(wants.name) or name
    return { c = c, wants = wants, name = (name:gsub("%c", " ")) }
end

---@param code Code
---@param path string
---@return Peer
function peer.load(code, path)
    files.read(path) -- for its message, if the file is not there
    return fail.within(path, function()
        -- Without a slash, the loader would search the system's folders.
        local loaded, c = pcall(ffi.load, path:find("/") and path or "./" .. path)
        fail.unless(loaded, "it cannot be loaded as a shared library (%s)", loaded or c:gsub("^.-: ", ""))
        for _, name in ipairs(FUNCTIONS) do
            fail.unless(pcall(function() return c["polargen_peer_" .. name] end),
                "it lacks polargen_peer_%s; `polargen bench --peer-header` prints the interface", name)
        end
        return peer.open(code, c, path:match("[^/]*$"))
    end)
end

return peer
