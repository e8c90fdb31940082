-- Reads all that stands before a schedule's operations: the code, the arithmetic and the settings.

local Fields = require("polargen.schedule.file.fields")
local arithmetic = require("polargen.schedule.arithmetic")
local check = require("polargen.code.check")
local codes = require("polargen.code")
local fail = require("polargen.base.fail")
local format = require("polargen.schedule.file.format")
local operations = require("polargen.schedule.operations")
local schedules = require("polargen.schedule")

local MOST_SHIFT, MOST_LEVELS, MOST_HUNDREDTHS = 8, 1000, 100000

---@param cursor Cursor
---@param n integer
---@return table<integer, boolean>
local function take_frozen(cursor, n)
    local frozen, size = {}, math.min(n, format.FROZEN_PER_LINE)
    for first = 0, n - 1, size do
        local start = "frozen " .. operations.span({ first = first, size = size })
        cursor:check(cursor:starts_with(start), "expected '%s ...', but found '%s'", start, cursor:shown())
        local flags = cursor:peek():sub(#start + 1):gsub(" ", "")
        cursor:check(#flags == size and not flags:find("[^01]"), "expected %d flags, each 0 or 1", size)
        for offset = 1, size do
            frozen[first + offset - 1] = flags:sub(offset, offset) == "1"
        end
        cursor:advance()
    end
    return frozen
end

---A standard's frozen set is worked out again, so that damage to it is found at its own line.
---@param fields Fields
---@param frozen table<integer, boolean>
---@return Code
local function plain_code(fields, frozen)
    local n, k = fields:number("n"), fields:number("k")
    local origin, crc = fields:text("origin"), fields:text("crc")
    fail.unless(origin == "5g" or origin == "ga" or origin == "custom",
        "origin must be 5g, ga or custom, not %s", origin)
    local code = codes.plain({
        n = n,
        frozen = origin == "5g" and codes.build({ n = n, k = k }).frozen or frozen,
        crc = crc ~= "none" and codes.crc(crc) or nil,
        systematic = fields:flag("systematic"),
        bit_reversed = fields:flag("bit-reversed"),
        bit_reversed_payload = fields.values["bit-reversed-payload"] and fields:flag("bit-reversed-payload"),
        origin = origin,
        design_ebn0 = origin == "ga" and fields:number("design-ebn0") or nil,
    })
    fail.unless(code.k == k, "k=%s, but the frozen set leaves %d positions", fields:text("k"), code.k)
    return code
end

---@param fields Fields
---@param code Code
---@return Arithmetic
local function arithmetic_from(fields, code)
    local chosen = arithmetic.choose(code, { llr = fields:text("llr"), llr_scale = fields:number("scale") })
    local can_shift = chosen.llr == "int8" and #code.sent > code.n
    chosen.shift = fields:whole("shift", 0, can_shift and MOST_SHIFT or 0)
    return chosen
end

---@param fields Fields
---@return DecoderSettings
local function settings_from(fields)
    return schedules.settings({
        metric = fields:text("metric"),
        max_paths = fields:number("max-paths"),
        rate_c = fields:flag("rate-c"),
        no_merge = not fields:flag("merge"),
        early_exit = fields:flag("early-exit"),
        epsilon = fields.values.epsilon and fields:number("epsilon"),
    })
end

---@param fields Fields
---@return Levels
local function levels_from(fields)
    local fixed = fields:flag("fixed")
    return {
        first = fields:whole("first", -MOST_HUNDREDTHS, MOST_HUNDREDTHS),
        step = fields:whole("step", fixed and 0 or 1, MOST_HUNDREDTHS),
        count = fields:whole("count", 1, fixed and 1 or MOST_LEVELS),
        fixed = fixed,
    }
end

---Reads the lines again, now that it is known what each must say.
---@param cursor Cursor
---@param schedule Schedule
local function check_spelling(cursor, schedule)
    for _, line in ipairs(format.header(schedule)) do
        cursor:expect(format.header_text(line))
    end
    for first = 0, schedule.code.n - 1, format.FROZEN_PER_LINE do
        local expected = format.frozen_text(schedule.code, first)
        cursor:check(cursor:peek():gsub(" ", "") == expected:gsub(" ", ""),
            "the frozen set is not the standard's, which has '%s'", expected)
        cursor:expect(expected)
    end
end

---@param cursor Cursor
---@return Schedule schedule without its tree and its list stage
return function(cursor)
    local start = cursor.index
    local nr = cursor:starts_with("nr") and Fields.take(cursor, "nr")
    local code = nr and nr:build(function()
        return codes.nr(nr:text("channel"), nr:number("a"), nr:number("e"))
    end)
    local shape, numbers = Fields.take(cursor, "code"), Fields.take(cursor, "arithmetic")
    local settings = Fields.take(cursor, "settings")
    local schedule = { settings = settings:build(function() return settings_from(settings) end) }
    if schedule.settings.epsilon and cursor:starts_with("levels") then
        local levels = Fields.take(cursor, "levels")
        schedule.levels = levels:build(function() return levels_from(levels) end)
    end
    if not code then
        local n = shape:build(function() return check.length(shape:number("n")) end)
        local frozen = take_frozen(cursor, n)
        code = shape:build(function() return plain_code(shape, frozen) end)
    end
    schedule.code = code
    schedule.arithmetic = numbers:build(function() return arithmetic_from(numbers, code) end)
    cursor.index = start
    check_spelling(cursor, schedule)
    return schedule
end
