-- Reads and writes files. A write either happens whole or leaves the folder as it was.

local lfs = require("lfs")
local fail = require("polargen.base.fail")
local leftovers = require("polargen.base.leftovers")
local shell = require("polargen.base.shell")

local files = {}

---@class File
---@field name string without a folder
---@field text string

---@param message string from io, os or lfs, which may start with a path
---@return string
local function reason(message)
    return message:match(".*: (.*)$") or message
end

---@param path string
---@return boolean
function files.is_directory(path)
    return lfs.attributes(path, "mode") == "directory"
end

---@param path string
---@return string folder, string name
function files.split(path)
    local folder, name = path:match("^(.*)/(.*)$")
    return folder == "" and "/" or folder or ".", name or path
end

---@param path string a file or a pipe
---@param limit integer? in bytes
---@return string
function files.read(path, limit)
    fail.unless(not files.is_directory(path), "cannot read %s: it is a folder", path)
    local file, message = io.open(path, "rb")
    fail.unless(file, "cannot read %s: %s", path, reason(message or ""))
    local text, read_error = file:read(limit and limit + 1 or "*a")
    file:close()
    fail.unless(not read_error, "cannot read %s: %s", path, read_error)
    text = text or ""
    if limit and #text > limit then
        fail.with("%s is larger than the limit of %d bytes", path, limit)
    end
    return text
end

---@param directory string
---@return string[] names sorted
function files.list(directory)
    local ok, next_name, state = pcall(lfs.dir, directory)
    fail.unless(ok, "cannot read the folder %s: %s", directory, ok or reason(next_name))
    local names = {}
    for name in next_name, state do
        names[#names + 1] = name ~= "." and name ~= ".." and name or nil
    end
    table.sort(names)
    return names
end

---@param path string
---@param text string
---@return boolean
local function holds(path, text)
    local attributes = lfs.attributes(path)
    return attributes ~= nil and attributes.mode == "file" and attributes.size == #text
        and files.read(path) == text
end

---Removes a file, or a folder with all in it. Links are not followed.
---@param path string
function files.remove_tree(path)
    if lfs.symlinkattributes(path, "mode") == "directory" then
        for _, name in ipairs(files.list(path)) do
            if name ~= leftovers.MARK then
                files.remove_tree(path .. "/" .. name)
            end
        end
        leftovers.release(path)
    end
    os.remove(path)
end

---Removes the temporary folders of runs that were killed. Another run may be doing the same.
---@param directory string
local function remove_leftovers(directory)
    for _, name in ipairs(fail.catch(function() return files.list(directory) end) or {}) do
        local path = directory .. "/" .. name
        local _, abandoned = pcall(leftovers.is_abandoned, path)
        if abandoned == true then
            fail.catch(function() files.remove_tree(path) end)
        end
    end
end

---@param parent string? $TMPDIR unless given
---@return string path of a new, private folder; if this run is killed, a later one removes it
function files.temporary_directory(parent)
    parent = parent or (os.getenv("TMPDIR") or ""):match(".+") or "/tmp"
    remove_leftovers(parent)
    local ok, output = shell.run({ "mktemp", "-d", "--", parent .. "/" .. leftovers.TEMPLATE })
    output = output:gsub("\n$", "")
    fail.unless(ok, "cannot write in the folder %s: %s", parent, reason(output))
    leftovers.hold(output)
    return output
end

---Makes a folder and its parents.
---@param path string
---@param made string[]? gains each folder that is new
function files.make_directory(path, made)
    if files.is_directory(path) then
        return
    end
    fail.unless(not lfs.attributes(path), "cannot write in %s: it is not a folder", path)
    local parent = path:match("^(.*[^/])/+[^/]+/*$")
    if parent then
        files.make_directory(parent, made)
    end
    local ok, message = lfs.mkdir(path)
    fail.unless(ok or files.is_directory(path), "cannot make the folder %s: %s", path, message)
    if ok and made then
        made[#made + 1] = path
    end
end

---@param path string
---@param text string
---@return boolean? ok
---@return string? message
local function write(path, text)
    local file, message = io.open(path, "wb")
    if not file then
        return nil, message
    end
    local written, write_message = file:write(text)
    local closed, close_message = file:close()
    return written and closed, write_message or close_message
end

---Writes every file aside, then moves each into place, and moves all back if one cannot be.
---@param directory string
---@param staging string
---@param changed File[]
local function replace(directory, staging, changed)
    for index, file in ipairs(changed) do
        local ok, message = write(staging .. "/new" .. index, file.text)
        fail.unless(ok, "cannot write %s/%s: %s", directory, file.name, reason(message or ""))
    end
    for index, file in ipairs(changed) do
        local path = directory .. "/" .. file.name
        if not lfs.link(path, staging .. "/old" .. index) then
            os.rename(path, staging .. "/old" .. index)
        end
        local ok, message = os.rename(staging .. "/new" .. index, path)
        if not ok then
            for undone = 1, index do
                local undone_path = directory .. "/" .. changed[undone].name
                if not os.rename(staging .. "/old" .. undone, undone_path) and undone < index then
                    os.remove(undone_path)
                end
            end
            fail.with("cannot write %s: %s", path, reason(message))
        end
    end
end

---Writes all the files or none. One that already holds its text is not touched.
---@param directory string made if need be
---@param list File[]
---@return File[] changed
function files.write_all(directory, list)
    fail.unless(directory ~= "", "the output folder's name is empty")
    local changed = {}
    for _, file in ipairs(list) do
        local path = directory .. "/" .. file.name
        local mode = lfs.attributes(path, "mode") or "file"
        fail.unless(mode == "file", "cannot write %s: a %s is in the way", path, mode)
        changed[#changed + 1] = not holds(path, file.text) and file or nil
    end
    if #changed == 0 then
        remove_leftovers(directory)
        return changed
    end
    local made, staging = {}, nil
    fail.finally(function()
        files.make_directory(directory, made)
        staging = files.temporary_directory(directory)
        replace(directory, staging, changed)
    end, function(succeeded)
        if staging then
            files.remove_tree(staging)
        end
        for index = succeeded and 0 or #made, 1, -1 do
            lfs.rmdir(made[index])
        end
    end)
    return changed
end

---@param path string
---@param text string
function files.write(path, text)
    local folder, name = files.split(path)
    files.write_all(folder, { { name = name, text = text } })
end

return files
