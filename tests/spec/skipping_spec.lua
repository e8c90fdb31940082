-- The checks that the lowering adds unasked, and --no-skipping, which leaves them out.

local cli = require("support.cli")
local emit = require("polargen.emit")
local encode = require("polargen.model.encode")
local schedules = require("support.schedules")
local seeded = require("polargen.base.random")
local tables = require("polargen.base.tables")
local targets = require("polargen.target")

local function text_of(suffix, schedule, options)
    for _, file in ipairs(emit.files(schedule, tables.merged({ name = "rx" }, options))) do
        if file.name == "rx" .. suffix then
            return file.text
        end
    end
end

local function checks_in(schedule, options)
    return select(2, text_of(".c", schedule, options):gsub("if %(POLARGEN_%u*LIKELY", ""))
end

describe("skipping", function()
    local folder = cli.folder()
    local plain = schedules.build({ n = 128, k = 100 })
    teardown(function()
        folder:remove()
    end)

    it("needs no option on any target, and --no-skipping ends it", function()
        for _, target in ipairs(targets.names) do
            assert.is_true(checks_in(plain, { target = target }) > 0)
            assert.equal(0, checks_in(plain, { target = target, no_skipping = true, batch = true }))
        end
    end)

    it("of the floats' copy ends too", function()
        local floats = schedules.build({ n = 64, k = 32, llr = "float" })
        assert.matches("is_clean", text_of(".c", floats, { target = "avx2" }))
        assert.is_nil(text_of(".c", floats, { target = "avx2", no_skipping = true }):find("is_clean"))
    end)

    it("follows the target's costs", function()
        local target = targets.get("avx2")
        local costs = target.costs
        finally(function()
            target.costs = costs
        end)
        target.costs = tables.merged(costs, { word = 1e6 })
        assert.equal(0, checks_in(plain, { target = "avx2" }))
    end)

    it("leaves the schedule alone", function()
        local text = text_of(".schedule", plain, { target = "avx2" })
        assert.equal(text, text_of(".schedule", plain, { target = "avx2", no_skipping = true }))
        assert.is_nil(text:find("%d exit\n"))
    end)

    it("is a manifest key, and is named in the C", function()
        folder:write("m.json", '{"decoders": [{"name": "rx", "N": 32, "K": 28, "no_skipping": true}]}')
        folder:succeeds("generate --manifest m.json -o out")
        assert.matches("--no-skipping", folder:read("out/rx.c"), 1, true)
        assert.is_nil(folder:read("out/rx.c"):find("if %(POLARGEN_%u*LIKELY"))
    end)

    for _, flags in ipairs({ "--epsilon 0.9", "--early-exit", "--list 2" }) do
        it("cannot be ended for " .. flags, function()
            local cause = flags:match("%S+") .. " conflict"
            folder:refuses("generate -N 128 -K 100 --no-skipping " .. flags, cause)
        end)
    end

    -- The suite of decoders counts steps, which keeps these exits off.
    it("over thresholds changes neither bits nor stage", function()
        local flags = "-N 128 -K 96 --crc crc6 --epsilon 0.9 --target portable"
        folder:succeeds("generate --name rx " .. flags)
        assert.matches("!POLARGEN_COUNTS", folder:read("rx.c"), 1, true)
        assert.matches("^ok on", folder:must('"$POLARGEN" verify ' .. flags))
    end)

    it("changes no bit where rounding ties two paths of floats", function()
        local random, code, lines = seeded(1), plain.code, {}
        for frame = 1, 200 do
            local llrs, share = {}, random:uniform()
            for index, bit in ipairs(encode(code, random:bits(code.payload_bits))) do
                llrs[index] = (bit == 1 and "-" or "") .. (random:uniform() < share and "0.00001" or "60000")
            end
            lines[frame] = table.concat(llrs, " ") .. "\n"
        end
        folder:write("ties.txt", table.concat(lines))
        local function decoded(flags)
            return folder:must('"$POLARGEN" decode -N 128 -K 100 --llr float ties.txt 2>log ' .. flags)
        end
        local exact = decoded("--no-skipping")
        assert.equal(exact, decoded(""))
        assert.are_not.equal(exact, decoded("--early-exit"))
    end)
end)
