-- The command as a user meets it: help, errors, bad input, and what is left on disk.

local cli = require("support.cli")
local frame = require("polargen.cli")
local files = require("polargen.base.files")
local shell = require("polargen.base.shell")

local folder
before_each(function() folder = cli.folder() end)
after_each(function() folder:remove() end)

describe("the command", function()
    it("runs through links, under either interpreter, and has the rockspec's version", function()
        folder:must([[mkdir 'a b' && ln -s "$POLARGEN" first && ln -s ../first 'a b/second']])
        for _, interpreter in ipairs({ "", "lua5.4", "luajit" }) do
            assert.equal("polargen " .. frame.VERSION .. "\n",
                folder:must(interpreter .. " './a b/second' --version"))
        end
        assert.matches(frame.VERSION, files.read(("polargen-%s-1.rockspec"):format(frame.VERSION)), 1, true)
    end)

    it("has examples in the help of every command, under Lua 5.4 too", function()
        local overview = folder:must('lua5.4 "$POLARGEN" --help')
        for _, name in ipairs(frame.COMMANDS) do
            assert.matches("\n   " .. name .. " ", overview, 1, true)
            assert.matches("Examples:.*polargen " .. name,
                folder:must('lua5.4 "$POLARGEN" ' .. name .. " --help"))
        end
    end)

    it("takes negative numbers as values", function()
        folder:succeeds("generate -N 8 -K 4 --construction GA --design-ebn0 -.5 --name x")
        assert.matches("design-ebn0=-0.5 ", folder:read("x.schedule"), 1, true)
        folder:refuses("report -N 64 -K -8", "not -8")
    end)

    it("runs no Lua file from the current folder", function()
        folder:write("lfs.lua", "os.exit(9)")
        folder:write("argparse.lua", "os.exit(9)")
        folder:succeeds("--version")
    end)

    it("names the package of whatever is missing", function()
        folder:must("mkdir bin && ln -s $(command -v lua5.4) bin")
        for line, package in pairs({
            ['PATH=/nowhere "$POLARGEN" --version'] = "luajit",
            ['PATH=$PWD/bin "$POLARGEN" verify -N 8 -K 4'] = "luajit",
            ['LUA_CPATH=/nowhere "$POLARGEN" --version'] = "lua-filesystem",
            ['LUA_PATH=/nowhere "$POLARGEN" --version'] = "lua-argparse",
        }) do
            local result = folder:shell(line)
            assert.equal(2, result.status)
            assert.matches("install the Debian package " .. package .. "\n", result.err, 1, true)
        end
    end)

    it("hands a command that runs a decoder from Lua 5.4 to LuaJIT, with its words and its status", function()
        local result = folder:shell([[lua5.4 "$POLARGEN" verify --from 'a $(b) "c']])
        assert.equal(2, result.status)
        assert.matches('cannot read a $(b) "c', result.err, 1, true)
    end)

    it("fails if its output cannot be written", function()
        folder:refuses("report -N 8 -K 4 >/dev/full", "cannot write the output")
        folder:refuses("report -N 1024 -K 512 --json >/dev/full", "cannot write the output")
    end)
end)

describe("bad input", function()
    for flags, cause in pairs({
        [""] = "no code is given",
        ["-N 100 -K 50"] = "power of two",
        ["-N 65536 -K 50 --construction ga"] = "32768",
        ["-N 2048 -K 50"] = "--construction ga",
        ["-N 1e30 -K 50"] = "out of range",
        ["-N 64.5 -K 5"] = "whole number",
        ["-N 64 -K 0"] = "from 1 to N",
        ["-N 64 -K 65"] = "from 1 to N",
        ["-N 64 -K"] = "requires an argument",
        ["-N 64 -K 11 --crc crc11"] = "no payload",
        ["-N 64 -K 32 --epsilon 0.5"] = "above 0.5 and below 1",
        ["-N 64 -K 32 --epsilon 1"] = "above 0.5 and below 1",
        ["-N 64 -K 32 --epsilon nan"] = "needs a number",
        ["-N 64 -K 32 --epsilon 0,9"] = "needs a number",
        ["-N 64 -K 32 --epsilom 0.9"] = "did you mean '--epsilon'",
        ["-n 64 -k 32"] = "did you mean '-N'?",
        ["-N 8 --frozen 0,1,1"] = "the mask has 3 flags, but N = 8\n",
        ["-N 8 --frozen 0,1,1,2"] = "index 1 is repeated",
        ["-N 8 --frozen 0,1,8"] = "index 8",
        ["-N 8 --frozen nowhere.txt"] = "nowhere.txt",
        ["-N 8 --frozen 0,1 --info 6,7"] = "only one",
        ["--nr bch -N 512"] = "conflicts with -N",
        ["--from out/x.schedule --llr float"] = "--from and --llr conflict",
        ["--from out"] = "it is a folder",
        ["--from /dev/zero"] = "larger than the limit",
        ["--manifest m.json -N 8"] = "--manifest and -N conflict",
        ["-N 8 -K 4 --prune"] = "needs --manifest",
        ["-N 8 -K 4 --threshold-ebn0 3"] = "needs --epsilon",
        ["-N 8 -K 4 --list-only"] = "needs --list",
        ["-N 8 -K 4 --max-paths 0"] = "--max-paths",
        ["-N 8 -K 4 --llr-scale 0"] = "--llr-scale",
        ["-N 8 -K 4 --target z80"] = "'z80'",
        ["-N 8 -K 4 --optimize power"] = "speed or size",
        ["-N 8 -K 4 --name 5g"] = "not a C identifier",
        ["-N 8 -K 4 --name ''"] = "not a C identifier",
        ["-N 8 -K 4 --name 'x*/\ny'"] = "'x*/?y' is not a C identifier",
        ["-N 8 -K 4 --name int"] = "keyword",
        ["-N 8 -K 4 --name _X"] = "reserves",
        ["-N 8 -K 4 --name Polargen_crc"] = "clashes with the runtime",
        ["-N 8 -K 4 --name stdint"] = "system header",
        ["-N 8 -K 4 --name avx2intrin"] = "system header",
        ["-N 8 -K 4 --name x_encode"] = "clashes with the encoder",
        ["-N 8 -K 4 -o out/x.h/below"] = "not a folder",
        ["-N 8 -K 4 -o /proc/polargen"] = "cannot make the folder",
        ["-N 8 -K 4 -o /proc"] = "cannot write in the folder",
        ["-N 8 -K 4 -o ''"] = "name is empty",
    }) do
        it(("'%s' gets one message, and leaves earlier output whole"):format(flags), function()
            folder:write("out/x.h", "earlier")
            folder:refuses("generate -o out " .. flags, cause)
            assert.same({ ["x.h"] = "earlier" }, folder:contents("out"))
        end)
    end

    it("gets one message if there is no command, or an unknown one", function()
        folder:refuses("", "a command is required")
        folder:refuses("generat", "did you mean 'generate'")
    end)
end)

describe("generate", function()
    it("names a decoder after its code, and writes in the current folder", function()
        folder:succeeds("generate --nr uci -A 12 -E 32")
        assert.same({ "uci_12_32.c", "uci_12_32.h", "uci_12_32.schedule", "uci_12_32_encode.c" },
            files.list(folder.root))
    end)

    it("writes no file if one of them cannot be written", function()
        folder:succeeds("generate -N 8 -K 4 --name x -o out")
        local before = folder:contents("out")
        local full_disk = folder:shell(
            [[trap '' XFSZ; ulimit -f 8; "$POLARGEN" generate -N 256 -K 99 --name x -o out]])
        assert.equal(2, full_disk.status)
        assert.matches("cannot write out/x", full_disk.err)
        assert.same(before, folder:contents("out"))

        folder:must("rm out/x_encode.c && mkdir out/x_encode.c")
        folder:refuses("generate -N 8 -K 5 --name x -o out", "in the way")
        assert.equal(before["x.h"], folder:read("out/x.h"))
    end)

    it("puts back what it replaced if a later file cannot be moved into place", function()
        folder:write("out/a", "old")
        assert.has_error(function()
            files.write_all(folder:path("out"),
                { { name = "a", text = "1" }, { name = "b", text = "2" }, { name = "no/c", text = "3" } })
        end)
        assert.same({ a = "old" }, folder:contents("out"))
    end)

    it("keeps the user's paths out of the C and away from the shell", function()
        local odd = [[-*/ $(touch broke) `touch broke` '" \]]
        folder:write(odd .. "/frozen", "0 1 2 4")
        local paths = shell.join({ "--frozen=" .. odd .. "/frozen", "-o" .. odd })
        folder:succeeds("generate -N 8 --name x " .. paths)
        folder:succeeds("generate -N 8 --name x --frozen 0,1,2,4 -o plain")
        local written = folder:contents(odd)
        written.frozen = nil
        assert.same(folder:contents("plain"), written)
        assert.is_false(folder:exists("broke"))
    end)
end)
