-- The schedule file of an any-size decoder. It has no tree, but the rules that give each size its own.

local Fields = require("polargen.schedule.file.fields")
local arithmetic = require("polargen.schedule.arithmetic")
local fail = require("polargen.base.fail")
local families = require("polargen.schedule.family")
local format = require("polargen.schedule.file.format")
local list_stage = require("polargen.schedule.list")

local file = {}

local BY_RATE = "by-rate"

---The scale inside the decoder, by the most LLRs for each message bit. It also sets the shift.
---@return HeaderLine
local function scales_line()
    local fields = {}
    for index, row in ipairs(arithmetic.INT8_SCALES) do
        fields[index] = { key = row[1] < math.huge and ("to-%d"):format(row[1]) or "beyond", value = row[2] }
    end
    return { keyword = "scales", fields = fields }
end

---@param family Family
---@return HeaderLine[]
function file.header(family)
    local header_line, list = format.header_line, family.list
    local lines = {
        header_line("any-size", "channel max-a max-e", family),
        header_line("arithmetic", "llr scale", { llr = family.llr, scale = family.scale or BY_RATE }),
    }
    lines[#lines + 1] = family.llr == "int8" and scales_line() or nil
    lines[#lines + 1] = header_line("settings", "metric max-paths merge", family.settings)
    lines[#lines + 1] = list and header_line("list", "size only staged max-sequences early-reject", {
        size = list.size,
        only = list.only,
        staged = list.staged,
        max_sequences = list_stage.most_sequences(family.settings),
        early_reject = list.early_reject,
    })
    return lines
end

---Each line adds its options to those above it, so that a failure names the line that caused it.
---@param cursor Cursor
---@return Family
function file.read(cursor)
    local start, options, family = cursor.index, {}, nil
    local function take(keyword, add)
        local fields = Fields.take(cursor, keyword)
        family = fields:build(function()
            add(fields)
            return families.build(options)
        end)
    end
    take("any-size", function(fields)
        options.nr, options.max_a, options.max_e =
            fields:text("channel"), fields:number("max-a"), fields:number("max-e")
        fail.unless(families.RANGES[options.nr], "channel must be dci or uci, not %s", options.nr)
    end)
    take("arithmetic", function(fields)
        options.llr = fields:text("llr")
        options.llr_scale = fields:text("scale") ~= BY_RATE and fields:number("scale") or nil
    end)
    if cursor:starts_with("scales") then
        cursor:advance()
    end
    take("settings", function(fields)
        options.metric, options.max_paths = fields:text("metric"), fields:number("max-paths")
        options.no_merge = not fields:flag("merge")
    end)
    if cursor:starts_with("list") then
        options.early_reject = cursor:peek():find(" early%-reject=yes$") ~= nil
        take("list", function(fields)
            options.list, options.list_only = fields:number("size"), fields:flag("only")
            options.list_staged = fields:flag("staged")
        end)
    end
    cursor.index = start
    for _, line in ipairs(file.header(family)) do
        cursor:expect(format.header_text(line))
    end
    return family
end

return file
