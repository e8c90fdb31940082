-- Pairs up the schedules behind two paths, and compares each pair.

local compare = require("polargen.report.diff.compare")
local compare_any_size = require("polargen.report.diff.family")
local fail = require("polargen.base.fail")
local files = require("polargen.base.files")
local lfs = require("lfs")
local schedule_file = require("polargen.schedule.file")

local diff = {}

---How git names the side on which a file does not exist.
local ABSENT = "/dev/null"

local SEVERITY = { same = 0, ["cost-only"] = 1, ["can-decode-differently"] = 2, added = 2, removed = 2 }

---@class FileComparison: Comparison only `name` and `verdict` if it is "added" or "removed"
---@field name string?

---@class FolderComparison
---@field verdict "same"|"cost-only"|"can-decode-differently"
---@field schedules FileComparison[]

---@param old string?
---@param new string?
---@return FileComparison
local function compare_files(old, new)
    local before = old and old ~= ABSENT and schedule_file.load(old)
    local after = new and new ~= ABSENT and schedule_file.load(new)
    fail.unless(before or after, "neither side is a schedule")
    if not (before and after) then
        return { verdict = after and "added" or "removed" }
    end
    return ((before.any_size or after.any_size) and compare_any_size or compare)(before, after)
end

---@param folder string
---@param prefix string
---@param found table<string, string> gains each schedule's path, by its name within the top folder
---@return table<string, string>
local function find_schedules(folder, prefix, found)
    for _, name in ipairs(files.list(folder)) do
        local path = folder .. "/" .. name
        if lfs.symlinkattributes(path, "mode") == "directory" then
            find_schedules(path, prefix .. name .. "/", found)
        elseif name:find("%.schedule$") then
            found[prefix .. name] = path
        end
    end
    return found
end

---@param old string
---@param new string
---@return FolderComparison
local function compare_folders(old, new)
    local before, after, names = find_schedules(old, "", {}), find_schedules(new, "", {}), {}
    for name in pairs(before) do
        names[#names + 1] = name
    end
    for name in pairs(after) do
        names[#names + 1] = not before[name] and name or nil
    end
    fail.unless(#names > 0, "neither %s nor %s holds a .schedule file", old, new)
    table.sort(names)
    local result, worst = { schedules = {} }, 0
    for index, name in ipairs(names) do
        local comparison = compare_files(before[name], after[name])
        comparison.name, result.schedules[index] = name, comparison
        worst = math.max(worst, SEVERITY[comparison.verdict])
    end
    result.verdict = ({ "same", "cost-only", "can-decode-differently" })[worst + 1]
    return result
end

---As diff(1) does, it compares a file and a folder by the file of that name in the folder.
---@param old string
---@param new string
---@return FileComparison|FolderComparison
function diff.paths(old, new)
    for _, path in ipairs({ old, new }) do
        fail.unless(lfs.attributes(path), "cannot read %s: there is no such file or folder", path)
    end
    if files.is_directory(old) and files.is_directory(new) then
        return compare_folders((old:gsub("(.)/+$", "%1")), (new:gsub("(.)/+$", "%1")))
    elseif files.is_directory(old) then
        return compare_files(old .. "/" .. new:match("[^/]*$"), new)
    elseif files.is_directory(new) then
        return compare_files(old, new .. "/" .. old:match("[^/]*$"))
    end
    return compare_files(old, new)
end

return diff
