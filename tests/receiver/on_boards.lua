-- Holds scaling, scrambling and BCH's fields to the host's bits where int has 16 bits, and in the
-- other byte order. The runtime's own tests vouch for the host.

package.path = "generator/?.lua;generator/?/init.lua;tests/?.lua;" .. package.path

local fail = require("polargen.base.fail")
local files = require("polargen.base.files")
local image = require("firmware.image")

local FOLDER = "build/receiver/"
local SOURCES = { "tests/firmware/receiver_main.c", "tests/firmware/example/radio.c" }
for name in ("bch bits scale scale_fixed scramble llr llr_fixed"):gmatch("%S+") do
    SOURCES[#SOURCES + 1] = ("runtime/polargen_%s.c"):format(name)
end

image.main(function()
    files.write(FOLDER .. "host.c",
        "#include <stdio.h>\nvoid board_print(char *text) { fputs(text, stdout); }\n")
    image.run("cc -Iruntime -Itests/firmware/example", SOURCES, FOLDER .. "host.c -o", FOLDER .. "host")
    local wanted = assert(image.run(FOLDER .. "host"):match("digest %x+"))
    table.insert(SOURCES, "tests/firmware/example/memory.c")
    for _, board in ipairs({ "avr", "big-endian" }) do
        local workshop = image.workshop(board, FOLDER .. board)
        local output = workshop:execute("receiver", workshop:compile("objects", SOURCES, "-Os"))
        fail.unless(output:find(wanted, 1, true), "%s gave %s, and the host %s", board, output, wanted)
        print(("%s: the host's %s"):format(board, wanted))
    end
end)
