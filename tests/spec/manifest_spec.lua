-- generate --manifest: what an entry stands for, what is refused, and how the output folder is kept.

local cli = require("support.cli")
local files = require("polargen.base.files")
local lfs = require("lfs")
local schedule_file = require("polargen.schedule.file")

describe("a manifest", function()
    local folder
    before_each(function() folder = cli.folder() end)
    after_each(function() folder:remove() end)

    local GENERATE = "generate --manifest m.json -o out"

    local function generate(text, flags)
        folder:write("m.json", text)
        folder:succeeds(GENERATE .. " " .. (flags or ""))
        return files.list(folder:path("out"))
    end

    local function schedule(name)
        return schedule_file.load(folder:path("out/" .. name .. ".schedule"))
    end

    local function decoders(entries)
        return '{ "defaults": { "c": false }, "decoders": [' .. entries .. "] }"
    end

    it("makes every size at every level that can carry it", function()
        local names = generate(decoders(
            '{ "name": "d{a}_{level}", "nr": "DCI", "a": [84, 85], "level": "all" }'))
        assert.equal("d84_1 d84_16 d84_2 d84_4 d84_8 d85_16 d85_2 d85_4 d85_8",
            (table.concat(names, " "):gsub("%.schedule", "")))
        assert.same({ channel = "dci", a = 85, e = 864, mode = "repetition" }, schedule("d85_8").code.nr)
    end)

    it("takes ranges, alone and in lists, and passes over invalid sizes only on request", function()
        local function made(entry)
            folder:shell("rm -r out")
            return (table.concat(generate(decoders(entry)), " "):gsub("%.schedule", ""))
        end
        assert.equal("u12_32 u12_48 u13_32 u13_48 u20_32 u20_48",
            made('{ "name": "u{a}_{e}", "nr": "uci", "a": ["12:13", 20], "e": "32:16:63" }'))
        -- A = 19 needs E = 28, A = 20 needs 31, and A = 11 is no polar code.
        local ragged = '{ "name": "u{a}_{e}", "nr": "uci", "a": [11, "19:20"], "e": [27, 28, 30, 31]'
        assert.equal("u19_28 u19_30 u19_31 u20_31", made(ragged .. ', "skip_invalid": true }'))
        assert.equal("dci_100_216", made('{ "nr": "dci", "a": 100, "level": [1, 2], "skip_invalid": true }'))
        assert.equal("polar_4_4 polar_8_4 polar_8_5",
            made('{ "n": [4, 8], "k": "4:5", "skip_invalid": true }'))
        folder:write("m.json", decoders(ragged .. " }"))
        folder:refuses(GENERATE, "entry 1 \"u{a}_{e}\" (a=11 e=27): UCI carries")
    end)

    it("takes levels as the command line does", function()
        generate('{ "decoders": [ { "name": "d{level}", "nr": "dci", "a": 100, "level": "all" } ] }',
            "--optimize size")
        folder:must("rm out/registry.*")
        local line = "generate --nr dci -A 100 --optimize size -o alone --level "
        folder:succeeds(line .. "all --name 'd{level}'")
        assert.same(folder:contents("out"), folder:contents("alone"))
        folder:succeeds(line .. "2,16 --name 'd{level}' --check")
        assert.equal(folder:succeeds("report --nr dci -A 40 -E 432"),
            folder:succeeds("report --nr dci -A 40 --level 4"))
        folder:refuses(line .. "2,4 --name d", "put {level} in --name")
        folder:refuses(line .. "1", "needs E from 124")
        folder:refuses(line .. "2,", "not nothing")
        folder:refuses("report --nr dci -A 40 --level all", "only generate takes several")
    end)

    it("lays entries over the defaults, where null cancels one", function()
        generate([[{ "defaults": { "c": false, "N": 64, "llr": "int16", "--max-paths": 4, "epsilon": 0.9 },
            "decoders": [ { "k": 8 }, { "k": 9.0, "llr": "float", "epsilon": null }, ] } // the end]])
        local first, second = schedule("polar_64_8"), schedule("polar_64_9")
        assert.same({ "int16", 4, 0.9 },
            { first.arithmetic.llr, first.settings.max_paths, first.settings.epsilon })
        assert.same({ "float", 4 },
            { second.arithmetic.llr, second.settings.max_paths, second.settings.epsilon })
    end)

    it("lets the defaults of a stage pass over the decoders that lack it", function()
        local function stages(defaults, entry)
            generate(('{ "defaults": { "c": false, "name": "x", "list": 8, %s }, "decoders": [ { %s } ] }')
                :format(defaults, entry))
            local built = schedule("x")
            return (built.levels and "thresholds " or "") .. (built.settings.early_exit and "exits " or "")
                .. (built.tree and "sc" or "") .. (built.list and " list" or "")
        end
        local CHECKS = '"epsilon": 0.9, "threshold_ebn0": 5, "early_exit": true'
        local BCH, CRC6, NO_CRC = '"nr": "bch"', '"nr": "uci", "a": 16, "e": 108', '"n": 64, "k": 32'
        assert.equal("thresholds exits sc list", stages(CHECKS, BCH))
        assert.equal("exits sc list", stages(CHECKS, BCH .. ', "epsilon": null'))
        assert.equal(" list", stages(CHECKS, BCH .. ', "list_only": true'))
        assert.equal(" list", stages(CHECKS, CRC6))
        assert.equal(" list", stages(CHECKS, NO_CRC))
        assert.equal("thresholds exits sc list", stages(CHECKS .. ', "list_staged": true', CRC6))
        assert.equal(" list", stages(CHECKS .. ', "list_staged": true', NO_CRC))
        assert.equal(" list", stages('"list_staged": true', BCH .. ', "list_only": true'))
        assert.equal("sc list", stages('"list_only": true', CRC6 .. ', "list_staged": true'))
        assert.equal("sc", stages('"list_only": true', BCH .. ', "list": null'))
    end)

    it("makes any-size decoders, which the defaults for one size pass over", function()
        folder:succeeds("generate --nr dci --any-size --max-a 20 --list 2 --optimize size -o alone")
        generate([[{ "defaults": { "nr": "dci", "a": [12, 13], "level": 1, "max_a": 20, "list": 2,
            "epsilon": 0.9, "early_exit": true, "optimize": "size" }, "decoders": [
            { "any_size": true }, { "from": "alone/dci_any.schedule", "name": "kept" }, { "c": false } ] }]],
            "--batch")
        for name, text in pairs(folder:contents("alone")) do
            assert.equal(text, folder:read("out/" .. name))
        end
        assert.equal(folder:read("alone/dci_any.schedule"), folder:read("out/kept.schedule"))
        assert.equal(0.9, schedule("dci_13_108").settings.epsilon)
        folder:succeeds("runtime -o out")
        folder:must("cc -Wall -Wextra -pedantic -Werror -fsyntax-only out/registry.c") -- none is unrolled
        assert.equal(folder:succeeds("report --nr dci -A 20 -E 216 --list 2"),
            folder:succeeds("report --from out/kept.schedule -A 20 --level 2"))
    end)

    it("gives the same files as the command line, with its target as the default", function()
        generate('{ "decoders": [ { "name": "x", "n": 32, "k": 20, "crc": "crc6" } ] }', "--target sse4")
        folder:succeeds("generate -N 32 -K 20 --crc crc6 --name x --target sse4 -o alone")
        local from_manifest = folder:contents("out")
        from_manifest["registry.h"], from_manifest["registry.c"] = nil, nil
        assert.same(folder:contents("alone"), from_manifest)
    end)

    it("finds files beside itself, and takes frozen sets as lists", function()
        folder:write("sub/frozen.txt", "0 1 2 4\n")
        folder:succeeds("generate -N 8 --frozen 0,1,2,4 --name kept -o sub")
        folder:write("sub/m.json", [[{ "defaults": { "c": false, "n": 8 }, "decoders": [
            { "name": "a", "frozen": "frozen.txt" }, { "name": "b", "frozen": [0, 1, 2, 4] },
            { "name": "c", "frozen": "0,1,2,4" }, { "from": "kept.schedule" } ] }]])
        folder:succeeds("generate --manifest sub/m.json -o out")
        local text = folder:read("sub/kept.schedule")
        for _, name in ipairs({ "a", "b", "c", "kept" }) do
            assert.equal(text, folder:read("out/" .. name .. ".schedule"))
        end
    end)

    it("never writes over a schedule that it reads, and never prunes one", function()
        generate(decoders('{ "name": "kept", "n": 8, "k": 4 }'))
        local annotated = folder:read("out/kept.schedule") .. "# qualified\n"
        folder:write("out/kept.schedule", annotated)
        folder:succeeds("generate --from out/kept.schedule -o out")
        generate(decoders('{ "from": "out/kept.schedule" }'))
        generate(decoders('{ "from": "out/kept.schedule", "name": "copy" }'), "--prune")
        folder:write("m.json", decoders('{ "from": "out/kept.schedule", "name": "copy" }, '
            .. '{ "name": "kept", "n": 8, "k": 5 }'))
        folder:refuses(GENERATE, "would replace it")
        assert.equal(annotated, folder:read("out/kept.schedule"))
    end)

    it("reads the same in UTF-16 with CRLF", function()
        local text = decoders('\r\n// a comment\r\n{ "n": 16, "k": 8 }\r\n')
        assert.same({ "polar_16_8.schedule" }, generate("\255\254" .. text:gsub(".", "%0\0")))
    end)

    local GOOD = '{ "name": "good", "n": 8, "k": 4 }, '
    for _, case in ipairs({
        { decoders(GOOD .. '{ "name": "x", "n": 8, "k": 9 }'), 'entry 2 "x": K must be' },
        { decoders(GOOD .. '{ "nr": "dci", "a": [40, 90], "level": 1 }'),
            "entry 2 (a=90 e=108 level=1): " },
        { decoders(GOOD .. '{ "nr": "dci", "a": 141, "level": "all" }'), "from 1 to 140" },
        { decoders(GOOD .. '{ "nr": "dci", "a": 40, "level": 3 }'), "--level is 1, 2, 4, 8, 16" },
        { decoders(GOOD .. '{ "nr": "dci", "a": 40, "level": 2, "e": 9 }'), "--level and -E conflict" },
        { decoders(GOOD .. '{ "nr": "uci", "a": 40, "level": 2 }'), "needs --nr dci" },
        { decoders(GOOD .. '{ "n": 8, "k": 4, "epsilom": 0.9 }'), 'entry 2: the key "epsilom" is unknown' },
        { decoders(GOOD .. '{ "n": 8, "k": 4, "K": 5 }'), 'entry 2: the key "K" is given twice' },
        { decoders(GOOD .. '{ "name": "GOOD", "n": 8, "k": 5 }'), 'is taken by entry 1 "good"' },
        { decoders('{ "name": "x", "n": 8, "k": [4, 5] }'), 'is taken by entry 1 "x" (n=8 k=4)' },
        { decoders('{ "name": "registry", "n": 8, "k": 4 }'), "is taken by the registry" },
        { decoders(GOOD .. '{ "name": "good_set", "n": 8, "k": 4 }'), "would share a function" },
        { decoders('{ "name": "../x", "n": 8, "k": 4 }'), "not a C identifier" },
        { decoders('{ "name": "x{q}", "n": 8, "k": 4 }'), "the hole {q}" },
        { decoders('{ "name": "' .. ("{"):rep(1e6) .. '", "n": 8, "k": 4 }'), "not a C identifier" },
        { decoders('{ "n": "8", "k": 4 }'), '"n" needs a whole number, not "8"' },
        { decoders('{ "n": 8, "k": "1-4" }'), 'a range is "FIRST:LAST"' },
        { decoders('{ "n": 8, "k": "4:1" }'), "never leads from 4 to 1" },
        { decoders('{ "n": 8, "k": "1:0:4" }'), "never leads from 1 to 4" },
        { decoders('{ "n": 8, "k": "1:8:2" }'), "never leads from 1 to 2" },
        { decoders('{ "n": 8, "k": "1:999999999" }'), "65536 combinations" },
        { decoders('{ "nr": "uci", "a": "1:9999", "e": "1:9999", "skip_invalid": true }'), "combinations" },
        { decoders('{ "nr": "uci", "a": "40:50", "e": 32, "skip_invalid": true }'), "needs E from 61" },
        { decoders('{ "n": [8, 9], "k": 4, "skip_invalid": true }'), "(n=9 k=4)" },
        { '{ "encoders": "yes", "decoders": [{}] }', '"encoders" needs true or false' },
        { decoders('{ "nr": "uci", "any_size": true, "a": "12:20" }'), "takes A and E at run time" },
        { decoders('{ "nr": "uci", "any_size": true, "epsilon": 0.9 }'), "--epsilon conflict" },
        { decoders('{ "n": 8, "k": [] }'), 'the list "k" is empty' },
        { decoders('{ "n": 8, "k": 4, "batch": "no" }'), '"batch" needs true or false' },
        { decoders('{ "n": 8, "k": 4, "epsilon": 0,99 }'), "the value 99 has no key" },
        { decoders('{ "n": 8, "k": [ "k": 4 ] }'), "belong in { }" },
        { decoders('{ "n": 8, "k": [1' .. (",1"):rep(5000) .. "] }"), "at most 4096 decoders" },
        { '{ "defaults": { "list": 8 }, "decoders": [{ "n": 8, "k": 4, "epsilon": 0.9 }] }', "runs alone" },
        { decoders("7"), "entry 1: expected an object" },
        { decoders(""), "one or more entries" },
        { decoders(GOOD) .. "\n" .. decoders(GOOD), "text after the last }" },
        { decoders(GOOD):sub(1, -2), "unterminated object at line 1" },
        { '{ "default": {} }', 'the key "default" is unknown' },
        { '{ "defaults": { "lr": 1 }, "decoders": [{}] }', 'defaults: the key "lr"' },
        { '{ \226\128\156decoders\226\128\157: [] }', "straight quotes" },
        { 'os.exit(0)', "not JSON" },
        { ("["):rep(500000), "nest too deeply" },
        { (" "):rep(1024 * 1024 + 1), "larger than the limit" },
        { "", "empty" },
    }) do
        it(("is refused with '%s', and nothing is written"):format(case[2]), function()
            folder:write("m.json", case[1])
            folder:refuses(GENERATE, case[2])
            assert.is_false(folder:exists("out"))
        end)
    end

    it("does not rewrite files that are unchanged", function()
        local text = '{ "decoders": [ { "name": "a", "n": 8, "k": 4 }, { "name": "b", "n": 8, "k": %d } ] }'
        for _, name in ipairs(generate(text:format(4))) do
            lfs.touch(folder:path("out/" .. name), 1000, 1000)
        end
        local rewritten = {}
        for _, name in ipairs(generate(text:format(5))) do
            local is_new = lfs.attributes(folder:path("out/" .. name), "modification") ~= 1000
            rewritten[#rewritten + 1] = is_new and name or nil
        end
        assert.same({ "b.c", "b.h", "b.schedule", "b_encode.c" }, rewritten)
    end)

    it("lets --check list stale, missing and left-over files, and --prune remove only those", function()
        local text = '{ "decoders": [ { "name": "a", "n": 8, "k": 4 }, { "name": "%s", "n": 8, "k": 5 } ] }'
        generate(text:format("b"))
        folder:succeeds("runtime -o out")
        folder:write("out/main.c", "/* The user's own, which calls polargen. */\n")
        folder:write("out/a.h", (folder:read("out/a.h"):gsub("\n", "\r\n")))
        assert.equal("out is up to date\n", folder:succeeds(GENERATE .. " --check"))

        folder:write("m.json", text:format("c"))
        local before, result = folder:contents("out"), folder:polargen(GENERATE .. " --check")
        assert.equal(1, result.status)
        assert.same(before, folder:contents("out"))
        for _, line in ipairs({ "missing: c.h", "stale: registry.c", "left over: b.c", "left over: b.h",
            "left over: b.schedule", "left over: b_encode.c" }) do
            assert.matches(line .. "\n", result.out, 1, true)
        end

        assert.matches("--prune", folder:polargen(GENERATE).err, 1, true)
        assert.is_true(folder:exists("out/b.c"))
        folder:succeeds(GENERATE .. " --prune")
        assert.same({ false, true, true },
            { folder:exists("out/b.c"), folder:exists("out/main.c"), folder:exists("out/polargen.h") })
        folder:succeeds(GENERATE .. " --check")
    end)

    it("writes a registry that links no encoder unless it is asked to", function()
        generate('{ "decoders": [ { "n": 8, "k": 4 } ] }')
        folder:succeeds("runtime -o out")
        folder:write("user.c",
            '#include "registry.h"\nint main(void) { return !!registry_entries[0]->encode; }')
        folder:must("cc -Iout user.c out/registry.c out/polar_8_4.c && ./a.out")
    end)

    it("writes a registry through which C finds decoders and runs them", function()
        generate(files.read("tests/cli/modem.json"))
        folder:succeeds("runtime -o out")
        folder:write("user.c", files.read("tests/cli/registry_user.c"))
        local warnings = " -Wall -Wextra -Wconversion -pedantic -Werror "
        folder:must("c++ -x c++ -fsyntax-only" .. warnings .. "out/modem.c")
        assert.equal("all checks hold\n",
            folder:must("cc -std=c11" .. warnings .. "-Wmissing-prototypes -Iout user.c out/*.c && ./a.out"))
    end)
end)
