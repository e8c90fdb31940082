-- A slot of blind decoding, for `ninja bench`: the 44 candidates of tests/blind/slot/, all of them decoys.
--
--   luajit tests/bench/slot.lua [LIBRARY...]    further libraries that export search_slot

package.path = "generator/?.lua;generator/?/init.lua;" .. package.path

local columns = require("polargen.report.columns")
local ffi = require("ffi")
local files = require("polargen.base.files")
local host = require("polargen.request.host")
local schedule_file = require("polargen.schedule.file")
local seeded = require("polargen.base.random")
local shell = require("polargen.base.shell")
local targets = require("polargen.target")

ffi.cdef("size_t search_slot(void *state, const int8_t *llrs, const uint8_t *rnti_table, void *found);")

local EXAMPLE, BUILD = "tests/blind/slot/", "build/bench/slot/"
local TARGET = os.getenv("TARGET") or host.fastest_target()

-- So many that the processor cannot learn their branches.
local SLOTS, LAP, ROUNDS = 256, 8, 15

-- A level, its candidates, and for A = 39 and 60 the Es/N0 at which 1% of real frames are lost.
local LEVELS = {
    { 1, 6, 2.9, 5.1 }, { 2, 6, -0.9, 0.4 }, { 4, 4, -4.3, -3.2 },
    { 8, 4, -7.3, -6.2 }, { 16, 2, -10.4, -9.3 },
}

local function must(line)
    local ok, output = shell.run({ "sh", "-c", line })
    assert(ok, ("%s:\n%s"):format(line, output))
end

-- Only what has changed is compiled again.
local function generate(name, manifest)
    local folder = BUILD .. name
    files.write_all(folder, { { name = "decoders.json", text = manifest } })
    must(("P=generator/bin/polargen; $P generate --manifest %s/decoders.json --target %s -o %s && "
        .. "$P runtime -o %s"):format(folder, TARGET, folder, folder))
    must(("cd %s && for c in *.c; do [ ${c%%c}o -nt $c ] || ${CC:-cc} -O2 -fPIC %s -c $c || exit; done")
        :format(folder, shell.join(targets.get(TARGET).flags)))
    return folder
end

local function link(folder, source)
    local path = ("%s/%s.so"):format(folder, source:match("([%w_]+)%.c$"))
    must(("${CC:-cc} -O2 -fPIC -shared -Wl,-Bsymbolic -I%s -I%s %s %s/*.o -o %s")
        :format(folder, EXAMPLE, source, folder, path))
    return path
end

-- In the order of slot_llrs.
local function draw_slots(folder)
    local random, groups, size = seeded(1), {}, 0
    for _, level in ipairs(LEVELS) do
        for index, a in ipairs({ 39, 60 }) do
            local schedule = schedule_file.load(("%s/dci_%d_al%d.schedule"):format(folder, a, level[1]))
            local count, amplitude = 108 * level[1] * level[2], 10 ^ (level[2 + index] / 20)
            groups[#groups + 1] = { count, amplitude, 2 * amplitude * schedule.arithmetic.scale }
            size = size + count
        end
    end
    local llrs, at = ffi.new("int8_t[?]", SLOTS * size), 0
    for _ = 1, SLOTS do
        for _, group in ipairs(groups) do
            for _ = 1, group[1] do
                local sample = (random:uniform() < 0.5 and -1 or 1) * group[2] + random:gaussian()
                llrs[at], at = math.max(-127, math.min(127, math.floor(group[3] * sample + 0.5))), at + 1
            end
        end
    end
    return llrs, size
end

-- The forms take turns, and each lap counts at its fastest.
local function race(forms, llrs, size)
    local state, found = ffi.new("double[65536]"), ffi.new("double[1024]")
    local rntis = ffi.new("uint8_t[8192]", { 0x40 })
    for _ = 1, ROUNDS do
        for _, form in ipairs(forms) do
            for first = 0, SLOTS - LAP, LAP do
                local start = os.clock()
                for slot = first, first + LAP - 1 do
                    form.c.search_slot(state, llrs + slot * size, rntis, found)
                end
                form.laps[first] = math.min(form.laps[first] or math.huge, os.clock() - start)
            end
        end
    end
end

local manifest = files.read(EXAMPLE .. "decoders.json")
local plain = generate("plain", (manifest:gsub('"list": 8,[^}]*', '"list": 8 ')))
local best = generate("best", manifest)
local forms = {
    { name = "--list 8", path = link(plain, "tests/bench/slot_one_by_one.c") },
    { name = "--list-only --early-reject", path = link(best, "tests/bench/slot_one_by_one.c") },
    { name = "the same with --batch", path = link(best, EXAMPLE .. "search.c") },
}
for _, path in ipairs(arg) do
    forms[#forms + 1] = { name = path, path = path }
end
for _, form in ipairs(forms) do
    form.c, form.laps = ffi.load("./" .. form.path), {}
end
race(forms, draw_slots(best))

local rows = { { ("a slot of 44 decoys, on %s"):format(TARGET), "least us", "speed-up" } }
for index, form in ipairs(forms) do
    form.seconds = 0
    for _, lap in pairs(form.laps) do
        form.seconds = form.seconds + lap / SLOTS
    end
    rows[index + 1] = { form.name, ("%.1f"):format(1e6 * form.seconds),
        ("%.2f"):format(forms[1].seconds / form.seconds) }
end
print(columns(rows, "lr"))
