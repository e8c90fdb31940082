-- Keeps compiled files in the user's cache folder, named by a digest of all that made them. Beside
-- each lies a digest of its bytes, since a damaged library can crash, or run and give wrong bits.

local ffi = require("ffi")
local bit = require("bit")
local lfs = require("lfs")
local fail = require("polargen.base.fail")
local files = require("polargen.base.files")

local cache = {}

local MOST_BYTES = 256 * 1024 * 1024

---64-bit FNV-1a of the texts and their lengths.
---@param texts string[]
---@return string hex
function cache.digest(texts)
    local uint64 = ffi.typeof("uint64_t")
    local hash, prime = uint64(0xCBF29CE4) * 2 ^ 32 + 0x84222325, uint64(0x100000001B3)
    for _, text in ipairs(texts) do
        hash = bit.bxor(hash, #text) * prime
        for index = 1, #text do
            hash = bit.bxor(hash, text:byte(index)) * prime
        end
    end
    return bit.tohex(hash)
end

---@return string?
local function chosen_folder()
    local function variable(name)
        return (os.getenv(name) or ""):match(".+")
    end
    local base = variable("XDG_CACHE_HOME") or variable("HOME") and variable("HOME") .. "/.cache"
    return variable("POLARGEN_CACHE") or base and base .. "/polargen"
end

---@param path string
---@return string
local function checksum(path)
    return cache.digest({ files.read(path) })
end

---@param path string
---@return boolean
local function is_intact(path)
    return fail.catch(function() return files.read(path .. ".sum") == checksum(path) end) == true
end

---@param path string an entry
function cache.forget(path)
    files.remove_tree(path .. ".sum")
    files.remove_tree(path)
end

---Renaming leaves an entry whole or absent, for parallel runs.
---@param made string
---@param path string
local function store(made, path)
    files.write(made .. ".sum", checksum(made))
    for _, ending in ipairs({ "", ".sum" }) do
        if files.is_directory(path .. ending) then
            files.remove_tree(path .. ending)
        end
        local ok, message = os.rename(made .. ending, path .. ending)
        fail.unless(ok, "cannot store %s (%s); set POLARGEN_CACHE to another folder", path, message)
    end
end

---Removes the entries that were used longest ago, once the folder has outgrown its limit.
---@param folder string
local function trim(folder)
    local entries = {}
    for _, name in ipairs(files.list(folder)) do
        local path = folder .. "/" .. name
        local entry = name:find("^" .. ("%x"):rep(16) .. "%.s?o$") and lfs.attributes(path)
        if entry then
            entries[#entries + 1] = { path = path, size = entry.size, used = entry.modification }
        end
    end
    table.sort(entries, function(a, b)
        return a.used > b.used
    end)
    local bytes = 0
    for _, entry in ipairs(entries) do
        bytes = bytes + entry.size
        if bytes > MOST_BYTES then
            cache.forget(entry.path)
        end
    end
end

---@alias Fetch fun(name: string, make: fun(path: string)): string

---Gives `action` a scratch folder, and a function that returns an entry's path and makes the entry
---if it is missing or damaged. With no cache to write in, entries last only as long as the action.
---@generic T
---@param action fun(scratch: string, fetch: Fetch): T
---@return T
function cache.use(action)
    local folder = chosen_folder()
    local usable, scratch = pcall(function()
        files.make_directory(assert(folder))
        return files.temporary_directory(folder)
    end)
    if not usable then
        scratch = files.temporary_directory()
        folder = scratch
    end
    local grown = false
    local function fetch(name, make)
        local path = folder .. "/" .. name
        if not (lfs.touch(path) and is_intact(path)) then
            make(scratch .. "/" .. name)
            store(scratch .. "/" .. name, path)
            grown = true
        end
        return path
    end
    return fail.finally(function() return action(scratch, fetch) end, function()
        if grown then
            trim(folder)
        end
        files.remove_tree(scratch)
    end)
end

return cache
