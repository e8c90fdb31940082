-- The same decoder comes out byte for byte: on either interpreter, from its schedule, and from the command
-- at its head. Files in tests/data/format-1 are never regenerated; every later version must open them.

local cli = require("support.cli")
local files = require("polargen.base.files")
local json = require("dkjson")

local CONFIGURATIONS = {
    { "-N 1024 -K 512 --epsilon 0.99 --early-exit", "--target avx2" },
    { "-N 256 -K 100 --construction ga --design-ebn0 -1.5 --crc 0x19B --systematic --llr float "
        .. "--llr-scale 0.3 --epsilon 0.9 --threshold-ebn0 4.35", "--target avx512 --batch" },
    { "-N 64 -K 20 --bit-reversed --llr int16 --rate-c --max-paths 2 --metric magnitude --no-merge",
        "--target neon" },
    { "-N 16 --frozen 0,3,5,6,15", "" },
    { "--nr dci -A 40 -E 432 --list 8 --epsilon 0.999 --early-reject", "--target cortex-m4 --optimize size" },
    { "--nr uci -A 14 -E 100 --list 2 --list-staged", "--target sse4" },
}

local folder
before_each(function() folder = cli.folder() end)
after_each(function() folder:remove() end)

for _, configuration in ipairs(CONFIGURATIONS) do
    local decoder, output = configuration[1], configuration[2]
    it(decoder .. " comes out the same every way", function()
        for _, lua in ipairs({ "luajit", "lua5.4" }) do
            local run = lua .. ' "$POLARGEN" '
            folder:must(("%s generate %s %s --name x -o %s"):format(run, decoder, output, lua))
            for _, form in ipairs({ "", "--json", "--dot" }) do
                folder:must(("%s report --from %s/x.schedule %s >> %s.report"):format(run, lua, form, lua))
            end
        end
        local expected = folder:contents("luajit")
        assert.same(expected, folder:contents("lua5.4"))
        assert.equal(folder:read("luajit.report"), folder:read("lua5.4.report"))

        folder:succeeds("generate --from luajit/x.schedule -o from " .. output)
        assert.same(expected, folder:contents("from"))

        folder:write("x.schedule", expected["x.schedule"])
        folder:succeeds(expected["x.c"]:match("polargen (generate [^\n]*)") .. " -o again")
        assert.same(expected, folder:contents("again"))
    end)
end

describe("files of format 1", function()
    before_each(function()
        for _, name in ipairs(files.list("tests/data/format-1")) do
            folder:write(name, files.read("tests/data/format-1/" .. name))
        end
    end)

    it("still make their decoders, with the schedules unchanged", function()
        folder:succeeds("generate --manifest manifest.json -o out")
        assert.equal(folder:read("plain.schedule"), folder:read("out/plain.schedule"))
        assert.equal(folder:read("uci.schedule"), folder:read("out/uci.schedule"))
        assert.matches("dci_40_al2_decode", folder:read("out/modem.c"))
    end)

    it("still merge as simulation results, with their counts whole", function()
        folder:succeeds("merge run.json --json again.json")
        local stored, again = json.decode(folder:read("run.json")), json.decode(folder:read("again.json"))
        assert.equal(2, #again.points)
        for index, point in ipairs(stored.points) do
            assert.same(point.counts, again.points[index].counts)
        end
    end)

    it("decode as the model does, although today's passes would choose other nodes", function()
        folder:succeeds("verify --from plain.schedule")
        folder:succeeds("generate --from plain.schedule -o out")
        assert.matches("--from plain.schedule", folder:read("out/plain.c"), 1, true)
    end)
end)
