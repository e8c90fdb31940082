-- Runs polargen as a user does, in a scratch folder.

local files = require("polargen.base.files")
local leftovers = require("polargen.base.leftovers")
local lfs = require("lfs")
local shell = require("polargen.base.shell")

local cli = {}

cli.ROOT = lfs.currentdir()
cli.POLARGEN = cli.ROOT .. "/generator/bin/polargen"

local Folder = {}
Folder.__index = Folder

-- A new, empty folder; call its `remove` afterwards.
function cli.folder()
    local root = files.temporary_directory()
    leftovers.release(root)
    return setmetatable({ root = root }, Folder)
end

function Folder:path(name)
    return self.root .. "/" .. name
end

function Folder:remove()
    files.remove_tree(self.root)
end

function Folder:read(name)
    return files.read(self:path(name))
end

function Folder:write(name, text)
    local directory, base = self:path(name):match("^(.*)/(.*)$")
    files.write_all(directory, { { name = base, text = text } })
end

function Folder:exists(name)
    return lfs.symlinkattributes(self:path(name)) ~= nil
end

-- The text of every file in a subfolder, by name.
function Folder:contents(name)
    local contents = {}
    for _, file in ipairs(files.list(self:path(name))) do
        contents[file] = self:read(name .. "/" .. file)
    end
    return contents
end

-- Runs a line of shell, in which $POLARGEN is the command. Returns { status, out, err }.
function Folder:shell(line)
    local errors = os.tmpname()
    local script = ("cd %s && POLARGEN=%s && { %s\n} 2>%s"):format(
        shell.quote(self.root), shell.quote(cli.POLARGEN), line, errors)
    local _, out, status = shell.run({ "sh", "-c", script })
    local err = files.read(errors)
    os.remove(errors)
    return { status = status, out = out, err = err }
end

function Folder:polargen(arguments)
    return self:shell('"$POLARGEN" ' .. arguments)
end

-- The output of a line of shell that must succeed.
function Folder:must(line)
    local result = self:shell(line)
    assert(result.status == 0, ("%s: exit %d\n%s%s"):format(line, result.status, result.out, result.err))
    return result.out
end

-- The output of a polargen command that must succeed.
function Folder:succeeds(arguments)
    return self:must('"$POLARGEN" ' .. arguments)
end

-- Checks that polargen exits 2 with one line, which holds `cause`.
function Folder:refuses(arguments, cause)
    local result = self:polargen(arguments)
    local one_line = result.err:find("^polargen: [^\n]*\n$") and not result.err:find("internal error")
    assert(result.status == 2 and result.out == "" and one_line and result.err:find(cause, 1, true),
        ("%s: expected exit 2 and '%s', got exit %d and\n%s"):format(
            arguments, cause, result.status, result.err))
end

return cli
