local binary = require("polargen.input.binary")
local bytes = require("support.bytes")
local capture = require("polargen.input.capture")
local cli = require("support.cli")
local refused = require("support.refusal")
local stream = require("polargen.input.stream")
local text = require("polargen.input.text")

local folder
setup(function() folder = cli.folder() end)
teardown(function() folder:remove() end)

describe("text", function()
    it("decodes alike wherever its pieces are cut", function()
        local wide = bytes.from_hex("fffe 6100 0d00 0a00 e900 1222 3dd8 00de 0d00 6200 0d00 0a00")
        for cut = 8, #wide do
            local decode = text.decoder()
            assert.equal("a\n\195\169\226\136\146\240\159\152\128\nb\n",
                decode(wide:sub(1, cut)) .. decode(wide:sub(cut + 1)) .. decode(nil))
        end
    end)
end)

describe("binary numbers", function()
    it("are read in every width and both byte orders", function()
        for _, case in ipairs({
            { "int", "80", -128 }, { "uint", "ff", 255 }, { "int", "fffe", -2 }, { "int", "7fff", 32767 },
            { "int", "fffffffffffffffd", -3 }, { "float", "c100", -2.5 }, { "float", "0001", 2 ^ -24 },
            { "float", "3fc00001", 1.5 + 2 ^ -23 }, { "float", "00000001", 2 ^ -149 },
            { "float", "ff800000", -math.huge }, { "float", "bfb999999999999a", -0.1 },
        }) do
            local big = bytes.from_hex(case[2])
            assert.equal(case[3], binary.reader({ kind = case[1], size = #big, big_endian = true })(big, 1))
            assert.equal(case[3], binary.reader({ kind = case[1], size = #big })("x" .. big:reverse(), 2))
        end
        local nan = binary.reader({ kind = "float", size = 4 })(bytes.from_hex("0000c07f"), 1)
        assert.is_true(nan ~= nan)
    end)
end)

describe("a capture", function()
    local frames, warning

    local function read(content, settings, count)
        folder:write("capture", content)
        local input = stream.open(folder:path("capture"))
        frames, warning = {}, nil
        capture.read(input, count or 4, settings or {}, function(values)
            frames[#frames + 1] = {}
            for index, value in ipairs(values) do
                frames[#frames][index] = value
            end
        end, function(message) warning = message end)
        input.file:close()
        return frames
    end

    it("warns if its frames may be its columns", function()
        read("3 1\n-2 4\n5 -1\n2 2\n")
        assert.matches("transpose", warning)
        read("3 1 -2 4\n5 -1 2 2\n")
        assert.is_nil(warning)
    end)

    local TWO = { { 1.5, -2, 3, -0.25 }, { 8, 0, -1, 2 } }
    local COLUMN = "1.5\n-2\n3\n-0.25\n8\n0\n-1\n2\n"
    local FLOATS = bytes.from_hex("0000c03f 000000c0 00004040 000080be 00000041 00000000 000080bf 00000040")

    local function numbered(format)
        local row = -1
        return (COLUMN:gsub("[^\n]+", function(value)
            row = row + 1
            return format:format(row, value)
        end))
    end

    for name, case in pairs({
        ["a column"] = { COLUMN },
        ["one line"] = { "1.5,-2,3,-.25,+8,0,-1e0,2" },
        ["frames with titles"] = { "# 2 frames\nsnr = 3\nFrame 0\n1.5 -2\n3 -0.25\nFrame 1\n8 0 -1 2\n" },
        ["a log"] = { "rx 0: 1.5 -2 3 -0.25\r\nrx 1: 8 0 \226\136\1461 2\r\n" },
        ["UTF-16"] = { "\255\254" .. bytes.wide("LLR\n" .. COLUMN, 2) },
        ["NumPy's repr"] = { "array([[ 1.5 , -2.  ,  3.  , -0.25],\n  [ 8., 0., -1., 2.]], dtype=float32)" },
        ["a C array"] = { "const float llr[2][4] = {{1.5f, -2.f, 3, -0.25f},\n {8, 0, -1, 2}};" },
        ["JSON"] = { '{"llr": [[1.5, -2, 3, -0.25], [8, 0, -1, 2]]}' },
        ["indented JSON"] = { '{\n "n": 4,\n "llr": [\n  [1.5, -2, 3, -0.25],\n  [8, 0, -1, 2]\n ]\n}' },
        ["JSON with other arrays"] = { '{"bits": [0, 1], "id": ["a"], "llr": [1.5,-2,3,-0.25,8,0,-1,2]}' },
        ["JSON of strings"] = { '{"llr": ["1.5", "-2", "3", "-0.25", "8", "0", "-1", "2"]}' },
        ["one of as many columns as a frame has LLRs"] = { "a,llr,b,c\n" .. numbered("%d,%s,7,7") },
        ["pairs under a heading"] = { "LLR\n1.5 -2\n3 -0.25\n8 0\n-1 2\n" },
        ["JSON Lines"] = { '{"n": 0, "x": [1.5, -2, 3, -0.25]}\n{"x": [8, 0, -1, 2], "s": "a: 1 2 3"}' },
        ["a script"] = { "t = [1 2 3 4];\nllr = [" .. COLUMN .. "];\nplot(t, llr, [0 0 1])" },
        ["a variable that is asked for"] = { "t = [1 2 3 4];\nx = [" .. COLUMN .. "];", { column = "x" } },
        ["frames under titles"] = { "LLRs:\n1.5 -2 3 -0.25\nAgain:\n8 0 -1 2\n" },
        ["a table with a frame in a cell"] = { 'frame,llr\n0,"[1.5, -2, 3, -0.25]"\n1,8 0 -1 2\n' },
        ["a table with comments"] = { "t,llr\ns,dB\n# a, b\n#0.1,4\n" .. numbered("0.%d,%s # c, d") },
        ["a table whose notes look like comments"] = { "note,llr\n" .. numbered("#%d,%s") },
        ["numbers that start again"] = { "0 1.5\n1 -2\n2 3\n3 -0.25\n0 8\n1 0\n2 -1\n3 2\n" },
        ["CSV with a frame a row"] = { "a,b,c,d\n1.5,-2,3,-0.25\n8,0,-1,2\n" },
        ["CSV with frame numbers"] = { "frame,llr0,llr1,llr2,llr3\n1,1.5,-2,3,-0.25\n2,8,0,-1,2\n" },
        ["CSV with columns out of order"] = { "x[1],x[0],x[2],x[3],note,\n-2,1.5,3,-0.25,a,\n0,8,-1,2,b,\n" },
        ["a numbered column"] = { numbered("%d\t%s") },
        ["a column headed LLR"] = { "time,LLR\n" .. numbered("12:00:0%d,%s") },
        ["a column that is asked for"] = { "t,soft\n" .. numbered("0.%d,%s"), { column = "soft" } },
        ["a column by its number"] = { numbered(" 0.%d   %s"), { column = "2" } },
        ["a first row that has text"] = { (numbered("%d,x,%s"):gsub("^0", "start")), { column = "3" } },
        ["llr beside llr_scale"] = { "t,llr_scale,x,llr\n" .. numbered("%d,4,1,%s") },
        ["JSON in a log"] = { 'INFO {"llr": [1.5, -2, 3, -0.25]}\nINFO {"llr": [8, 0, -1, 2]}' },
        ["a log with settings"] = { "llr_max=8 bits: 0 1 1 0\nsnr=2.5 llr: 1.5 -2 3 -0.25 8 0 -1 2" },
        ["I and Q"] = { "I,Q\n1.5,-2\n3,-0.25\n8,0\n-1,2\n", { column = "all" } },
        ["semicolons and decimal commas"] = { "1,5;-2;3;-0,25\n8;0;-1;2\n" },
        ["a column with decimal commas"] = { (COLUMN:gsub("%.", ",")), { decimal_comma = true } },
        ["raw floats"] = { FLOATS, { format = "float32" } },
        ["big-endian floats"] = { (FLOATS:gsub("....", string.reverse)),
            { format = "float32", big_endian = true } },
        [".npy"] = { bytes.npy("<f4", "(2, 4)", FLOATS) },
        ["flat .npy"] = { bytes.npy(">f4", "(8,)", (FLOATS:gsub("....", string.reverse))) },
    }) do
        it("is read from " .. name, function()
            assert.same(TWO, read(case[1], case[2]))
        end)
    end

    it("is read from strings of bits", function()
        assert.same({ { 1, -1, 1, 1, 1, 1, -1, -1 } }, read("01000011\n", {}, 8))
        assert.same({ { 1, -1, 1, 1 } }, read("0, 1, 0, 0\n", { format = "bits" }))
    end)

    it("is read as bits if it holds only 0 and 1, unless it is faint or has a scale", function()
        assert.same({ { 1, -1, -1, 1 } }, read("0. 1. 1. 0."))
        assert.same({ { 1, -1, -1, 1 } }, read("\0\1\1\0", { format = "int8" }))
        assert.same({ { 1, -1, -1, 1 } }, read(bytes.npy("|b1", "(4,)", "\0\1\1\0"), { format = "bits" }))
        assert.same({ { 0, 1, 1, 0 } }, read("0 1 1 0", { input_scale = 1 }))
        assert.same({ { 1, 0, 0, 0, 0, 0, 0, 0, 0 } }, read("1 0 0 0 0 0 0 0 0", {}, 9))
    end)

    it("gives its first frame long before it is read to its end", function()
        for start, piece in pairs({ [""] = "2\n", ["t,llr\n"] = "0,2\n", ['{"x": ['] = "1, 2, 3, 4,\n" }) do
            folder:write("long", start .. piece:rep(60000))
            local input = stream.open(folder:path("long"))
            assert.has_error(function() capture.read(input, 4, {}, function() error("one") end) end, "one")
            assert.is_true(input.file:seek("cur") < input.file:seek("end") / 2)
            input.file:close()
        end
    end)

    it("gives no frame of a long array that its script then changes", function()
        local array = "llr = [\n" .. ("1 2 3 4 5 6 7 8 9 1 2 3 4 5 6 7 8 9 1 2\n"):rep(5100)
        for ending, cause in pairs({ ["] * -1;"] = "follows the list", ["];\nllr = -llr;"] = "changes" }) do
            refused(function() read(array .. ending) end, cause)
            assert.same({}, frames)
        end
    end)

    it("is read from a line longer than any buffer", function()
        assert.equal(50000, #read(("-1.250000 2.0000000 -3.000000 4.0000000 "):rep(50000)))
        assert.same({ -1.25, 2, -3, 4 }, frames[50000])
        assert.equal(8000, #read("x = [" .. (("1." .. ("0"):rep(32) .. " "):rep(32000)) .. "];"))
    end)

    it("gives its whole frames before the error about a partial one", function()
        for _, case in ipairs({
            { COLUMN .. "1 2 3", {}, "3 of the 4 LLRs" },
            { FLOATS .. FLOATS:sub(1, 4), { format = "float32" }, "1 of the 4 LLRs" },
            { FLOATS .. "ab", { format = "float32" }, "2 of the 16 bytes" },
            { bytes.npy("<f4", "(9,)", FLOATS .. FLOATS:sub(1, 4)), {}, "1 of the 4 LLRs" },
            { bytes.npy("<f4", "(3, 4)", FLOATS), {}, "promises 12 LLRs" },
        }) do
            refused(function() read(case[1], case[2]) end, "after 2 whole frames", case[3])
            assert.same(TWO, frames)
        end
    end)

    for cause, case in pairs({
        ["holds no LLRs"] = { "" },
        ["line 2: '-2x' is not a number"] = { "1.5\n-2x\n3\n4\n" },
        ["line 3: 'overrun' stands after 2 of a frame's 4"] = { "1\n2\noverrun\n3\n4\n" },
        ["left out in printing"] = { "[1. 2. 3. ... 4.]" },
        ["'*' is not a number"] = { "x =\n 1.0e+03 *\n 1 2 3 4\n" },
        ["line 3: each line held a frame"] = { "1 2 3 4\n5 6 7\n5 6 7 8 9\n" },
        ["(2) may be a spreadsheet's negative"] = { "1,(2),3,4\n" },
        ["line 2: 'NA' is not a number"] = { "1,2,3,4\n#DIV/0!,2,3,4\n" },
        ["both 'soft' and 'bits' hold arrays"] = { '{"soft": [1, 2, 3, 4], "bits": [0, 0, 0, 0]}' },
        ["--decimal-comma"] = { "1,5\n-2,25\n3,0\n4,5\n" },
        ["Add --column NAME"] = { "t,soft\n" .. numbered("0.%d,%s") },
        ["no single column is headed 'x'"] = { "t,soft\n" .. numbered("0.%d,%s"), { column = "x" } },
        ["line 5: the cell is empty"] = { "t,llr\n0,1\n1,2\n2,3\n3,\n" },
        ["line 2: 'about 4' is not a number"] = { "llr\nabout 4\n" .. COLUMN },
        ["line 2: 'oops' is not a number"] = { "llr,note\noops,x\n" .. numbered("%d.5,x%s") },
        ["line 3: '1 234,5' is not a number"] = { "t;llr\n0;1\n1;1 234,5\n2;3\n" },
        ["line 2: there are 3 cells"] = { "t,llr\n0,1,5\n1,-2,0\n2,3,0\n3,1,0\n" },
        ["line 4: a quote does not close"] = { 'note,llr\na,1\nb,2\n"c,3\nd,4\n' },
        ["the first column rises"] = { "t llr\n" .. numbered("0.%d %s") },
        ["'* -1' follows the list"] = { "llr = [" .. COLUMN .. "] * -1;" },
        ["'llr = -llr' changes the list"] = { "llr = [1 2 3 4]\nllr = -llr" },
        ["'llr[::2] *= -1' changes"] = { "llr = np.array([1, 2, 3, 4])\nllr[::2] *= -1" },
        ["'llr = -raw' is no plain list"] = { "raw = [1, 2, 3, 4]\nllr = -raw" },
        ["there are 3 columns"] = { "t,llr_scale,soft\n0,4,1\n1,4,-2\n2,4,3\n3,4,1\n" },
        ["'llr.reverse()' changes"] = { "llr = [1, 2, 3, 4]\nllr.reverse()" },
        ["'.T' follows the list"] = { "llr = np.array([[1, 2], [3, 4]]).T" },
        ["line 1: 'NA' is not a number"] = { "a,NA\na,1\na,2\na,3\na,4\n", { column = "2" } },
        ["opens with /* and never closes"] = { "t,llr,note\n0,1,a\n1,1,a\n2,1,a\n3,1,dir/*\n4,1,a\n" },
        ["-3 stands among bits"] = { "0 1 1 0\n1 -3 0 0\n" },
        ["has 9 bits, but a frame has 4"] = { "010000110\n" },
        ["say what it holds with --format"] = { FLOATS },
        ["gzip"] = { "\31\139\8\0" },
        ["leave out --format int8"] = { bytes.npy("<f4", "(8,)", FLOATS), { format = "int8" } },
        ["shape is (4, 2)"] = { bytes.npy("<f4", "(4, 2)", FLOATS) },
        ["Fortran order"] = { bytes.npy("<f4", "(2, 4)", FLOATS, true) },
        ["type is <c8"] = { bytes.npy("<c8", "(4,)", FLOATS) },
        ["more bytes follow"] = { bytes.npy("<f4", "(4,)", FLOATS) },
        ["header is damaged"] = { bytes.npy("<f4", "(8,)", ""):sub(1, 30) },
    }) do
        it("is refused with: " .. cause, function()
            refused(function() read(case[1], case[2]) end, cause)
        end)
    end
end)
