local bytes = require("support.bytes")
local cli = require("support.cli")
local code = require("polargen.code")
local models = require("support.models")
local order = require("polargen.code.order")
local refused = require("support.refusal")
local source = require("polargen.input.source")
local tables = require("polargen.code.nr.tables")

-- Every file here is about the 5G (16,8) code.
local PATTERN = "0000001100111111"
local FROZEN = { 0, 1, 2, 3, 4, 5, 8, 9 }
local MASK = { 1, 1, 1, 1, 1, 1, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0 }
local ORDER = { 0, 1, 2, 4, 8, 3, 5, 9, 6, 10, 12, 7, 11, 13, 14, 15 }

-- `format` for each value, with # for its place from 0.
local function each(values, format)
    local parts = {}
    for index, value in ipairs(values) do
        parts[index] = format:gsub("#", index - 1):format(value)
    end
    return table.concat(parts)
end

local function mapped(values, change)
    local result = {}
    for index, value in ipairs(values) do
        result[index] = change(value, index)
    end
    return result
end

local function backwards(values)
    return mapped(values, function(_, index) return values[#values + 1 - index] end)
end

local folder
setup(function() folder = cli.folder() end)
teardown(function() folder:remove() end)

-- The code's pattern, and any warning.
local function read(role, text, options)
    options = options or {}
    folder:write("set.txt", text)
    options.n, options[role] = options.n or 16, folder:path("set.txt")
    options.k = options.k or role == "reliability" and 8 or nil
    local warning
    local built = code.build(options, function(message) warning = message end)
    return models.pattern_of(built), warning
end

describe("a frozen set", function()
    local column, truth = each(FROZEN, "%d\n"), mapped(MASK, function(flag) return tostring(flag == 1) end)
    for name, text in pairs({
        ["a line without an end"] = "0 1 2 3 4 5 8 9",
        ["a list with comments"] = "# N=16, 8 bits\n9,8 % 10\n5;4 // 11\n/* 12\n13 */ 3\t2 1 0\n-- 14 15 6\n",
        ["titles and a footer"] = "5G (16,8), rev 2\n2024-01-05 12:30\nN = 16\nK: 8\n\n"
            .. column .. "Total: 8\n",
        ["CRLF and a byte-order mark"] = "\239\187\191Frozen index\r\n" .. each(FROZEN, "%d\r\n") .. "\26",
        ["a string whose first line is short"] = 'frozen = "0 1\n2 3 4 5 8 9"\n',
        ["a long string whose first line is short"] = "frozen = '''0,\n1, 2, 3, 4, 5, 8, 9'''\n",
        ["a string of flags over two lines"] = 'frozen = "11111100\n11000000"\n',
        ["quoted cells before comments"] = '"index","frozen" // all\n' .. each(MASK, '"#","%d" // one\n'),
        ["MATLAB's logical before a comment"] = "frozen = logical([" .. each(MASK, "%d ") .. "]) % 16\n",
        ["CR alone"] = each(FROZEN, "%d\r"),
        ["UTF-16"] = "\255\254" .. bytes.wide(each(FROZEN, "%d\r\n"), 2),
        ["UTF-16, big-endian, without a mark"] = bytes.wide(column, 2, true),
        ["UTF-32"] = "\255\254\0\0" .. bytes.wide(column, 4),
        ["a code page, and hard spaces"] = "Gr\246\223e 16\n0\1601\194\1602 3 4 5 8 9",
        ["NumPy's savetxt"] = "# 16 8\n" .. each(FROZEN, "%.18e\n"),
        ["NumPy's repr"] = ">>> x[0:8]\narray([0, 1, 2, 3,\n       4, 5, 8, 9], shape=(8,), dtype=uint16)\n",
        ["NumPy's scalars"] = "In [3]: f\nOut[3]: [" .. each(FROZEN, "np.int64(%d), ") .. "]",
        ["a NumPy column"] = "[" .. each(FROZEN, " [%d.]\n") .. "]",
        ["a tensor"] = "<tf.Tensor: shape=(8,), dtype=int32, numpy=array([0, 1, 2, 3, 4, 5, 8, 9])>",
        ["Octave's print"] = "f =\n\n Columns 1 through 6:\n\n 0 1 2 3 4 5\n\n Columns 7 and 8:\n\n 8 9\n",
        ["MATLAB's logical array"] = "f =\n\n  1\195\15116 logical array\n\n" .. each(MASK, "   %d"),
        ["MATLAB's source"] = "N = 16;\nfrozen = [0 1 2 3 ...\n  4 5 8 9]'; % 8 of them\n",
        ["Octave's save"] = "# name: N\n# type: scalar\n16\n\n"
            .. "# name: f\n# type: bool matrix\n# ndims: 2\n 1 16\n"
            .. each(MASK, " %d\n"),
        ["R's print"] = "[1] 0 1 2 3 4\n[6] 5 8 9\n",
        ["a C header"] = "#ifndef F_16\n#define F_16\n#include <stdint.h>\n#define N 16\n"
            .. "static const uint16_t frozen_16_8[8] =\n"
            .. "{\n 0u, 1u, 2, 3, /* 6, */\n 0x04, 5, 8, 9,\n};\n#endif\n",
        ["a macro"] = "#define FROZEN_16 { 0, 1, 2, 3, \\\n 4, 5, 8, 9 }\n",
        ["C++"] = "std::array<bool, 16> frozen{" .. each(truth, "%s, ") .. "};",
        ["a header with dead code"] = "#if 0\nint frozen[] = {0, 1, 2};\n#else\n"
            .. "int table[] = {0, 1, 2, 3, 4, 5,\n#if 0\n6,\n#endif\n8, 9};\n#endif\n",
        ["a macro without braces"] = "#define FROZEN 0, 1, \\\n 2, 3, 4, 5, 8, 9\n",
        ["a label whose line ends in a comma"] = "frozen: 0, 1,\n 2, 3, 4, 5, 8, 9\n",
        ["a Prolog fact"] = "frozen(0, 1, 2, 3, 4, 5, 8, 9)",
        ["an S-expression"] = "(frozen 0 1 2 3 4 5 8 9)",
        ["pandas' index"] = "Index([0, 1, 2, 3, 4, 5, 8, 9], dtype='int64')",
        ["a table above a date"] = "no,index\n" .. each(FROZEN, "#,%d\n") .. "Jan 5, 2024\n",
        ["a default argument"] = "f = [0, 1, 2, 3, 4, 5, 8, 9]\ndef g(f=None):\n  return P(f=f[1:])\n",
        ["JSON with brackets in strings"] = '{"s": "{a} [1", "t": ["]"], "e": [], "x": [0,1,2,3,4,5,8,9]}',
        ["JSON whose objects share a key"] = '{"n": 16, "crc": {"n": 0}, "x": [0, 1, 2, 3, 4, 5, 8, 9]}',
        ["YAML's braces"] = "{frozen: [0, 1, 2, 3, 4, 5, 8, 9]} # 8",
        ["a call over three lines"] = "f = np.array( # 8\n [0, 1, 2, 3, 4, 5, 8, 9]\n)\n",
        ["a namespace"] = 'namespace p16 {\nextern "C" {\nint f[] = {0, 1, 2, 3, 4, 5, 8, 9\n};\n}\n}\n',
        ["a Python script"] = "f = np.array([0, 1, 2, 3, 4, 5, 8, 9], dtype=np.int32)\nprint(f[:4])\n",
        ["C with functions"] = 'const char *s[] = {"a"};\nint f[] =\n{\n0, 1, 2, 3, 4, 5, 8, 9\n};\n'
            .. 'int main(void)\n{\n printf("x = [%d /*", g(1, 2, 3));\n h(a,\n  1, 2, 3);\n}\n',
        ["a struct"] = "struct code c = {\n .n = 16,\n .frozen = {0, 1, 2, 3, 4, 5, 8, 9},\n};",
        ["Rust"] = "pub const FROZEN: [u16; 8] = [0, 1, 2, 3, 4, 5, 8, 9];",
        ["R's source"] = "f <- c(0, 1, 2, 3, 4, 5, 8, 9)",
        ["statements on one line"] = "N = 16; K = 8; f = [0 1 2 3 4 5 8 9]; u(f) = 0; f = sort(f);",
        ["a keyword argument"] = "code = Polar(n=16, info_bits=8, frozen=[0, 1, 2, 3, 4, 5, 8, 9])",
        ["a log"] = "[12:00:01] started (rev 2\n[12:00:02] frozen: 0 1 2 3 4 5 8 9\n",
        ["pairs under a title with a comma"] = "Polar code, N=16\n0,1\n2,3\n4,5\n8,9\n",
        ["a column under a path"] = "folder = C:\\codes\\\n" .. column,
        ["a table between settings"] = "Code,5G\nRate,0.5\nno,index\n" .. each(FROZEN, "#,%d\n") .. "K,8\n",
        ["a mask after a keyword"] = "taps 1 0 1 1\nfrozen_mask 1111110011000000\n",
        ["a table with notes"] = "note,frozen (n=16)\n" .. each(FROZEN, '"a ""5%%"",\n b",%d\n'),
        ["a Python dict"] = "{'n': 16, 'systematic': False, 'frozen': [0, 1, 2, 3, 4, 5, 8, 9]}",
        ["two named arrays"] = "int info[] = {6,7,10,11,12,13,14,15};\nint frozen[] = {0,1,2,3,4,5,8,9};",
        ["JSON"] = '{"title": "P(16,8)", "n": 16, "non_frozen": [6, 7], "frozen": [0,1,2,3,4,5,8,9.0]}',
        ["JSON after a comment"] = '// rev 2\n{"snr": NaN, "frozen": [0,1,2,3,4,5,8,9]}',
        ["a table with units"] = "frozen,mean\n-,[dB]\n" .. each(FROZEN, "%d,0.5\n"),
        ["full-width digits"] = "\239\188\144\n1\n2\n3\n4\n5\n8\n9\n",
        ["JSON records"] = "[" .. each(truth, '{"index": #, "frozen": %s},'):sub(1, -2) .. "]",
        ["a JSON string of flags"] = '{"code": {"mask": "' .. table.concat(MASK) .. '"}}',
        ["YAML"] = "---\nn: 16\nfrozen:\n" .. each(FROZEN, "  - %d\n"),
        ["a row with its heading"] = "frozen,0,1,2,3,4,5,8,9\n",
        ["pandas' CSV"] = ",0\n" .. each(FROZEN, "#,%d\n"),
        ["pandas' print"] = each(FROZEN, "#    %d\n") .. "dtype: int64\n",
        ["a spreadsheet's mask"] = 'sep=;\nCode 16;;\n"Position";"Frozen";"Note"\n'
            .. each(mapped(truth, string.upper), '#;%s;"a; b"\n') .. ";;\nTotal;8;\n",
        ["a mask from the last row up"] = "bit,frozen\n"
            .. each(mapped(backwards(MASK), function(flag, row) return 16 - row .. "," .. flag end), "%s\n"),
        ["Markdown"] = "| no | index |\n|---|---|\n" .. each(FROZEN, "| # | %d |\n"),
        ["flags in groups"] = "11111100 11000000\n",
        ["flags as floats"] = each(MASK, "%.1f,"),
        [".npy of int64"] = bytes.npy("<i8", "(8,)", each(mapped(FROZEN, function(index)
            return ("%02x"):format(index) end), "%s00000000000000"):gsub("..", bytes.from_hex), false),
        [".npy of booleans"] = bytes.npy("|b1", "(1, 16)", bytes.from_hex(each(MASK, "0%d"))),
    }) do
        it("is read from " .. name, function()
            assert.same({ PATTERN }, { read("frozen", text) })
        end)
    end

    it("is read from the command line and from a manifest's list", function()
        for _, value in ipairs({ "0,1,2,3,4,5,8,9", "[0 1 2 3 4 5 8 9]", "1111110011000000", MASK }) do
            assert.equal(PATTERN, models.pattern_of(code.build({ n = 16, frozen = value })))
        end
        assert.equal("1111", models.pattern_of(code.build({ n = 4, frozen = "[]" })))
        assert.equal("0001", models.pattern_of(code.build({ n = 4, info = "4", one_based = true })))
        assert.is_false(source.is_inline("./16"))
    end)

    it("of N = 2 is a mask unless K says otherwise", function()
        assert.equal("01", models.pattern_of(code.build({ n = 2, frozen = "1,0" })))
        assert.equal("01", models.pattern_of(code.build({ n = 2, k = 1, info = "0,1" })))
        assert.equal("11", models.pattern_of(code.build({ n = 2, k = 2, info = "0,1" })))
        refused(function() code.build({ n = 2, info = "0,1" }) end, "add -K")
    end)

    it("of the longest code is read as one string of flags", function()
        local pattern = models.pattern_of(code.build({ n = 32768, k = 9000, construction = "ga" }))
        assert.same({ pattern }, { read("info", pattern, { n = 32768 }) })
    end)

    for cause, text in pairs({
        ["holds no list"] = "Frozen bits\nN = 16\n",
        ["line 1: '...' stands for"] = "[ 0  1  2 ...  5  8  9]",
        ["left out in printing"] = "[0 1 2 ...\n 5 8 9]",
        ["line 3: '...'"] = "0\n1\n\226\139\174\n9",
        ["line 3: index 2 is repeated (it is also on line 2)"] = "0\n2\n2\n",
        ["line 1: index 16 is out of range"] = "0 1 16",
        ["first two numbers seem to be N and K"] = "16 8\n0 1 2 3 4 5 8 9",
        ["index -1 is out of range"] = "-1 0 1",
        ["'2.5' is not an index"] = "0 1 2.5",
        ["'NaN' is not an index"] = "0 1 NaN",
        ["line 3: '2O' is not a number"] = "0\n1\n2O\n",
        ["line 1: 'O' is not a number"] = "O 1 2 3\n4 5 8 9",
        ["line 3: 'NA' is not a number"] = "0\n1\n#N/A\n",
        ["'null' is not a number"] = '{"frozen": [0, null, 2]}',
        ["'0-5' is not a number; write a range out"] = "0-5, 8, 9",
        ["'1:6' is not a number"] = "frozen = [1:6 9 10];",
        ["'range' is not a number"] = "frozen = [0, 1, 2, range(3, 6)]",
        ["'- 1' follows the list"] = "frozen = [1 2 3 4] - 1;",
        ["'* 2' follows the list"] = "f = np.array([0, 1, 2]) * 2",
        ["'% 8' follows the list"] = "f = np.array([0, 1, 10]) % 8",
        ["'[:2]' follows the list"] = "f = [0, 1, 2][:2]",
        ["'f = 15 - [0 1 2]' is no plain list"] = "f = 15 - [0 1 2]",
        ["line 2: 'f = fliplr(' is no plain list"] = "f = fliplr(\n[0 1 2]\n)",
        ["'frozen = g([0 1 2])' is no plain list"] = "frozen = g([0 1 2])\nsnr = [1 2 3]",
        ["line 2: 'f = f - 1' changes the list"] = "f = [1 2 3];\nf = f - 1;",
        ["'f.append(4)' changes the list"] = "f = [0, 1, 2]\nf.append(4)",
        ["'f[2] = 4' changes the list"] = "f = [0, 1, 2]; f[2] = 4",
        ["'f = np.array(f) + 1' changes"] = "f = [0, 1, 2]\nf = np.array(f) + 1",
        ["'f = sort(g)' changes"] = "f = [0 1 2];\nf = sort(g);",
        ["'f = [3 f]' changes"] = "f = [0 1 2];\nf = [3 f];",
        ["line 2: 'for (i = 0; i < 3; i++) f[i] -= 1' changes"] =
            "int f[] = {1, 2, 3};\nfor (i = 0; i < 3; i++) f[i] -= 1;",
        ["'del f[0]' changes"] = "f = [0, 1, 2]\ndel f[0]",
        ["cut off below 2"] = "f = np.array([0, 1, 2])\nf = f[f < 2]",
        ["as octal"] = "int f[] = {0, 1, 010};",
        ["'f[2]++' changes"] = "int f[] = {0, 1, 2};\nf[2]++;",
        ["'frozen = idx - 1' is no plain list"] = "idx = [1 2 3];\nfrozen = idx - 1;",
        ["'% 4' follows the list"] = "f = np.array([0, 1, 10], dtype=int) % 4",
        ["2 lists ('LOW', 'int f')"] = "#define LOW 0, 1, 2\nint f[] = {LOW, 4, 5, 8};",
        ["'int frozen' comes more than once"] = "#if A\nint frozen[]={0};\n#else\nint frozen[]={1};\n#endif",
        ["'i' comes more than once"] = '{"a": [{"i": 0}, {"i": 3}], "b": [{"i": 2}, {"i": 4}]}',
        ["JSON: it is cut short"] = '[{"index": 0}, {"index": 1},',
        ["line 2: 'null' is not"] = '[{"index": 0},\n{"index": null}]',
        ["line 2: 'about 0' is not a number"] = "note,frozen\na,about 0\nb,1\nc,2\n",
        ["it seems to be a packed mask"] = "uint8_t frozen[] = { 0x3f, 0x03 };",
        ["give a packed mask as 0s and 1s"] = "uint64_t frozen[] = { 0x000000000000033f };",
        ["line 4: more numbers start here"] = "0\n1\nthree\n4\n",
        ["line 2: more numbers"] = "[0 1 2 3]\n[6 7 10 11]\n",
        ["line 1: a bracket opens and never closes"] = "{0, 1, 2,\n 3, 4",
        ["never opened"] = "3, 4, 5]",
        ["opens with /* and never closes"] = "0 1 2 /* 3 4",
        ["'if' is not a number"] = "{0, 1,\n#if BIG\n2,\n#endif\n3}",
        ["cell between two numbers is empty"] = "0,1,,3",
        ["line 5: the cell is empty"] = "no,index\n0,0\n1,1\n2,2\n3,\n4,4\n",
        ["thousands separator"] = "0\n1\n2\n1,012\n",
        ["comma inside a number"] = '"0"\n"1,012"\n',
        ["do not match their 'Columns' heading"] = "Columns 1 through 4\n0 1 2 3\n4 5 8 9\n",
        ["Octave saved a range"] = "# name: f\n# type: range\n# base, limit, increment\n0 5 1\n",
        ["2 lists ('a', 'b')"] = "a = [0 1 2]\nb = [0 1 4]\n",
        ["not valid JSON"] = '{"frozen": [0, 1',
        ["comes more than once"] = '{"frozen": [0], "frozen": [0, 1]}',
        ["the mask has 15 flags, but N = 16"] = "111111001100000",
        ["the mask has 3 flags"] = "true false true",
        ["all 16 positions are frozen"] = ("1 "):rep(16),
        ["binary data"] = "\0\0\0\0\1\0\0\0\2",
        ["middle of a UTF-16 character"] = "\255\2540\0001",
        ["a MATLAB .mat file"] = "MATLAB 5.0 MAT-file",
        ["header promises 8 numbers"] = bytes.npy("|i1", "(8,)", "\0\1"),
        ["more than 100000 lines or numbers"] = ("\n"):rep(100001),
        ["larger than the limit of 4194304 bytes"] = (" "):rep(4194305),
    }) do
        it("is refused with its file's name and: " .. cause, function()
            refused(function() read("frozen", text) end, "set.txt", cause)
        end)
    end

    it("warns of skipped text that has the cells of the row beside it", function()
        for text, skipped in pairs({
            ["0,6\n1,7\n2,10\n3,11\n4,12\n5,13\n6,14\n7,15\nx,9"] = "line 9: 'x,9'",
            ["0;not set\n1;6\n2;7\n3;10\n4;11\n5;12\n6;13\n7;14\n8;15"] = "line 1: '0;not set'",
            ["first,5\n1,6\n2,7\n3,10\n4,11\n5,12\n6,13\n7,14\n8,15"] = "line 1: 'first,5'",
            ["info,x\n6,1\n7,1\n10,1\n11,1\n12,1\n13,1\n14,1\n15,1\nnine,1"] = "line 10: 'nine,1'",
        }) do
            local pattern, warning = read("info", text)
            assert.equal(PATTERN, pattern)
            assert.matches(skipped .. " is taken as text, not as a row", warning, 1, true)
        end
    end)

    it("warns of numbers under its name that are left out, unless they count it", function()
        local rest = "\n6 7 10 11 12 13 14 15\n"
        local _, warning = read("info", "info = 3, 5" .. rest)
        assert.matches("line 1 is taken as a setting", warning, 1, true)
        assert.same({ PATTERN }, { read("info", "info = 8" .. rest) })
    end)

    it("warns of a number that heads its column", function()
        local pattern, warning = read("frozen", "first,row,16\n" .. each(FROZEN, "#,x,%d\n"))
        assert.equal(PATTERN, pattern)
        assert.matches("line 1 is taken as headings, not as a row", warning, 1, true)
    end)

    it("must agree with K", function()
        refused(function() read("frozen", "0 1 2", { k = 8 }) end, "3 frozen positions", "need 8")
        refused(function() read("info", "0 1 2 4", { k = 12 }) end, "4 information", "give it to --frozen")
    end)
end)

describe("a reliability order", function()
    local ranks, errors = {}, {}
    for rank, position in ipairs(ORDER) do
        ranks[position + 1], errors[position + 1] = rank, 0.5 ^ rank
    end
    local function array(name, values)
        return ("const short %s[] = {%s};\n"):format(name, each(values, "%d, "))
    end
    for name, text in pairs({
        ["least reliable first"] = each(ORDER, "%d "),
        ["most reliable first"] = each(backwards(ORDER), "%d\n"),
        ["a longer code's"] = each(tables.reliability, "%d,"),
        ["AFF3CT's"] = "16\nawgn\n0.75\n" .. each(backwards(ORDER), "%d "),
        ["Sionna's"] = each(ORDER, "#;%d\r\n"),
        ["a table of ranks and indices"] = "W(Q)\tQ\tmean\n" .. each(ORDER, "#\t%d\t0.5\n"),
        ["AFF3CT's with a tied tail"] = "16\nbec\n*\n15 14 13 11 7 12 10 6 9 5 3 8 0 4 2 1",
        ["error rates"] = each(errors, "%g\n"),
        ["capacities in a table"] = "position,capacity\n"
            .. each(mapped(errors, function(rate) return 1 - rate end), "#,%.9f\n"),
        ["scores that tie"] = each(mapped(ranks, function(rank) return math.min(rank, 12) + 0.5 end), "%g "),
        ["one of a header's tables"] = array("code_3", order.below(ORDER, 8)) .. array("code_4", ORDER)
            .. array("code_5", order.below(tables.reliability, 32))
            .. array("interleaver_4", order.bit_reversal(16)),
        ["a script's"] = "Q = np.array([" .. each(ORDER, "%d, ") .. '], "int")\nQ = Q[Q < n]\n'
            .. 'def f(n):\n    """[0] Arikan"""\n    return g(n, [0, 1, 2])\n',
        ["a table of each position's rank"] = "position,rank\n" .. each(ranks, "#,%d\n"),
    }) do
        it("is read as " .. name, function()
            assert.same({ PATTERN }, { read("reliability", text) })
        end)
    end

    it("needs --order if 0 is at neither end", function()
        local text = "1 0 2 4 8 3 5 9 6 10 12 7 11 13 14 15"
        refused(function() read("reliability", text) end, "add --order")
        assert.same({ PATTERN }, { read("reliability", text, { order = "least-first" }) })
    end)

    it("is not made from scores that are sorted, scattered or of another length", function()
        local scattered = mapped(ORDER, function(_, index) return index * 7 % 16 / 16 end)
        refused(function() read("reliability", each(scattered, "%g ")) end, "neither indices nor the scores")
        refused(function() read("reliability", each(ORDER, "#.5 ")) end, "neither indices nor the scores")
        refused(function() read("reliability", each(errors, "%g "):rep(2)) end, "32 scores, but N = 16")
    end)

    it("is not picked from two that fit alike", function()
        local two = array("snr_1", ORDER) .. array("snr_2", backwards(ORDER))
        refused(function() read("reliability", two) end, "2 lists", "snr_1", "snr_2")
    end)

    it("that only counts gets a warning", function()
        assert.truthy(select(2, read("reliability", each(ORDER, "#;\n"))):find("only counts"))
    end)

    it("must hold every position once", function()
        refused(function() read("reliability", "0 1 2 4 3 5 6 7") end, "8 entries, but N = 16")
        refused(function() read("reliability", each(ORDER, "%d ") .. "3") end, "index 3 is repeated")
        local from_1 = each(mapped(ORDER, function(position) return position + 1 end), "%d ")
        refused(function() read("reliability", from_1) end, "index 16 is out of range", "add --one-based")
        assert.same({ PATTERN }, { read("reliability", from_1, { one_based = true }) })
    end)
end)

describe("a slip", function()
    for _, size in ipairs({ { 64, 32 }, { 256, 60 }, { 1024, 800 } }) do
        local n, k = size[1], size[2]
        local built, reversal, frozen = code.build({ n = n, k = k }), order.bit_reversal(n), {}
        for position = 0, n - 1 do
            frozen[#frozen + 1] = built.frozen[position] and position or nil
        end
        local from_1 = mapped(frozen, function(position) return position + 1 end)
        local reversed = mapped(frozen, function(position) return reversal[position + 1] end)
        local sequence = order.below(tables.reliability, n)

        local function check(role, values, options, advice, mended_role, mended)
            options.n, mended.n, mended.k = n, n, k
            local _, warning = read(role, each(values, "%d "), options)
            assert.truthy((warning or ""):find(advice, 1, true), warning)
            assert.same({ models.pattern_of(built) }, { read(mended_role, each(values, "%d "), mended) })
        end

        it(("in (%d,%d) gets a warning whose advice mends it"):format(n, k), function()
            check("frozen", from_1, {}, "add --one-based", "frozen", { one_based = true })
            check("info", built.positions, { one_based = true }, "leave out --one-based", "info", {})
            check("info", frozen, {}, "give it to --frozen", "frozen", {})
            check("frozen", built.positions, {}, "give it to --info", "info", {})
            check("frozen", reversed, {}, "add --bit-reversed", "frozen", { bit_reversed_indices = true })
            check("info", from_1, {}, "--one-based; and", "frozen", { one_based = true })
            check("reliability", sequence, { k = k, order = "most-first" }, "use --order least-first",
                "reliability", { order = "least-first" })
        end)
    end

    it("in the first line, which is then taken for a title, gets a warning", function()
        assert.truthy(select(2, read("frozen", "O\n1\n2\n3\n4\n5\n8\n9")):find("first line mistyped"))
    end)

    it("is not seen in any 5G set of N = 128, nor in the punctured and shortened ones", function()
        local function check(built)
            assert.is_nil(select(2, read("info", models.pattern_of(built), { n = built.n })))
        end
        for k = 1, 128 do
            check(code.build({ n = 128, k = k }))
        end
        for e = 72, 500, 10 do -- at E = 70 nearly all the upper half is shortened, and it warns
            check(code.nr("dci", 40, e))
        end
    end)
end)
