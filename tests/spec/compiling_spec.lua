-- $CC, the compile cache, and what killed runs leave behind.

local cli = require("support.cli")
local files = require("polargen.base.files")
local lfs = require("lfs")
local shell = require("polargen.base.shell")

describe("a line of shell words", function()
    it("is split as sh splits it", function()
        for _, line in ipairs({
            "", " ccache  gcc ", [["/my tools/cc" -DA='"b c"']], [[a\ b '' "\"\\\x" \']],
        }) do
            local loop = "for word in " .. line .. [[; do printf '<%s>' "$word"; done]]
            local _, printed = shell.run({ "sh", "-c", loop })
            local words = shell.split(line)
            assert.equal(printed, ("<%s>"):rep(#words):format(words[1], words[2], words[3], words[4]))
        end
    end)
end)

describe("compiling", function()
    local folder

    -- Compiles and loads a library that returns ANSWER, in a process of its own.
    local function answer(environment)
        return folder:shell(("POLARGEN_CACHE=cache %s luajit answer.lua"):format(environment or ""))
    end

    local function entries(pattern)
        local paths = {}
        for _, name in ipairs(files.list(folder:path("cache"))) do
            paths[#paths + 1] = name:find(pattern) and "cache/" .. name or nil
        end
        return paths
    end

    before_each(function()
        folder = cli.folder()
        folder:write("answer.lua", ("package.path = %q .. package.path\n"):format(
            cli.ROOT .. "/generator/?.lua;") .. [=[
            require("ffi").cdef("const char *answer(void);")
            local text = [[
                #ifndef ANSWER
                #define ANSWER "right"
                #endif
                const char *answer(void) { return _Generic(0, int: ANSWER); }]]
            local c = require("polargen.run.compiler").load({ { name = "answer.c", text = text } }, {})
            io.write(require("ffi").string(c.answer()))]=])
    end)

    after_each(function()
        folder:remove()
    end)

    it("takes $CC with quotes, with a space in its path, for C++, or with flags that hide", function()
        folder:must([[mkdir "o'my tools" && ln -s "$(command -v gcc)" "o'my tools/gcc"]])
        for cc, expected in pairs({
            [ [["./o'my tools/gcc" -DANSWER='"two words"']] ] = "two words",
            ["./o'my tools/gcc"] = "right",
            ["g++"] = "right",
            ["clang++ -Werror"] = "right",
            ["gcc -x c++ -fvisibility=hidden"] = "right",
        }) do
            assert.same({ status = 0, out = expected, err = "" }, answer("CC=" .. shell.quote(cc)))
        end
    end)

    it("names what is wrong with $CC", function()
        for cc, cause in pairs({ ["gcc 'x"] = "never closed", ["true"] = "wrote no file" }) do
            local result = folder:shell(("CC=%s POLARGEN_CACHE=cache \"$POLARGEN\" verify -N 2 -K 1")
                :format(shell.quote(cc)))
            assert.equal(2, result.status)
            assert.matches(cause, result.err)
        end
    end)

    it("compiles again if the same $CC means something else, as -march=native does elsewhere", function()
        folder:write("cc", '#!/bin/sh\nexec gcc -DANSWER="\\"$PROCESSOR\\"" "$@"\n')
        folder:must("chmod +x cc")
        for _, processor in ipairs({ "new", "old", "new" }) do
            assert.equal(processor, answer("CC=./cc PROCESSOR=" .. processor).out)
        end
        assert.equal(2, #entries("%.so$"))
    end)

    it("replaces a damaged library or object, and keeps a whole one", function()
        answer()
        local library, object = entries("%.so$")[1], entries("%.o$")[1]
        for _, damage in ipairs({
            ": > LIBRARY", "truncate -s 5000 LIBRARY", "sed -i s/right/wrong/ LIBRARY",
            "rm LIBRARY; mkdir LIBRARY", "rm LIBRARY; sed -i s/right/wrong/ OBJECT",
            "rm LIBRARY; echo rubbish > OBJECT", "echo rubbish > LIBRARY.sum",
        }) do
            folder:must((damage:gsub("LIBRARY", library):gsub("OBJECT", object)))
            assert.same({ status = 0, out = "right", err = "" }, answer(), damage)
        end
        local inode = lfs.attributes(folder:path(library), "ino")
        answer()
        assert.equal(inode, lfs.attributes(folder:path(library), "ino"))
    end)

    it("removes what a killed run left, but not what a running one has", function()
        -- While the outer run waits for its compiler, another uses the cache. Then the outer is killed.
        folder:write("cc", [[#!/bin/sh
            case "$*" in *answer.c*)
                CC=gcc luajit answer.lua > inner
                ls -A cache | grep -c '^[.]polargen' > while-running
                kill -KILL "$(cat outer)"
            esac
            exec gcc "$@"]])
        folder:must("chmod +x cc")
        folder:shell("POLARGEN_CACHE=cache CC=./cc sh -c 'echo $$ > outer; exec luajit answer.lua'")
        assert.same({ "right", "1\n", 1 },
            { folder:read("inner"), folder:read("while-running"), #entries("^%.polargen") })
        answer()
        assert.same({}, entries("^%.polargen"))
    end)
end)

describe("an output folder", function()
    it("loses the leftovers of killed runs, even when no file changes, and nothing else", function()
        local folder, generate = cli.folder(), "generate -N 2 -K 1 --name x -o out"
        folder:succeeds(generate)
        local host = folder:must("uname -n"):match("[^\n]*")
        for name, case in pairs({
            killed = { file = ".polargen-owner", text = host, age = 0, stays = false },
            remote = { file = ".polargen-owner", text = "elsewhere", age = 7200, stays = true },
            stale1 = { file = ".polargen-owner", text = "elsewhere", age = 1e6, stays = false },
            older1 = { file = "new1", text = "", age = 7200, stays = false },
            recent = { file = "new1", text = "", age = 0, stays = true },
            backup = { file = "notes.txt", text = "", age = 1e6, stays = true },
        }) do
            local path = "out/.polargen-" .. name
            folder:must(("mkdir %s && printf %%s '%s' > %s/%s"):format(path, case.text, path, case.file))
            lfs.touch(folder:path(path), os.time() - case.age)
            folder:succeeds(generate)
            assert.equal(case.stays, folder:exists(path), name)
        end
        folder:remove()
    end)
end)
