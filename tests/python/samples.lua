-- Writes the sample modules, which between them have every part of the template.
--
--   luajit tests/python/samples.lua DIR [--text]    --text leaves out their libraries, for the linters

package.path = "generator/?.lua;generator/?/init.lua;" .. package.path

local files = require("polargen.base.files")
local python = require("polargen.run.python")
local request = require("polargen.request")

local SAMPLES = {
    { name = "plain", n = 64, k = 40, crc = "crc11", batch = true },
    { name = "pdcch", nr = "dci", a = 39, e = 108, llr = "int16", epsilon = 0.9, optimize = "size" },
    { name = "pbch", nr = "bch", llr = "float", optimize = "size" },
    { name = "pucch", nr = "uci", any_size = true, optimize = "size" },
}

for _, sample in ipairs(SAMPLES) do
    sample.target = "native"
    local decoder, output = request.decoder(sample, print)
    if arg[2] == "--text" then
        files.write(("%s/%s.py"):format(arg[1], sample.name), python.module(decoder, "absent.so", "0"))
    else
        files.write_all(arg[1], python.files(decoder, output))
    end
end
