-- polargen decode: runs a capture of LLRs through the generated C, and prints a line for each frame.

local capture = require("polargen.input.capture")
local console = require("polargen.cli.console")
local decimal = require("polargen.base.decimal")
local fail = require("polargen.base.fail")
local frames = require("polargen.cli.frames")
local interface = require("polargen.model.interface")
local noise_levels = require("polargen.schedule.levels")
local options = require("polargen.cli.options")
local rnti = require("polargen.cli.rnti")
local stream = require("polargen.input.stream")

local VERDICTS = {
    [interface.OK] = "ok", [interface.CRC_FAILED] = "crc-failed", [interface.NO_SIGNAL] = "no-signal",
}
local STAGES = {
    [interface.STAGE_NONE] = "none", [interface.STAGE_THRESHOLD] = "threshold",
    [interface.STAGE_SC] = "sc", [interface.STAGE_LIST] = "list",
}

---@param text string
---@return (number|"decoder")?, string?
local function parse_scale(text)
    local value = decimal.read(text)
    return text == "decoder" and text or value and value > 0 and value or nil,
        ("--input-scale needs a number above 0, or 'decoder', not '%s'"):format(text)
end

---@param schedule Schedule
---@param args table<string, any>
local function check_level(schedule, args)
    local at_run_time = noise_levels.are_set_at_run_time(schedule)
    fail.unless(at_run_time or not args.ebn0,
        "--ebn0 sets the level of the thresholds, so it needs --epsilon without --threshold-ebn0")
    fail.unless(math.abs(args.ebn0 or 0) <= 100, "--ebn0 must be from -100 to 100 dB")
    if at_run_time and not args.ebn0 then
        console.warn("the thresholds of --epsilon are off until --ebn0 gives the capture's noise level")
    end
end

---@param schedule Schedule
---@param session Replay
---@param status integer
---@param payload string
---@param hex boolean?
---@return string
local function frame_line(schedule, session, status, payload, hex)
    local code, found = schedule.code, schedule.code.has_rnti and session.decoder:rnti() or -1
    return ("%d %s %s%s%s\n"):format(session.frames - 1, code.crc and VERDICTS[status] or "no-crc",
        frames.spell(payload, code.payload_bits, hex),
        found >= 0 and (" rnti=0x%04X"):format(found) or "",
        (schedule.levels or schedule.list) and " stage=" .. STAGES[session.decoder:stage()] or "")
end

---@param code Code
---@param session Replay
---@param args table<string, any>
---@return string
local function usual_causes(code, session, args)
    local mend = args.flip_sign and "leave out --flip-sign" or "add --flip-sign"
    local causes = {
        ("no frame of %d passed its CRC. The usual causes:"):format(session.frames),
        session.passes_flipped and "the sign: the first frame passes with the other one, so " .. mend
            or "the sign: polargen takes positive as 0, GNU Radio and Sionna as 1; to turn it, " .. mend,
        "the scale: --input-scale S says that the capture holds ln(P0/P1) times S",
        code.has_rnti and (args.rntis and "the RNTI: each --rnti is decimal unless it starts with 0x"
            or "the RNTI: it is 0 unless --rnti gives another")
            or "an RNTI on the CRC (--nr dci), scrambling, or another code than these options give",
    }
    return table.concat(causes, "\n  - ")
end

---@param code Code
---@param session Replay
---@param args table<string, any>
local function explain(code, session, args)
    local nonzero = session.negative + session.positive
    if session.negative == 0 and nonzero > 0 and nonzero < session.frames * code.llr_count then
        console.warn("no LLR is negative; if the capture holds bits, add --format bits")
    elseif session.negative == 0 and session.saturated > 0 then -- the zero word passes most CRCs
        console.warn("no LLR is negative, and some saturate; were they written as unsigned numbers?")
    end
    if not code.crc or session.passed < session.frames then
        for _, loss in ipairs({ { session.saturated, "saturate" }, { session.vanished, "round to 0" } }) do
            if 2 * loss[1] > nonzero then
                console.warn(("%d%% of the LLRs %s as %s; give the capture's scale with --input-scale")
                    :format(math.floor(100 * loss[1] / nonzero), loss[2], session.arithmetic.llr))
            end
        end
    end
    if session.frames > 0 and session.passed == 0 then
        console.say(usual_causes(code, session, args))
    end
end

---@param schedule Schedule
---@param args table<string, any>
---@return Replay
local function start(schedule, args)
    local library = require("polargen.run.library").open(schedule, options.output(args, "native"))
    local session = require("polargen.run.replay").new(library, schedule.arithmetic, args)
    if args.rntis then
        session.decoder:set_rntis(args.rntis)
    end
    if args.ebn0 then
        session.decoder:set_ebn0(math.floor(args.ebn0 * 100 + 0.5))
    end
    return session
end

---@type Command
return {
    summary = "Decode a capture of LLRs, and print each frame's verdict and payload.",
    examples = {
        "polargen decode -N 1024 -K 512 --crc crc11 capture.npy",
        "polargen decode --nr dci -A 40 -E 432 --rnti 0x4601 --format float32 --flip-sign --hex rx.dat",
    },
    runs_decoder = true,
    configure = function(command)
        frames.add_options(command, {
            file = "The capture: frames of LLRs, back to back.",
            format = "What FILE holds (default: text, unless it is .npy or its extension names a type).",
            rnti = "A DCI's RNTI (default 0); repeat it to test up to 8.",
        })
        command:option("--input-scale", "FILE holds ln(P0/P1) times S (default: 1 for text and floats, and "
            .. "'decoder', its own scale, for binary integers)."):argname("S"):convert(parse_scale)
        command:option("--ebn0", "The capture's Eb/N0, which turns on the thresholds of --epsilon.")
            :argname("DB"):convert(options.number("--ebn0"))
        command:flag("--big-endian", "Raw numbers have their high byte first.")
        command:option("--column", "The column of a table that holds the LLRs."):argname("NAME|NUMBER|all")
        command:flag("--decimal-comma", "In text, 1,5 is one and a half.")
    end,
    run = function(args)
        local schedule = options.schedule(args)
        args.rntis = rnti.read(args, schedule.code)
        check_level(schedule, args)
        local input = stream.open(args.file or "-")
        local session, live = start(schedule, args), not input.file:seek("cur")
        local function decode_frame(values, unit)
            local status, payload = session:decode(values, unit)
            console.write(frame_line(schedule, session, status, payload, args.hex))
            if live then
                io.stdout:flush()
            end
        end
        local function read()
            capture.read(input, schedule.code.llr_count, args, decode_frame, console.warn)
        end
        local interruptible = require("polargen.run.interruptible")
        fail.finally(function() interruptible(fail.within, input.name, read) end, function()
            explain(schedule.code, session, args)
        end)
        return 0
    end,
}
