-- Any-size decoders, run under the sanitizers against the reference model and the published vectors.

local Subject = require("any_size.subject")
local families = require("polargen.schedule.family")
local frames = require("polargen.verify.frames")
local plans = require("any_size.plans")
local seeded = require("polargen.base.random")

-- Between them: both channels and forms, each LLR type, and vectors of three widths and none.
local BUILDS = {
    { "avx2", "gcc", "--nr dci --list 8", is_whole = true },
    { "avx2", "clang", "--nr uci --list 8 --list-staged --early-reject", is_whole = true },
    { "portable", "gcc", "--nr uci --list 2 --optimize size --max-paths 256" },
    { "sse4", "clang", "--nr dci --list 4 --list-only --optimize size --llr int16 --early-reject" },
    { "sse4", "clang", "--nr dci --llr float --metric magnitude --max-a 30 --max-e 900" },
    { "portable", "clang", "--nr uci --llr float --list 4 --max-a 24 --max-e 700" },
    { "avx512", "clang", "--nr uci --llr int16 --max-paths 2 --no-merge --max-e 200" },
    { "portable", "gcc", "--nr dci --llr-scale 11.5 --optimize size --max-a 1" },
}

local RANDOM_SIZES = 40

-- 126 in all; the three of BCH go with DCI.
local VECTORS = { dci = 37, uci = 89 }

-- Both sides of each rule's boundary, and roots that are leaves.
local EDGES = {
    dci = {
        { 1, 36 }, { 11, 108 }, { 12, 37 }, { 40, 64 }, { 104, 128 }, { 140, 164 }, { 140, 8192 },
        { 1, 8192 }, { 1, 2048 }, { 30, 513 }, { 30, 900 },
    },
    uci = {
        { 12, 21 }, { 19, 28 }, { 20, 31 }, { 21, 32 }, { 20, 36 }, { 53, 64 }, { 52, 64 }, { 12, 207 },
        { 12, 208 }, { 19, 8192 }, { 24, 700 }, { 359, 1088 }, { 360, 1087 }, { 361, 1089 }, { 501, 512 },
        { 1012, 1023 }, { 1012, 1024 }, { 1013, 1037 }, { 1705, 16385 }, { 1706, 1728 },
    },
}

-- The edges that the family has, and sizes spread over logarithmic scales of A and of the rate.
local function draw_sizes(family, random, count)
    local sizes, least = {}, families.RANGES[family.channel].least_a
    for _, edge in ipairs(EDGES[family.channel]) do
        sizes[#sizes + 1] = families.has(family, edge[1], edge[2]) and { a = edge[1], e = edge[2] } or nil
    end
    count = count + #sizes
    while #sizes < count do
        local a = math.floor(least * ((family.max_a + 1) / least) ^ (random:integer(0, 9999) / 10000))
        local e = math.floor((a + 20) * 20 ^ (random:integer(0, 9999) / 10000) ^ 1.5)
        sizes[#sizes + 1] = families.has(family, a, e) and { a = a, e = e } or nil
    end
    return sizes
end

local function padded(bits)
    return bits .. ("0"):rep(-#bits % 8)
end

local function decode_request(size, rntis, llrs)
    local tokens = {}
    for index, llr in ipairs(llrs) do
        tokens[index] = ("%.9g"):format(llr)
    end
    return ("decode %d %d %d %s %s"):format(size.a, size.e, #rntis, table.concat(rntis, " "),
        table.concat(tokens, " "))
end

local function check_answers(subject, requests, wanted)
    for index, answer in ipairs(subject:answers(requests)) do
        assert.equal(wanted[index], answer, requests[index]:sub(1, 60))
    end
end

local function check_against_model(subject, random)
    local requests, wanted = {}, {}
    for index, size in ipairs(draw_sizes(subject.family, random, RANDOM_SIZES)) do
        local schedule = families.at(subject.family, size.a, size.e)
        -- The kinds of frame take turns, so that each size costs only a few.
        for _, group in ipairs(frames.draw(schedule, random, 3, 3 * index)) do
            local rntis = group.settings.rntis or { 0 }
            for _, frame in ipairs(group.frames) do
                local result, payload = frame.expected, table.concat(frame.expected.payload)
                requests[#requests + 1] = decode_request(size, rntis, frame.llrs)
                wanted[#wanted + 1] = ("%d %d %d %d %s"):format(result.status, result.stage,
                    result.rnti or -1, result.steps, padded(payload))
                requests[#requests + 1] = ("encode %d %d %d %s"):format(size.a, size.e, rntis[1], payload)
                wanted[#wanted + 1] = "0 " .. padded(table.concat(frame.codeword))
            end
        end
    end
    check_answers(subject, requests, wanted)
end

-- BCH is DCI's chain with a CRC that starts from zero, which adds a constant to its 24 bits. So its
-- vectors decode as DCI, though they fail the CRC.
local function check_vectors(subject)
    local count = 0
    for line in io.lines("tests/data/nr-vectors.tsv") do
        local channel, a, e, rnti, payload, codeword =
            line:match("^(%a+)\t(%d+)\t(%d+)\t(%S+)\t%d+\t(%d+)\t(%d+)$")
        if channel and (channel == "uci") == (subject.family.channel == "uci") then
            local llrs, size = {}, { a = tonumber(a), e = tonumber(e) }
            for bit in codeword:gmatch(".") do
                llrs[#llrs + 1] = bit == "0" and 20 or -20
            end
            rnti, count = tonumber(rnti) or 0, count + 1
            local answers = subject:answers({
                decode_request(size, { rnti }, llrs),
                ("encode %s %s %d %s"):format(a, e, rnti, payload),
            })
            assert.equal(padded(payload), answers[1]:match("%d+$"))
            assert.equal(channel == "bch" and "1" or "0", answers[1]:match("^%d"))
            assert.equal(channel ~= "bch", answers[2] == "0 " .. padded(codeword))
        end
    end
    return count
end

local function check_refusals(subject)
    local family, requests = subject.family, {}
    local huge = { "65548", "4294967308", "9223372036854775820", "18446744073709551615" }
    for _, number in ipairs(huge) do
        requests[#requests + 1] = ("plan %s 108"):format(number)
        requests[#requests + 1] = ("plan 12 %s"):format(number)
        requests[#requests + 1] = ("plan %s %s"):format(number, number)
    end
    local valid = {}
    local max_a, max_e = family.max_a, family.max_e
    for _, a in ipairs({ 0, 1, 11, 12, 19, 20, 140, 141, 359, 360, 1012, 1013, 1706, 1707, max_a + 1 }) do
        for _, e in ipairs({ 0, 20, 21, 35, 36, a + 8, a + 9, a + 10, a + 11, a + 21, a + 22, a + 23, a + 24,
            1087, 1088, 8192, 8193, 16385, 16386, max_e, max_e + 1 }) do
            requests[#requests + 1] = ("plan %d %d"):format(a, e)
            valid[#requests] = families.has(family, a, e)
        end
    end
    for index, answer in ipairs(subject:answers(requests)) do
        local outcome = answer:find("^%d") and "planned" or answer
        assert.equal(valid[index] and "planned" or "refused", outcome, requests[index])
    end
end

describe("an any-size decoder", function()
    for seed, build in ipairs(BUILDS) do
        local target, sanitizer, flags = build[1], build[2], build[3]
        describe(("of %s on %s"):format(flags, target), function()
            local subject
            lazy_setup(function()
                subject = Subject.build({
                    flags = flags, target = target, sanitizer = sanitizer, leaves = build.is_whole,
                })
            end)
            lazy_teardown(function()
                subject:remove()
            end)

            it("decodes and encodes as the model of the unrolled decoder does", function()
                check_against_model(subject, seeded(seed))
            end)

            it("refuses exactly the sizes that the generator does", function()
                check_refusals(subject)
            end)

            if build.is_whole then
                it("plans the generator's codes and trees", function()
                    plans.compare({ subject }, draw_sizes(subject.family, seeded(seed), 1500))
                end)

                it("agrees with the published vectors", function()
                    assert.equal(VECTORS[subject.family.channel], check_vectors(subject))
                end)
            end
        end)
    end
end)
