-- Measures the decoders of rows.lua on emulated Cortex-Ms, prints the table in Markdown, and fails
-- if one misses a limit.
--
--   luajit tests/firmware/budgets/report.lua [--limited | PATTERN]    only rows with limits, or that match

package.path = "generator/?.lua;generator/?/init.lua;tests/?.lua;" .. package.path

local fail = require("polargen.base.fail")
local families = require("polargen.schedule.family")
local files = require("polargen.base.files")
local image = require("firmware.image")
local pinned = require("polargen.verify.pinned")
local rows = require("firmware.budgets.rows")
local schedule_file = require("polargen.schedule.file")
local words = require("polargen.emit.words")

local HERE = "tests/firmware/budgets/"
local LEVEL = 1024 -- of a sample
local LEAST_RIGHT = 0.95 -- or the frames that were counted were not really decoded
local INTERFACE = { "init", "decode", "set_rnti", "set_ebn0", "prepare", "llr_scale" }
local COLUMNS = { "flash", "ram", "stack", "mean", "worst" }

---The size of an image that holds these functions, what they call, and nothing else.
local function flash_for(workshop, name, functions, objects, optimize)
    local keep = { "-Wl,-e," .. functions[1] }
    for _, symbol in ipairs(functions) do
        keep[#keep + 1] = "-Wl,-u," .. symbol
    end
    local path = workshop:link(name .. "-flash", keep, objects, workshop:runtime(optimize))
    local symbols = image.run("arm-none-eabi-nm", path)
    fail.unless(not symbols:find("_encode\n"), "the encoder was linked, though nothing calls it")
    fail.unless(not (symbols:find("_float%f[^%w]") or symbols:find("_int16%f[^%w]")),
        "unused kernels were linked")
    local text, data, bss = image.run("arm-none-eabi-size", path):match("\n%s*(%d+)%s+(%d+)%s+(%d+)")
    fail.unless(data == "0" and bss == "0", "the decoder has mutable globals")
    return tonumber(text)
end

local function add_interface(functions, name)
    for _, suffix in ipairs(INTERFACE) do
        functions[#functions + 1] = name .. "_" .. suffix
    end
    return functions
end

local function measure_together(workshop, folder, row)
    local objects, functions = {}, {}
    for index, options in ipairs(row.together) do
        local name = "decoder" .. index
        objects[index] = table.concat(workshop:decoder(folder, name, options, row.optimize), " ")
        add_interface(functions, name)
    end
    return { flash = flash_for(workshop, folder, functions, objects, row.optimize) }
end

local function channel_flags(schedule, ebn0)
    local rate = schedule.code.payload_bits / schedule.code.llr_count
    local deviation = math.floor(LEVEL / math.sqrt(2 * rate * 10 ^ (ebn0 / 10)) + 0.5)
    local flags = ("-O2 -DLEVEL=%d -DDEVIATION=%d"):format(LEVEL, deviation)
    return schedule.levels and ("%s -DEBN0=%d"):format(flags, 100 * ebn0) or flags
end

---Holds an any-size decoder to the -A and -E of its options. Returns that schedule, and compiler flags.
local function pin(family, options, directory)
    local a, e = options:match("%-A (%d+) %-E (%d+)")
    local schedule = families.at(family, tonumber(a), tonumber(e))
    local header = files.read(directory .. "/subject.h") .. pinned.macros("subject")
    files.write_all(directory, { { name = "subject.h", text = header } })
    return schedule, " " .. table.concat(pinned.flags(schedule), " ")
end

---The yardstick needs only the encoder of its generated decoder, so that is built the quick way.
local function measure(workshop, folder, row)
    local objects = workshop:decoder(folder, "subject", row.options, row.yardstick and "size" or row.optimize)
    local directory = workshop.directory .. "/" .. folder
    local schedule, pinning = schedule_file.load(directory .. "/subject.schedule"), ""
    if schedule.any_size then
        schedule, pinning = pin(schedule, row.options, directory)
    end
    local flags, functions = channel_flags(schedule, row.ebn0) .. pinning, add_interface({}, "subject")
    flags = flags .. (row.decoys and " -DDECOYS" or "")
    if row.yardstick then
        local open = words.open_positions(schedule.code, "lowest")
        local mask = "-O2 -DOPEN_POSITIONS=" .. table.concat(open, ",")
        table.insert(objects, workshop:compile(folder, { HERE .. "plain_sc.c" }, mask)[1])
        flags, functions = flags .. " -DDECODE=plain_sc_decode", { "plain_sc_decode" }
    end
    flags = ("%s -DMEGAHERTZ=%d"):format(flags, workshop.board.megahertz)
    local harness = workshop:compile(folder,
        { HERE .. "measure.c", HERE .. "meter.c", "tests/firmware/example/radio.c" }, flags)

    local result = { flash = flash_for(workshop, folder, functions, objects, row.optimize) }
    local output = workshop:execute(folder, harness, objects, workshop:runtime(row.optimize))
    for key, value in output:gmatch("(%a+)=(%d+)") do
        result[key] = tonumber(value)
    end
    fail.unless(row.decoys or result.right >= LEAST_RIGHT * result.frames,
        "only %d of %d frames came out right", result.right, result.frames)
    result.ram = result.stack + (row.yardstick and 0 or result.state)
    return result
end

local function with_commas(number)
    return (("%d"):format(number):reverse():gsub("%d%d%d", "%0,"):reverse():gsub("^,", ""))
end

local function print_row(row, result, misses)
    local cells = { row.title, row.optimize, row.ebn0 and row.ebn0 .. " dB" or "" }
    for _, column in ipairs(COLUMNS) do
        local value, limit = result[column], row.limits and row.limits[column]
        local budget = limit and (" (%s)"):format(with_commas(limit)) or ""
        cells[#cells + 1] = value and with_commas(value) .. budget or ""
        if limit and value > limit then
            local miss = ("%s for %s: %s is %s"):format(row.title, row.optimize, column, cells[#cells])
            table.insert(misses, miss)
        end
    end
    print("| " .. table.concat(cells, " | ") .. " |")
    io.stdout:flush()
end

image.main(function()
    local limited, misses, workshops = arg[1] == "--limited", {}, {}
    local function workshop_for(board)
        local directory = ("build/firmware/%s/%s"):format(limited and "limits" or "budgets", board)
        workshops[board] = workshops[board] or image.workshop(board, directory)
        return workshops[board]
    end
    print("Bytes and instructions, with budgets in brackets. RAM is the decoder's state and its stack.\n")
    print("| int8 decoder | for | Eb/N0 | flash | RAM | stack | instructions, mean | worst |")
    print("|---|---|--:|--:|--:|--:|--:|--:|")
    for index, row in ipairs(rows) do
        local name = row.title .. " " .. row.optimize
        if limited and row.limits or not limited and name:find(arg[1] or "") then
            local workshop = workshop_for(row.board or "cortex-m4")
            print_row(row, fail.within(name, function()
                return (row.together and measure_together or measure)(workshop, "row" .. index, row)
            end), misses)
        end
    end
    fail.unless(#misses == 0, "budgets missed:\n  %s", table.concat(misses, "\n  "))
end)
