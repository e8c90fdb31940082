-- What `decode` and `encode` share: their options, and how they print bits.

local capture = require("polargen.input.capture")
local options = require("polargen.cli.options")
local rnti = require("polargen.cli.rnti")
local scrambling = require("polargen.cli.scrambling")

local frames = {}

local AS_BITS, AS_HEX = {}, {}
for byte = 0, 255 do
    local bits = ""
    for place = 7, 0, -1 do
        bits = bits .. math.floor(byte / 2 ^ place) % 2
    end
    AS_BITS[string.char(byte)], AS_HEX[string.char(byte)] = bits, ("%02x"):format(byte)
end

---@param bytes string first bit in the top bit
---@param count integer bits
---@param hex boolean?
---@return string
function frames.spell(bytes, count, hex)
    return hex and (bytes:gsub(".", AS_HEX)) or bytes:gsub(".", AS_BITS):sub(1, count)
end

---@param command table an argparse command
---@param help { file: string, format: string, rnti: string }
function frames.add_options(command, help)
    command:argument("FILE", help.file .. " Standard input if it is - or left out."):args("?"):target("file")
    command:option("--format", help.format):argname("FORMAT"):choices(capture.FORMATS)
    command:flag("--flip-sign", "A positive LLR means 1, as in GNU Radio and Sionna.")
    command:flag("--hex", "Payloads are in hexadecimal: whole bytes, first bit in the top bit.")
    rnti.add(command, help.rnti)
    scrambling.add(command)
    options.add_code(command)
    options.add_decoder(command)
    options.add_target(command)
end

return frames
