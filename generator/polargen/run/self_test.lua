-- Compiles a decoder with its self-test, and runs that on this processor.

local ffi = require("ffi")
local library = require("polargen.run.library")
local write_self_test = require("polargen.verify.self_test")

ffi.cdef([[
    typedef struct { size_t frame; const char *kind; const char *what; } subject_self_test_fault;
    size_t subject_self_test(void *d, subject_self_test_fault *first);
]])

---@class Fault
---@field frame integer from 0
---@field kind string
---@field what string

---@param schedule Schedule
---@param output OutputOptions
---@param groups FrameGroup[]
---@return Fault? first
return function(schedule, output, groups)
    local sources = write_self_test(schedule, { name = "subject", batch = output.batch }, groups)
    local loaded = library.open(schedule, output, {
        sources = sources,
        harness_flags = { "-DPOLARGEN_TEST_CONFIDENCE" },
    })
    local decoder, first = loaded:decoder(), ffi.new("subject_self_test_fault")
    if decoder.c.subject_self_test(decoder.state, first) > 0 then
        return { frame = tonumber(first.frame), kind = ffi.string(first.kind), what = ffi.string(first.what) }
    end
end
