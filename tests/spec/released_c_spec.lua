-- C that version 1.0.0 generated must keep working with today's runtime. tests/data/release-1 holds three of
-- its size builds with their self-tests, and the symbols of its runtime. They are never regenerated.

local cli = require("support.cli")
local files = require("polargen.base.files")
local host = require("polargen.request.host")
local shell = require("polargen.base.shell")
local targets = require("polargen.target")

local RELEASED = cli.ROOT .. "/tests/data/release-1"

local MAIN = [[
#include "ranked_self_test.h"
#include "real_self_test.h"
#include "uci_self_test.h"
int main(void)
{
    static ranked_decoder ranked;
    static real_decoder real;
    static uci_decoder uci;
    return ranked_self_test(&ranked, NULL) + real_self_test(&real, NULL) + uci_self_test(&uci, NULL) != 0;
}
]]

describe("C from version 1.0.0", function()
    local folder
    before_each(function() folder = cli.folder() end)
    after_each(function() folder:remove() end)

    -- The runtime picks its kernels by the compiler's flags.
    for kind, target in pairs({ scalar = "portable", vector = host.fastest_target() }) do
        it(("passes its self-tests on the runtime's %s kernels"):format(kind), function()
            folder:succeeds("runtime -o .")
            folder:write("main.c", MAIN)
            folder:must(("cc -std=c11 %s -I. -I%s *.c %s/*.c -o released && ./released"):format(
                table.concat(targets.get(target).flags, " "), shell.quote(RELEASED), shell.quote(RELEASED)))
            local symbols = folder:must("nm --defined-only released")
            for symbol in files.read(RELEASED .. "/runtime-symbols.txt"):gmatch("%S+") do
                assert.truthy(symbols:find(" " .. symbol .. "\n", 1, true), symbol .. " is gone")
            end
        end)
    end
end)
