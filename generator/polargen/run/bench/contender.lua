-- One decoder in a benchmark: its frames in memory, its timed rounds, and their statistics.

local ffi = require("ffi")
local channel = require("polargen.results.channel")
local encode = require("polargen.model.encode")
local fail = require("polargen.base.fail")
local foreign = require("polargen.run.foreign")
local integer = require("polargen.base.integer")
local seeded = require("polargen.base.random")

ffi.cdef([[
    void bench_receive(const void *peer, void *llrs, float *samples, const uint8_t *codeword, size_t count,
        float deviation, uint64_t seed, uint64_t frame);
    void bench_time(void *decode, void *state, const uint8_t *llrs, size_t llr_stride, uint8_t *output,
        size_t output_stride, size_t calls, size_t laps, double *times);
]])

local NOISE_BLOCK = 32
local LLR_BYTES = { [0] = 1, 2, 4 }
local MOST_BYTES = 2 ^ 30
-- Long enough to hide the clock, and short enough to fit between interruptions.
local LAP_FRAMES = 128
local MOST_CALL_TIMES = 2 ^ 18

---What all decoders of a run are given.
---@class Course
---@field code Code
---@field frames integer distinct ones
---@field ebn0 number
---@field seed integer
---@field noise_only boolean?
---@field decoys boolean?
---@field harness ffi.namespace* holds bench.c

---@class Buffer
---@field memory ffi.cdata*
---@field start ffi.cdata* aligned
---@field stride integer bytes from one call's frames to the next's
---@field frame_bytes integer

---@class Contender
---@field course Course
---@field peer Peer
---@field per_call integer frames
---@field lap_calls integer
---@field laps integer in a round
---@field llrs Buffer
---@field output Buffer
---@field reused_output Buffer
---@field times ffi.cdata*
---@field lap_least number[] over the rounds so far
---@field round_times number[]
---@field call_times number[]
local Contender = {}
Contender.__index = Contender

---@return integer slots the course's frames, repeated to fill whole laps
function Contender:slots()
    return self.laps * self.lap_calls * self.per_call
end

---@param frame_bytes integer
---@param reused boolean? every call gets the same memory
---@return Buffer
function Contender:allocate(frame_bytes, reused)
    local stride = foreign.ALIGNMENT * integer.div_up(frame_bytes * self.per_call, foreign.ALIGNMENT)
    local bytes = stride * (reused and 1 or self.laps * self.lap_calls)
    fail.unless(bytes <= MOST_BYTES, "%d frames need more than the limit of 1 GB", self.course.frames)
    local start, memory = foreign.allocate(bytes)
    return { memory = memory, start = start, stride = reused and 0 or stride, frame_bytes = frame_bytes }
end

---@param buffer Buffer
---@param slot integer
---@return ffi.cdata*
function Contender:address(buffer, slot)
    local call = integer.div(slot, self.per_call)
    return buffer.start + call * buffer.stride + slot % self.per_call * buffer.frame_bytes
end

---A decoy's payload is all that it transmits.
---@param visit fun(frame: integer, payload: integer[])
function Contender:each_payload(visit)
    local random, code = seeded(self.course.seed), self.course.code
    for frame = 0, self.course.frames - 1 do
        visit(frame, random:bits(self.course.decoys and code.llr_count or code.payload_bits))
    end
end

function Contender:receive()
    local course, wants = self.course, self.peer.wants
    local code = setmetatable({ systematic = wants.systematic ~= 0 }, { __index = course.code })
    local deviation = math.sqrt(channel.variance(code, course.ebn0))
    local samples = ffi.new("float[?]", code.llr_count + NOISE_BLOCK)
    self:each_payload(function(frame, payload)
        local bits = course.decoys and payload or encode(code, payload)
        local codeword = not course.noise_only and ffi.new("uint8_t[?]", code.llr_count, bits) or nil
        for slot = frame, self:slots() - 1, course.frames do
            course.harness.bench_receive(wants, self:address(self.llrs, slot), samples, codeword,
                code.llr_count, deviation, course.seed, frame)
        end
    end)
end

---@param calls integer in a lap
---@param laps integer
---@param output Buffer
function Contender:time(calls, laps, output)
    self.course.harness.bench_time(self.peer.c.polargen_peer_decode, self.peer.wants.state, self.llrs.start,
        self.llrs.stride, output.start, output.stride, calls, laps, self.times)
end

---Decodes every frame with the clock read at each call, then again with it read at each lap. Laps
---write to one buffer, as a receiver would, so that unpacked bits do not cost a peer cache misses.
---@return number nanoseconds about as long as that took
function Contender:run_round()
    local calls, total = self.laps * self.lap_calls, 0
    self:time(1, calls, self.output)
    for call = 0, #self.call_times < MOST_CALL_TIMES and calls - 1 or -1 do
        self.call_times[#self.call_times + 1] = self.times[call]
    end
    self:time(self.lap_calls, self.laps, self.reused_output)
    for lap = 1, self.laps do
        self.lap_least[lap] = math.min(self.lap_least[lap] or math.huge, self.times[lap - 1])
        total = total + self.times[lap - 1]
    end
    self.round_times[#self.round_times + 1] = total
    return 2 * total
end

---@return integer wrong frames whose output, from the last timed round, is not what was sent
function Contender:count_wrong()
    local bit_count, wrong = self.course.code.payload_bits, 0
    self:each_payload(function(frame, sent)
        local payload = ffi.new("uint8_t[?]", integer.div_up(bit_count, 8))
        self.peer.c.polargen_peer_payload(self.peer.wants.state, self:address(self.output, frame), payload)
        for index = 0, bit_count - 1 do
            if integer.div(payload[integer.div(index, 8)], 2 ^ (7 - index % 8)) % 2 ~= sent[index + 1] then
                wrong = wrong + 1
                return
            end
        end
    end)
    return wrong
end

---@param values number[]
---@param share number
---@return number
local function quantile(values, share)
    table.sort(values)
    return values[math.ceil(share * #values)]
end

---Times are nanoseconds a frame.
---@class Timing
---@field name string
---@field least_ns number with every lap at its fastest, so that hard frames count too
---@field median_ns number of the rounds
---@field p99_ns number of the calls, with one reading of the clock
---@field mbps number payload bits at the least time
---@field frames_per_call integer
---@field wrong_frames integer? absent if no payloads were sent
---@field code_bytes integer? of the generated decoder
---@field ratio number? of a peer: its least time over the generated decoder's
---@field median_ratio number?

---@return Timing
function Contender:finish()
    local least = 0
    for _, time in ipairs(self.lap_least) do
        least = least + time / self:slots()
    end
    local timing = {
        name = self.peer.name,
        least_ns = least,
        median_ns = quantile(self.round_times, 0.5) / self:slots(),
        p99_ns = quantile(self.call_times, 0.99) / self.per_call,
        mbps = 1000 * self.course.code.payload_bits / least,
        frames_per_call = self.per_call,
        wrong_frames = channel.carries_payloads(self.course) and self:count_wrong() or nil,
    }
    self.peer.c.polargen_peer_close(self.peer.wants.state)
    return timing
end

---@param course Course
---@param peer Peer
---@return Contender
return function(course, peer)
    local self = setmetatable({ course = course, peer = peer, per_call = peer.wants.frames_per_call,
        lap_least = {}, round_times = {}, call_times = {} }, Contender)
    self.lap_calls = integer.div_up(LAP_FRAMES, self.per_call)
    self.laps = integer.div_up(course.frames, self.lap_calls * self.per_call)
    self.llrs = self:allocate(course.code.llr_count * LLR_BYTES[tonumber(peer.wants.llr)])
    self.output = self:allocate(tonumber(peer.wants.output_bytes))
    self.reused_output = self:allocate(self.output.frame_bytes, true)
    self.times = ffi.new("double[?]", self.laps * self.lap_calls)
    self:receive()
    return self
end
