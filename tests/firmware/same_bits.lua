-- Runs decoders on one emulated board, each against the frames and results that `polargen verify`
-- writes from the reference model. The host's tests hold the host's decoders to the same model.
--
--   luajit tests/firmware/same_bits.lua BOARD [PATTERN [SEED]]    with a seed, random codes

package.path = "generator/?.lua;generator/?/init.lua;tests/?.lua;" .. package.path

local cases = require("firmware.cases")
local fail = require("polargen.base.fail")
local image = require("firmware.image")
local vector_code = require("firmware.vector_code")

local FRAMES = "54" -- a third under each of verify's three settings

local function check(workshop, case)
    local directory = workshop.directory .. "/" .. case.name
    local decoder = workshop:decoder(case.name, "subject", case.options, case.optimize)
    workshop:check_dialects({ directory .. "/subject.c" })
    image.run("generator/bin/polargen verify --self-test --name subject --frames",
        workshop.board.frames or FRAMES, case.options, "-o", directory)
    local test = workshop:compile(case.name,
        { directory .. "/subject_self_test.c", "tests/firmware/self_test_main.c" }, "-O1")
    local output = workshop:execute(case.name, test, decoder, workshop:runtime("size"))
    fail.unless(output:find("same bits"), "the image stopped early: %s", output)
    local shares = case.in_vectors and vector_code(workshop.board, case, decoder[1])
    return shares and (" (in vectors: %s)"):format(shares) or ""
end

image.main(function()
    local board, pattern, seed = arg[1], arg[2] or "", tonumber(arg[3])
    local workshop = image.workshop(board, "build/firmware/" .. tostring(board))
    workshop:check_dialects(workshop:runtime_sources())
    for _, case in ipairs(seed and cases.drawn(board, seed) or cases.quick(board)) do
        if case.name:find(pattern) then
            local remark = fail.within(("%s on %s"):format(case.name, board), function()
                return check(workshop, case)
            end)
            print(("%s: same bits for %s%s"):format(board, case.name, remark))
        end
    end
end)
