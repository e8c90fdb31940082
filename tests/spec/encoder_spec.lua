local bytes = require("support.bytes")
local cli = require("support.cli")
local code = require("polargen.code")
local emit_encoder = require("polargen.emit.encoder")
local encode = require("polargen.model.encode")
local seeded = require("polargen.base.random")
local shell = require("polargen.base.shell")

describe("the generated encoder", function()
    local random, folder = seeded(21), nil
    local FLAGS = shell.join({ "-Wall", "-Wextra", "-Wconversion", "-pedantic", "-Werror",
        "-I" .. cli.ROOT .. "/runtime", "-I" .. cli.ROOT .. "/tests/encoder" })
    local CC = "gcc -std=c11 -O1 -fsanitize=address,undefined -fno-sanitize-recover=all " .. FLAGS

    setup(function()
        folder = cli.folder()
        folder:must(CC .. " -c " .. shell.join({ cli.ROOT .. "/tests/encoder/driver.c",
            cli.ROOT .. "/runtime/polargen_crc.c" }))
    end)
    teardown(function() folder:remove() end)

    for name, options in pairs({
        ["(2,1)"] = { n = 2, k = 1 },
        ["(4,3) bit-reversed, with one CRC bit"] = { n = 4, k = 3, bit_reversed = true, crc = "x+1" },
        ["(16,16) systematic"] = { n = 16, k = 16, systematic = true },
        ["(1024,523) with CRC11"] = { n = 1024, k = 523, crc = "crc11" },
        ["an odd systematic code"] = { n = 256, frozen = table.concat(random:bits(256)), systematic = true },
        ["N = 32768 with everything"] = { n = 32768, k = 20001, construction = "ga", crc = "0x104C11DB7",
            systematic = true, bit_reversed = true },
        ["BCH"] = { nr = "bch" },
        ["a padded DCI"] = { nr = "dci", a = 3, e = 108 },
        ["a shortened DCI with an odd E"] = { nr = "dci", a = 140, e = 217 },
        ["a punctured DCI"] = { nr = "dci", a = 40, e = 432 },
        ["the smallest UCI"] = { nr = "uci", a = 12, e = 21 },
        ["UCI with a light parity-check bit"] = { nr = "uci", a = 19, e = 231 },
        ["two blocks with a filler and a last zero"] = { nr = "uci", a = 361, e = 1089 },
        ["two blocks that start on a byte"] = { nr = "uci", a = 1024, e = 2300 },
        ["the largest UCI"] = { nr = "uci", a = 1706, e = 16385 },
    }) do
        it("equals the model for " .. name .. ", as clean C and C++", function()
            local built, rnti, payloads, codewords = code.build(options), 0xC5A3, {}, {}
            local frames = seeded(built.n)
            for frame = 1, built.n > 1024 and 1 or 12 do
                local payload = frames:bits(built.payload_bits)
                payloads[frame] = bytes.packed(payload, "1")
                codewords[frame] = bytes.packed(encode(built, payload, rnti))
            end
            folder:write("probe_encode.c", emit_encoder({ code = built }, { name = "probe" }))
            folder:write("payloads", table.concat(payloads))
            folder:must("clang++ -x c++ -fsyntax-only " .. FLAGS .. " probe_encode.c")
            folder:must(CC .. " probe_encode.c driver.o polargen_crc.o -o driver")
            folder:must(("./driver %d %d %d <payloads >codewords"):format(#payloads[1], #codewords[1], rnti))
            assert.is_true(table.concat(codewords) == folder:read("codewords"))
        end)
    end
end)
