-- Runs decoders on one emulated board, each against the frames and results that `polargen verify`
-- writes from the reference model. The host's tests hold the host's decoders to the same model.
--
--   luajit tests/firmware/same_bits.lua BOARD [PATTERN]

package.path = "generator/?.lua;generator/?/init.lua;tests/?.lua;" .. package.path

local fail = require("polargen.base.fail")
local image = require("firmware.image")
local plans = require("firmware.cases")

local FRAMES = "54" -- every kind of frame under each of verify's three settings

local function check(workshop, case)
    local options = ("%s --target %s"):format(case.options, case.target)
    local directory = workshop.directory .. "/" .. case.name
    local decoder = workshop:decoder(case.name, "subject", options, case.optimize)
    image.run("generator/bin/polargen verify --self-test --name subject --frames", FRAMES, options, "-o", directory)
    local test = workshop:compile(case.name,
        { directory .. "/subject_self_test.c", "tests/firmware/self_test_main.c" }, "-O1")
    local output = workshop:execute(case.name, test, decoder, workshop:runtime(case.optimize))
    fail.unless(output:find("same bits"), "the image stopped early: %s", output)
end

image.main(function()
    local board, pattern = arg[1], arg[2] or ""
    local workshop = image.workshop(board, "build/firmware/" .. tostring(board))
    for _, case in ipairs(plans[board]) do
        if case.name:find(pattern) then
            fail.within(("%s on %s"):format(case.name, board), function()
                check(workshop, case)
            end)
            print(("%s: same bits for %s"):format(board, case.name))
        end
    end
end)
