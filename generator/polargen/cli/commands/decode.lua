-- polargen decode: runs a capture of LLRs through the generated C, and prints a line for each frame.

local bch = require("polargen.cli.bch")
local capture = require("polargen.input.capture")
local console = require("polargen.cli.console")
local decimal = require("polargen.base.decimal")
local fail = require("polargen.base.fail")
local frames = require("polargen.cli.frames")
local hints = require("polargen.cli.hints")
local interface = require("polargen.model.interface")
local noise_levels = require("polargen.schedule.levels")
local options = require("polargen.cli.options")
local rnti = require("polargen.cli.rnti")
local scrambling = require("polargen.cli.scrambling")
local stream = require("polargen.input.stream")

local VERDICTS = {
    [interface.OK] = "ok", [interface.CRC_FAILED] = "crc-failed", [interface.NO_SIGNAL] = "no-signal",
}
local STAGES = {
    [interface.STAGE_NONE] = "none", [interface.STAGE_THRESHOLD] = "threshold",
    [interface.STAGE_SC] = "sc", [interface.STAGE_LIST] = "list", [interface.STAGE_REJECTED] = "rejected",
}

---@param text string
---@return (number|"decoder"|"auto")?, string?
local function parse_scale(text)
    local value = decimal.read(text)
    return (text == "decoder" or text == "auto") and text or value and value > 0 and value or nil,
        ("--input-scale needs a number above 0, 'decoder' or 'auto', not '%s'"):format(text)
end

---@param schedule Schedule
---@param args table<string, any>
local function check_level(schedule, args)
    local at_run_time = noise_levels.are_set_at_run_time(schedule)
    fail.unless(at_run_time or not args.ebn0,
        "--ebn0 sets the level of the thresholds, so it needs --epsilon without --threshold-ebn0")
    fail.unless(math.abs(args.ebn0 or 0) <= 100, "--ebn0 must be from -100 to 100 dB")
    fail.unless(args.input_scale ~= "auto" or not (args.ebn0 or schedule.levels and not at_run_time),
        "the thresholds of --epsilon need true LLRs, which --input-scale auto does not give")
    if at_run_time and not args.ebn0 then
        console.warn("the thresholds of --epsilon are off until --ebn0 gives the capture's noise level")
    end
end

---@param schedule Schedule
---@param session Replay
---@param status integer
---@param payload string
---@param args table<string, any>
---@return string
local function frame_line(schedule, session, status, payload, args)
    local code, found = schedule.code, schedule.code.has_rnti and session.decoder:rnti() or -1
    local is_asked = args.confidence or args.min_confidence
    local confidence = is_asked and (status == interface.OK or found >= 0)
        and session.decoder:confidence(session.llrs, session.payload)
    local is_doubtful = status == interface.OK and args.min_confidence and confidence < args.min_confidence
    local cell = session.receiver.scrambling.cell
    local fields = cell and status ~= interface.NO_SIGNAL and session.receiver:unpack(payload)
    return ("%d %s %s%s%s%s%s\n"):format(session.frames - 1,
        is_doubtful and "doubtful" or code.crc and VERDICTS[status] or "no-crc",
        frames.spell(fields and bch.payload(fields) or payload, code.payload_bits, args.hex),
        found >= 0 and (" rnti=0x%04X"):format(found) or "",
        (schedule.levels or schedule.list) and " stage=" .. STAGES[session.decoder:stage()] or "",
        confidence and (" confidence=%d"):format(confidence) or "",
        fields and status == interface.OK and not is_doubtful and " " .. bch.spell(fields, cell) or "")
end

---@param schedule Schedule
---@param args table<string, any>
---@return Replay
local function start(schedule, args)
    local scrambled = scrambling.read(args, schedule.code)
    local library = require("polargen.run.library").open(schedule, options.output(args, "native"),
        { receiver = true })
    local session = require("polargen.run.replay").new(library, schedule, scrambled, args)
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
        "polargen decode --nr bch --cell-id 500 --input-scale auto --hex pbch.int8",
    },
    runs_decoder = true,
    configure = function(command)
        frames.add_options(command, {
            file = "The capture: frames of LLRs, back to back.",
            format = "What FILE holds (default: text, unless it is .npy or its extension names a type).",
            rnti = "A DCI's RNTIs (default 0): any number, with ranges such as 1-0xFFEF, or all.",
        })
        command:option("--input-scale", "FILE holds ln(P0/P1) times S (default: 1 for text and floats, and "
            .. "'decoder', its own scale, for binary integers). "
            .. "With 'auto', each frame is scaled by its own values."):argname("S"):convert(parse_scale)
        command:option("--ebn0", "The capture's Eb/N0, which turns on the thresholds of --epsilon.")
            :argname("DB"):convert(options.number("--ebn0"))
        command:flag("--confidence", "Add the confidence, in bits, of each frame whose CRC holds.")
        options.add_min_confidence(command)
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
        local advice = hints.new(schedule.code, session)
        local function decode_frame(values, unit)
            local status, payload = session:decode(values, unit)
            advice:note_frame()
            console.write(frame_line(schedule, session, status, payload, args))
            if live then
                io.stdout:flush()
            end
        end
        local function read()
            capture.read(input, schedule.code.llr_count, args, decode_frame, console.warn)
        end
        local interruptible = require("polargen.run.interruptible")
        fail.finally(function() interruptible(fail.within, input.name, read) end, function()
            advice:explain(args)
        end)
        return 0
    end,
}
