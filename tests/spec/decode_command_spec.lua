local cli = require("support.cli")
local decode = require("polargen.model.decode")
local encode = require("polargen.model.encode")
local schedules = require("support.schedules")
local seeded = require("polargen.base.random")

describe("polargen decode and encode", function()
    local DCI = "--nr dci -A 20 -E 108 "
    local PLAIN = "-N 64 -K 32 --crc crc11 --epsilon 0.9 "
    local BOTH = "0 ok abcde0 rnti=0x4601\n1 ok 012340 rnti=0x4601\n"
    local folder

    setup(function()
        folder = cli.folder()
        folder:write("payloads.txt", "# two DCIs\nabcde\r\n0x01 0x23 0x40\n")
    end)
    teardown(function() folder:remove() end)

    local function piped(encode_flags, decode_flags)
        return folder:shell('"$POLARGEN" encode --hex --rnti 0x4601 payloads.txt ' .. DCI .. encode_flags
            .. ' | "$POLARGEN" decode ' .. DCI .. decode_flags)
    end

    it("encodes as the model does", function()
        local code, payload = schedules.build({ nr = "dci", a = 20, e = 108 }).code, seeded(1):bits(20)
        folder:write("bits.txt", table.concat(payload) .. "\n[" .. table.concat(payload, ", ") .. "]\n")
        assert.equal((table.concat(encode(code, payload, 7)) .. "\n"):rep(2),
            folder:succeeds("encode " .. DCI .. "--rnti 7 < bits.txt"))
    end)

    it("decodes what it encodes, in every format and with either sign", function()
        local clean = { status = 0, out = BOTH, err = "" }
        assert.same(clean, piped("", "--hex --rnti 5,0x4601"))
        for _, format in ipairs({ "text", "int8", "int16 --flip-sign", "float32", "npy --flip-sign" }) do
            assert.same(clean, piped("--format " .. format, "--hex --rnti 17921 - --format " .. format))
        end
    end)

    it("points at the sign, the scale and the RNTI when no frame passes", function()
        local flipped = piped("--format text --flip-sign", "--rnti 0x4601")
        assert.equal(0, flipped.status)
        assert.truthy(flipped.err:find("passes with the other one, so add %-%-flip%-sign.*scale.*RNTI"))
        assert.equal(BOTH:gsub("ok", "crc-failed"), piped("", "--hex").out)
        local faint = piped("--format text", "--rnti 0x4601 --input-scale 1000")
        assert.truthy(faint.out:find("^0 no%-signal") and faint.err:find("100%% of the LLRs round to 0"))
    end)

    it("leads with the RNTI under which the CRC holds, and else with the size and scrambling", function()
        assert.matches("causes:\n  - the RNTI: the CRC of 2 frames holds under 0x4601, so give --rnti 0x4601",
            piped("", "--rnti 7").err, 1, true)
        folder:write("scrambled.txt", table.concat(seeded(3):bits(108)))
        assert.matches("causes:\n[^\n]*size: check %-A, %-E[^\n]*\n[^\n]*%-%-scrambling.*sign.*scale.*RNTI",
            folder:polargen("decode " .. DCI .. "scrambled.txt").err)
    end)

    it("prints the whole frames, and then fails on a partial one", function()
        local llrs = folder:succeeds("encode " .. DCI .. "--hex --rnti 0x4601 --format int8 payloads.txt")
        folder:write("cut.i8", llrs .. llrs:sub(1, 100))
        assert.same({ status = 2, out = BOTH, err = "polargen: cut.i8: the last frame is partial: "
            .. "after 2 whole frames come 100 of the 108 LLRs that a frame needs\n" },
            folder:polargen("decode " .. DCI .. "--hex --rnti 0x4601 cut.i8"))
    end)

    it("scales, rounds and saturates noisy LLRs, and then answers as the model does", function()
        local schedule, random = schedules.build({ n = 64, k = 32, crc = "crc11", epsilon = 0.9 }), seeded(2)
        local lines, expected = {}, {}
        for frame = 0, 199 do
            local captured, rounded = {}, {}
            for index, bit in ipairs(encode(schedule.code, random:bits(21))) do
                local steps = math.floor(40 - 80 * bit + 26 * random:gaussian()) * (index == 9 and 9 or 1)
                captured[index] = ("%.4f"):format(-3 * steps / 2 / schedule.arithmetic.scale)
                local halved = steps < 0 and math.ceil(steps / 2 - 0.5) or math.floor(steps / 2 + 0.5)
                rounded[index] = math.max(-128, math.min(halved, 127))
            end
            local result = decode(schedule, rounded, { ebn0 = 900 })
            lines[frame + 1] = table.concat(captured, " ")
            expected[frame + 1] = ("%d %s %s stage=%s\n"):format(frame,
                result.status == 0 and "ok" or "crc-failed", table.concat(result.payload),
                ({ "threshold", "sc" })[result.stage])
        end
        folder:write("noisy.txt", table.concat(lines, "\n"))
        local out = folder:succeeds("decode " .. PLAIN .. "--ebn0 9 --input-scale 3 --flip-sign noisy.txt")
        assert.equal(table.concat(expected), out)
        assert.truthy(out:find("crc%-failed") and out:find("ok %d+ stage=threshold"))
    end)

    it("does not take bits for LLRs in silence", function()
        folder:write("hard.txt", ("0 1 "):rep(54))
        assert.matches("add --format bits", folder:polargen("decode " .. DCI .. "hard.txt").err, 1, true)
    end)

    it("warns of an unsigned dump, although its zero word passes the CRC", function()
        folder:write("unsigned.txt", ("0xf8 0x08 "):rep(32) .. "\n")
        local result = folder:polargen("decode " .. PLAIN .. "--ebn0 3 --input-scale decoder unsigned.txt")
        assert.matches("^0 ok 0+ ", result.out)
        assert.matches("written as unsigned numbers", result.err)
    end)

    it("ends at Ctrl-C while it waits for more of a stream", function()
        folder:succeeds("encode --hex --format int8 payloads.txt " .. DCI .. "> live.i8")
        local statuses = folder:must([[mkfifo live
            { cat live.i8 live.i8; exec sleep 30; } > live & source=$!
            "$POLARGEN" decode --format int8 ]] .. DCI .. [[< live > live.txt &
            while [ ! -s live.txt ] && kill -0 $!; do sleep 0.05; done
            kill -INT $!; wait $!; echo $?
            kill $source; wait $source; echo $?]])
        assert.equal("130\n143\n", statuses) -- 143: the source was still open
    end)

    it("refuses bad input with one message", function()
        folder:write("short.txt", "0101\n")
        folder:write("over.txt", "abcdef\n")
        folder:refuses("decode " .. DCI .. "absent.txt", "cannot read absent.txt")
        folder:refuses("decode " .. DCI .. ".", "directory")
        folder:refuses("decode " .. DCI .. "--ebn0 3 short.txt", "needs --epsilon")
        folder:refuses("decode " .. DCI .. "--input-scale 0 short.txt", "above 0")
        folder:refuses("decode " .. PLAIN .. "--rnti 1 short.txt", "--nr dci")
        folder:refuses("encode " .. DCI .. "short.txt", "line 1: there are 4 bits, but a payload has 20")
        folder:refuses("encode " .. DCI .. "over.txt", "add --hex")
        folder:refuses("encode " .. DCI .. "--hex over.txt", "beyond the payload's 20")
        folder:refuses("encode " .. DCI .. "--rnti 1,2 short.txt", "one --rnti")
        folder:refuses("encode " .. DCI .. "< /dev/null", "holds no payload")
    end)
end)
