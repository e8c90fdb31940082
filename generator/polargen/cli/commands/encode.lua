-- polargen encode: runs payloads through the generated encoder, and writes bits or noiseless LLRs.

local bch = require("polargen.cli.bch")
local capture = require("polargen.input.capture")
local console = require("polargen.cli.console")
local fail = require("polargen.base.fail")
local frames = require("polargen.cli.frames")
local integer = require("polargen.base.integer")
local npy = require("polargen.input.npy")
local options = require("polargen.cli.options")
local payloads = require("polargen.input.payloads")
local rnti = require("polargen.cli.rnti")
local scrambling = require("polargen.cli.scrambling")
local stream = require("polargen.input.stream")

local C_TYPES = { int8 = "int8_t", int16 = "int16_t", float32 = "float", npy = "float" }

---How a format writes a 0 and a 1, in the units that `decode` takes it to have.
---@param format string
---@param scale number the decoder's
---@param flip_sign boolean?
---@return table<string, string>
local function symbols_of(format, scale, flip_sign)
    local ffi, raw, magnitude = require("ffi"), capture.RAW_TYPES[format], capture.CERTAIN
    if raw and raw.kind == "int" then
        magnitude = math.min(math.ceil(magnitude * scale), integer.pow2(8 * raw.size - 1) - 1)
    end
    local function symbol(value)
        local cell = C_TYPES[format] and ffi.new(C_TYPES[format] .. "[1]", value)
        local bytes = cell and ffi.string(cell, ffi.sizeof(cell))
        return bytes and (ffi.abi("le") and bytes or bytes:reverse()) or ("%d "):format(value)
    end
    local zero = flip_sign and -magnitude or magnitude
    return { ["0"] = symbol(zero), ["1"] = symbol(-zero) }
end

---@param schedule Schedule
---@param args table<string, any>
---@return fun(input: Stream, sink: fun(codeword: string)) each codeword is a string of 0 and 1
local function encoder_for(schedule, args)
    local ffi = require("ffi")
    local rntis, scrambled = rnti.read(args, schedule.code) or {}, scrambling.read(args, schedule.code)
    fail.unless(#rntis <= 1, "a frame is encoded with one --rnti, not %d", #rntis)
    local library = require("polargen.run.library").open(schedule, options.output(args, "native"),
        { receiver = true })
    local receiver = require("polargen.run.receiver").new(library, schedule, scrambled)
    local decoder, codeword = library:decoder(), ffi.new("uint8_t[?]", library.codeword_bytes)
    if rntis[1] then
        decoder:set_rnti(rntis[1])
    end
    return function(input, sink)
        local function encode(payload)
            decoder:encode(payload, codeword)
            receiver:scramble(codeword)
            sink(frames.spell(ffi.string(codeword, library.codeword_bytes), library.llr_count))
        end
        if scrambled.cell then
            bch.read(input, scrambled.cell, args.hex, function(fields) encode(receiver:pack(fields)) end)
        else
            payloads.read(input, schedule.code.payload_bits, args.hex, encode)
        end
    end
end

---A .npy header counts the frames, so they wait in a temporary file.
---@param llr_count integer
---@param produce fun(write: fun(bytes: string))
local function write_npy(llr_count, produce)
    local spool, count = io.tmpfile(), 0
    fail.unless(spool, "cannot make a temporary file for the array")
    produce(function(bytes)
        fail.unless(spool:write(bytes), "cannot write a temporary file for the array")
        count = count + 1
    end)
    fail.unless(spool:seek("set"), "cannot write a temporary file for the array")
    console.write(npy.float32_header(count, llr_count))
    for piece in spool:lines(65536) do
        console.write(piece)
    end
    spool:close()
end

---@type Command
return {
    summary = "Encode payloads into codewords, as bits or as LLRs without noise.",
    examples = {
        "echo 0123456789 | polargen encode --nr dci -A 40 -E 108 --rnti 0x4601 --hex",
        "polargen encode -N 1024 -K 512 --crc crc11 --format npy payloads.txt > clean.npy",
        "echo mib=7af000 sfn=978 | polargen encode --nr bch --cell-id 500",
    },
    runs_decoder = true,
    configure = function(command)
        frames.add_options(command, {
            file = "The payloads, one a line.",
            format = "What to write: a line of bits for each frame (default), or LLRs in another form.",
            rnti = "A DCI's RNTI (default 0).",
        })
    end,
    run = function(args)
        local schedule, format = options.schedule(args), args.format or "bits"
        fail.unless(format ~= "bits" or not args.flip_sign, "--flip-sign needs a --format of LLRs, not bits")
        local input = stream.open(args.file or "-")
        local encode = encoder_for(schedule, args)
        local symbols = format ~= "bits" and symbols_of(format, schedule.arithmetic.scale, args.flip_sign)
        local function produce(write)
            require("polargen.run.interruptible")(fail.within, input.name, function()
                encode(input, function(codeword)
                    local frame = symbols and codeword:gsub(".", symbols) or codeword
                    write(C_TYPES[format] and frame or frame:gsub(" ?$", "\n", 1))
                end)
            end)
        end
        if format == "npy" then
            write_npy(schedule.code.llr_count, produce)
        else
            produce(console.write)
        end
        return 0
    end,
}
