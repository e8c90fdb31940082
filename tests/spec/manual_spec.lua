-- Keeps the manual true: its links lead somewhere, and its terminal sessions print what they show.

local cli = require("support.cli")
local files = require("polargen.base.files")
local lfs = require("lfs")
local shell = require("polargen.base.shell")

local PAGES = { "README.md" }
for _, name in ipairs(files.list("docs")) do
    PAGES[#PAGES + 1] = name:find("%.md$") and "docs/" .. name or nil
end

local function prose_of(page)
    return (files.read(page):gsub("\n```.-\n```", ""))
end

local function blocks_of(page, language)
    return files.read(page):gmatch("\n```" .. language .. "\n(.-\n)```")
end

-- As GitHub makes them from headings.
local function anchors_of(page)
    local anchors = {}
    for heading in ("\n" .. prose_of(page)):gmatch("\n#+ ([^\n]+)") do
        anchors[heading:lower():gsub("[^%w _-]", ""):gsub(" ", "-")] = true
    end
    return anchors
end

local function resolves(page, link)
    local name, anchor = link:match("^([^#]*)#?(.*)$")
    local path = name == "" and page or (page:match("^.*/") or "") .. name
    return lfs.attributes(path) and (anchor == "" or anchors_of(path)[anchor])
end

-- A line of "..." stands for any number of lines, and "..." within a line for any text there.
local function shows(excerpt, text)
    local pattern = excerpt:gsub("([^\n]*)\n", function(line)
        return line == "..." and ".-" or line:gsub("%p", "%%%0"):gsub("%%%.%%%.%%%.", "[^\n]*") .. "\n"
    end)
    return text:find("^" .. pattern .. "$") ~= nil
end

-- The commands of a page's `console` blocks, each with the output that follows it.
local function session_of(page)
    local steps = {}
    for block in blocks_of(page, "console") do
        for line in block:gsub("\\\n", ""):gmatch("[^\n]*\n") do
            if line:find("^%$ ") then
                steps[#steps + 1] = { command = line:sub(3), output = "" }
            else
                steps[#steps].output = steps[#steps].output .. line
            end
        end
    end
    return steps
end

local function replay(page, folder, first_line)
    local steps, script = session_of(page), { first_line .. "\nexec </dev/null 2>&1\n" }
    for _, step in ipairs(steps) do
        script[#script + 1] = step.command .. 'echo "<status $?>"\n'
    end
    assert.is_true(#steps > 0, page .. " has no commands")
    local results = folder:must(table.concat(script)):gmatch("(.-)<status (%d+)>\n")
    for _, step in ipairs(steps) do
        local output, status = results()
        assert(status == "0" and shows(step.output, output),
            ("$ %sexits with %s, and prints\n%s"):format(step.command, status, output))
    end
end

describe("the manual", function()
    local folder
    before_each(function() folder = cli.folder() end)
    after_each(function() folder:remove() end)

    it("has no broken link or anchor", function()
        local broken = {}
        for _, page in ipairs(PAGES) do
            for link in prose_of(page):gmatch("%]%(([^):]+)%)") do
                broken[#broken + 1] = not resolves(page, link) and page .. ": " .. link or nil
            end
        end
        assert.same({}, broken)
    end)

    it("has every page that the code names", function()
        local _, names = shell.run({ "grep", "-rIoh", "docs/[a-z0-9-]*\\.md",
            "generator", "templates", "runtime", "tests" })
        assert.matches("%.md", names)
        for name in names:gmatch("%S+") do
            assert(lfs.attributes(name), name .. " does not exist")
        end
    end)

    it("shows real lines of a schedule and of its C in the README", function()
        local arguments = files.read("README.md"):match("the start of `polargen (generate [^`]+)`")
        folder:succeeds(arguments .. " --name rx")
        local schedule, c = "...\n", "...\n"
        for left, right in blocks_of("README.md", "text")():gsub("^.-\n", ""):gmatch("(.-) +| (.-)\n") do
            if left ~= "" then
                schedule, c = schedule .. left .. "...\n", c .. "    /* " .. left .. "... */\n"
            end
            c = c .. (right == "..." and "" or "    ") .. right .. "\n"
        end
        assert.is_true(shows(schedule .. "...\n", folder:read("rx.schedule")), schedule)
        assert.is_true(shows(c .. "...\n", folder:read("rx.c")), c)
    end)

    it("takes a newcomer through getting-started.md", function()
        local page = "docs/getting-started.md"
        folder:write("build/tour/main.c", blocks_of(page, "c")())
        local checkout = shell.quote(cli.ROOT)
        replay(page, folder, ("ln -s %s/generator %s/tests ."):format(checkout, checkout))
        assert.equal("\137PNG", folder:read("build/tour/bler.png"):sub(1, 4))
    end)

    for _, page in ipairs({ "docs/captures.md", "docs/codes.md", "docs/schedules.md" }) do
        it("shows what the commands of " .. page .. " print", function()
            replay(page, folder, 'PATH=$(dirname "$POLARGEN"):$PATH')
        end)
    end
end)
