-- polargen verify: checks generated C against the reference model, here or on the user's board.

local fail = require("polargen.base.fail")
local files = require("polargen.base.files")
local frames = require("polargen.verify.frames")
local kinds = require("polargen.verify.channels")
local names = require("polargen.request.name")
local options = require("polargen.cli.options")
local request = require("polargen.request")
local seeded = require("polargen.base.random")
local write_self_test = require("polargen.verify.self_test")

-- A compiler holds a table of LLRs in memory at about a hundred bytes each.
local MOST_LLRS_IN_A_FILE = 2 ^ 23

---@param args table<string, any>
---@param schedule Schedule
---@param count integer
---@param most integer frames that one file can hold
---@return integer status
local function write(args, schedule, count, most)
    fail.unless(count <= most, "a self-test of this code holds at most %d frames, not %d", most, count)
    local output = request.output(args, names.default(schedule.family or schedule.code, args.from))
    local groups = frames.draw(schedule, seeded(args.seed), count)
    files.write_all(args.directory, write_self_test(schedule, output, groups))
    return 0
end

---@param args table<string, any>
---@param schedule Schedule
---@param count integer
---@param most integer frames that one file can hold
---@return integer status
local function check_here(args, schedule, count, most)
    fail.unless(not args.name and args.directory == ".", "--name and -o need --self-test")
    local run_self_test = require("polargen.run.self_test")
    local output, random = options.output(args, "native"), seeded(args.seed)
    for done = 0, count - 1, most do
        local groups = frames.draw(schedule, random, math.min(most, count - done))
        local fault = run_self_test(schedule, output, groups)
        if fault then
            print(("FAILED on %s: the %s of frame %d (%s) differs from the reference model's (seed %d)")
                :format(output.target, fault.what, done + fault.frame, fault.kind, args.seed))
            return 1
        end
    end
    print(("ok on %s: the decoder%s and the encoder equal the reference model on %d frames (seed %d)")
        :format(output.target, output.batch and ", its batches" or "", count, args.seed))
    return 0
end

---@type Command
return {
    summary = "Check a decoder against the reference model, or write a self-test for a board.",
    examples = {
        "polargen verify -N 1024 -K 512 --epsilon 0.99",
        ("polargen verify --nr dci -A 40 -E 432 --name pdcch --self-test --frames %d -o out"):format(#kinds),
    },
    runs_decoder = true,
    configure = function(command)
        options.add_code(command)
        options.add_decoder(command)
        options.add_output(command)
        command:option("--frames", "How many frames (default 72; 216 with run-time settings).")
            :argname("COUNT"):convert(options.integer("--frames"))
        command:option("--seed", "Chooses the frames.", "1"):argname("SEED")
            :convert(options.integer("--seed"))
        command:flag("--self-test", "Run nothing, but write NAME_self_test.c and .h into -o DIR.")
    end,
    run = function(args)
        local schedule = options.schedule(args)
        local count = args.frames or frames.default_count(schedule)
        fail.unless(count >= 1, "--frames must be at least 1, not %d", count)
        local most = math.floor(MOST_LLRS_IN_A_FILE / schedule.code.llr_count)
        return (args.self_test and write or check_here)(args, schedule, count, most)
    end,
}
