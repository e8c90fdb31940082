-- Each way to install, from a copy of the sources that is then deleted, followed by the main job in
-- another folder. Nothing is fetched: the libraries are Debian's.

local cli = require("support.cli")
local shell = require("polargen.base.shell")

local OFFLINE = ' --tree "$HOME/prefix" --deps-mode none '

describe("installed", function()
    local folder

    before_each(function()
        folder = cli.folder()
        local copy = "mkdir source; cd %s; cp -R generator templates runtime tests build.ninja *.rockspec %s"
        folder:must(copy:format(shell.quote(cli.ROOT), shell.quote(folder:path("source"))))
    end)
    after_each(function() folder:remove() end)

    local function at_home(line)
        return folder:must("set -e; export HOME=$PWD; unset LUA_PATH XDG_CACHE_HOME DESTDIR\n" .. line)
    end

    local function runs_the_main_job()
        local out = at_home([[
            rm -rf source; mkdir work; cd work; PATH=$HOME/prefix/bin:$PATH
            polargen generate -N 64 -K 32 --epsilon 0.99 --name rx -o out
            polargen runtime -o out
            cc -fsyntax-only out/*.c
            polargen verify --from out/rx.schedule --target native --frames 12
            polargen simulate --from out/rx.schedule --target native --ebn0 3 --json result.json
            command -v polargen
        ]])
        assert.matches(folder:path("prefix/bin/polargen"), out, 1, true)
        local bler = tonumber(folder:read("work/result.json"):match('"bler":%s*([%d.e-]+)'))
        assert.is_true(bler > 0.01 and bler < 0.3, "the block error rate is " .. bler)

        folder:succeeds("generate -N 64 -K 32 --epsilon 0.99 --name rx -o expected")
        folder:succeeds("runtime -o expected")
        assert.same(folder:contents("expected"), folder:contents("work/out"))
    end

    it("into a prefix by Ninja, polargen runs the main job", function()
        folder:write("prefix/share/polargen/runtime/from_an_older_version.c", "")
        at_home("DESTDIR=$HOME PREFIX=/prefix ninja -C source install")
        runs_the_main_job()
    end)

    it("into a prefix by Ninja, polargen can be taken away again", function()
        at_home('export PREFIX="$HOME/a prefix"; ninja -C source install; ninja -C source uninstall')
        assert.equal("", folder:must("find 'a prefix' -mindepth 2"))
    end)

    it("from a rock built here, polargen runs the main job", function()
        at_home("cd source; luarocks make --pack-binary-rock" .. OFFLINE)
        at_home("luarocks install source/polargen-*.rock" .. OFFLINE)
        runs_the_main_job()
    end)

    it("from a local git URL, polargen runs the main job", function()
        at_home([[
            git -C source init -q; git -C source add .
            git -C source -c user.name=t -c user.email=t@example.org commit -qm t
            cp source/*.rockspec .
            sed -i "s|git+file://[^\"]*|git+file://$HOME/source|" *.rockspec
        ]])
        at_home("luarocks install ./polargen-*.rockspec" .. OFFLINE)
        runs_the_main_job()
    end)
end)
