-- Reads a schedule from text, and refuses a damaged, inconsistent or newer file with its line.

local Cursor = require("polargen.schedule.file.cursor")
local family_file = require("polargen.schedule.file.family")
local format = require("polargen.schedule.file.format")
local list = require("polargen.schedule.list")
local read_header = require("polargen.schedule.file.read_header")
local read_tree = require("polargen.schedule.file.read_tree")
local recipe = require("polargen.schedule.recipe")
local write = require("polargen.schedule.file.write")

---@param cursor Cursor
local function read_version(cursor)
    local version = cursor:peek():match("^polargen%-schedule (%d+)$")
    cursor:check(version, "this is not a schedule, which starts with 'polargen-schedule %d'", format.VERSION)
    cursor:check(tonumber(version) <= format.VERSION,
        "the file has format %s, which is newer than this polargen's format %d", version, format.VERSION)
    cursor:expect(("polargen-schedule %d"):format(format.VERSION))
end

---@param cursor Cursor
local function check_not_cut_short(cursor)
    for index = #cursor.lines, 1, -1 do
        if cursor.lines[index]:find("^end ") then
            return
        end
    end
    cursor:fail_at(#cursor.lines, "the file stops here without its 'end' line, so it is cut short")
end

---@param cursor Cursor
---@param schedule Schedule
---@return ListStage
local function read_list(cursor, schedule)
    local start, lines = cursor.index, {}
    while cursor:starts_with("list") do
        lines[#lines + 1] = cursor:peek()
        cursor:advance()
    end
    local stage = list.read(lines, schedule.code, function(index, ...)
        cursor:fail_at(start + index - 1, ...)
    end)
    cursor.index = start
    for _, line in ipairs(list.lines(stage)) do
        cursor:expect(line)
    end
    return stage
end

---A checksum cannot say which line is damaged, but today's passes usually can.
---@param cursor Cursor
---@param schedule Schedule|Family
---@return integer index
local function likely_damage(cursor, schedule)
    local rebuilt = not schedule.any_size and recipe.rebuild(schedule)
    for index, line in ipairs(rebuilt and Cursor.new(write(rebuilt), "").lines or {}) do
        if line ~= cursor.lines[index] then
            return index
        end
    end
    return cursor.index
end

---@param cursor Cursor
---@param schedule Schedule|Family
local function read_end(cursor, schedule)
    local stated = cursor:peek():match("^end checksum=(%w+)$")
    cursor:check(stated, "expected the 'end' line with its checksum, but found '%s'", cursor:shown())
    if cursor.index < #cursor.lines then
        cursor:fail_at(cursor.index + 1, "there is text after the 'end' line")
    end
    table.remove(cursor.lines)
    if stated ~= "none" and stated ~= format.checksum(cursor.lines) then
        cursor:fail_at(likely_damage(cursor, schedule), "the checksum is wrong, so the file was changed, "
            .. "probably here; if that was meant, end it with 'end checksum=none'")
    end
end

---@param text string
---@param file_name string
---@return Schedule|Family
return function(text, file_name)
    local cursor = Cursor.new(text, file_name)
    read_version(cursor)
    check_not_cut_short(cursor)
    if cursor:starts_with("any-size") then
        local family = family_file.read(cursor)
        read_end(cursor, family)
        return family
    end
    local schedule = read_header(cursor)
    local list_start = cursor.index
    if not cursor:starts_with("list") then
        cursor:check(schedule.levels or not schedule.settings.epsilon, "epsilon needs a 'levels' line above")
        schedule.tree = read_tree(cursor, schedule)
        list_start = cursor.index
    end
    if cursor:starts_with("list") then
        schedule.list = read_list(cursor, schedule)
        if schedule.list.only == (schedule.tree ~= nil) then
            cursor:fail_at(list_start, "the list stage %s precede it",
                schedule.tree and "runs alone, but operations" or "does not run alone, but no operations")
        elseif schedule.list.only and schedule.settings.epsilon then
            cursor:fail_at(list_start, "the list stage runs alone, but epsilon acts on the stage before it")
        end
    end
    read_end(cursor, schedule)
    return schedule
end
