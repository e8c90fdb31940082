-- Tells the temporary folders of killed runs from those in use. A run holds a lock on a file in each of
-- its own, and the system lets go of that however the run ends.

local lfs = require("lfs")
local shell = require("polargen.base.shell")

local leftovers = {}

leftovers.TEMPLATE, leftovers.MARK = ".polargen-XXXXXX", ".polargen-owner"

local NAME, OWNER = "^%.polargen%-%w%w%w%w%w%w$", "/" .. leftovers.MARK
local HOUR, DAY = 3600, 24 * 3600

---The locks of this process, by the folder's name. It must not try them: closing any handle of a file
---drops its lock.
---@type table<string, file*>
local held = {}

---@type string?
local identity

---@return string host
---@return integer? user
local function whoami()
    identity = identity or select(2, shell.run({ "sh", "-c", "uname -n; id -u" }))
    return identity:match("[^\n]*"), tonumber(identity:match("(%d+)\n$") or "")
end

---@param path string
---@return string
local function name_of(path)
    return path:match("^.*/(.*)$") or path
end

---Marks a new folder as in use. The mark gets its name only once it is locked.
---@param path string
function leftovers.hold(path)
    local file = io.open(path .. OWNER .. "-new", "wb")
    held[name_of(path)] = file
    if file and lfs.lock(file, "w") and file:write((whoami())) and file:flush() then
        os.rename(path .. OWNER .. "-new", path .. OWNER)
    end
end

---Takes the mark out of a folder that is otherwise empty. NFS would keep a file that is still open.
---@param path string
function leftovers.release(path)
    local file = held[name_of(path)]
    if file then
        held[name_of(path)] = nil
        file:close()
    end
    os.remove(path .. OWNER)
end

---Version 1.0 left no mark, so its folders are known by what they hold: a compilation, or staged files.
---@param path string
---@return boolean
local function looks_like_ours(path)
    local staged_only = true
    for name in lfs.dir(path) do
        staged_only = staged_only and (name == "." or name == ".." or name:find("^new%d+$") ~= nil
            or name:find("^old%d+$") ~= nil or "/" .. name == OWNER .. "-new")
    end
    return staged_only or lfs.attributes(path .. "/subject_state.c") ~= nil
end

---@param path string
---@return boolean
function leftovers.is_abandoned(path)
    local name = name_of(path)
    local folder = name:find(NAME) and not held[name] and lfs.symlinkattributes(path)
    if not folder or folder.mode ~= "directory" or folder.uid ~= select(2, whoami()) then
        return false
    end
    local age, owner = os.time() - folder.modification, io.open(path .. OWNER, "r+b")
    if not owner then
        return age > HOUR and looks_like_ours(path)
    end
    -- A cluster's file system may not show one machine the locks of another.
    local abandoned = lfs.lock(owner, "w") and (owner:read("*a") == whoami() or age > DAY)
    owner:close()
    return abandoned == true
end

return leftovers
