-- The commands on tests/data/inputs: small stand-ins for kinds of files that public projects keep.

local cli = require("support.cli")
local dkjson = require("dkjson")

describe("a sample file", function()
    local UCI, PAYLOAD = "--nr uci -A 20 -E 64 ", "11011101110111011101"
    local folder

    setup(function()
        folder = cli.folder()
        folder:must(("cp '%s'/tests/data/inputs/* ."):format(cli.ROOT))
    end)
    teardown(function() folder:remove() end)

    for options, frozen in pairs({
        ["-N 16 -K 8 --reliability tied-tail.pc"] = { 0, 1, 2, 3, 4, 5, 6, 8 },
        ["-N 8 -K 4 --reliability table-and-function.h"] = { 0, 1, 2, 4 },
        ["-N 8 -K 4 --reliability table-and-getter.c"] = { 0, 1, 2, 4 },
        ["-N 8 -K 4 --reliability script.m"] = { 0, 1, 2, 4 },
        ["-N 8 -K 4 --reliability scores.txt"] = { 0, 1, 2, 4 },
        ["-N 16 --info keyword-mask.txt"] = { 0, 1, 2, 3, 4, 5, 8, 9 },
    }) do
        it("gives its frozen set: " .. options, function()
            local result = folder:polargen("report --json " .. options)
            assert.same({ frozen, "" }, { dkjson.decode(result.out).frozen, result.err })
        end)
    end

    for command, cause in pairs({
        ["report -N 16 --info info-plus-one.m"] = "line 1: '+1' follows the list",
        ["report -N 8 -K 4 --reliability order-plus-one.m"] = "line 1: '+1' follows the list",
        ["report -N 32 --frozen packed-mask.h"] = "it seems to be a packed mask",
        ["decode -N 8 -K 4 bad-first-cell.csv"] = "line 2: 'about -4' is not a number",
        ["decode -N 8 -K 4 empty-cell.csv"] = "line 2: the cell is empty",
    }) do
        it("is refused: " .. command, function()
            folder:refuses(command, cause)
        end)
    end

    it("gives the LLRs of a table, whatever its other cells hold", function()
        for _, name in ipairs({ "equals-in-heading.csv", "notes-column.csv" }) do
            assert.same({ status = 0, out = "0 no-crc 1011\n", err = "" },
                folder:polargen("decode -N 8 -K 4 " .. name))
        end
    end)

    it("with reversed indices gets advice that keeps its payload, also through a schedule", function()
        local code, line = "-N 16 --frozen reversed-frozen.txt ", "0 no-crc 11110000\n"
        local first = folder:polargen("decode " .. code .. "reversed-codeword.txt")
        assert.equal(line, first.out)
        folder:succeeds("generate --name mended -o . " .. code .. first.err:match("add (%-%-[%l -]+), which"))
        assert.same({ status = 0, out = line, err = "" },
            folder:polargen("decode --from mended.schedule reversed-codeword.txt"))
    end)

    it("gives bits from a .npy array, to the decoder and to the encoder", function()
        local line = "0 ok " .. PAYLOAD .. "\n"
        assert.equal(line, folder:succeeds("decode " .. UCI .. "codeword-bits.npy"))
        assert.same({ status = 0, out = line, err = "" },
            folder:polargen("decode --format bits " .. UCI .. "codeword-bits.npy"))
        local bits = folder:read("codeword-bits.npy"):sub(129):gsub("....", function(float)
            return float == "\0\0\0\0" and "0" or "1"
        end)
        assert.equal(bits .. "\n", folder:succeeds("encode " .. UCI .. "payload.npy"))
    end)
end)
